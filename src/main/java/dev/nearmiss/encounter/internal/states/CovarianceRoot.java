package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;

/**
 * Square roots of covariances that may be singular, or indefinite through rounding. The work is
 * done on correlations, because the variances span twenty orders of magnitude and mix units.
 */
public final class CovarianceRoot {
  /** The most negative eigenvalue of a correlation matrix that four-digit rounding explains. */
  private static final double ROUNDING = -2e-3;

  /** The smallest Cholesky pivot, as a fraction of the variance, that is not lost in rounding. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private CovarianceRoot() {}

  /**
   * Returns L with L Lᵀ equal to the leading block of a covariance, less any rounding-sized
   * negative eigenvalues; or null if that block is clearly not positive semi-definite.
   */
  public static double @Nullable [][] of(double[][] covariance, int size) {
    double[][] root = cholesky(covariance, size);
    return root != null ? root : spectral(covariance, size);
  }

  /**
   * The Cholesky factor, or null. Hipparchus's has absolute thresholds, which real covariances
   * fail.
   */
  static double @Nullable [][] cholesky(double[][] c, int size) {
    double[][] root = Matrices.zeros(size, size);
    for (int j = 0; j < size; j++) {
      double pivot = c[j][j] - Matrices.dot(root[j], root[j]);
      if (!(pivot > SMALLEST_PIVOT * c[j][j])) {
        return null;
      }
      root[j][j] = Math.sqrt(pivot);
      for (int i = j + 1; i < size; i++) {
        root[i][j] = (c[i][j] - Matrices.dot(root[i], root[j])) / root[j][j];
      }
    }
    return root;
  }

  /** The standard deviations, each raised to at least 1e-6 of the size of its 3×3 block. */
  static double[] scales(double[][] c, int size) {
    double[] scale = new double[size];
    for (int i = 0; i < size; i++) {
      int block = i - i % 3;
      double trace = c[block][block] + c[block + 1][block + 1] + c[block + 2][block + 2];
      scale[i] = Math.sqrt(Math.max(Math.max(c[i][i], 1e-12 * trace), 1e-100));
    }
    return scale;
  }

  private static double @Nullable [][] spectral(double[][] c, int size) {
    double[] scale = scales(c, size);
    double[][] correlation = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        correlation[i][j] = c[i][j] / (scale[i] * scale[j]);
        if (Math.abs(correlation[i][j]) > 2) {
          return null;
        }
      }
    }
    var eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(correlation, false));
    double[][] root = eigen.getV().getData();
    for (int j = 0; j < size; j++) {
      double eigenvalue = eigen.getEigenvalue(j);
      if (eigenvalue < ROUNDING) {
        return null;
      }
      for (int i = 0; i < size; i++) {
        root[i][j] *= scale[i] * Math.sqrt(Math.max(eigenvalue, 0));
      }
    }
    return root;
  }
}
