package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Interpolates the states of a table. Each step is prepared when it is first needed. Orekit's
 * segment propagator is not used, because it interpolates across gaps and burns, uses only two
 * states if the file names no degree, and fails if there are too few states for the degree.
 */
public final class TabulatedStateProvider implements StateProvider {
  /** The longest step, in radians of orbital motion: a sixth of an orbit. */
  static final double LONGEST_STEP = 1.1;

  private final List<TimeStampedPVCoordinates> states;

  /**
   * For each step, a bound in metres on the error from deriving the velocities from positions. It
   * is 0 if they were stated.
   */
  private final double[] derivedErrors;

  private final Frame frame;
  private final Rounding rounding;
  private final Allowance stated;
  private final Gravity gravity;
  private final double[] times;
  private final ResidualEstimates estimates;

  // Their entries are immutable, so threads that race to fill these only repeat some work.
  private final @Nullable Step[] steps;
  private final @Nullable InterpolatedStep[] interpolatedSteps;

  private TabulatedStateProvider(
      List<TimeStampedPVCoordinates> states,
      double[] derivedErrors,
      Frame frame,
      Rounding rounding,
      Allowance stated) {
    this.states = states;
    this.derivedErrors = derivedErrors;
    this.frame = frame;
    this.rounding = rounding;
    this.stated = stated;
    this.gravity = Gravity.of(states);
    this.times = new double[states.size()];
    Arrays.setAll(times, i -> states.get(i).durationFrom(states.get(0)));
    this.estimates = new ResidualEstimates(states, times, gravity, rounding);
    this.steps = new Step[states.size() - 1];
    this.interpolatedSteps = new InterpolatedStep[states.size() - 1];
  }

  /**
   * Splits inertial states, in order of date, where they are too far apart to interpolate.
   *
   * @param stated the allowance that the table states for itself
   */
  static List<TabulatedStateProvider> split(
      List<TimeStampedPVCoordinates> states,
      double[] derivedErrors,
      Frame frame,
      Rounding rounding,
      Allowance stated) {
    List<TabulatedStateProvider> runs = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= states.size(); i++) {
      if (i == states.size() || Gravity.angle(states.get(i - 1), states.get(i)) > LONGEST_STEP) {
        if (i - first > 1) {
          runs.add(
              new TabulatedStateProvider(
                  states.subList(first, i),
                  Arrays.copyOfRange(derivedErrors, first, i),
                  frame,
                  rounding,
                  stated));
        }
        first = i;
      }
    }
    return runs;
  }

  /**
   * The index of the interval that contains a time, among sorted times. A time outside them gets
   * the first or the last interval.
   */
  public static int stepAt(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, times.length - 2));
  }

  private int stepAt(AbsoluteDate date) {
    return stepAt(times, date.durationFrom(start()));
  }

  /** Refuses mean elements, and a single state that is off the path of its neighbours. */
  public void checkStates(TimeScale utc) {
    MeanElements.refuse(states);
    Outliers.check(states, estimates, utc);
  }

  public Gravity gravity() {
    return gravity;
  }

  @Override
  public Frame frame() {
    return frame;
  }

  public AbsoluteDate start() {
    return states.get(0).getDate();
  }

  public AbsoluteDate end() {
    return states.get(states.size() - 1).getDate();
  }

  public boolean covers(AbsoluteDate date) {
    return date.durationFrom(start()) > -Arc.GAP_TOLERANCE
        && date.durationFrom(end()) < Arc.GAP_TOLERANCE;
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    int step = stepAt(date);
    double time = date.durationFrom(states.get(step));
    if (time <= 0 || date.isAfterOrEqualTo(states.get(step + 1))) {
      TimeStampedPVCoordinates nearest = states.get(time <= 0 ? step : step + 1);
      return gravity.coast(nearest, date);
    }
    // If natural forces explain the step, it has no burn, and its neighbours are not needed.
    Step plain = step(step);
    return !plain.exceeds(0)
        ? plain.at(time, rounding.of(plain.from, plain.to).positionResidual(plain.seconds))
        : interpolated(step).at(time);
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    int step = stepAt(date);
    return interpolated(step)
        .allowanceAt(date.durationFrom(states.get(step)))
        .plus(stated)
        .plus(Allowance.of(Allowance.Cause.INTERPOLATION, derivedErrors[step]));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    double ceiling = 0;
    for (int step = stepAt(from), last = stepAt(to); step <= last; step++) {
      ceiling = Math.max(ceiling, estimates.ceiling(step) + derivedErrors[step]);
    }
    return ceiling + stated.getMetres();
  }

  /** The length, in seconds, of the step at a date. */
  double stepLengthAt(AbsoluteDate date) {
    int step = stepAt(date);
    return times[step + 1] - times[step];
  }

  /** The velocity residual, in m/s, that rounding alone can give the step at a date. */
  double velocityNoiseAt(AbsoluteDate date) {
    int step = stepAt(date);
    return rounding.of(states.get(step), states.get(step + 1)).velocityResidual();
  }

  /** The dates of the burns that the states show between two dates, in order. */
  public List<AbsoluteDate> burns(AbsoluteDate from, AbsoluteDate to) {
    List<AbsoluteDate> burns = new ArrayList<>();
    for (int step = stepAt(from), last = stepAt(to); step <= last; step++) {
      double time = interpolated(step).burnTime();
      if (!Double.isNaN(time)) {
        burns.add(states.get(step).getDate().shiftedBy(time));
      }
    }
    burns.removeIf(burn -> !burn.isBetweenOrEqualTo(from, to));
    return burns;
  }

  private InterpolatedStep interpolated(int index) {
    InterpolatedStep interpolated = interpolatedSteps[index];
    if (interpolated == null) {
      Step before = index > 0 ? step(index - 1) : null;
      Step after = index + 1 < steps.length ? step(index + 1) : null;
      interpolated = new InterpolatedStep(gravity, step(index), before, after, rounding);
      interpolatedSteps[index] = interpolated;
    }
    return interpolated;
  }

  private Step step(int index) {
    Step step = steps[index];
    if (step == null) {
      step = new Step(gravity, states.get(index), states.get(index + 1));
      steps[index] = step;
    }
    return step;
  }
}
