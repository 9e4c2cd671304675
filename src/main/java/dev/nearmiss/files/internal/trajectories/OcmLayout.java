package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;

/** The orders in which an OCM writes a covariance's entries, by rows. */
enum OcmLayout {
  LTM,
  UTM,
  FULL,
  /** The whole matrix, with covariances below the diagonal and correlations above. */
  LTMWCC,
  /** The whole matrix, with covariances above the diagonal and correlations below. */
  UTMWCC;

  /**
   * How far the correlations from the two triangles may differ. This allows for rounding to two
   * decimals.
   */
  private static final double ROUNDING = 0.011;

  static OcmLayout of(Field ordering) {
    for (OcmLayout layout : values()) {
      if (layout.name().equals(KeyBlock.word(ordering))) {
        return layout;
      }
    }
    throw fault(
        ordering,
        "must be LTM, UTM, FULL, LTMWCC or UTMWCC, but is " + Text.quote(ordering.text()));
  }

  /** How many numbers a matrix of that size takes. */
  int count(int size) {
    return this == LTM || this == UTM ? CovarianceEntries.index(size, 0) : size * size;
  }

  /** Returns the lower triangle of the position and any velocity, from the end of a line. */
  double[] lower(Numbers row, int size, double unit, long line) {
    int first = row.count() - count(size);
    int kept = Math.min(size, 6);
    double[] lower =
        CovarianceEntries.lowerTriangle(kept, (i, j) -> row.get(first + index(i, j, size)) * unit);
    for (int i = 1; i < kept && this != LTM && this != UTM; i++) {
      for (int j = 0; j < i; j++) {
        double sigmas =
            Math.sqrt(lower[CovarianceEntries.index(i, i)] * lower[CovarianceEntries.index(j, j)]);
        double other = row.get(first + index(j, i, size)) * (this == FULL ? unit : sigmas);
        if (Math.abs(other - lower[CovarianceEntries.index(i, j)]) > ROUNDING * sigmas) {
          throw fault(
              line,
              "the covariance's two triangles disagree in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + "; is COV_ORDERING "
                  + this
                  + " right?");
        }
      }
    }
    return lower;
  }

  private int index(int row, int column, int size) {
    return switch (this) {
      case LTM -> CovarianceEntries.index(row, column);
      case UTM -> CovarianceEntries.upperIndex(row, column, size);
      case FULL, LTMWCC -> row * size + column;
      case UTMWCC -> column * size + row;
    };
  }
}
