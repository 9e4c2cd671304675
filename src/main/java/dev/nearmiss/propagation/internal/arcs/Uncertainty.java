package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectState;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** An object's covariance at any date. Implementations are safe to call from several threads. */
public interface Uncertainty {
  /** The size, in standard deviations, of the ellipsoid that holds 99.99% of position errors. */
  double ELLIPSOID_SIGMAS = 4.6;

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

  /** Changes the covariance that the source gave, and keeps any errors that were added to it. */
  default Uncertainty withSource(UnaryOperator<Uncertainty> change) {
    return change.apply(this);
  }

  /** Whether these are an element set's measured errors. */
  default boolean isMeasured() {
    return false;
  }

  /**
   * An element set's radial, in-track and cross-track standard deviations in metres, or null if
   * these are not its measured errors. In-track is along the velocity, and has its largest value
   * round the orbit, that at perigee. They are quick to compute, and never fall as the date moves
   * away from the epoch.
   */
  default @Nullable Vector3D measuredSigmas(AbsoluteDate date) {
    return null;
  }

  /**
   * The probability of a gross error at a date: one that the covariance does not describe, as after
   * an unknown burn.
   */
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
   * An upper bound on the position's standard deviation within some seconds of a date, from the
   * standard deviations of position (m) and velocity (m/s) at that date. The factor 2 covers two
   * effects: the gravity gradient enlarges an error by at most 1.15 in five minutes, and blending
   * two covariances by at most √2.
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
