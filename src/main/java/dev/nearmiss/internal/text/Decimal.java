package dev.nearmiss.internal.text;

import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Reads plain decimal numbers several times faster than {@link Double#parseDouble}, which would
 * take a quarter of the time of reading a message and most of that of an ephemeris.
 */
public final class Decimal {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private static final int LAST = TENS.length - 1;

  /** Digits are kept up to here, which is one more than any double needs. */
  private static final long MOST_DIGITS = 100_000_000_000_000_000L;

  private Decimal() {}

  /**
   * Returns the value of a number like -12.5 or 1.25e-07 between two indices, and NaN for any other
   * text. A number that was printed from a double reads back exactly. Others may be one ulp off.
   */
  public static double parse(String text, int from, int to) {
    boolean negative = text.charAt(from) == '-';
    int at = negative ? from + 1 : from;
    long digits = 0;
    int power = 0;
    boolean point = false;
    boolean any = false;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (Text.isDigit(c)) {
        boolean kept = digits < MOST_DIGITS;
        digits = kept ? 10 * digits + (c - '0') : digits;
        power += (kept ? 0 : 1) - (point ? 1 : 0);
        any = true;
      } else if (c == '.' && !point) {
        point = true;
      } else {
        break;
      }
    }
    double value =
        any ? value(digits, at == to ? power : power + exponent(text, at, to)) : Double.NaN;
    return negative ? -value : value;
  }

  /** Returns an exponent written like e-07, and for anything else one that is out of range. */
  private static int exponent(String text, int from, int to) {
    if (to - from != 4 || Text.upper(text.charAt(from)) != 'E') {
      return Integer.MAX_VALUE / 2;
    }
    char sign = text.charAt(from + 1);
    char tens = text.charAt(from + 2);
    char ones = text.charAt(from + 3);
    return Text.isDigit(tens) && Text.isDigit(ones) && (sign == '-' || sign == '+')
        ? (sign == '-' ? -1 : 1) * (10 * (tens - '0') + ones - '0')
        : Integer.MAX_VALUE / 2;
  }

  private static double value(long digits, int power) {
    double high = (double) digits;
    double low = (double) (digits - (long) high);
    if (low == 0 && Math.abs(power) <= LAST) {
      // Both are exact, so one rounding gives the nearest double.
      return power < 0 ? high / TENS[-power] : high * TENS[power];
    }
    if (power > 0 || power < -3 * LAST) {
      return Double.NaN;
    }
    // The quotient is carried as the sum of two doubles.
    for (int left = -power; left > 0; left -= LAST) {
      double ten = TENS[Math.min(left, LAST)];
      double quotient = high / ten;
      low = (MathArrays.linearCombination(1, high, -quotient, ten) + low) / ten;
      high = quotient;
    }
    return high + low;
  }
}
