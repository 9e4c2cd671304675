package dev.nearmiss.propagation.internal.search;

/**
 * An object's path during one step, as a polynomial of the fifth degree. For an element set it also
 * matches gravity's acceleration at both ends, and its error bound is about a tenth of the cubic's.
 * Any other object may burn, so its quintic is simply its cubic.
 *
 * @param points x, y and z of each of its six Bézier points in turn
 * @param error how far, in metres, the object can be from it
 */
@SuppressWarnings("ArrayRecordComponent")
record Quintic(double[] points, double error) {
  /**
   * Joins two states of six numbers that follow each other in an array, h seconds apart.
   *
   * @param coasts whether to take the accelerations at the ends from gravity, and not from the
   *     cubic
   */
  static Quintic through(double[] states, int offset, double h, boolean coasts, double error) {
    double[] points = new double[18];
    double gravity0 = coasts ? InterpolationErrorBound.gravityFactor(states, offset) * h * h : 0;
    double gravity1 =
        coasts ? InterpolationErrorBound.gravityFactor(states, offset + 6) * h * h : 0;
    for (int i = 0; i < 3; i++) {
      double x0 = states[offset + i];
      double x1 = states[offset + 6 + i];
      double v0 = h * states[offset + 3 + i];
      double v1 = h * states[offset + 9 + i];
      double a0 = coasts ? gravity0 * x0 : 6 * (x1 - x0) - 4 * v0 - 2 * v1;
      double a1 = coasts ? gravity1 * x1 : 6 * (x0 - x1) + 2 * v0 + 4 * v1;
      points[i] = x0;
      points[3 + i] = x0 + 0.2 * v0;
      points[6 + i] = x0 + 0.4 * v0 + 0.05 * a0;
      points[9 + i] = x1 - 0.4 * v1 + 0.05 * a1;
      points[12 + i] = x1 - 0.2 * v1;
      points[15 + i] = x1;
    }
    return new Quintic(points, error);
  }

  /** Writes the coefficients of 1, u, ..., u⁵, for x, y and z in turn, at an offset. */
  void storeCoefficients(double[] coefficients, int offset) {
    double[] p = points;
    for (int i = 0; i < 3; i++) {
      int at = offset + 6 * i;
      coefficients[at] = p[i];
      coefficients[at + 1] = 5 * (p[3 + i] - p[i]);
      coefficients[at + 2] = 10 * (p[6 + i] - 2 * p[3 + i] + p[i]);
      coefficients[at + 3] = 10 * (p[9 + i] - p[i] - 3 * (p[6 + i] - p[3 + i]));
      coefficients[at + 4] = 5 * (p[12 + i] + p[i] - 4 * (p[9 + i] + p[3 + i]) + 6 * p[6 + i]);
      coefficients[at + 5] =
          p[15 + i] - p[i] - 5 * (p[12 + i] - p[3 + i]) + 10 * (p[9 + i] - p[6 + i]);
    }
  }

  /**
   * An upper bound, in metres, on the second derivative with respect to u, the fraction of the
   * step.
   */
  double greatestAcceleration() {
    double[] p = points;
    double greatest = 0;
    for (int i = 0; i < 12; i += 3) {
      double square =
          Cubic.square(
              p[i] - 2 * p[i + 3] + p[i + 6],
              p[i + 1] - 2 * p[i + 4] + p[i + 7],
              p[i + 2] - 2 * p[i + 5] + p[i + 8]);
      greatest = square > greatest ? square : greatest;
    }
    return 20 * Math.sqrt(greatest);
  }

  /**
   * Bounds on the object's distance from the Earth's centre, from the Bernstein coefficients of its
   * square.
   */
  ApogeePerigee radii() {
    double[] coefficients = {
      dot(0, 0),
      dot(0, 1),
      (4 * dot(0, 2) + 5 * dot(1, 1)) * (1.0 / 9),
      (dot(0, 3) + 5 * dot(1, 2)) * (1.0 / 6),
      (dot(0, 4) + 10 * (dot(1, 3) + dot(2, 2))) * (1.0 / 21),
      (dot(0, 5) + 25 * dot(1, 4) + 100 * dot(2, 3)) * (1.0 / 126),
      (dot(1, 5) + 10 * (dot(2, 4) + dot(3, 3))) * (1.0 / 21),
      (dot(2, 5) + 5 * dot(3, 4)) * (1.0 / 6),
      (4 * dot(3, 5) + 5 * dot(4, 4)) * (1.0 / 9),
      dot(4, 5),
      dot(5, 5)
    };
    return ApogeePerigee.ofSquares(coefficients).widenedBy(error);
  }

  private double dot(int first, int second) {
    int i = 3 * first;
    int j = 3 * second;
    return points[i] * points[j] + points[i + 1] * points[j + 1] + points[i + 2] * points[j + 2];
  }
}
