package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.AssumedCovariance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.time.UT1Scale;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One segment of a table, checked for physical consistency and ready to interpolate. */
final class CheckedSegment {
  /**
   * The highest speed accepted, in m/s: over three times the escape speed. A file written in metres
   * instead of kilometres exceeds it.
   */
  static final double FASTEST = 4e4;

  /** How far, in seconds, rounding may put START_TIME and STOP_TIME outside the states. */
  private static final double ROUNDED_DATE = 1;

  /**
   * Stated velocities are replaced if they differ from the positions' rate of change by more than
   * this, in m/s.
   */
  private static final double VELOCITY_TOLERANCE = 0.5;

  /** The number of steps at which the velocities are compared with the positions. */
  private static final int TRIALS = 9;

  private final Segment segment;
  private final TimeScale utc;
  private final StatedCovariances covariances;
  private final Frame inertial;
  private final List<TimeStampedPVCoordinates> written = new ArrayList<>();
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<TabulatedStateProvider> providers;
  private Segment.Notes notes;

  CheckedSegment(Segment segment, TimeScale utc) {
    this.segment = segment;
    this.utc = utc;
    this.notes = segment.notes();
    this.inertial = StateProvider.inertial(segment.frame());
    segment.states().forEach(state -> naming(state, () -> add(state)));
    if (states.isEmpty()) {
      throw new NearmissException("it has no states");
    }
    this.providers = hasVelocities() ? withVelocities() : withPositionsOnly();
    providers.forEach(provider -> provider.checkStates(utc));
    this.covariances = new StatedCovariances(segment.covariances(), utc);
    if (segment.stop().isBefore(segment.start())) {
      throw new NearmissException("its stop time is before its start time");
    }
    if (segment.scale() instanceof UT1Scale ut1) {
      EOPHistory history = ut1.getEOPHistory();
      if (!EarthOrientation.covers(history, segment.start())
          || !EarthOrientation.covers(history, segment.stop())) {
        throw new NearmissException(
            "TIME_SYSTEM UT1 needs Earth orientation data for its dates; without them the object"
                + " would be misplaced by kilometres");
      }
    }
  }

  private void naming(TimeStampedPVCoordinates state, Runnable check) {
    try {
      check.run();
    } catch (OrekitException e) {
      throw new NearmissException(
          "the state at " + Dates.text(state.getDate(), utc) + ": " + e.getMessage(), e);
    }
  }

  /** Adds a state, unless it repeats the last. */
  private void add(TimeStampedPVCoordinates line) {
    StateVectors.aboveGround(line);
    if (line.getVelocity().getNorm() > FASTEST) {
      throw new NearmissException("it is too fast for a satellite; an OEM is in km and km/s");
    }
    if (!written.isEmpty()) {
      TimeStampedPVCoordinates last = written.get(written.size() - 1);
      double step = line.durationFrom(last);
      if (step == 0
          && line.getPosition().equals(last.getPosition())
          && line.getVelocity().equals(last.getVelocity())) {
        return;
      }
      if (step <= 0) {
        throw new NearmissException(
            "it is not later than the one before it; a manoeuvre needs a new segment");
      }
    }
    written.add(line);
    states.add(
        segment.frame() == inertial
            ? line
            : segment
                .frame()
                .getKinematicTransformTo(inertial, line.getDate())
                .transformOnlyPV(line));
  }

  /**
   * Velocities of zero mean that the file gives none, unless an Earth-fixed position never changes.
   */
  private boolean hasVelocities() {
    Vector3D place = written.get(0).getPosition();
    return written.stream().anyMatch(state -> state.getVelocity().getNormInf() > 0)
        || (segment.frame() != inertial
            && written.stream().allMatch(state -> state.getPosition().equals(place)));
  }

  /**
   * Whether the Earth-fixed speed is below 1 m/s. A geostationary object's velocity may then be
   * stated, but rounded to zero.
   */
  private boolean mayRoundToZero() {
    TimeStampedPVCoordinates first = written.get(0);
    TimeStampedPVCoordinates last = written.get(written.size() - 1);
    return segment.frame() != inertial
        && last.getPosition().distanceInf(first.getPosition()) < last.durationFrom(first);
  }

