package dev.nearmiss.encounter.internal.states;

import org.orekit.orbits.Orbit;

/** How far an orbit falls away from the straight line that stands in for it. */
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
   * The same for one object of a pass. An object that is τ late meets the other where both have
   * fallen a different way, by g τ²/2 times |v₁² − v₂²|/|v₁ − v₂|². That ratio is large when one
   * overtakes the other, and gravity curves a path most where it is slowest.
   */
  public static double bound(double length, Orbit orbit, double overtaking) {
    double radius = orbit.getPosition().getNorm();
    double slowness = orbit.getMu() / (radius * orbit.getPVCoordinates().getVelocity().getNormSq());
    return bound(length, radius) * Math.max(1, slowness) * Math.max(1, overtaking);
  }
}
