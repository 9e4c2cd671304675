package dev.nearmiss.encounter.internal.bounds;

/** How far an orbit falls away from the straight line that stands in for it. */
public final class Bend {
  private Bend() {}

  /**
   * The bound, in metres, for an in-track error of a given length, such as 4.3 standard deviations,
   * at a distance from the Earth's centre.
   */
  public static double bound(double length, double radius) {
    return length * length / (2 * radius);
  }
}
