package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.SegmentBuilder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.ndm.odm.ocm.OrbitElementsType;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Turns an OCM's lines of osculating elements into states, and bounds their rounding. */
final class OcmElements {
  private static final Set<String> TYPES =
      Set.of("KEPLERIAN", "KEPLERIANMEAN", "EQUINOCTIAL", "EQUINOCTIALMOD");

  /** Interpolation may make an error at the states this much larger between them. */
  private static final double MAGNIFICATION = 2;

  private final OrbitElementsType type;
  private final SegmentBuilder segment;

  /**
   * The finest resolution seen in each column, in SI units. One line is not enough, since trailing
   * zeros may be dropped.
   */
  private final double[] digits = new double[6];

  /** For each element, the largest derivative of the position with respect to it so far. */
  private final double[] slopes = new double[6];

  OcmElements(Field name, @Nullable Field units, SegmentBuilder segment) {
    if (!TYPES.contains(KeyBlock.word(name)) || !segment.frame().isPseudoInertial()) {
      throw fault(
          name,
          "must be CARTPV or CARTPVA, or Keplerian or equinoctial in an inertial frame, but is "
              + Text.quote(name.text()));
    }
    if (units != null && !KeyBlock.word(units).matches("\\[? *KM *,(?!.*RAD).*")) {
      throw fault(units, "must be km and degrees for elements, but is " + Text.quote(units.text()));
    }
    this.type = OrbitElementsType.valueOf(KeyBlock.word(name));
    this.segment = segment;

    Arrays.fill(digits, Double.POSITIVE_INFINITY);
  }

  int count() {
    return type.getUnits().size();
  }

  void add(AbsoluteDate date, Numbers row, long line) {
    int first = row.count() - count();
    if (count() > digits.length && row.get(row.count() - 1) != 1) {
      throw fault(line, "equinoctial elements are read only with a retrograde factor of 1");
    }
    double[] elements = new double[count()];
    Arrays.setAll(elements, i -> type.getUnits().get(i).toSI(row.get(first + i)));
    TimeStampedPVCoordinates state = state(date, elements, line);
    segment.add(state, line);
    double bound = 0;
    for (int i = 0; i < digits.length; i++) {
      double digit = Objects.requireNonNull(Numeral.parse(row.word(first + i))).resolution();
      digits[i] = Math.min(digits[i], type.getUnits().get(i).toSI(digit));
      double step = i == 0 ? 1 : 1e-7;
      double[] moved = elements.clone();
      moved[i] += step;
      slopes[i] =
          Math.max(
              slopes[i],
              state(date, moved, line).getPosition().distance(state.getPosition()) / step);
      bound += slopes[i] * digits[i] / 2;
    }
    segment.setRounding(MAGNIFICATION * bound);
  }

  private TimeStampedPVCoordinates state(AbsoluteDate date, double[] elements, long line) {
    try {
      PVCoordinates pv = orbit(date, elements).getPVCoordinates();
      return new TimeStampedPVCoordinates(date, pv.getPosition(), pv.getVelocity());
    } catch (IllegalArgumentException | MathRuntimeException | OrekitException e) {
      throw fault(line, "the elements are those of no orbit");
    }
  }

  /** Orekit's own conversion loads its default context. CCSDS puts the node before the perigee. */
  private Orbit orbit(AbsoluteDate date, double[] e) {
    boolean mean = type == OrbitElementsType.KEPLERIANMEAN || type == OrbitElementsType.EQUINOCTIAL;
    PositionAngleType angle = mean ? PositionAngleType.MEAN : PositionAngleType.TRUE;
    double mu = Constants.WGS84_EARTH_MU;
    if (type == OrbitElementsType.KEPLERIAN || type == OrbitElementsType.KEPLERIANMEAN) {
      return new KeplerianOrbit(
          e[0], e[1], e[2], e[4], e[3], e[5], angle, segment.frame(), date, mu);
    }
    double axis = mean ? e[0] : e[0] / (1 - e[1] * e[1] - e[2] * e[2]);
    return new EquinoctialOrbit(
        axis, e[1], e[2], e[5], e[4], e[3], angle, segment.frame(), date, mu);
  }
}
