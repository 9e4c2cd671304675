package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectState;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** The covariance along a course. Implementations are safe to call from several threads. */
public interface Uncertainty {
  /** The Cartesian covariance at a date, on axes that do not turn. */
  StateCovariance at(AbsoluteDate date);

  /** Adds to a state with this covariance what the covariance's own approximations call for. */
  default ObjectState qualify(ObjectState state) {
    return state;
  }

  /** Whether the user stated it, as constant, for want of one from the source. */
  default boolean isAssumed() {
    return false;
  }

  /**
   * An upper bound, in metres, on the position's standard deviation in any direction between two
   * dates that are at most ten minutes apart.
   */
  default double ceiling(AbsoluteDate from, AbsoluteDate to) {
    double reach = to.durationFrom(from) / 2;
    return Math.max(ceilingNear(at(from), reach), ceilingNear(at(to), reach));
  }

  private static double ceilingNear(StateCovariance covariance, double seconds) {
    RealMatrix c = covariance.getMatrix();
    return ceilingNear(Math.sqrt(trace(c, 0)), Math.sqrt(trace(c, 3)), seconds);
  }

  /**
   * The same bound within some seconds of errors of a position (m) and a velocity (m/s). In five
   * minutes the Earth's tide stretches an error by 1.15 at most, and a blend of two covariances
   * adds √2 at most: hence 2.
   */
  static double ceilingNear(double position, double velocity, double seconds) {
    return 2 * (position + seconds * velocity);
  }

  /** Whether only the position's covariance is stated: the velocity's variances are all zero. */
  static boolean isPositionOnly(StateCovariance cartesian) {
    return trace(cartesian.getMatrix(), 3) == 0 && trace(cartesian.getMatrix(), 0) > 0;
  }

  /** The trace of the 3×3 block on the diagonal that starts at an index. */
  static double trace(RealMatrix c, int i) {
    return c.getEntry(i, i) + c.getEntry(i + 1, i + 1) + c.getEntry(i + 2, i + 2);
  }
}
