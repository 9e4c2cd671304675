package dev.nearmiss.internal.text;

import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Infers how some numbers of one kind were rounded, from their text or else from their values.
 *
 * <p>A writer keeps either a fixed number of decimals or a fixed number of significant digits, and
 * may drop zeros at the end. So this notes the finest decimal place and the most significant digits
 * that any of the numbers has, and gives each number the coarser of those two precisions. Numbers
 * that happen to be round can only make the rounding seem coarser than it is.
 */
public final class Digits {
  /** Beyond this many digits, a double's own rounding and a change of units hide the last one. */
  private static final int MOST = 14;

  /** The finest unit of time that is inferred, in seconds: half a millimetre in low orbit. */
  private static final double FINEST_TIME = 1e-7;

  private static final int RANGE = 40;

  /** The powers of ten from -RANGE to RANGE. */
  private static final double[] POWERS =
      IntStream.rangeClosed(-RANGE, RANGE).mapToDouble(i -> Math.pow(10, i)).toArray();

  private double finest = Double.POSITIVE_INFINITY;
  private int significant;

  /** Takes note of a number whose text is not known. */
  public void see(double value) {
    if (Math.abs(value) >= Double.MIN_NORMAL * power(MOST)) {
      int decade = decadeAbove(value);
      int digits = count(Math.abs(value) / power(decade), 1, MOST, 1e-15);
      significant = Math.max(significant, digits);
      finest = Math.min(finest, power(decade) / power(digits));
    }
  }

  public void see(Vector3D vector) {
    see(vector.getX());
    see(vector.getY());
    see(vector.getZ());
  }

  /** Takes note of a number as it was written, given the SI value of its unit. */
  public void see(Numeral number, double unit) {
    if (number.value() != 0) {
      significant = Math.max(significant, decadeAbove(number.value()) - number.lastPlace());
      finest = Math.min(finest, power(number.lastPlace()) * unit);
    }
  }

  /** The most significant digits of any number seen. */
  public int significant() {
    return significant;
  }

  /** The value of the finest last digit of any number seen. */
  public double finest() {
    return finest;
  }

  /** The greatest error of a vector whose components are no larger than a size. */
  public double error(double size) {
    return Math.sqrt(3) / 2 * lastDigit(size);
  }

  /** The greatest error of a vector whose components were seen. */
  public double error(Vector3D vector) {
    return new Vector3D(
                lastDigit(vector.getX()), lastDigit(vector.getY()), lastDigit(vector.getZ()))
            .getNorm()
        / 2;
  }

  private double lastDigit(double value) {
    if (significant == 0) {
      return 0;
    }
    return value == 0 ? finest : Math.max(finest, power(decadeAbove(value)) / power(significant));
  }

  /**
   * Counts a number's significant digits, from {@code least} to {@code most}, ignoring a few ulps
   * of error.
   */
  public static int significant(double value, int least, int most) {
    return value == 0 || least >= most
        ? least
        : count(Math.abs(value) / power(decadeAbove(value)), least, most, 4e-15);
  }

  /** The greatest power of ten, up to one, that divides some seconds. */
  public static double timeUnit(double seconds) {
    double unit = 1;
    while (unit > 2 * FINEST_TIME
        && Math.abs(Math.IEEEremainder(seconds, unit)) > FINEST_TIME / 10) {
      unit /= 10;
    }
    return unit;
  }

  private static int count(double mantissa, int least, int most, double tolerance) {
    int digits = least;
    for (; digits < most; digits++) {
      double scaled = mantissa * power(digits);
      if (Math.abs(scaled - Math.rint(scaled)) <= tolerance * scaled) {
        break;
      }
    }
    return digits;
  }

  private static int decadeAbove(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value))) + 1;
  }

  /** Ten to a power. */
  static double power(int exponent) {
    return exponent >= -RANGE && exponent <= RANGE
        ? POWERS[exponent + RANGE]
        : Math.pow(10, exponent);
  }
}
