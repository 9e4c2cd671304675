package dev.nearmiss.report.internal;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.data.FrameNames;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.StatUtils;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;
import org.orekit.time.UTCScale;
import org.orekit.utils.PVCoordinates;

/**
 * A trajectory as an OEM of version 2.0, in KVN, with a new segment for each arc. Orekit's writer
 * is not used because it drops trailing zeros, and a reader must take a short number for a rounded
 * one.
 */
public final class OemText {
  /** The step, in radians of motion at the perigee: a minute in a low orbit. */
  private static final double STEP = 0.07;

  /** An allowance is unusual from this many times the median, and from this many metres. */
  private static final double UNUSUAL = 10;

  private static final double LEAST_UNUSUAL = 0.1;

  private static final double LONGEST_STEP = 600;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int DEGREE = 7;
  private static final long ATTOS_IN_A_MICRO = 1_000_000_000_000L;
  private static final List<String> FRAMES = List.of("EME2000", "GCRF", "TEME", "TOD", "MOD");

  private final DataContext context;
  private final UTCScale utc;
  private final Writer out;

  public OemText(DataContext context, Writer out) {
    this.context = context;
    this.utc = context.getTimeScales().getUTC();
    this.out = out;
  }

  public void write(Trajectory trajectory, List<String> comments) throws IOException {
    List<Arc> arcs = Trajectories.ephemeris(trajectory).arcs();
    if (arcs.stream().anyMatch(arc -> !arc.start().isFinite() || !arc.end().isFinite())) {
      throw new NearmissException("an ephemeris needs a trajectory with a finite span");
    }
    put("CCSDS_OEM_VERS", "2.0");
    comments(comments);
    put("CREATION_DATE", new AbsoluteDate(Instant.now(), utc).toStringWithoutUtcOffset(utc, 0));
    put("ORIGINATOR", "NEARMISS");
    for (Arc arc : arcs) {
      if (arc.end().durationFrom(arc.start()) > Arc.TOUCHING) {
        List<AbsoluteDate> joints = joints(arc);
        for (int i = 1; i < joints.size(); i++) {
          segment(trajectory, arc, dates(arc, joints.get(i - 1), joints.get(i)));
        }
      }
    }
    out.flush();
  }

  /**
   * Where an arc's segments start and end. A segment states its greatest allowance, so the few
   * steps with an unusual one, as around an unmarked burn, are set apart.
   */
  private static List<AbsoluteDate> joints(Arc arc) {
    List<AbsoluteDate> dates = dates(arc, arc.start(), arc.end());
    double[] metres = new double[dates.size() - 1];
    Arrays.setAll(
        metres,
        i -> arc.stateAt(within(dates.get(i), dates.get(i + 1), 0.45)).getAllowance().getMetres());
    double usual = Math.max(LEAST_UNUSUAL, UNUSUAL * StatUtils.percentile(metres, 50));
    IntPredicate apart =
        i ->
            IntStream.rangeClosed(Math.max(0, i - 1), Math.min(metres.length - 1, i + 1))
                .anyMatch(k -> metres[k] > usual);
    return IntStream.range(0, dates.size())
        .filter(i -> i == 0 || i == metres.length || apart.test(i - 1) != apart.test(i))
        .mapToObj(dates::get)
        .toList();
  }

  private static AbsoluteDate within(AbsoluteDate from, AbsoluteDate to, double share) {
    return from.shiftedBy(share * to.durationFrom(from));
  }

