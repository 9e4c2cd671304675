package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Finds the burns in any trajectory, by the test that {@link Step} applies to a table: a change of
 * velocity that gravity and the natural forces cannot explain. In low orbit that detects an impulse
 * of 2 cm/s, or a thrust of 0.3 mm/s². A smaller burn is known only if the source states it.
 */
public final class BurnDetector {
  /** The step of the samples, in radians of orbital motion: a minute in low orbit. */
  private static final double STEP = 0.06;

  /** The ends of a burn are found to this many seconds. */
  private static final double RESOLUTION = 1e-6;

  /**
   * Where segments meet, a jump of more than this many metres is a new orbit solution, not a burn.
   */
  private static final double CONTINUOUS = 10;

  /** The least change of velocity, in m/s, that counts as a burn between two segments. */
  private static final double LEAST = 1e-4;

  private final StateProvider motion;
  private final List<TimeStampedPVCoordinates> samples;
  private final Gravity gravity;

  private BurnDetector(Arc arc) {
    this.motion = arc.provider();
    this.samples = sample(motion, arc.start(), arc.end());
    this.gravity = Gravity.of(samples);
  }

  /** The burns that an ephemeris states, and any others that its motion shows, in order of time. */
  public static List<KnownBurn> all(SegmentedEphemeris ephemeris) {
    List<KnownBurn> burns = new ArrayList<>(ephemeris.burns());
    for (KnownBurn seen : visible(ephemeris.arcs())) {
      if (ephemeris.burns().stream().noneMatch(stated -> isSame(stated, seen, ephemeris))) {
        burns.add(seen);
      }
    }
    burns.sort(Comparator.comparing(KnownBurn::start));
    return burns;
  }

  /**
   * Whether the states clearly lack a stated burn: the velocity residuals around it add up to less
   * than half of its Δv, even with the natural forces and rounding added.
   */
  static boolean isMissing(KnownBurn burn, SegmentedEphemeris ephemeris) {
    Arc first = ephemeris.arcAt(burn.start());
    if (!(first.provider() instanceof TabulatedStateProvider table)
        || ephemeris.find(burn.start().shiftedBy(-1)) == null
        || ephemeris.find(burn.end().shiftedBy(1)) == null) {
      return false;
    }
    double margin = table.stepLengthAt(burn.start());
    AbsoluteDate from = burn.start().shiftedBy(-margin);
    AbsoluteDate to = burn.end().shiftedBy(margin);
    List<TimeStampedPVCoordinates> states = new ArrayList<>();
    for (Arc arc : ephemeris.arcs()) {
      if (arc.start().isBefore(to) && arc.end().isAfter(from)) {
        sample(arc.provider(), Dates.later(from, arc.start()), Dates.earlier(to, arc.end()))
            .forEach(
                state ->
                    states.add(
                        new TimeStampedPVCoordinates(
                            state.getDate(), arc.at(state.getDate(), table.frame()))));
      }
    }
    double shown = table.velocityNoiseAt(burn.start());
    for (int i = 1; i < states.size(); i++) {
      var step = new Step(table.gravity(), states.get(i - 1), states.get(i));
      shown += step.velocityResidual.getNorm() + step.natural();
    }
    return shown < burn.deltaV().getNorm() / 2;
  }

  /** Whether a detected burn is a stated one. Detection dates a burn only to about a step. */
  private static boolean isSame(KnownBurn stated, KnownBurn seen, SegmentedEphemeris ephemeris) {
    PVCoordinates pv = ephemeris.arcAt(seen.start()).provider().at(seen.start());
    return stated.isWithin(2 * STEP / Gravity.rate(pv), seen);
  }

  /** The burns that the motion shows within arcs of finite length, and where two arcs meet. */
  private static List<KnownBurn> visible(List<Arc> arcs) {
    List<KnownBurn> burns = new ArrayList<>();
    for (int i = 0; i < arcs.size(); i++) {
      Arc arc = arcs.get(i);
      if (i > 0 && arc.start().durationFrom(arcs.get(i - 1).end()) <= Arc.GAP_TOLERANCE) {
        between(arcs.get(i - 1), arc).ifPresent(burns::add);
      }
      if (!arc.provider().coasts() && arc.start().isFinite() && arc.end().isFinite()) {
        new BurnDetector(arc).addTo(burns);
      }
    }
    return burns;
  }

  private static Optional<KnownBurn> between(Arc earlier, Arc later) {
    AbsoluteDate date = later.start();
    var last =
        new TimeStampedPVCoordinates(
            earlier.end(), earlier.at(earlier.end(), later.provider().frame()));
    PVCoordinates before = Gravity.J2.coast(last, date);
    PVCoordinates after = later.provider().at(date);
    double step = STEP / Gravity.rate(after);
    double noise =
        noise(later.provider(), date.shiftedBy(step / 2), step, Allowance.Cause.ROUNDING);
    return before.getPosition().distance(after.getPosition()) < CONTINUOUS
            && before.getVelocity().distance(after.getVelocity()) > LEAST + noise
        ? Optional.of(KnownBurn.impulse(date, before, after, KnownBurn.Kind.INFERRED))
        : Optional.empty();
  }

