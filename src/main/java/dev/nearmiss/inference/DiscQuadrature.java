package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Normal;
import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/**
 * Integrates a 2D normal density over the hard-body disc, for any radius and for results down to
 * 1e-300. The disc is cut into chords parallel to the major axis, at heights R sin θ. The integral
 * along a chord is a difference of two normal tails, and the chords are summed by adaptive
 * Gauss–Legendre quadrature in θ.
 */
final class DiscQuadrature {
  // GaussIntegratorFactory would take a tenth of a second to set up its high-precision rules.
  private static final GaussIntegrator RULE =
      new GaussIntegrator(new LegendreRuleFactory().getRule(12));

  /**
   * How many sigmas to integrate on each side of the disc's most likely point. The disc is convex,
   * so the density beyond that is below e⁻³² of its peak.
   */
  private static final double TAIL = 8;

  private static final int MOST_BISECTIONS = 16;

  /** The miss and the radius, in standard deviations along the major (1) and minor (2) axes. */
  private final double x1;

  private final double x2;
  private final double a;
  private final double b;

  private DiscQuadrature(EncounterPlane plane, double radius) {
    x1 = Math.abs(plane.getMajorMiss()) / plane.getMajorSigma();
    x2 = plane.getMinorMiss() / plane.getMinorSigma();
    a = radius / plane.getMajorSigma();
    b = radius / plane.getMinorSigma();
  }

  static double integrate(EncounterPlane plane, double radius) {
    var fit = new PlaneFit(plane, radius);
    double r = fit.getRoot();
    if (r > Normal.UNDERFLOW) {
      return 0;
    }
    if (r < -Normal.UNDERFLOW) {
      return 1;
    }
    double height = r > 0 ? fit.point()[1] : plane.getMinorMiss();
    return new DiscQuadrature(plane, radius).around(height / plane.getMinorSigma());
  }

  private double around(double peak) {
    double from = angleAtHeight(peak - TAIL);
    double to = angleAtHeight(peak + TAIL);
    // Split the range at the peak, and at the angles where the chords' ends enter and leave the
    // bulk of the distribution.
    double inner = Math.acos(Math.min(1, (x1 + TAIL) / a));
    double outer = Math.acos(Math.max(0, Math.min(1, (x1 - TAIL) / a)));
    double[] cuts = {from, to, angleAtHeight(peak), inner, -inner, outer, -outer};
    for (int i = 2; i < cuts.length; i++) {
      cuts[i] = cuts[i] == 0 && i > 2 ? from : Math.max(from, Math.min(to, cuts[i]));
    }
    Arrays.sort(cuts);
    double[] panels = new double[cuts.length - 1];
    double rough = 0;
    for (int i = 0; i < panels.length; i++) {
      panels[i] = panel(cuts[i], cuts[i + 1]);
      rough += panels[i];
    }
    // The second term allows for rounding in a chord's height, which matters when the radius is
    // many sigmas.
    double tolerance = rough * (1e-8 + 1e-14 * b) + Double.MIN_NORMAL;
    double sum = 0;
    for (int i = 0; i < panels.length; i++) {
      sum += refine(cuts[i], cuts[i + 1], panels[i], tolerance, 0);
    }
    return Math.min(1, sum);
  }

  private double angleAtHeight(double height) {
    return Math.asin(Math.max(-1, Math.min(1, height / b)));
  }

  private double refine(double from, double to, double whole, double tolerance, int depth) {
    double middle = (from + to) / 2;
    double left = panel(from, middle);
    double right = panel(middle, to);
    if (Math.abs(left + right - whole) <= tolerance + 1e-9 * (left + right)) {
      return left + right;
    }
    if (depth == MOST_BISECTIONS) {
      throw new NearmissException(
          "the collision probability did not converge for a radius of " + b + " minor sigmas");
    }
    return refine(from, middle, left, tolerance, depth + 1)
        + refine(middle, to, right, tolerance, depth + 1);
  }

  private double panel(double from, double to) {
    double half = (to - from) / 2;
    double sum = 0;
    for (int i = 0; half > 0 && i < RULE.getNumberOfPoints(); i++) {
      double theta = from + half * (1 + RULE.getPoint(i));
      double cos = Math.cos(theta);
      double density = Normal.density(b * Math.sin(theta) - x2);
      sum += RULE.getWeight(i) * b * cos * density * chord(a * cos);
    }
    return half * sum;
  }

  /**
   * The probability that the major-axis coordinate is within ±w. A short chord uses a series,
   * because the difference of the two tails would lose its digits.
   */
  private double chord(double w) {
    if (w * (1 + x1) > 0.1) {
      return Normal.tail(x1 - w) - Normal.tail(x1 + w);
    }
    // 2 w φ(x) Σ He₂ₙ(x) w²ⁿ / (2n + 1)!
    double x = x1 * x1;
    double h = w * w;
    double series =
        (x - 1) / 6 + h * ((x * (x - 6) + 3) / 120 + h * (x * (x * (x - 15) + 45) - 15) / 5040);
    return 2 * w * Normal.density(x1) * (1 + h * series);
  }
}
