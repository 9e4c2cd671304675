package dev.nearmiss.internal;

import java.util.function.DoubleUnaryOperator;

/** Roots of functions that are costly, and nearly linear. */
public final class Roots {
  private static final double ACCURACY = 1e-7;

  private Roots() {}

  /**
   * Finds the zero of an increasing function of a positive number, from a guess and a rough slope.
   * The search stays within a factor {@code widest} of the guess. If the zero lies above that
   * range, it returns infinity. If below, it returns the lowest value tried.
   */
  public static double rising(DoubleUnaryOperator f, double guess, double slope, double widest) {
    double x = guess;
    double value = f.applyAsDouble(x);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double rate = slope;
    for (int i = 0; i < 200 && Math.abs(value) > ACCURACY && high - low > ACCURACY * x; i++) {
      low = value < 0 ? x : low;
      high = value < 0 ? high : x;
      if (low > guess * widest || high < guess / widest) {
        return high;
      }
      // A secant step, unless that leaves the bracket or is slow to close it.
      double next = x - value / rate;
      if (!(next > low && next < high) || i > 12) {
        next = low == 0 ? high / 4 : high == Double.POSITIVE_INFINITY ? 4 * low : (low + high) / 2;
      }
      double nextValue = f.applyAsDouble(next);
      rate = (nextValue - value) / (next - x);
      x = next;
      value = nextValue;
    }
    return x;
  }
}
