package dev.nearmiss.internal.dynamics;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Products of small matrices, on bare arrays: a verdict needs a few dozen of them, and has a budget
 * of microseconds.
 */
public final class Matrices {
  private Matrices() {}

  /**
   * A matrix of zeros. {@code new double[m][n]} calls into the JVM, and is slower at these sizes.
   */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  public static double dot(double[] a, double[] b) {
    if (a.length == 3) {
      return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
    if (a.length == 6 || a.length == 12) {
      return a.length == 6 ? dotOfSix(a, 0, b, 0) : dotOfSix(a, 0, b, 0) + dotOfSix(a, 6, b, 6);
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * The dot product of six entries from each array. Six, one object's errors, is the commonest
   * size.
   */
  public static double dotOfSix(double[] a, int i, double[] b, int j) {
    return (a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2])
        + (a[i + 3] * b[j + 3] + a[i + 4] * b[j + 4] + a[i + 5] * b[j + 5]);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns |a − b|. If b is longer than a, its other entries are ignored. */
  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = a[i] - b[i];
      sum += difference * difference;
    }
    return Math.sqrt(sum);
  }

  /** Returns p a + q b. */
  public static double[] combine(double p, double[] a, double q, double[] b) {
    if (a.length == 3) {
      return new double[] {p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]};
    }
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = p * a[i] + q * b[i];
    }
    return sum;
  }

  /** Returns p A. */
  public static double[][] times(double p, double[][] a) {
    double[][] product = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      product[i] = combine(p, a[i], 0, a[i]);
    }
    return product;
  }

  /** Returns A x. */
  public static double[] times(double[][] a, double[] x) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = dot(a[i], x);
    }
    return product;
  }

  /** Returns xᵀ A. */
  public static double[] times(double[] x, double[][] a) {
    double[] product = new double[a[0].length];
    if (x.length == 3) {
      double[] first = a[0];
      double[] second = a[1];
      double[] third = a[2];
      double p = x[0];
      double q = x[1];
      double r = x[2];
      for (int j = 0; j < product.length; j++) {
        product[j] = p * first[j] + q * second[j] + r * third[j];
      }
      return product;
    }
    for (int k = 0; k < x.length; k++) {
      double factor = x[k];
      double[] row = a[k];
      for (int j = 0; j < product.length; j++) {
        product[j] += factor * row[j];
      }
    }
    return product;
  }

  /** Returns A B. */
  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      product[i] = times(a[i], b);
    }
    return product;
  }

  /**
   * Returns J C Jᵀ for a symmetric C, exactly symmetric. If J has fewer columns than C, the leading
   * block of C is used.
   */
  public static double[][] congruence(double[][] j, double[][] c) {
    double[][] result = zeros(j.length, j.length);
    double[] row = new double[j[0].length];
    for (int i = 0; i < j.length; i++) {
      for (int k = 0; k < row.length; k++) {
        row[k] = dot(j[i], c[k]);
      }
      for (int k = 0; k <= i; k++) {
        result[i][k] = dot(j[k], row);
        result[k][i] = result[i][k];
      }
    }
    return result;
  }

  /** Returns the 6×6 matrix that applies a 3×3 one to position and to velocity. */
  public static double[][] blockDiagonal(double[][] block) {
    double[][] result = zeros(6, 6);
    for (int i = 0; i < 3; i++) {
      System.arraycopy(block[i], 0, result[i], 0, 3);
      System.arraycopy(block[i], 0, result[i + 3], 3, 3);
    }
    return result;
  }

  public static double[][] transpose(double[][] a) {
    double[][] result = zeros(a[0].length, a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** Returns a followed by b. */
  public static double[] join(double[] a, double[] b) {
    double[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  /** Returns the major and the minor axis of a symmetric 2×2 matrix, as rows. */
  public static double[][] principalAxes(double c11, double c12, double c22) {
    double half = (c11 - c22) / 2;
    double spread = Math.sqrt(half * half + c12 * c12);
    double x = half >= 0 ? half + spread : c12;
    double y = half >= 0 ? c12 : spread - half;
    double length = Math.sqrt(x * x + y * y);
    return length > 0
        ? new double[][] {{x / length, y / length}, {-y / length, x / length}}
        : new double[][] {{1, 0}, {0, 1}};
  }

  /** Returns two orthonormal rows that span the plane normal to a vector. */
  public static double[][] planeNormalTo(Vector3D vector) {
    Vector3D first = vector.orthogonal();
    return new double[][] {first.toArray(), vector.crossProduct(first).normalize().toArray()};
  }
}
