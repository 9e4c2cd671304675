package dev.nearmiss.encounter.internal.states;

import org.orekit.orbits.Orbit;

/** Bounds how far an orbit curves away from its tangent. */
public final class CurvatureBound {
  private CurvatureBound() {}

  /**
   * The bound, in metres, for an in-track error of a given length, such as 4.3 standard deviations,
   * at a distance from the Earth's centre.
   */
  public static double bound(double length, double radius) {
    return length * length / (2 * radius);
  }

  /**
   * The bound for one object of a pass. If the object is τ late, the two paths have curved by
   * different amounts when they meet: the difference is g τ²/2 times |v₁² − v₂²|/|v₁ − v₂|², with g
   * the gravity. That ratio, {@code overtaking}, is large when one object overtakes the other. The
   * bound also grows near apogee, where gravity curves a slow path more.
   */
  public static double bound(double length, Orbit orbit, double overtaking) {
    double radius = orbit.getPosition().getNorm();
    double slowness = orbit.getMu() / (radius * orbit.getPVCoordinates().getVelocity().getNormSq());
    return bound(length, radius) * Math.max(1, slowness) * Math.max(1, overtaking);
  }
}
