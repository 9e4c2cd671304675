package dev.nearmiss.propagation.internal.search;

import org.orekit.utils.Constants;

/**
 * Bounds how far an object can be from the curve through two of its states, from how much those
 * states differ from two-body motion.
 *
 * <p>With a and j the acceleration and jerk of a point mass's gravity, and Δ the change over h
 * seconds, an object that is in free fall has, to the sixth order,
 *
 * <pre>
 *   V = Δv − h (a₀ + a₁)/2 + h² Δj/12 = 0
 *   X = Δx − h (v₀ + v₁)/2 + h² Δa/10 − h³ (j₀ + j₁)/120 = 0
 * </pre>
 *
 * <p>and is within h² D/32 of the cubic through the states, where D is the larger error of that
 * cubic's acceleration at its ends. Any other force shows in V and X: one or two impulses, or a
 * jump, move the object by at most h V/2 + X. No kind of orbit is assumed.
 */
final class InterpolationErrorBound {
  /**
   * The largest acceleration, in m/s², that is assumed able to act without showing in V and X. It
   * is larger than J2's.
   */
  private static final double UNDETECTED = 0.05;

  private final double[] states;
  private int first;
  private int last;
  private double h;

  /** The acceleration and the jerk at the first state, and at the last. */
  private double[] g0 = new double[6];

  private double[] g1 = new double[6];

  /** h² D, h V and X, in metres. */
  private double accelerationResidual;

  private double velocityResidual;
  private double positionResidual;

  /** Takes two states of six numbers by their offsets in an array, and the seconds between them. */
  InterpolationErrorBound(double[] states, int first, int last, double h) {
    this.states = states;
    this.last = first;
    storeGravity(states, first, g1);
    advanceTo(last, h);
  }

  /** Moves on by one step, to the next state in the array, which is some seconds later. */
  void advance(double seconds) {
    advanceTo(last + 6, seconds);
  }

  private void advanceTo(int next, double seconds) {
    first = last;
    last = next;
    h = seconds;
    double[] spare = g0;
    g0 = g1;
    g1 = spare;
    storeGravity(states, last, g1);
    double atFirst = 0;
    double atLast = 0;
    double ofVelocity = 0;
    double ofPosition = 0;
    for (int i = 0; i < 3; i++) {
      double dx = states[last + i] - states[first + i];
      double v0 = states[first + 3 + i];
      double v1 = states[last + 3 + i];
      double d0 = 6 * dx - h * (4 * v0 + 2 * v1 + h * g0[i]);
      double d1 = -6 * dx + h * (2 * v0 + 4 * v1 - h * g1[i]);
      double v = v1 - v0 - h * (0.5 * (g0[i] + g1[i]) - h * (1.0 / 12) * (g1[3 + i] - g0[3 + i]));
      double higherOrder = 0.1 * (g1[i] - g0[i]) - h * (1.0 / 120) * (g0[3 + i] + g1[3 + i]);
      double x = dx - h * (0.5 * (v0 + v1) - h * higherOrder);
      atFirst += d0 * d0;
      atLast += d1 * d1;
      ofVelocity += v * v;
      ofPosition += x * x;
    }
    accelerationResidual = Math.sqrt(Math.max(atFirst, atLast));
    velocityResidual = h * Math.sqrt(ofVelocity);
    positionResidual = Math.sqrt(ofPosition);
  }

  /**
   * −μ/r³ for the state at an offset. Multiplied by the position, it gives the acceleration of
   * gravity.
   */
  static double gravityFactor(double[] s, int at) {
    double square = Cubic.square(s[at], s[at + 1], s[at + 2]);
    return -Constants.WGS84_EARTH_MU / (square * Math.sqrt(square));
  }

  private static void storeGravity(double[] s, int at, double[] gravity) {
    double square = Cubic.square(s[at], s[at + 1], s[at + 2]);
    double factor = gravityFactor(s, at);
    double radialTerm =
        3 * (s[at] * s[at + 3] + s[at + 1] * s[at + 4] + s[at + 2] * s[at + 5]) / square;
    for (int i = 0; i < 3; i++) {
      gravity[i] = factor * s[at + i];
      gravity[3 + i] = factor * (s[at + 3 + i] - radialTerm * s[at + i]);
    }
  }

  /**
   * How far, in metres, any object can be from the cubic. It adds the three bounds in the class's
   * comment, each enlarged by a third or more, and the effect of an undetected acceleration.
   */
  double cubicError() {
    return accelerationResidual * (1.0 / 24)
        + 0.7 * velocityResidual
        + 2 * positionResidual
        + UNDETECTED * h * h / 8;
  }

  /**
   * How far, in metres, an object that makes no burn can be, at the middle of the step, from the
   * quintic that also matches gravity at both ends. The sixth-order term alone gives h V/64.
   */
  double middleError() {
    return velocityResidual / 16 + positionResidual / 4;
  }

  /**
   * How far such an object can be from the quintic at any time in the step. The effects of J2 and
   * of the sixth-order term can cancel in V, so this adds a sixteenth of the cubic's bound, in
   * which nothing cancels.
   */
  double quinticError() {
    return 2 * middleError() + cubicError() / 16;
  }

  /** Writes the quintic's state at the middle of the step into the array, at an offset. */
  void storeMiddle(int offset) {
    for (int i = 0; i < 3; i++) {
      double x0 = states[first + i];
      double x1 = states[last + i];
      double v0 = states[first + 3 + i];
      double v1 = states[last + 3 + i];
      states[offset + i] = (x0 + x1) / 2 + h * (10 * (v0 - v1) + h * (g0[i] + g1[i])) / 64;
      states[offset + 3 + i] = (60 * (x1 - x0) / h - 14 * (v0 + v1) + h * (g1[i] - g0[i])) / 32;
    }
  }
}
