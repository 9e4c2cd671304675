package dev.nearmiss.propagation.internal.search;

/**
 * An object's path during one step, as a polynomial of the fifth degree. For an element set it has
 * gravity's acceleration at both ends, and its error bound is a tenth of the cubic's. For any other
 * object, which may burn, it is the cubic itself.
 *
 * @param points x, y and z of each of its six Bézier points in turn
 * @param error how far, in metres, the object can be from it
 */
@SuppressWarnings("ArrayRecordComponent")
record Quintic(double[] points, double error) {
  private static final double[] BINOMIALS = {1, 5, 10, 10, 5, 1};
  private static final double[] SQUARE_BINOMIALS = {1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1};

  /**
   * Joins two states of six numbers that follow each other in an array, h seconds apart.
   *
   * @param coasts whether the accelerations are gravity's, and not those of the cubic
   */
  static Quintic through(double[] states, int offset, double h, boolean coasts, double error) {
    double[] points = new double[18];
    double pull0 = coasts ? InterpolationErrorBound.pull(states, offset) * h * h : 0;
    double pull1 = coasts ? InterpolationErrorBound.pull(states, offset + 6) * h * h : 0;
    for (int i = 0; i < 3; i++) {
      double x0 = states[offset + i];
      double x1 = states[offset + 6 + i];
      double v0 = h * states[offset + 3 + i];
      double v1 = h * states[offset + 9 + i];
      double a0 = coasts ? pull0 * x0 : 6 * (x1 - x0) - 4 * v0 - 2 * v1;
      double a1 = coasts ? pull1 * x1 : 6 * (x0 - x1) + 2 * v0 + 4 * v1;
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
    for (int axis = 0; axis < 3; axis++) {
      int at = offset + 6 * axis;
      for (int k = 0; k < 6; k++) {
        coefficients[at + k] = points[3 * k + axis];
      }
      for (int order = 1; order < 6; order++) {
        for (int k = 5; k >= order; k--) {
          coefficients[at + k] -= coefficients[at + k - 1];
        }
      }
      for (int k = 1; k < 5; k++) {
        coefficients[at + k] *= BINOMIALS[k];
      }
    }
  }

  /** An upper bound on the second derivative by the share of the step, in metres. */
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

  /** Bounds on the object's distance from the centre, by the Bernstein form of its square. */
  ApogeePerigee radii() {
    double[] p = points;
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int k = 0; k <= 10; k++) {
      double sum = 0;
      for (int i = Math.max(0, k - 5), j = k - i; i <= j; i++, j--) {
        double dot =
            p[3 * i] * p[3 * j] + p[3 * i + 1] * p[3 * j + 1] + p[3 * i + 2] * p[3 * j + 2];
        sum += (i == j ? 1 : 2) * BINOMIALS[i] * BINOMIALS[j] * dot;
      }
      sum /= SQUARE_BINOMIALS[k];
      least = sum < least ? sum : least;
      greatest = sum > greatest ? sum : greatest;
    }
    return new ApogeePerigee(Math.sqrt(Math.max(least, 0)) - error, Math.sqrt(greatest) + error);
  }
}
