package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.text.Digits;
import dev.nearmiss.internal.text.Numeral;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;

/**
 * Bounds what the last digits of one object's state do to its position in the encounter.
 *
 * @param position the greatest error of the position, in metres
 * @param velocity the greatest error of the velocity, in m/s
 * @param whole whether the position is in whole units, as a round number is in its shortest form
 */
record LastDigits(double position, double velocity, boolean whole) {
  /** A bound below this many metres is lost in the arithmetic. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * By Hill's equations, within half an orbit an error of position grows by less than this many
   * times the angle travelled, and one of velocity moves the object less than the second number of
   * times as far as on a straight line.
   */
  private static final double POSITION_GROWTH = 8;

  private static final double VELOCITY_GROWTH = 4;

  /** A fast encounter lasts as long as this many standard deviations take to pass. */
  private static final double SIGMAS = 5;

  /** Takes the six numbers of a state, with the SI value of each one's unit. */
  static LastDigits of(Numeral[] state, double[] units) {
    boolean whole = true;
    Digits[] digits = {new Digits(), new Digits()};
    double[][] values = new double[2][3];
    for (int i = 0; i < 6; i++) {
      whole &= i >= 3 || state[i].value() == Math.rint(state[i].value());
      digits[i / 3].see(state[i], units[i]);
      values[i / 3][i % 3] = state[i].value() * units[i];
    }
    return new LastDigits(
        digits[0].error(new Vector3D(values[0])), digits[1].error(new Vector3D(values[1])), whole);
  }

  /** Whole kilometres beside another object's decimals are exact numbers, not rounded ones. */
  LastDigits beside(LastDigits other) {
    return whole && !other.whole
        ? new LastDigits(
            Math.min(position, other.position), Math.min(velocity, other.velocity), false)
        : this;
  }

  /**
   * Adds the bound to a state.
   *
   * @param duration the seconds over which the errors grow, or infinity for half an orbit
   * @param extra further metres
   */
  ObjectState addTo(ObjectState state, double duration, double extra) {
    double rate =
        Math.sqrt(Constants.WGS84_EARTH_MU / Math.pow(state.getOrbit().getPosition().getNorm(), 3));
    double time = Math.min(duration, Math.PI / rate);
    double bound =
        position * (1 + POSITION_GROWTH * rate * time) + VELOCITY_GROWTH * velocity * time + extra;
    return bound < NEGLIGIBLE
        ? state
        : state.withAllowance(
            state.getAllowance().plus(Allowance.of(Allowance.Cause.ROUNDING, bound)));
  }

  /** Returns how far from TCA the encounter reaches, in seconds; a slow one has no end. */
  static double duration(Conjunction conjunction) {
    if (conjunction.isSlow()) {
      return Double.POSITIVE_INFINITY;
    }
    double sigma =
        Math.sqrt(conjunction.getCombinedCovariance().getSubMatrix(0, 2, 0, 2).getTrace());
    double range = conjunction.getRelativeState().getPosition().getNorm();
    return (range + SIGMAS * sigma) / conjunction.getRelativeSpeed();
  }
}