  /** Samples the states from one date to another, both included, at intervals of {@link #STEP}. */
  static List<TimeStampedPVCoordinates> sample(
      StateProvider motion, AbsoluteDate from, AbsoluteDate to) {
    List<TimeStampedPVCoordinates> samples = new ArrayList<>();
    samples.add(stateAt(motion, from));
    for (AbsoluteDate date = from; date.isBefore(to); ) {
      date =
          Dates.earlier(date.shiftedBy(STEP / Gravity.rate(samples.get(samples.size() - 1))), to);
      samples.add(stateAt(motion, date));
    }
    return samples;
  }

  private static TimeStampedPVCoordinates stateAt(StateProvider motion, AbsoluteDate date) {
    return new TimeStampedPVCoordinates(date, motion.at(date));
  }

  /** The velocity residual, in m/s, that one kind of error can give a step. */
  private static double noise(
      StateProvider motion, AbsoluteDate date, double step, Allowance.Cause cause) {
    if (cause == Allowance.Cause.ROUNDING && motion instanceof TabulatedStateProvider table) {
      return table.velocityNoiseAt(date);
    }
    return 16 * motion.allowanceAt(date).getMetres(cause) / step;
  }

  private void addTo(List<KnownBurn> burns) {
    for (int first = 0; first + 1 < samples.size(); first++) {
      int last = first;
      while (last + 1 < samples.size() && thrusts(samples.get(last), samples.get(last + 1))) {
        last++;
      }
      if (last > first) {
        locate(samples.subList(first, last + 1)).ifPresent(burns::add);
        first = last;
      }
    }
  }

  private boolean thrusts(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    var step = new Step(gravity, from, to);
    return step.exceeds(0) && step.exceeds(LEAST + noiseNear(from, Allowance.Cause.ROUNDING));
  }

  private double noiseNear(TimeStampedPVCoordinates state, Allowance.Cause cause) {
    double step = STEP / Gravity.rate(state);
    AbsoluteDate end = samples.get(samples.size() - 1).getDate();
    AbsoluteDate later = Dates.earlier(state.getDate().shiftedBy(step / 2), end);
    return Math.max(noise(motion, state.getDate(), step, cause), noise(motion, later, step, cause));
  }

  /**
   * Finds the start and the end of a burn within consecutive steps that show thrust, and sums its
   * Δv.
   */
  private Optional<KnownBurn> locate(List<TimeStampedPVCoordinates> steps) {
    TimeStampedPVCoordinates start = lastCoasting(steps.get(0), steps.get(1));
    TimeStampedPVCoordinates end =
        lastCoasting(steps.get(steps.size() - 1), steps.get(steps.size() - 2));
    double duration = end.durationFrom(start);
    if (duration <= 0) {
      return Optional.empty();
    }
    if (duration < Arc.GAP_TOLERANCE) {
      AbsoluteDate date = start.getDate().shiftedBy(duration / 2);
      return Optional.of(
          KnownBurn.impulse(
              date, gravity.coast(start, end.getDate()), end, KnownBurn.Kind.INFERRED));
    }
    List<TimeStampedPVCoordinates> during = sample(motion, start.getDate(), end.getDate());
    Vector3D deltaV = Vector3D.ZERO;
    double noise = 0;
    for (int i = 1; i < during.size(); i++) {
      var step = new Step(gravity, during.get(i - 1), during.get(i));
      Rotation axes = LocalAxes.of(step.coast.at(step.seconds / 2));
      deltaV = deltaV.add(axes.applyTo(step.velocityResidual));
      noise += noiseNear(step.from, Allowance.Cause.INTERPOLATION);
    }
    // Another program's interpolation error can look like a finite burn, but never like an impulse.
    return deltaV.getNorm() > noise
        ? Optional.of(new KnownBurn(start.getDate(), duration, deltaV, KnownBurn.Kind.INFERRED))
        : Optional.empty();
  }

  /**
   * Finds by bisection where the thrust begins, going forwards or backwards from a coasting state.
   */
  private TimeStampedPVCoordinates lastCoasting(
      TimeStampedPVCoordinates from, TimeStampedPVCoordinates towards) {
    TimeStampedPVCoordinates coasting = from;
    AbsoluteDate thrusting = towards.getDate();
    while (Math.abs(thrusting.durationFrom(coasting)) > RESOLUTION) {
      TimeStampedPVCoordinates middle =
          stateAt(motion, coasting.getDate().shiftedBy(thrusting.durationFrom(coasting) / 2));
      if (middle.durationFrom(from) > 0 ? thrusts(from, middle) : thrusts(middle, from)) {
        thrusting = middle.getDate();
      } else {
        coasting = middle;
      }
    }
    return coasting;
  }
}
