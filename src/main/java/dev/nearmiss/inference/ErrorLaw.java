package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Beta;

/**
 * The law of the errors in the exact test. The matrix given with the data is always the errors'
 * <em>covariance</em>, not a scale matrix, so the laws differ in their tails alone.
 */
public final class ErrorLaw {
  /** Normal errors, as in the paper and in every collision probability. */
  public static final ErrorLaw NORMAL =
      new ErrorLaw("normal", q -> -q / 2, p -> Normal.inverseLogTail(Math.log(p)));

  /** Laplace errors: normal ones whose variance is itself exponentially distributed. */
  public static final ErrorLaw LAPLACE =
      new ErrorLaw("laplace", ErrorLaw::laplaceLogSurvival, p -> -Math.log(2 * p) / Math.sqrt(2));

  private final String name;
  private final DoubleUnaryOperator logSurvival;
  private final DoubleUnaryOperator upperQuantile;

  private ErrorLaw(
      String name, DoubleUnaryOperator logSurvival, DoubleUnaryOperator upperQuantile) {
    this.name = name;
    this.logSurvival = logSurvival;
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
        "student-t:" + nu, q -> -nu / 2 * Math.log1p(q / (nu - 2)), p -> studentQuantile(nu, p));
  }

  /** Returns the logarithm of the chance that a standardized error's squared length exceeds q. */
  double logSurvival(double q) {
    return logSurvival.applyAsDouble(q);
  }

  /** Returns the value that one standardized component exceeds with the given chance. */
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
   * S(q) = x K₁(x) with x = √(2q). Hipparchus has no K₁, so it is summed from K₁(x) = ∫ exp(−x cosh
   * t) cosh t dt, on which the trapezoid rule converges geometrically.
   */
  private static double laplaceLogSurvival(double q) {
    double x = Math.sqrt(2 * q);
    if (x < 1e-8) {
      return 0;
    }
    double step = Math.min(0.25, 0.5 / Math.sqrt(x));
    double sum = 0.5;
    double term = 1;
    for (int i = 1; term > 1e-16 * sum; i++) {
      double half = Math.sinh(i * step / 2);
      term = Math.exp(-2 * x * half * half) * (1 + 2 * half * half);
      sum += term;
    }
    return Math.min(0, Math.log(x * step * sum) - x);
  }

  /** {@return the name that the command line uses, such as {@code student-t:5.0}} */
  @Override
  public String toString() {
    return name;
  }
}
