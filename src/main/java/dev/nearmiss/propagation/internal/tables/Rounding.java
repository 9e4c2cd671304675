package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.text.Digits;
import java.util.List;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;

/** How far the states of a table may be off by the rounding of their times and coordinates. */
final class Rounding {
  /** About how many states have their digits counted. */
  private static final int SAMPLES = 24;

  /**
   * Dates with fewer than three decimals are taken to be rounded to a millisecond, unless the file
   * shows a coarser rounding.
   */
  private static final double MILLISECOND = 1e-3;

  /** The resolution, in m/s, that is assumed for Earth-fixed velocities that are all zero. */
  private static final double AT_REST = 1;

  private final TimeScale scale;
  private final Digits positions = new Digits();
  private final Digits velocities = new Digits();
  private final double timeUnit;
  private final boolean coarseTimes;
  private final boolean derived;
  private final double rotationRate;
  private final double fastest;

  /** Bounds for an inertial position (m) and velocity (m/s). */
  record Errors(double position, double velocity) {
    /** The greatest position residual, in metres, that they give over a step of some seconds. */
    double positionResidual(double seconds) {
      return 2 * position + seconds * velocity;
    }

    /** A generous bound on the velocity residual, in m/s, that they give a step. */
    double velocityResidual() {
      return 4 * velocity;
    }
  }

  /** Counts the digits of a segment's states, given as written and in an inertial frame. */
  static Rounding ofStates(
      List<TimeStampedPVCoordinates> written,
      List<TimeStampedPVCoordinates> inertial,
      Segment segment) {
    return new Rounding(written, inertial, segment, false);
  }

  /** The same where the inertial velocities were computed from the positions. */
  static Rounding ofPositions(
      List<TimeStampedPVCoordinates> written,
      List<TimeStampedPVCoordinates> inertial,
      Segment segment) {
    return new Rounding(written, inertial, segment, true);
  }

  private Rounding(
      List<TimeStampedPVCoordinates> written,
      List<TimeStampedPVCoordinates> inertial,
      Segment segment,
      boolean derived) {
    this.scale = segment.scale();
    this.derived = derived;
    double writtenUnit = segment.notes().timeUnit();
    // A stride that ends in 1 or 3 meets every last digit of the dates, if the step is a decimal
    // fraction.
    int stride = written.size() / SAMPLES / 10 * 10 + (written.size() > 3 * SAMPLES ? 3 : 1);
    double ofDates = 1;
    double ofSteps = 1;
    for (int i = 0; i < written.size(); i += stride) {
      TimeStampedPVCoordinates state = written.get(i);
      positions.see(state.getPosition());
      velocities.see(state.getVelocity());
      ofDates = Math.min(ofDates, unit(state.getDate()));
      ofSteps = Math.min(ofSteps, Digits.timeUnit(state.durationFrom(written.get(0))));
    }
    if (velocities.significant() == 0) {
      velocities.see(AT_REST);
    }
    this.fastest =
        written.stream().mapToDouble(state -> state.getVelocity().getNormInf()).max().orElse(0);
    double statedUnit =
        ofDates <= MILLISECOND ? ofDates : writtenUnit > 0 ? writtenUnit : MILLISECOND;
    this.coarseTimes =
        ofSteps > statedUnit && ofSteps < 1 && showsRoundedTimes(inertial, stride, ofSteps);
    this.timeUnit = coarseTimes ? ofSteps : statedUnit;
    this.rotationRate =
        segment.frame().isPseudoInertial() ? 0 : Constants.WGS84_EARTH_ANGULAR_VELOCITY;
  }

  /**
   * Whether the times were rounded to a unit of some seconds. They were if, in over a quarter of
   * the steps, the distance flown disagrees with the stated duration by over a twentieth of that
   * unit.
   */
  private static boolean showsRoundedTimes(
      List<TimeStampedPVCoordinates> states, int stride, double unit) {
    int off = 0;
    int tried = 0;
    for (int i = 0; i + 1 < states.size(); i += stride, tried++) {
      TimeStampedPVCoordinates from = states.get(i);
      TimeStampedPVCoordinates to = states.get(i + 1);
      if (Gravity.angle(from, to) <= TabulatedStateProvider.LONGEST_STEP) {
        double late = new Step(Gravity.J2, from, to).positionResidual.dotProduct(to.getVelocity());
        off += Math.abs(late) > unit / 20 * to.getVelocity().getNormSq() ? 1 : 0;
      }
    }
    return 4 * off > tried;
  }

  private double unit(AbsoluteDate date) {
    return Digits.timeUnit(date.getComponents(scale).getTime().getSecond());
  }

  /** The errors of a step's ends. Whole seconds are taken to be exact. */
  Errors of(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    boolean exact = !coarseTimes && unit(from.getDate()) == 1 && unit(to.getDate()) == 1;
    double first = from.getPosition().getNorm();
    double second = to.getPosition().getNorm();
    double speed = Math.max(from.getVelocity().getNorm(), to.getVelocity().getNorm());
    Errors errors =
        of(Math.min(first, second), Math.max(first, second), speed, exact ? 0 : timeUnit / 2);
    return derived
        ? new Errors(errors.position, 2 * errors.position / to.durationFrom(from))
        : errors;
  }

  /** Errors that no state exceeds between two radii (m) and below a speed (m/s). */
  Errors ceiling(double lowest, double highest, double speed) {
    Errors errors = of(lowest, highest, speed, timeUnit / 2);
    // A derived velocity has an error of 2/h times the position's. Over a step of h seconds, that
    // adds twice the position's error.
    return derived ? new Errors(3 * errors.position, 0) : errors;
  }

  private Errors of(double lowest, double highest, double speed, double seconds) {
    // An Earth-fixed state at the wrong time is also rotated by the wrong angle.
    double position = positions.error(highest);
    double groundSpeed = rotationRate * highest;
    return new Errors(
        position + (speed + groundSpeed) * seconds,
        velocities.error(Math.min(speed + groundSpeed, fastest))
            + rotationRate * position
            + (Gravity.centralAcceleration(lowest) + rotationRate * speed) * seconds);
  }
}
