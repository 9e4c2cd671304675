package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import dev.nearmiss.propagation.internal.tables.StatedBurn;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.units.Unit;

/** Reads the burns of one MAN block of an OCM, which gives them as Δv, acceleration or thrust. */
final class OcmManoeuvres {
  private final KeyBlock keys;
  private final List<Line> lines = new ArrayList<>();

  OcmManoeuvres(KeyBlock keys) {
    this.keys = keys;
  }

  void add(Line line) {
    lines.add(line);
  }

  /** A candidate is one of several options, which the states need not follow. */
  boolean isCandidate() {
    return Set.of("CANDIDATE", "SIMULATED").contains(KeyBlock.word(keys.get("MAN_BASIS", "")));
  }

  /**
   * Returns the burns. Lines that follow one another without a pause are one burn.
   *
   * @param time reads a date, or seconds from the message's epoch
   * @param mass the spacecraft's, in kg, or NaN
   * @throws NearmissException if the block is of a kind that is not read
   */
  List<StatedBurn> burns(
      ReferenceSystems systems, Function<Field, AbsoluteDate> time, double mass) {
    keys.require("DC_TYPE", "CONTINUOUS");
    List<String> names = words(KeyBlock.word(keys.get("MAN_COMPOSITION")));
    String kind =
        Stream.of("DV", "ACC", "THR")
            .filter(each -> names.containsAll(List.of(each + "_X", each + "_Y", each + "_Z")))
            .findFirst()
            .orElseThrow(
                () -> fault(keys.line(), "it has no Δv, acceleration or thrust on three axes"));
    if (kind.equals("THR") && !(mass > 0)) {
      throw fault(keys.line(), "it gives a thrust, and the message has no WET_MASS");
    }
    BiFunction<Vector3D, Orbit, Vector3D> toRtn = toRtn(systems);
    List<StatedBurn> burns = new ArrayList<>();
    for (Line line : lines) {
      List<String> values = words(line.text());
      if (values.size() != names.size()) {
        throw fault(line.number(), "the line does not have the fields of MAN_COMPOSITION");
      }
      ToDoubleFunction<String> si = name -> value(names, values, name, line.number());
      double duration = si.applyAsDouble("MAN_DURA");
      if (duration < 0 || (duration == 0 && !kind.equals("DV") && !names.contains("MAN_DURA"))) {
        throw fault(line.number(), "the burn has no duration");
      }
      Vector3D deltaV =
          new Vector3D(
                  si.applyAsDouble(kind + "_X"),
                  si.applyAsDouble(kind + "_Y"),
                  si.applyAsDouble(kind + "_Z"))
              .scalarMultiply(
                  kind.equals("DV") ? 1 : kind.equals("ACC") ? duration : duration / mass);
      var burn =
          new StatedBurn(
              time.apply(new Field("the time", values.get(0), "", line.number())),
              duration,
              orbit -> toRtn.apply(deltaV, orbit),
              Math.abs(si.applyAsDouble(kind + "_MAG_SIGMA")),
              Math.abs(si.applyAsDouble(kind + "_DIR_SIGMA")));
      int last = burns.size() - 1;
      if (last >= 0 && burns.get(last).isContinuedBy(burn)) {
        burns.set(last, burns.get(last).then(burn));
      } else {
        burns.add(burn);
      }
    }
    return burns;
  }

  private static List<String> words(String text) {
    return List.of(text.replaceAll("[\\[\\]]", "").strip().split("[ ,;]+", -1));
  }

  /** A field in SI units, or 0 if the block does not have it. */
  private double value(List<String> names, List<String> values, String name, long line) {
    int index = names.indexOf(name);
    if (index < 0) {
      return 0;
    }
    double number = Numeral.plain(values.get(index));
    if (Double.isNaN(number)) {
      throw fault(line, name + " is not a number");
    }
    Unit standard =
        name.endsWith("MAG_SIGMA")
            ? Unit.PERCENT
            : name.endsWith("DIR_SIGMA")
                ? Unit.DEGREE
                : name.matches("(DV|ACC)_.") ? Unit.KILOMETRE : Unit.ONE;
    // The list of units leaves out the time.
    List<String> units = words(keys.get("MAN_UNITS", "").text());
    int place = index - names.size() + units.size();
    boolean metres =
        standard.equals(Unit.KILOMETRE) && place >= 0 && units.get(place).startsWith("m/s");
    return metres ? number : standard.toSI(number);
  }

  private BiFunction<Vector3D, Orbit, Vector3D> toRtn(ReferenceSystems systems) {
    Field name = keys.get("MAN_REF_FRAME", "TNW_INERTIAL");
    LOFType local = FrameNames.axes(name.text());
    Frame frame = local == null ? systems.frame(name, null) : null;
    return (vector, orbit) -> {
      PVCoordinates pv = orbit.getPVCoordinates();
      return LocalAxes.of(pv)
          .applyTo(
              local != null
                  ? local.rotationFromInertial(pv).applyInverseTo(vector)
                  : Objects.requireNonNull(frame)
                      .getStaticTransformTo(orbit.getFrame(), orbit.getDate())
                      .transformVector(vector));
    };
  }
}