  private List<TabulatedStateProvider> withPositionsOnly() {
    var derived = DerivedVelocities.of(states, utc);
    if (derived.states().isEmpty()) {
      return mayRoundToZero() ? withVelocities() : List.of();
    }
    Rounding rounding = Rounding.ofPositions(written, derived.states(), segment);
    if (!derived.followGravity(rounding)) {
      if (mayRoundToZero()) {
        return withVelocities();
      }
      throw new NearmissException(
          "its positions do not follow an orbit: they need a force of "
              + Figures.plain(derived.acceleration())
              + " m/s² besides gravity. Check their frame and units, and that they are not those of mean elements");
    }
    return split(derived.states(), derived.errors(), rounding);
  }

  private List<TabulatedStateProvider> withVelocities() {
    double error = velocityError(0);
    DerivedVelocities derived = error > VELOCITY_TOLERANCE ? tryToDerive() : null;
    if (derived != null && !derived.states().isEmpty()) {
      Rounding rounding = Rounding.ofPositions(written, derived.states(), segment);
      double noise = 4 * rounding.of(derived.states().get(0), derived.states().get(1)).position();
      if (derived.followGravity(rounding) && velocityError(noise) > VELOCITY_TOLERANCE) {
        Warning warning =
            Warning.of(
                Warning.Code.VELOCITIES_IGNORED,
                "has an ephemeris whose velocities disagree with its positions by about "
                    + Figures.plain(error)
                    + " m/s. The positions follow an orbit, so the velocities were computed from them.");
        notes = notes.with(state -> state.withWarning(warning));
        return split(derived.states(), derived.errors(), rounding);
      }
    }
    for (int i = 1; i < states.size(); i++) {
      TimeStampedPVCoordinates from = states.get(i - 1);
      TimeStampedPVCoordinates to = states.get(i);
      naming(to, () -> checkFollows(from, to));
    }
    Rounding rounding = Rounding.ofStates(written, states, segment);
    return split(states, new double[states.size()], rounding);
  }

  private List<TabulatedStateProvider> split(
      List<TimeStampedPVCoordinates> used, double[] derivedErrors, Rounding rounding) {
    return TabulatedStateProvider.split(used, derivedErrors, inertial, rounding, notes.allowance());
  }

  private @Nullable DerivedVelocities tryToDerive() {
    try {
      return DerivedVelocities.of(states, utc);
    } catch (NearmissException e) {
      // The positions are damaged too, and the checks of the stated states will say where.
      return null;
    }
  }

