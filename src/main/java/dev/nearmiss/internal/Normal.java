package dev.nearmiss.internal;

import org.hipparchus.special.Erf;

/**
 * Tails of the standard normal distribution, with full relative accuracy however small they are.
 */
public final class Normal {
  private static final double SQRT_HALF = Math.sqrt(0.5);
  private static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Beyond this the tail is near underflow, and four terms of its series give twelve digits. */
  private static final double FAR = 37;

  /** Beyond this many standard deviations, a tail has no mass that a double can hold. */
  public static final double UNDERFLOW = 38.7;

  private Normal() {}

  public static double logDensity(double z) {
    return -z * z / 2 - LOG_SQRT_TWO_PI;
  }

  public static double density(double z) {
    return Math.exp(logDensity(z));
  }

  /**
   * Returns √(−2 ln p): the Mahalanobis distance that a normal error in a plane exceeds with the
   * probability p. It is 4.29 for 1e-4.
   */
  public static double planeDistance(double probability) {
    return Math.sqrt(-2 * Math.log(probability));
  }

  /** Returns Φ(−z). */
  public static double tail(double z) {
    return 0.5 * Erf.erfc(z * SQRT_HALF);
  }

  public static double logTail(double z) {
    if (z < FAR) {
      return Math.log(tail(z));
    }
    double w = 1 / (z * z);
    double series = w * (-1 + w * (3 + w * (-15 + w * 105)));
    return -z * z / 2 - LOG_SQRT_TWO_PI - Math.log(z) + Math.log1p(series);
  }

  /** Returns the z whose {@link #logTail} is given. Hipparchus's inverse goes through 1 − p. */
  public static double inverseLogTail(double logTail) {
    if (logTail >= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    if (logTail > -7) {
      return Erf.erfcInv(2 * Math.exp(logTail)) / SQRT_HALF;
    }
    // The logarithm is concave, so Newton's steps descend from this upper bound.
    double z = Math.sqrt(-2 * logTail);
    for (int i = 0; i < 20 && Double.isFinite(z); i++) {
      double here = logTail(z);
      double slope = z < FAR ? density(z) / Math.exp(here) : z + 1 / z;
      double step = (here - logTail) / slope;
      z += step;
      if (Math.abs(step) < 1e-13 * z) {
        break;
      }
    }
    return z;
  }
}
