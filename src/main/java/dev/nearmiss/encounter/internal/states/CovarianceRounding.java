package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.internal.text.Digits;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.util.MathArrays;

/**
 * Bounds the error that the rounding of a covariance can hide. If a long error ellipsoid is tilted
 * against the axes, its thinnest variance is a small difference of large entries, which rounding
 * can wipe out.
 */
public final class CovarianceRounding {
  /** Entries are taken to have at least this many digits, since shorter ones are round numbers. */
  private static final int FEWEST_DIGITS = 4;

  private static final int MOST_DIGITS = 10;

  /** The Mahalanobis distance that an error in a plane exceeds once in 10,000 times. */
  private static final double SIGMAS = 4.3;

  private CovarianceRounding() {}

  /**
   * How much further, in metres, a position may be off than a covariance says, judging by the
   * digits of its position block. The entries must be as they were written, except for a change of
   * units by a power of ten.
   */
  public static double bound(double[][] c) {
    int digits = FEWEST_DIGITS;
    double[] sigma = new double[3];
    for (int i = 0; i < 3 && digits <= MOST_DIGITS; i++) {
      sigma[i] = Math.sqrt(c[i][i]);
      for (int j = 0; j <= i; j++) {
        digits = Digits.significant(c[i][j], digits, MOST_DIGITS + 1);
      }
    }
    if (digits > MOST_DIGITS || !(sigma[0] * sigma[1] * sigma[2] > 0)) {
      return 0;
    }
    double[][] r = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        r[i][j] = c[i][j] / (sigma[i] * sigma[j]);
      }
    }
    // Each entry is off by half a unit at most, which moves an eigenvalue by three times that.
    double slack = 15 * Math.pow(10, -digits);
    double determinant =
        1
            + 2 * r[0][1] * r[0][2] * r[1][2]
            - r[0][1] * r[0][1]
            - r[0][2] * r[0][2]
            - r[1][2] * r[1][2];
    if (determinant > 100 * slack) {
      return 0;
    }
    var eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(r, false));
    double bound = 0;
    for (int k = 0; k < 3; k++) {
      double value = eigen.getEigenvalue(k);
      double[] direction = MathArrays.ebeDivide(eigen.getEigenvector(k).toArray(), sigma);
      double growth = Math.sqrt(Math.max(0, value) + slack) - Math.sqrt(Math.max(0, value));
      bound += value < 50 * slack ? SIGMAS * growth / MathArrays.safeNorm(direction) : 0;
    }
    return bound;
  }
}
