package dev.nearmiss.propagation.internal.search;

/**
 * The Hermite cubic through two positions and velocities, held as its four Bézier control points.
 * It uses plain arrays because a catalogue needs tens of millions of cubics, and Hipparchus's
 * vectors sum in extended precision, which is slow.
 */
final class Cubic {
  /** x, y and z of each point in turn. */
  private final double[] points;

  private Cubic(double[] points) {
    this.points = points;
  }

  /**
   * The cubic through two consecutive six-number states in an array, which are some seconds apart.
   */
  static Cubic through(double[] states, int offset, double seconds) {
    var cubic = new Cubic(new double[12]);
    cubic.fit(states, offset, seconds);
    return cubic;
  }

  /** Refits this cubic to two other states, so that a whole grid needs only one allocation. */
  void fit(double[] states, int offset, double seconds) {
    double third = seconds / 3;
    for (int i = 0; i < 3; i++) {
      points[i] = states[offset + i];
      points[9 + i] = states[offset + 6 + i];
      points[3 + i] = points[i] + states[offset + 3 + i] * third;
      points[6 + i] = points[9 + i] - states[offset + 9 + i] * third;
    }
  }

  Cubic minus(Cubic other) {
    double[] difference = new double[12];
    for (int i = 0; i < 12; i++) {
      difference[i] = points[i] - other.points[i];
    }
    return new Cubic(difference);
  }

  /** The part between two fractions of the whole interval, by de Casteljau's algorithm. */
  Cubic part(double from, double to) {
    double[] part = new double[12];
    for (int i = 0; i < 3; i++) {
      part[i] = blossom(i, from, from, from);
      part[3 + i] = blossom(i, from, from, to);
      part[6 + i] = blossom(i, from, to, to);
      part[9 + i] = blossom(i, to, to, to);
    }
    return new Cubic(part);
  }

  private double blossom(int axis, double u, double v, double w) {
    double a = points[axis] + u * (points[3 + axis] - points[axis]);
    double b = points[3 + axis] + u * (points[6 + axis] - points[3 + axis]);
    double c = points[6 + axis] + u * (points[9 + axis] - points[6 + axis]);
    double d = a + v * (b - a);
    return d + w * (b + v * (c - b) - d);
  }

  /** A lower bound on the distance from the origin. */
  double leastDistance() {
    double[] p = points;
    return Math.sqrt(squareToChord(p[0], p[1], p[2], p[9], p[10], p[11])) - distanceFromChord();
  }

  /** The squared distance from the origin to the line segment between two points. */
  static double squareToChord(double x, double y, double z, double toX, double toY, double toZ) {
    double dx = toX - x;
    double dy = toY - y;
    double dz = toZ - z;
    double along = -(x * dx + y * dy + z * dz);
    double fraction = along <= 0 ? 0 : Math.min(along / (dx * dx + dy * dy + dz * dz), 1);
    return square(x + fraction * dx, y + fraction * dy, z + fraction * dz);
  }

  /**
   * An upper bound on the cubic's distance from a point that moves along the chord at constant
   * speed.
   */
  double distanceFromChord() {
    double first = 0;
    double second = 0;
    for (int i = 0; i < 3; i++) {
      double third = (points[9 + i] - points[i]) * (1.0 / 3);
      double one = points[3 + i] - points[i] - third;
      double other = points[6 + i] - points[9 + i] + third;
      first += one * one;
      second += other * other;
    }
    return 0.75 * Math.sqrt(Math.max(first, second));
  }

  /** An upper bound on the length. */
  double length() {
    double[] p = points;
    double length = 0;
    for (int i = 0; i < 9; i += 3) {
      length += Math.sqrt(square(p[i + 3] - p[i], p[i + 4] - p[i + 1], p[i + 5] - p[i + 2]));
    }
    return length;
  }

  /**
   * Writes the seven Bernstein coefficients of the squared distance from the origin. The squared
   * distance lies between the least and the greatest of them.
   */
  void storeSquares(double[] seven) {
    seven[0] = dot(0, 0);
    seven[1] = dot(0, 3);
    seven[2] = 0.4 * dot(0, 6) + 0.6 * dot(3, 3);
    seven[3] = 0.1 * dot(0, 9) + 0.9 * dot(3, 6);
    seven[4] = 0.4 * dot(3, 9) + 0.6 * dot(6, 6);
    seven[5] = dot(6, 9);
    seven[6] = dot(9, 9);
  }

  private double dot(int i, int j) {
    return points[i] * points[j] + points[i + 1] * points[j + 1] + points[i + 2] * points[j + 2];
  }

  static double square(double x, double y, double z) {
    return x * x + y * y + z * z;
  }
}
