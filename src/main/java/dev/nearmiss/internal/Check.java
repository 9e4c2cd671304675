package dev.nearmiss.internal;

import dev.nearmiss.errors.NearmissException;
import org.hipparchus.linear.RealMatrix;

/** Argument checks. Each throws a {@link NearmissException} naming the quantity and its value. */
public final class Check {
  /** Asymmetry allowed, as a correlation: far above what a chain of matrix products leaves. */
  private static final double ASYMMETRY = 1e-6;

  private Check() {}

  /** Refuses NaN and the infinities. */
  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, "a finite number", value);
  }

  /** Requires a finite number above zero. */
  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  /** Requires a finite number that is not negative. */
  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
  }

  /** Requires a number strictly between 0 and 1. */
  public static double probability(String name, double value) {
    return check(value > 0 && value < 1, name, "strictly between 0 and 1", value);
  }

  /** Requires a number from 0 to 1, both included. */
  public static double fraction(String name, double value) {
    return check(value >= 0 && value <= 1, name, "from 0 to 1", value);
  }

  /** Requires a finite vector of the given length. */
  public static double[] vector(String name, double[] vector, int length) {
    if (vector.length != length) {
      throw new NearmissException(
          name + " must have " + length + " components, but has " + vector.length);
    }
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(vector[i])) {
        finite("component " + (i + 1) + " of " + name, vector[i]);
      }
    }
    return vector;
  }

  /** Requires a finite square matrix of the given size. Returns a copy. */
  public static double[][] matrix(String name, RealMatrix matrix, int size) {
    double[][] entries = square(name, matrix, size);
    for (int i = 0; i < size; i++) {
      vector("row " + (i + 1) + " of " + name, entries[i], size);
    }
    return entries;
  }

  private static double[][] square(String name, RealMatrix matrix, int size) {
    int rows = matrix.getRowDimension();
    int columns = matrix.getColumnDimension();
    if (rows != size || columns != size) {
      throw new NearmissException(
          name + " must be " + size + "x" + size + ", but is " + rows + "x" + columns);
    }
    // Row by row is faster than getData().
    double[][] entries = new double[size][];
    for (int i = 0; i < size; i++) {
      entries[i] = matrix.getRow(i);
    }
    return entries;
  }

  /**
   * Requires a finite symmetric matrix of the given size with no negative variance. Returns a copy,
   * made exactly symmetric.
   */
  public static double[][] covariance(String name, RealMatrix matrix, int size) {
    double[][] c = square(name, matrix, size);
    for (int i = 0; i < size; i++) {
      if (!(c[i][i] >= 0 && Double.isFinite(c[i][i]))) {
        throw badEntry(
            "the variance at ", name, i, i, "be finite and not negative, but is " + c[i][i]);
      }
      for (int j = 0; j < i; j++) {
        if (!Double.isFinite(c[i][j])) {
          throw badEntry("", name, i, j, "be a finite number, but is " + c[i][j]);
        }
        if (!Double.isFinite(c[j][i])) {
          throw badEntry("", name, j, i, "be a finite number, but is " + c[j][i]);
        }
        if (Math.abs(c[i][j] - c[j][i]) > ASYMMETRY * Math.sqrt(c[i][i] * c[j][j])) {
          throw badEntry(
              "", name, i, j, "be equal to its mirror entry " + c[j][i] + ", but is " + c[i][j]);
        }
        c[i][j] = (c[i][j] + c[j][i]) / 2;
        c[j][i] = c[i][j];
      }
    }
    return c;
  }

  /**
   * Refuses one entry of a matrix, counted from 0. The cause is a {@link BadEntry}.
   *
   * @param opening what comes before the entry's name, such as "the variance at "
   * @param requirement what follows "must"
   */
  public static NearmissException badEntry(
      String opening, String matrix, int row, int column, String requirement) {
    var entry = new BadEntry(opening, row, column, requirement);
    return new NearmissException(
        entry.describe("row " + (row + 1) + ", column " + (column + 1) + " of " + matrix), entry);
  }

  /**
   * The parts of the refusal of a matrix entry, so that a reader can name the entry as its file
   * does.
   */
  public static final class BadEntry extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final int row;
    public final int column;
    private final String opening;
    private final String requirement;

    private BadEntry(String opening, int row, int column, String requirement) {
      super(null, null, false, false);
      this.opening = opening;
      this.row = row;
      this.column = column;
      this.requirement = requirement;
    }

    /** Words the refusal with a name for the entry. */
    public String describe(String entry) {
      return opening + entry + " must " + requirement;
    }
  }

  private static double check(boolean holds, String name, String expected, double value) {
    if (!holds) {
      throw new NearmissException(name + " must be " + expected + ", but is " + value);
    }
    return value;
  }
}