  private void segment(Trajectory trajectory, Arc arc, List<AbsoluteDate> dates)
      throws IOException {
    List<ObjectState> states = dates.stream().map(arc::stateAt).toList();
    String name = frameName(arc.sourceFrame());
    Frame frame = Objects.requireNonNull(FrameNames.frame(name, context));
    out.write("\nMETA_START\n");
    comments(OwnComments.ofObject(notes(arc, states)));
    put("OBJECT_NAME", trajectory.getName().orElse("UNKNOWN"));
    put("OBJECT_ID", trajectory.getId().orElse("UNKNOWN"));
    put("CENTER_NAME", "EARTH");
    put("REF_FRAME", name);
    put("TIME_SYSTEM", "UTC");
    put("START_TIME", date(states.get(0)));
    put("STOP_TIME", date(states.get(states.size() - 1)));
    put("INTERPOLATION", "LAGRANGE");
    put("INTERPOLATION_DEGREE", String.valueOf(DEGREE));
    out.write("META_STOP\n\n");
    for (ObjectState state : states) {
      PVCoordinates pv = state.getOrbit().getPVCoordinates(frame);
      out.write(date(state));
      numbers(" %.9f", 1e-3, pv.getPosition().toArray());
      numbers(" %.12f", 1e-3, pv.getVelocity().toArray());
      out.write('\n');
    }
    out.write("\nCOVARIANCE_START\n");
    for (ObjectState state : states) {
      put("EPOCH", date(state));
      put("COV_REF_FRAME", "RTN");
      RealMatrix covariance = state.getCovariance().getMatrix();
      for (int i = 0; i < 6; i++) {
        numbers(" %.14e", 1e-6, covariance.getSubMatrix(i, i, 0, i).getRow(0));
        out.write('\n');
      }
    }
    out.write("COVARIANCE_STOP\n");
  }

  /** Both ends, to the microsecond, and even steps between them with no sliver at the end. */
  private static List<AbsoluteDate> dates(Arc arc, AbsoluteDate from, AbsoluteDate to) {
    AbsoluteDate start = toMicros(from, ATTOS_IN_A_MICRO - 1);
    AbsoluteDate end = toMicros(to, 0);
    Orbit orbit = arc.provider().orbitAt(start);
    double perigee = orbit.getA() * (1 - orbit.getE());
    double fitting = Math.min(LONGEST_STEP, STEP * perigee * Math.sqrt(perigee / orbit.getMu()));
    double step = Math.min(10 * Math.floor(fitting / 10), end.durationFrom(start) / (DEGREE + 1));
    long micros = (long) (step >= 1 ? 1e6 * Math.floor(step) : 1e6 * step);
    List<AbsoluteDate> dates = new ArrayList<>();
    for (AbsoluteDate date = start;
        end.durationFrom(date) > 0.5e-6 * micros;
        date = date.shiftedBy(TimeOffset.MICROSECOND.multiply(micros))) {
      dates.add(date);
    }
    dates.add(end);
    return dates;
  }

  private static AbsoluteDate toMicros(AbsoluteDate date, long roundingUp) {
    long micros = (date.getAttoSeconds() + roundingUp) / ATTOS_IN_A_MICRO;
    return new AbsoluteDate(new TimeOffset(date.getSeconds(), micros * ATTOS_IN_A_MICRO));
  }

  /** The source's frame. With no Earth orientation data, leaving an Earth-fixed one would err. */
  private String frameName(Frame source) {
    return source.isPseudoInertial()
        ? FRAMES.stream()
            .filter(name -> source.equals(FrameNames.frame(name, context)))
            .findFirst()
            .orElse(FRAMES.get(0))
        : "ITRF";
  }

  /**
   * What the numbers cannot say: every warning, and the greatest allowance of a segment. That of a
   * table vanishes at its own states, so it is also taken at uneven times between these.
   */
  private static ObjectState notes(Arc arc, List<ObjectState> states) {
    ObjectState all = states.get(0);
    Allowance most = all.getAllowance();
    for (int i = 1; i < states.size(); i++) {
      ObjectState state = states.get(i);
      ObjectState between =
          arc.stateAt(within(state.getDate(), states.get(i - 1).getDate(), i * GOLDEN % 1));
      for (Allowance one : List.of(state.getAllowance(), between.getAllowance())) {
        most = one.getMetres() > most.getMetres() ? one : most;
      }
      for (Warning warning : state.getWarnings()) {
        boolean known = all.getWarnings().stream().anyMatch(w -> w.getCode() == warning.getCode());
        all = known ? all : all.withWarning(warning);
      }
    }
    return all.withAllowance(most);
  }

  private String date(ObjectState state) {
    return state.getDate().toStringWithoutUtcOffset(utc, 6);
  }

  private void numbers(String layout, double unit, double[] values) throws IOException {
    for (double value : values) {
      out.write(String.format(Locale.ROOT, layout, unit * value + 0.0));
    }
  }

  private void comments(List<String> lines) throws IOException {
    for (String line : lines) {
      out.write("COMMENT " + Words.inert(line) + "\n");
    }
  }

  private void put(String key, String value) throws IOException {
    out.write(key + " = " + Words.inert(value) + "\n");
  }
}
