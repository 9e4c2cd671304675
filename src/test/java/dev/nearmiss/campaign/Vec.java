package dev.nearmiss.campaign;

/** A vector. The campaign's truth uses nothing of the product, Orekit or Hipparchus. */
record Vec(double x, double y, double z) {
  static final Vec ZERO = new Vec(0, 0, 0);

  static Vec direction(Draw draw) {
    return new Vec(draw.normal(), draw.normal(), draw.normal()).unit();
  }

  Vec plus(double factor, Vec other) {
    return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  Vec minus(Vec other) {
    return plus(-1, other);
  }

  Vec times(double factor) {
    return new Vec(factor * x, factor * y, factor * z);
  }

  double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec cross(Vec o) {
    return new Vec(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
  }

  double norm() {
    return Math.sqrt(dot(this));
  }

  Vec unit() {
    return times(1 / norm());
  }

  /** The coordinates on axes that are turned by an angle about x (0), y (1) or z (2). */
  Vec onAxesTurned(int axis, double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return switch (axis) {
      case 0 -> new Vec(x, c * y + s * z, c * z - s * y);
      case 1 -> new Vec(c * x - s * z, y, c * z + s * x);
      default -> new Vec(c * x + s * y, c * y - s * x, z);
    };
  }
}
