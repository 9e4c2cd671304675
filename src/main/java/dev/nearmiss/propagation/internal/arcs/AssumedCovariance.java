package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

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

  public Uncertainty along(StateProvider provider) {
    return new Uncertainty() {
      @Override
      public StateCovariance at(AbsoluteDate date) {
        double[][] toRtn =
            Matrices.blockDiagonal(Matrices.transpose(LocalAxes.velocityAxes(provider.at(date))));
        return LocalAxes.covariance(
            LocalAxes.map(new Array2DRowRealMatrix(toRtn, false), matrix), date);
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
