package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** Constant radial, in-track and cross-track standard deviations of the position alone. */
public final class AssumedCovariance implements Uncertainty {
  private final RealMatrix matrix;
  private final double largest;

  public AssumedCovariance(Vector3D sigmas) {
    double r = Check.positive("the radial standard deviation", sigmas.getX());
    double t = Check.positive("the in-track standard deviation", sigmas.getY());
    double n = Check.positive("the cross-track standard deviation", sigmas.getZ());
    this.matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {r * r, t * t, n * n, 0, 0, 0});
    this.largest = sigmas.getNormInf();
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    return LocalAxes.covariance(matrix, date);
  }

  @Override
  public boolean isAssumed() {
    return true;
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    return largest;
  }
}
