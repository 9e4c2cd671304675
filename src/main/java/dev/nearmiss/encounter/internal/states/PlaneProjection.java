package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A conjunction's classical encounter plane. Orekit's own projection throws on a round covariance
 * and on a zero miss.
 *
 * @param repaired whether the projected covariance was not positive definite
 * @param duration the seconds in which the objects could touch, to three standard deviations
 */
public record PlaneProjection(EncounterPlane plane, boolean repaired, double duration) {
  /** A pass that lasts over this many radians of the orbit, 3% of a revolution, is long. */
  public static final double LONG = 0.2;

  /**
   * The least standard deviation of a repaired covariance, in hard-body radii, as in NASA's CARA
   * tools.
   */
  private static final double REPAIR_FLOOR = 1e-4;

  /** A minor variance below this fraction of the trace is rounding noise. */
  private static final double ROUNDING = 1e-15;

  /** Projects along a direction, which is normally the relative velocity. */
  public static PlaneProjection of(EstimatePair pair, Vector3D direction) {
    var relative = pair.relative();
    double[][] covariance = pair.combinedCovariance(3);
    double[][] any = Matrices.planeNormalTo(direction);
    double[][] c = Matrices.congruence(any, covariance);
    double[][] turned = Matrices.times(Matrices.principalAxes(c[0][0], c[0][1], c[1][1]), any);
    double[][] axes = {turned[0], turned[1], direction.normalize().toArray()};
    c = Matrices.congruence(axes, covariance);
    double[] miss = Matrices.times(axes, relative.getPosition().toArray());

    double radius = pair.radius();
    double rounding = ROUNDING * (c[0][0] + c[1][1] + c[2][2]);
    boolean repaired = !(c[1][1] > rounding);
    double floor = repaired ? Math.pow(REPAIR_FLOOR * radius, 2) : 0;
    double major = Math.max(c[0][0], floor);
    double minor = Math.min(major, Math.max(c[1][1], floor));

    // The duration follows Coppola (2012). It uses the variance along the path, conditional on the
    // position in the plane, plus the shift in time that comes from where in the disc the hit is.
    double slope1 = c[0][2] / major;
    double slope2 = repaired ? 0 : c[1][2] / minor;
    double along = Math.sqrt(Math.max(0, c[2][2] - slope1 * c[0][2] - slope2 * c[1][2]));
    double spread1 = slope1 * Math.min(radius, 3 * Math.sqrt(major));
    double spread2 = slope2 * Math.min(radius, 3 * Math.sqrt(minor));
    double length = 2 * (3 * along + radius + Math.sqrt(spread1 * spread1 + spread2 * spread2));
    return new PlaneProjection(
        EncounterPlane.of(Math.abs(miss[0]), Math.abs(miss[1]), Math.sqrt(major), Math.sqrt(minor)),
        repaired,
        length / pair.speed());
  }

  /** Whether the pass lasts so long that the relative path is not straight. */
  public boolean isLong(EstimatePair pair) {
    return duration > LONG * pair.primary().timeScale();
  }
}
