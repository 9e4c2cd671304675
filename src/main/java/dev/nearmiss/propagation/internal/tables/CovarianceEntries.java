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
 * The numbers of one covariance, as a file gives them. A table may have thousands, so the matrix is
 * built only for the few that are used.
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

  /**
   * Keeps the array without copying it. Refuses a negative variance, or a correlation beyond 1 in
   * the position's block, and names the line.
   */
  public CovarianceEntries(
      AbsoluteDate date, ReferenceSystems.Axes axes, double[] lower, long line) {
    this.date = date;
    this.axes = axes;
    this.lower = lower;
    for (int i = 0; i < size(); i++) {
      // A tiny negative variance is a zero that floating-point rounding has spoiled.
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
    double[] lower =
        lowerTriangle(
            entries.size() == OF_STATE ? 6 : 3,
            (i, j) -> KeyBlock.number(entries.get(index(i, j)), Measure.ofCovariance(i, j), 1e6));
    return new CovarianceEntries(date, axes, lower, line);
  }

  /** Gives the entry of a matrix in a row and a column. */
  public interface Source {
    double entry(int row, int column);
  }

  /** Lists the lower triangle of a matrix of size 3 or 6, by rows. */
  public static double[] lowerTriangle(int size, Source matrix) {
    double[] lower = new double[index(size, 0)];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        lower[index(i, j)] = matrix.entry(i, j);
      }
    }
    return lower;
  }

  /** Returns the entries under their CCSDS keys: those of the position, or all. */
  public static List<Field> entries(KeyBlock keys) {
    boolean full = KEYS.stream().skip(OF_POSITION).anyMatch(key -> keys.find(key) != null);
    return KEYS.stream().limit(full ? OF_STATE : OF_POSITION).map(keys::get).toList();
  }

  /** The index of an entry on or below the diagonal, in the lower triangle listed by rows. */
  public static int index(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  /** The index of the same entry's mirror image, in the upper triangle listed by rows. */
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
