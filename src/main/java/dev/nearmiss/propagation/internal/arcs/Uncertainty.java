package dev.nearmiss.propagation.internal.arcs;

import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** The covariance along a course. Implementations are safe to call from several threads. */
public interface Uncertainty {
  /** The Cartesian covariance at a date, on axes that do not turn. */
  StateCovariance at(AbsoluteDate date);

  /** Whether the user stated it for want of one from the source. */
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

  /**
   * The same bound within some seconds of one covariance. In five minutes the Earth's tide
   * stretches an error by 1.15 at most, and a blend of two covariances adds √2 at most: hence 2.
   */
  static double ceilingNear(StateCovariance covariance, double seconds) {
    RealMatrix c = covariance.getMatrix();
    return 2 * (Math.sqrt(trace(c, 0)) + seconds * Math.sqrt(trace(c, 3)));
  }

  /** Whether only the position's covariance is stated: the velocity's variances are all zero. */
  static boolean isPositionOnly(StateCovariance cartesian) {
    return trace(cartesian.getMatrix(), 3) == 0 && trace(cartesian.getMatrix(), 0) > 0;
  }

  private static double trace(RealMatrix c, int i) {
    return c.getEntry(i, i) + c.getEntry(i + 1, i + 1) + c.getEntry(i + 2, i + 2);
  }
}
