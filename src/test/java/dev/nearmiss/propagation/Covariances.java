package dev.nearmiss.propagation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.linear.RealMatrix;

/** Compares covariances, whose entries differ in their units. */
final class Covariances {
  private Covariances() {}

  /** Every entry must agree to a fraction of the product of its two standard deviations. */
  static void assertClose(RealMatrix expected, RealMatrix actual, double tolerance) {
    double worst = 0;
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        double scale = Math.sqrt(expected.getEntry(i, i) * expected.getEntry(j, j));
        worst = Math.max(worst, Math.abs(actual.getEntry(i, j) - expected.getEntry(i, j)) / scale);
      }
    }
    assertEquals(0, worst, tolerance, "the worst entry of the covariance");
  }
}
