package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.internal.Check;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * Constant standard deviations of the position alone. The in-track one lies along the velocity, as
 * an error of timing does. The radial one is perpendicular to that, in the orbit's plane.
 */
public final class AssumedCovariance {
  private final RealMatrix matrix;
  private final double largest;

  public AssumedCovariance(Vector3D sigmas) {
    double r = Check.positive("the radial standard deviation", sigmas.getX());
    double t = Check.positive("the in-track standard deviation", sigmas.getY());
    double n = Check.positive("the cross-track standard deviation", sigmas.getZ());
    this.matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {r * r, t * t, n * n, 0, 0, 0});
    this.largest = sigmas.getNormInf();
  }

  /** The rotation to the RTN axes, which is by the flight-path angle. */
  private static RealMatrix fromVelocityAxes(PVCoordinates pv) {
    double flightPath =
        Math.atan2(pv.getPosition().dotProduct(pv.getVelocity()), pv.getMomentum().getNorm());
    double cos = Math.cos(flightPath);
    double sin = Math.sin(flightPath);
    RealMatrix rotation = new Array2DRowRealMatrix(6, 6);
    rotation.setSubMatrix(new double[][] {{cos, sin, 0}, {-sin, cos, 0}, {0, 0, 1}}, 0, 0);
    return rotation;
  }

  public Uncertainty along(StateProvider provider) {
    return new Uncertainty() {
      @Override
      public StateCovariance at(AbsoluteDate date) {
        return LocalAxes.covariance(
            LocalAxes.map(fromVelocityAxes(provider.at(date)), matrix), date);
      }

      @Override
      public boolean isAssumed() {
        return true;
      }

      @Override
      public double ceiling(AbsoluteDate from, AbsoluteDate to) {
        return largest;
      }
    };
  }
}
