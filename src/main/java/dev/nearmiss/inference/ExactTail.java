package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;

/**
 * The exact test's p-value, as a logarithm.
 *
 * <p>When each axis is divided by its sigma, the tested circle becomes an ellipse with semi-axes a
 * ≤ b. The likelihood root exceeds r for observations more than r outside that ellipse. The least
 * favourable true position is the tip (0, b). From there, such an observation has the probability
 * (1/2π) ∮ S(|p|²) dφ, where p runs round the curve at the distance r from the ellipse, and S(q) is
 * the probability that an error's squared length exceeds q.
 *
 * <p>The ellipse is parametrized as (a sech u, b tanh u). Even on a very thin ellipse, the sides
 * and the tips then each take a few units of u. The integrand is analytic and decays like
 * exp(−|u|), so the trapezoid rule converges geometrically. With ε = a/b and N² = 1 + ε² sinh² u:
 *
 * <pre>
 *   p     = (a sech u + r/N,  b (tanh u − 1) + r ε sinh u / N)
 *   dφ/du = (b N sech² u + r ε cosh u / N²) (r + a exp(−u) / N) / |p|²
 * </pre>
 */
final class ExactTail {
  /**
   * The scaled angle from a tip within which the integrand is replaced by two exponentials. The
   * error is of the fifth order in this angle.
   */
  private static final double TIP = 2e-2;

  /**
   * The relative difference at which two successive sums are accepted. Halving the step roughly
   * squares the error, so this leaves about 1e-9.
   */
  private static final double AGREEMENT = 1e-4;

  private static final int MOST_HALVINGS = 8;

  /**
   * The sum stops where S(|p|²)/S(r²) falls below this. The rest of the curve is farther away
   * still.
   */
  private static final double NEGLIGIBLE = 1e-13;

  /**
   * Below this value of log S(r²), rounding errors swamp the integrand. The upper bound log S(r²)
   * is then returned, which is right to seven digits.
   */
  private static final double LOWEST_LOG = -1e8;

  private final double a;
  private final double b;
  private final double epsilon;
  private final double r;
  private final ErrorLaw law;
  private final double logNearest;

  private ExactTail(double a, double b, double r, ErrorLaw law) {
    this.a = a;
    this.b = b;
    this.epsilon = a / b;
    this.r = r;
    this.law = law;
    this.logNearest = law.logSurvival(r * r);
  }

  /**
   * Returns the logarithm of the p-value. It is never less than the value at a tested distance of
   * zero. That makes p grow with the distance, so that the test agrees with its confidence
   * interval.
   */
  static double logPValue(Fit fit, double distance, ErrorLaw law) {
    double r = fit.getRoot();
    if (r <= 0) {
      return 0;
    }
    EncounterPlane plane = fit.getPlane();
    double atZero = law.logSurvival(plane.squaredMahalanobis());
    double a = distance / plane.getMajorSigma();
    double b = distance / plane.getMinorSigma();
    return b < 1e-30 ? atZero : Math.max(atZero, logTail(a, b, r, law));
  }

  static double logTail(double a, double b, double r, ErrorLaw law) {
    return new ExactTail(a, b, r, law).integrate();
  }

  private double integrate() {
    if (logNearest < LOWEST_LOG) {
      return logNearest;
    }
    double tipRadius = a * epsilon;
    double tipAngle =
        TIP / Math.max(1, Math.max(tipRadius / r, Math.sqrt(tipRadius * (tipRadius + r))));
    double near = Math.log(2 / (epsilon * tipAngle));
    double far = Math.log(epsilon * TIP / 2);
    // With this first step, one halving usually suffices. A longer ellipse has a sharper integrand.
    double step = Math.max(0.3, 0.78 / (1 + 0.4 * b));
    double previous = step * sum(near, far, step);
    for (int i = 0; i < MOST_HALVINGS; i++) {
      double current = (previous + step * sum(near + step / 2, far, step)) / 2;
      if (Math.abs(current - previous) <= AGREEMENT * current) {
        return Math.min(0, logNearest + Math.log(current / Math.PI));
      }
      previous = current;
      step /= 2;
    }
    throw new NearmissException(
        "the exact tail did not converge for half-axes " + a + " and " + b + " and root " + r);
  }

  /** Sums the integrand over u = near + k step for all whole k. */
  private double sum(double near, double far, double step) {
    double ratio = Math.exp(-step);
    double growth = 1 / ratio;
    double e = Math.exp(near);
    double inverse = 1 / e;
    double sum = 0;
    double previous = 0;
    int count = (int) Math.ceil((near - far) / step);
    for (int k = 0; ; k++, e *= ratio, inverse *= growth) {
      double cosh = (e + inverse) / 2;
      double sech = 1 / cosh;
      double slope = epsilon * (e - inverse) / 2;
      double squaredN = 1 + slope * slope;
      double inverseN = 1 / Math.sqrt(squaredN);
      double px = a * sech + r * inverseN;
      double py = r * slope * inverseN - b * inverse * sech;
      double q = px * px + py * py;
      double speed = (b * squaredN * sech * sech + r * epsilon * cosh * inverseN) * inverseN;
      double angle = speed * (r + a * inverse * inverseN) / q;
      double survival = Math.exp(law.logSurvival(q) - logNearest);
      double term = survival * angle;
      sum += k == 1 ? term + beyond(previous, term, ratio) : term;
      if (k > 0 && (survival < NEGLIGIBLE || k >= count)) {
        return survival < NEGLIGIBLE ? sum : sum + beyond(term, previous, ratio);
      }
      previous = term;
    }
  }

  /**
   * Sums the infinite series beyond the last computed term. The curve is symmetric about a tip, so
   * the terms have the form A xᵏ + B x³ᵏ, and the last two give A and B.
   */
  private static double beyond(double outermost, double next, double x) {
    double cube = x * x * x;
    double faster = (next * x - outermost) * x * x / (1 - x * x);
    return (outermost - faster) * x / (1 - x) + faster * cube / (1 - cube);
  }
}
