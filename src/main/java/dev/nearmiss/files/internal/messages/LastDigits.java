package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.internal.text.Numeral;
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
    for (int i = 0; i < 3; i++) {
      whole &= state[i].value() == Math.rint(state[i].value());
    }
    return new LastDigits(bound(state, units, 0), bound(state, units, 3), whole);
  }

  /**
   * A writer keeps a number of decimals or of significant digits, and may drop zeros at the end. So
   * each component is as exact as the best of the three is, by the worse of those two measures.
   */
  private static double bound(Numeral[] state, double[] units, int first) {
    double[] decades = new double[3];
    double finest = Double.POSITIVE_INFINITY;
    double share = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      Numeral number = state[first + i];
      if (number.value() != 0) {
        double digit = number.resolution() * units[first + i];
        decades[i] =
            Math.pow(10, Math.floor(Math.log10(Math.abs(number.value())))) * units[first + i];
        finest = Math.min(finest, digit);
        share = Math.min(share, digit / decades[i]);
      }
    }
    double squares = 0;
    for (double decade : decades) {
      squares += Math.pow(Math.max(finest, share * decade) / 2, 2);
    }
    return Double.isFinite(squares) ? Math.sqrt(squares) : 0;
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
