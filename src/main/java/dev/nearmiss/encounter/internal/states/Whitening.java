package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.internal.dynamics.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Measures errors in an object's standard deviations, allowing for the rounding of its covariance.
 * The rounding is a slack that is added to the diagonal of the correlation matrix.
 */
public final class Whitening {
  /** The slacks to try in turn: the last is what four-digit rounding explains. */
  static final List<Double> SLACKS = List.of(1e-12, 1e-9, 1e-7, 1e-5, 1e-4, 2e-3);

  private final int size;
  private final double[] scale;
  private final double[][] factor;

  Whitening(RtnCovariance covariance, double slack) {
    size = covariance.usableSize();
    scale = CovarianceRoot.scales(covariance.matrix(), size);
    double[][] root = covariance.root();
    double[][] correlation = Matrices.zeros(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        correlation[i][j] = dot(root[i], root[j]) / (scale[i] * scale[j]) + (i == j ? slack : 0);
      }
    }
    factor = Objects.requireNonNull(CovarianceRoot.cholesky(correlation, size));
  }

  /** The Mahalanobis length of an error on the RTN axes, with the largest slack for rounding. */
  public static double length(RtnCovariance covariance, double[] error) {
    return norm(new Whitening(covariance, SLACKS.get(SLACKS.size() - 1)).of(error));
  }

  /** Whitens an error. Components that have no valid covariance come out as zero. */
  double[] of(double[] error) {
    double[] white = new double[6];
    for (int i = 0; i < size; i++) {
      white[i] = (error[i] / scale[i] - dot(factor[i], white)) / factor[i][i];
    }
    return white;
  }

  /** Whitens each row. */
  double[][] of(double[][] errors) {
    double[][] white = new double[errors.length][];
    Arrays.setAll(white, i -> of(errors[i]));
    return white;
  }
}