  /**
   * The median error of the stated velocities, in m/s, judged by how far each misses the next
   * position. The noise is the rounding of the positions, in metres. Returns 0 for fewer than five
   * steps, where one damaged line or one burn could decide the median.
   */
  private double velocityError(double noise) {
    int steps = states.size() - 1;
    int trials = Math.min(TRIALS, steps);
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int trial = 0; trial < trials; trial++) {
      int i = (int) ((long) steps * trial / trials);
      errors.add(velocityError(states.get(i), states.get(i + 1), noise));
    }
    return trials < 5 ? 0 : StatUtils.percentile(errors.build().toArray(), 50);
  }

  private static double velocityError(
      TimeStampedPVCoordinates from, TimeStampedPVCoordinates to, double noise) {
    if (Gravity.angle(from, to) > TabulatedStateProvider.LONGEST_STEP) {
      return 0;
    }
    try {
      var step = new Step(Gravity.J2, from, to);
      return (step.positionResidual.getNorm() - noise) / step.seconds;
    } catch (NearmissException e) {
      // The velocity leads into the ground.
      return from.getVelocity().getNorm();
    }
  }

  /**
   * Refuses a state that is far from where the previous one leads, as on a damaged line. The
   * prediction is the trapezoid rule. Its error over an angle θ is r θ³/12 on a circle, and less
   * than four times that on any orbit. Another 1 km, plus 25 m/s over the step, allows for a
   * manoeuvre.
   */
  private static void checkFollows(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    double step = to.durationFrom(from);
    Vector3D expected =
        from.getPosition().add(from.getVelocity().add(to.getVelocity()).scalarMultiply(step / 2));
    double radius = Math.max(from.getPosition().getNorm(), to.getPosition().getNorm());
    double angle = Gravity.angle(from, to);
    double allowed = radius * angle * angle * angle / 3 + 1000 + 25 * step;
    double off = expected.distance(to.getPosition());
    if (off > allowed) {
      throw new NearmissException(
          "it is " + Math.round(off / 1000) + " km from where the one before it leads");
    }
  }

  /** The span that the segment states, which is more than its states cover if it was cut off. */
  TimeInterval span() {
    AbsoluteDate first = states.get(0).getDate();
    AbsoluteDate last = states.get(states.size() - 1).getDate();
    AbsoluteDate start = segment.start();
    AbsoluteDate stop = segment.stop();
    return TimeInterval.of(
        first.isCloseTo(start, ROUNDED_DATE) ? Dates.later(first, start) : start,
        last.isCloseTo(stop, ROUNDED_DATE) ? Dates.earlier(last, stop) : stop);
  }

  /** The distance from another segment's position, which is infinite if either has none then. */
  double distanceFrom(CheckedSegment other, AbsoluteDate date) {
    for (TabulatedStateProvider own : providers) {
      for (TabulatedStateProvider theirs : other.providers) {
        if (own.covers(date) && theirs.covers(date)) {
          return own.at(date).getPosition().distance(theirs.orbitAt(date).getPosition(inertial));
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The trace of the stated covariance of the position at a date, or 0 where there is none. */
  double varianceAt(AbsoluteDate date) {
    return arcs(null).stream()
        .filter(arc -> date.isBetweenOrEqualTo(arc.start(), arc.end()))
        .mapToDouble(arc -> Uncertainty.trace(arc.uncertainty().at(date).getMatrix(), 0))
        .findFirst()
        .orElse(0);
  }

  /** The date of the last stated covariance; past infinity if there is none. */
  AbsoluteDate lastCovariance() {
    return covariances.lastDate();
  }

  /**
   * The arcs: the times that have both states and a covariance. The assumed covariance, if there is
   * one, fills the times that have no stated one.
   */
  List<Arc> arcs(@Nullable AssumedCovariance assumed) {
    List<Arc> arcs = new ArrayList<>();
    Frame given = segment.frame();
    for (TabulatedStateProvider provider : providers) {
      AbsoluteDate start = Dates.later(provider.start(), segment.start());
      AbsoluteDate end = Dates.earlier(provider.end(), segment.stop());
      AbsoluteDate from = end;
      AbsoluteDate to = end;
      TabulatedCovariance stated =
          covariances
              .along(
                  provider,
                  covarianceLimit(provider, provider.start(), -1),
                  covarianceLimit(provider, provider.end(), 1))
              .orElse(null);
      if (stated != null) {
        from = Dates.earlier(Dates.later(start, stated.start()), end);
        to = Dates.later(Dates.earlier(end, stated.end()), start);
        arcs.add(new Arc(from, to, provider, notes.addTo(stated), given));
      }
      if (assumed != null) {
        arcs.add(new Arc(start, from, provider, notes.addTo(assumed.along(provider)), given));
        arcs.add(new Arc(to, end, provider, notes.addTo(assumed.along(provider)), given));
      }
    }
    arcs.removeIf(arc -> !arc.start().isBefore(arc.end()));
    return arcs;
  }

  /**
   * How far before or after a run of states a covariance may be dated and still be used: one orbit
   * at the ends of the segment, but not into a gap within it.
   */
  private AbsoluteDate covarianceLimit(
      TabulatedStateProvider provider, AbsoluteDate edge, int direction) {
    double period = provider.orbitAt(edge).getKeplerianPeriod();
    boolean outer = edge.isEqualTo(states.get(direction < 0 ? 0 : states.size() - 1));
    return edge.shiftedBy(
        direction * (outer && Double.isFinite(period) ? period : Arc.GAP_TOLERANCE));
  }
}
