package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The correlation of two objects' errors. With L₁ and L₂ the square roots of their covariances and
 * (z₁, z₂) independent and standard, the errors are L₁ z₁ and L₂ (K z₁ + S z₂), where K Kᵀ + S Sᵀ =
 * I. Each object thus keeps exactly its own covariance, however nearly singular the joint one is.
 *
 * @param mixing the 6×12 matrix (K S)
 */
@SuppressWarnings("ArrayRecordComponent")
public record Correlation(double[][] mixing) {
  /**
   * Takes the covariance of the primary's errors (rows) with the secondary's, each on its own axes.
   *
   * @throws NearmissException if no joint covariance has those blocks
   */
  public static Correlation of(RtnCovariance primary, RtnCovariance secondary, double[][] cross) {
    for (double slack : Whitening.SLACKS) {
      var first = new Whitening(primary, slack);
      var second = new Whitening(secondary, slack);
      double[][] white = first.of(transpose(second.of(cross)));
      if (complement(white) != null) {
        double[][] left = second.of(transpose(secondary.root()));
        double[][] right = transpose(first.of(transpose(primary.root())));
        double[][] k = times(times(left, white), right);
        double[][] s = complement(k);
        if (s != null) {
          double[][] mixing = new double[6][];
          Arrays.setAll(mixing, i -> join(k[i], s[i]));
          return new Correlation(mixing);
        }
      }
    }
    throw new NearmissException(
        "the cross-covariance is impossible with the objects' covariances: it implies a correlation above 1");
  }

  /** The Cholesky factor of I − K Kᵀ, or null if that is not positive definite. */
  private static double @Nullable [][] complement(double[][] k) {
    double[][] rest = Matrices.zeros(6, 6);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        rest[i][j] = (i == j ? 1 + 1e-12 : 0) - dot(k[i], k[j]);
      }
    }
    return CovarianceRoot.cholesky(rest, 6);
  }

  /** The covariance of errors A z₁ (rows) with errors B (K z₁ + S z₂). */
  public double[][] cross(double[][] a, double[][] b) {
    double[][] mixed = times(b, mixing);
    double[][] cross = new double[a.length][];
    Arrays.setAll(cross, i -> times(mixed, Arrays.copyOf(a[i], 12)));
    return cross;
  }
}
