package dev.nearmiss.inference;

import java.util.Random;

/** A plane problem and a tested distance. */
record Geometry(double x1, double x2, double d1, double d2, double psi) {
  /** From round to 10,000 times longer than wide, with radii of 0.003 to 300 minor sigmas. */
  static Geometry random(Random random) {
    double d2 = Math.pow(10, random.nextDouble(-1, 3));
    double d1 = random.nextInt(10) == 0 ? d2 : d2 * Math.pow(10, random.nextDouble(4));
    double psi = d2 * Math.pow(10, random.nextDouble(-2.5, 2.5));
    double sigmas = Math.pow(10, random.nextDouble(-1.5, 1.3));
    double error = random.nextDouble(2 * Math.PI);
    double place = random.nextDouble(2 * Math.PI);
    double x1 = psi * Math.cos(place) + sigmas * d1 * Math.cos(error);
    double x2 = psi * Math.sin(place) + sigmas * d2 * Math.sin(error);
    int onAxis = random.nextInt(12);
    return new Geometry(onAxis == 0 ? 0 : x1, onAxis == 1 ? 0 : x2, d1, d2, psi);
  }

  EncounterPlane plane() {
    return EncounterPlane.of(x1, x2, d1, d2);
  }

  double sigmasTo(double major, double minor) {
    return Math.hypot((major - x1) / d1, (minor - x2) / d2);
  }
}
