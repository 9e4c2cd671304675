package dev.nearmiss.inference;

import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/**
 * Computes Pc with Orekit's Laas2015 series where that is reliable, and by quadrature elsewhere.
 */
final class DiscProbability {
  static final String QUADRATURE = "NEARMISS_QUADRATURE";

  /** The relative error that both methods stay within; their tests bound it. */
  private static final double ACCURACY = 1e-7;

  /**
   * The largest radius for the series, in minor-axis sigmas. From about 10 sigmas it throws or
   * returns a wrong value.
   */
  private static final double LARGEST_SERIES_RADIUS = 6;

  /**
   * The largest g₁² + g₂² for the series. Its terms grow like the exponential of that sum before
   * they fall, and it needs about 5 times that many terms.
   */
  private static final double LARGEST_GROWTH = 400;

  /** The series starts from the density at the centre, which must not be near underflow. */
  private static final double SMALLEST_START = 1e-270;

  private static final int MOST_TERMS = 5000;

  private DiscProbability() {}

  static ProbabilityOfCollision of(EncounterPlane plane, double radius) {
    // In units of the radius, so that the limits above hold at any scale.
    double x1 = plane.getMajorMiss() / radius;
    double x2 = plane.getMinorMiss() / radius;
    double d1 = plane.getMajorSigma() / radius;
    double d2 = plane.getMinorSigma() / radius;
    double g1 = x1 / (2 * d1 * d1);
    double g2 = x2 / (2 * d2 * d2);
    double lowerBound =
        Math.exp(-plane.squaredMahalanobis() / 2) * -Math.expm1(-0.5 / (d2 * d2)) * d2 / d1;
    if (d2 * LARGEST_SERIES_RADIUS >= 1
        && g1 * g1 + g2 * g2 <= LARGEST_GROWTH
        && lowerBound >= SMALLEST_START
        && !coversAlmostAll(plane, radius)) {
      // The series takes an absolute tolerance, so scale it by Pc. With the default tolerance, a Pc
      // below 1e-30 has no correct digit.
      var series = new Laas2015(1e-3 * ACCURACY * lowerBound, MOST_TERMS);
      return result(series.compute(x2, x1, d2, d1, 1).getValue(), series.getName());
    }
    return result(DiscQuadrature.integrate(plane, radius), QUADRATURE);
  }

  /** Whether Pc may be close to 1. Orekit's series throws if rounding takes its sum above 1. */
  private static boolean coversAlmostAll(EncounterPlane plane, double radius) {
    return radius > 5 * plane.getMajorSigma();
  }

  private static ProbabilityOfCollision result(double value, String method) {
    return new ProbabilityOfCollision(
        value, value * (1 - ACCURACY), Math.min(1, value * (1 + ACCURACY)), method, false);
  }
}
