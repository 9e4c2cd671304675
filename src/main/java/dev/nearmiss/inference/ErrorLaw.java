package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.Roots;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * The error distribution that the exact test assumes. The matrix given with the data is always the
 * errors' <em>covariance</em>, not a scale matrix, so the distributions differ only in their tails.
 */
public final class ErrorLaw {
  /** Normal errors, as in the paper and in every collision probability. */
  public static final ErrorLaw NORMAL =
      new ErrorLaw("normal", ErrorLaw::normalLogSurvival, p -> Normal.inverseLogTail(Math.log(p)));

  /** Laplace errors: normal ones whose variance is itself exponentially distributed. */
  public static final ErrorLaw LAPLACE =
      new ErrorLaw("laplace", ErrorLaw::laplaceLogSurvival, p -> -Math.log(2 * p) / Math.sqrt(2));

  /** The log of the probability that the squared Mahalanobis distance exceeds q. */
  private interface Survival {
    double log(double q, int dimensions);
  }

  private final String name;
  private final Survival survival;
  private final DoubleUnaryOperator upperQuantile;

  private ErrorLaw(String name, Survival survival, DoubleUnaryOperator upperQuantile) {
    this.name = name;
    this.survival = survival;
    this.upperQuantile = upperQuantile;
  }

  /**
   * Gives Student t errors. Their scale matrix is the covariance times (ν − 2)/ν.
   *
   * @param degreesOfFreedom ν, above 2 so that a covariance exists; the smaller, the heavier the
   *     tails
   * @return the law
   */
  public static ErrorLaw studentT(double degreesOfFreedom) {
    double nu = Check.finite("the degrees of freedom", degreesOfFreedom);
    if (nu <= 2) {
      throw new NearmissException(
          "the degrees of freedom must be above 2 for a covariance to exist, but are " + nu);
    }
    return new ErrorLaw(
        "student-t:" + nu,
        (q, dimensions) -> studentLogSurvival(nu, q, dimensions),
        p -> studentQuantile(nu, p));
  }

  /**
   * Computes the p-value of the window test: the probability that a three-dimensional position
   * error has a Mahalanobis distance of at least {@code root}.
   *
   * @param root the least likelihood root of any time in the window
   * @return the p-value; 1 if the root is not positive
   */
  public double getWindowPValue(double root) {
    return Check.finite("the root", root) > 0 ? Math.exp(logSurvival(root * root, 3)) : 1;
  }

  /**
   * Returns the log of the probability that a 2D error's squared Mahalanobis distance exceeds q.
   */
  double logSurvival(double q) {
    return survival.log(q, 2);
  }

  /** The same in three or six dimensions. */
  double logSurvival(double q, int dimensions) {
    return Math.min(0, survival.log(q, dimensions));
  }

  /** Returns the Mahalanobis distance that an error exceeds with the given probability. */
  double length(double tail, int dimensions) {
    return Roots.rising(r -> Math.log(tail) - logSurvival(r * r, dimensions), 4, 3, 1e9);
  }

  private static double normalLogSurvival(double q, int dimensions) {
    if (dimensions == 2) {
      return -q / 2;
    }
    if (dimensions == 6) {
      return Math.log1p(q / 2 + q * q / 8) - q / 2;
    }
    // 2 Φ(−r) + 2 r φ(r)
    double r = Math.sqrt(q);
    double logDensity = Normal.logDensity(r);
    return logDensity + Math.log(2 * r + 2 * Math.exp(Math.min(Normal.logTail(r) - logDensity, 1)));
  }

  private static double studentLogSurvival(double nu, double q, int dimensions) {
    return dimensions == 2
        ? -nu / 2 * Math.log1p(q / (nu - 2))
        : Math.log(
            Math.max(
                Double.MIN_VALUE,
                Beta.regularizedBeta((nu - 2) / (nu - 2 + q), nu / 2, dimensions / 2.0)));
  }

  /**
   * Returns the number of sigmas that a one-dimensional error exceeds with the given probability.
   */
  double quantile(double tail) {
    return tail <= 0.5 ? upperQuantile.applyAsDouble(tail) : -upperQuantile.applyAsDouble(1 - tail);
  }

  private static double studentQuantile(double nu, double tail) {
    DoubleUnaryOperator excess =
        z -> Beta.regularizedBeta((nu - 2) / (nu - 2 + z * z), nu / 2, 0.5) / (2 * tail) - 1;
    double high = 1;
    while (excess.applyAsDouble(high) > 0) {
      high *= 2;
    }
    return new BrentSolver(1e-13, 1e-13).solve(500, excess::applyAsDouble, 0, high);
  }

  /**
   * S(q) = 2 (x/2)^ν K_ν(x)/Γ(ν), with x = √(2q) and ν half the dimensions. Hipparchus has no
   * modified Bessel function K, so it is summed from K_ν(x) = ∫ exp(−x cosh t) cosh νt dt, on which
   * the trapezoid rule converges geometrically.
   */
  private static double laplaceLogSurvival(double q, int dimensions) {
    double nu = dimensions / 2.0;
    double x = Math.sqrt(2 * q);
    if (x < 1e-8) {
      return 0;
    }
    double step = Math.min(0.25, 0.5 / Math.sqrt(x));
    double sum = 0.5;
    double term = 1;
    for (int i = 1; term > 1e-16 * sum; i++) {
      double half = Math.sinh(i * step / 2);
      term = Math.exp(-2 * x * half * half) * Math.cosh(nu * i * step);
      sum += term;
    }
    return Math.min(0, Math.log(2 * Math.pow(x / 2, nu) * step * sum) - x - Gamma.logGamma(nu));
  }

  /** {@return the name that the command line uses, such as {@code student-t:5.0}} */
  @Override
  public String toString() {
    return name;
  }
}
