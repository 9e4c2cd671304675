package dev.nearmiss.propagation.internal.tables;

import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The decimal digits that some numbers were written with, told from their values. A column has
 * either a fixed number of decimals or a fixed number of significant digits. Numbers that happen to
 * be round can only make the rounding seem coarser than it is.
 */
public final class Digits {
  /** Beyond this many digits, a double's own rounding and a change of units hide the last one. */
  private static final int MOST = 14;

  private static final double[] POWERS =
      IntStream.rangeClosed(0, MOST).mapToDouble(i -> Math.pow(10, i)).toArray();

  private double finest = Double.POSITIVE_INFINITY;
  private int significant;

  /** Takes note of a number. */
  public void see(double value) {
    if (Math.abs(value) < Double.MIN_NORMAL * POWERS[MOST]) {
      return;
    }
    double decade = decadeAbove(value);
    double mantissa = Math.abs(value) / decade;
    int digits = 1;
    while (digits < MOST && !isWhole(mantissa * POWERS[digits])) {
      digits++;
    }
    significant = Math.max(significant, digits);
    finest = Math.min(finest, decade / POWERS[digits]);
  }

  void see(Vector3D vector) {
    see(vector.getX());
    see(vector.getY());
    see(vector.getZ());
  }

  /** The most significant digits of any number seen. */
  public int significant() {
    return significant;
  }

  /** The greatest error of a vector whose components are no larger than a size. */
  double error(double size) {
    return significant == 0
        ? 0
        : Math.sqrt(3) / 2 * Math.max(finest, decadeAbove(size) / POWERS[significant]);
  }

  private static double decadeAbove(double value) {
    return Math.pow(10, Math.floor(Math.log10(Math.abs(value))) + 1);
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-15 * value;
  }
}
