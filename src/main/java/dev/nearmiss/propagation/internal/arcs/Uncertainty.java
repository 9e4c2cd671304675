package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectState;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** An object's covariance at any date. Implementations are safe to call from several threads. */
public interface Uncertainty {
  /** The Cartesian covariance at a date, on the object's RTN axes taken as inertial. */
  StateCovariance at(AbsoluteDate date);

  /** Adds to a state the allowance and warnings that go with this covariance. */
  default ObjectState qualify(ObjectState state) {
    return state;
  }

  /** Whether it is a constant that the user gave because the source has no covariance. */
  default boolean isAssumed() {
    return false;
  }

  /** Whether these are an element set's measured errors. */
  default boolean isMeasured() {
    return false;
  }

  /**
   * For an element set's measured errors, the radial, in-track and cross-track standard deviations
   * in metres, with in-track along the velocity and at its largest round the orbit; otherwise null.
   * They are cheap, and never fall as the date moves away from the epoch.
   */
  default @Nullable Vector3D measuredSigmas(AbsoluteDate date) {
    return null;
  }

  /** The chance that the position at a date is simply wrong, whatever its covariance says. */
  default double grossErrorRate(AbsoluteDate date) {
    return 0;
  }

  /**
   * An upper bound, in metres, on the position's standard deviation in any direction between two
   * dates that are at most ten minutes apart.
   */
  default double ceiling(AbsoluteDate from, AbsoluteDate to) {
    double half = to.durationFrom(from) / 2;
    return Math.max(ceilingNear(at(from), half), ceilingNear(at(to), half));
  }

  private static double ceilingNear(StateCovariance covariance, double seconds) {
    RealMatrix c = covariance.getMatrix();
    return ceilingNear(Math.sqrt(trace(c, 0)), Math.sqrt(trace(c, 3)), seconds);
  }

  /**
   * The same bound within some seconds of a date at which the errors of position (m) and velocity
   * (m/s) are known. The factor 2 covers the gravity gradient, which enlarges an error by 1.15 at
   * most in five minutes, and the blending of two covariances, which gives √2 at most.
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
