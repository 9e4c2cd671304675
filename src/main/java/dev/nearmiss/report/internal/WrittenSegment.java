package dev.nearmiss.report.internal;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * One segment of an ephemeris that is about to be written. A new one starts at every gap and at
 * both ends of every burn, so that no other program interpolates across a change of the forces.
 *
 * @param frame the frame of the coordinates
 * @param states at the same dates, for their covariances
 * @param comments what the standard has no keys for, such as the allowance and the warnings
 */
record WrittenSegment(
    Frame frame,
    List<TimeStampedPVCoordinates> coordinates,
    List<ObjectState> states,
    List<String> comments) {
  /**
   * The degree of interpolation that other programs are told to use. Every segment has enough
   * states for it.
   */
  static final int DEGREE = 7;

  /** The step, in radians of motion at the perigee: a minute in a low orbit. */
  private static final double STEP = 0.07;

  private static final double LONGEST_STEP = 600;

  /**
   * An allowance is unusual if it is over this many times the median, and also over {@link
   * #LEAST_UNUSUAL} metres.
   */
  private static final double UNUSUAL = 10;

  private static final double LEAST_UNUSUAL = 0.1;

  /**
   * Where a segment ends at a burn, the state is taken this many seconds inside the segment and
   * propagated to the end. It is then on the right side of the burn.
   */
  private static final double INSIDE = 1e-5;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final long ATTOS_IN_A_MICRO = 1_000_000_000_000L;

  /** Cuts an arc into segments. */
  static List<WrittenSegment> of(Arc arc, Frame frame, List<KnownBurn> burns) {
    List<AbsoluteDate> changes =
        burns.stream().flatMap(burn -> Stream.of(burn.start(), burn.end())).sorted().toList();
    List<AbsoluteDate> cuts = new ArrayList<>(List.of(toMicros(arc.start(), ATTOS_IN_A_MICRO - 1)));
    for (AbsoluteDate change : changes) {
      if (change.durationFrom(cuts.get(cuts.size() - 1)) > Arc.GAP_TOLERANCE
          && arc.end().durationFrom(change) > Arc.GAP_TOLERANCE) {
        cuts.add(toMicros(change, ATTOS_IN_A_MICRO / 2));
      }
    }
    cuts.add(toMicros(arc.end(), 0));
    List<WrittenSegment> segments = new ArrayList<>();
    for (int i = 1; i < cuts.size(); i++) {
      List<AbsoluteDate> ends =
          aroundUnusualAllowances(arc, dates(arc, cuts.get(i - 1), cuts.get(i)));
      for (int j = 1; j < ends.size(); j++) {
        segments.add(sample(arc, frame, dates(arc, ends.get(j - 1), ends.get(j)), changes));
      }
    }
    return segments;
  }

  /**
   * Gives the first and last dates, and any further dates at which to cut the segment. A segment
   * states only its greatest allowance. So a few steps with an unusually large one, as around a
   * burn that the source did not mark, get a segment of their own.
   */
  private static List<AbsoluteDate> aroundUnusualAllowances(Arc arc, List<AbsoluteDate> dates) {
    double[] metres = new double[dates.size() - 1];
    ToDoubleFunction<AbsoluteDate> allowance = date -> arc.stateAt(date).getAllowance().getMetres();
    double[] atDates = dates.stream().mapToDouble(allowance).toArray();
    Arrays.setAll(
        metres,
        i ->
            Math.max(
                allowance.applyAsDouble(within(dates.get(i), dates.get(i + 1), 0.45)),
                Math.max(atDates[i], atDates[i + 1])));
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

  private static WrittenSegment sample(
      Arc arc, Frame frame, List<AbsoluteDate> dates, List<AbsoluteDate> changes) {
    List<TimeStampedPVCoordinates> coordinates = new ArrayList<>();
    List<ObjectState> states = new ArrayList<>();
    int last = dates.size() - 1;
    for (int i = 0; i <= last; i++) {
      AbsoluteDate date = dates.get(i);
      double inside =
          i > 0 && i < last
              ? 0
              : changes.stream()
                  .mapToDouble(each -> Math.abs(each.durationFrom(date)))
                  .filter(seconds -> seconds <= Arc.GAP_TOLERANCE)
                  .map(seconds -> seconds + INSIDE)
                  .max()
                  .orElse(0);
      ObjectState state = arc.stateAt(date.shiftedBy(i == 0 ? inside : -inside));
      Orbit orbit = state.getOrbit();
      PVCoordinates pv = Gravity.J2.coast(orbit.getPVCoordinates(), date);
      coordinates.add(
          new TimeStampedPVCoordinates(
              date, orbit.getFrame().getKinematicTransformTo(frame, date).transformOnlyPV(pv)));
      states.add(state);
    }
    return new WrittenSegment(
        frame, coordinates, states, OwnComments.ofObject(worst(arc, frame, states)));
  }

  /**
   * The dates of a segment's states: both ends, and equal steps between them. The last step is
   * never under half a step.
   */
  private static List<AbsoluteDate> dates(Arc arc, AbsoluteDate start, AbsoluteDate end) {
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

  /**
   * A state that has every warning of a segment and its greatest allowance, plus the allowance for
   * a change of frame without Earth orientation data. The interpolation error is zero at the
   * source's own states, so the allowance is also sampled at irregular times between them.
   */
  private static ObjectState worst(Arc arc, Frame frame, List<ObjectState> states) {
    ObjectState all = states.get(0);
    Allowance most = all.getAllowance();
    double orientation = 0;
    for (int i = 0; i < states.size(); i++) {
      ObjectState state = states.get(i);
      ObjectState between =
          arc.stateAt(
              within(state.getDate(), states.get(Math.max(0, i - 1)).getDate(), i * GOLDEN % 1));
      for (Allowance one : List.of(state.getAllowance(), between.getAllowance())) {
        most = one.getMetres() > most.getMetres() ? one : most;
      }
      for (Warning warning : state.getWarnings()) {
        boolean known = all.getWarnings().stream().anyMatch(w -> w.getCode() == warning.getCode());
        all = known ? all : all.withWarning(warning);
      }
      all =
          state.getGrossErrorRate() > all.getGrossErrorRate()
              ? all.withGrossErrorRate(state.getGrossErrorRate())
              : all;
      double radius = state.getOrbit().getPosition().getNorm();
      orientation =
          Math.max(
              orientation,
              EarthOrientation.bound(arc.sourceFrame(), frame, state.getDate(), radius));
    }
    return all.withAllowance(
        most.plus(Allowance.of(Allowance.Cause.EARTH_ORIENTATION, orientation)));
  }
}
