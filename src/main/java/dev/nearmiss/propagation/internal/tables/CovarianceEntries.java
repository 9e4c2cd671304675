package dev.nearmiss.propagation.internal.tables;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.internal.cdm.StateKeys;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/**
 * A covariance as a file gives it. A table has thousands, of which few are ever needed as matrices.
 */
public final class CovarianceEntries {
  public static final int OF_POSITION = 6;
  public static final int OF_STATE = 21;

  /** The CCSDS keys of a state, and of its covariance's entries in their order. */
  public static final List<String> STATE = StateKeys.STATE;

  public static final List<String> KEYS = keys();

  /** Rounding to three digits can put a correlation this far beyond 1. */
  private static final double ROUNDED_ONE = 1.01;

  private static final double ROUNDED_ZERO = 1e-14;

  private final AbsoluteDate date;
  private final ReferenceSystems.Axes axes;

  /** The lower triangle by rows, in SI units: the entries of the position, or all. */
  private final double[] lower;

  /** Takes the entries over, and refuses their line if they cannot be a covariance's. */
  public CovarianceEntries(
      AbsoluteDate date, ReferenceSystems.Axes axes, double[] lower, long line) {
    this.date = date;
    this.axes = axes;
    this.lower = lower;
    for (int i = 0; i < size(); i++) {
      // A variance that is negative by less than a double's rounding of the others is a zero.
      double others =
          Math.max(variance(i / 3 * 3), Math.max(variance(i / 3 * 3 + 1), variance(i / 3 * 3 + 2)));
      if (variance(i) < 0 && variance(i) > -ROUNDED_ZERO * others) {
        lower[index(i, i)] = 0;
      }
      double variance = lower[index(i, i)];
      if (!(variance >= 0 && variance < Double.POSITIVE_INFINITY)) {
        throw fault(line, "the covariance has a negative or infinite variance in row " + (i + 1));
      }
      for (int j = 0; i < 3 && j < i; j++) {
        double entry = lower[index(i, j)] / ROUNDED_ONE;
        if (entry * entry > variance * lower[index(j, j)]) {
          throw fault(
              line,
              "the covariance has a correlation beyond 1 in row "
                  + (i + 1)
                  + ", column "
                  + (j + 1));
        }
      }
    }
  }

  private static List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        keys.add("C" + STATE.get(i) + "_" + STATE.get(j));
      }
    }
    return List.copyOf(keys);
  }

  /** Reads the entries of a CCSDS message, which are in km and s unless they say otherwise. */
  public static CovarianceEntries of(
      AbsoluteDate date, ReferenceSystems.Axes axes, List<Field> entries, long line) {
    if (entries.size() != OF_POSITION && entries.size() != OF_STATE) {
      throw fault(line, "the covariance stops after " + entries.size() + " of 21 entries");
    }
    double[] lower = new double[entries.size()];
    for (int i = 0; index(i, 0) < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        lower[index(i, j)] =
            KeyBlock.number(entries.get(index(i, j)), Measure.ofCovariance(i, j), 1e6);
      }
    }
    return new CovarianceEntries(date, axes, lower, line);
  }

  /** Returns the entries under their CCSDS keys: those of the position, or all. */
  public static List<Field> entries(KeyBlock keys) {
    boolean full = KEYS.stream().skip(OF_POSITION).anyMatch(key -> keys.find(key) != null);
    return KEYS.stream().limit(full ? OF_STATE : OF_POSITION).map(keys::get).toList();
  }

  /** Where an entry on or below the diagonal lies. */
  public static int index(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  /** Where that entry lies in the upper triangle of a matrix, by rows. */
  public static int upperIndex(int row, int column, int size) {
    return column * size - column * (column + 1) / 2 + row;
  }

  private double variance(int row) {
    return lower[index(row, row)];
  }

  private int size() {
    return lower.length == OF_STATE ? 6 : 3;
  }

  public AbsoluteDate date() {
    return date;
  }

  public StateCovariance covariance() {
    double[][] matrix = new double[6][6];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = lower[index(i, j)];
        matrix[j][i] = matrix[i][j];
      }
    }
    return axes.covariance(new Array2DRowRealMatrix(matrix, false), date);
  }
}
