package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Normal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * What the data say about the true miss distance: estimates, tests and confidence intervals.
 * Nothing is computed until it is asked for.
 *
 * <p>A pivot is a test statistic on the standard normal scale. It is positive for distances below
 * the estimate. Every p-value tests the hypothesis "the miss distance is at most this", so a small
 * one means safe. A {@link NearmissException} is thrown where a quantity is undefined ({@link
 * Method#WALD} at a zero miss, {@link Method#EXACT} on pooled data) or a model's fit does not
 * converge.
 */
public abstract sealed class Inference permits SingleInference, PooledInference {
  /**
   * Where |r| is below this, a quotient by r is interpolated linearly, because rounding errors
   * would dominate it.
   */
  private static final double NEAR_ESTIMATE = 2e-3;

  Inference() {}

  /**
   * Creates the inference from one observation, with normal errors.
   *
   * @param likelihood an {@link EncounterPlane}, or any other model of an encounter
   * @return the inference
   */
  public static Inference of(Likelihood likelihood) {
    return of(likelihood, ErrorLaw.NORMAL);
  }

  /**
   * Creates the inference from one observation, with a chosen law of errors.
   *
   * @param likelihood an {@link EncounterPlane}, or any other model of an encounter
   * @param law the law that {@link Method#EXACT} assumes; the other methods are always normal
   * @return the inference
   */
  public static Inference of(Likelihood likelihood, ErrorLaw law) {
    return new SingleInference(likelihood, law);
  }

  /**
   * Pools <em>independent</em> observations that have one true miss distance, each in a direction
   * of its own. Successive messages about one event share tracking data: pooling them overstates
   * the certainty.
   *
   * @param observations one or more likelihoods, under any models
   * @return the inference, which for several observations has no exact test
   */
  public static Inference pooled(List<? extends Likelihood> observations) {
    if (observations.isEmpty()) {
      throw new NearmissException("pooling needs at least one observation, but has 0");
    }
    return observations.size() == 1 ? of(observations.get(0)) : new PooledInference(observations);
  }

  /** {@return the maximum likelihood estimate of the miss distance, in metres} */
  public abstract double getEstimate();

  /**
   * {@return the estimate corrected for its upward bias, in metres: the distance nearest to {@link
   * #getEstimate()} at which r* is zero, or 0 if there is none}
   */
  public final double getModifiedEstimate() {
    return new Limits(this).modifiedRootLimit(0);
  }

  /**
   * Computes a pivot: the evidence that the miss distance exceeds a value, on the standard normal
   * scale. That of {@link Method#EXACT} is the normal quantile of its p-value.
   *
   * @param method the test
   * @param distance the tested distance, in metres
   * @return the pivot; negative infinity where the p-value is exactly 1
   */
  public final double getPivot(Method method, double distance) {
    Check.nonNegative("the distance", distance);
    return switch (method) {
      case WALD -> (getEstimate() - distance) / standardError();
      case ROOT -> root(distance);
      case MODIFIED_ROOT -> modifiedRoot(distance);
      case EXACT -> Normal.inverseLogTail(logExactPValue(distance));
    };
  }

  /**
   * Computes the p-value of "the miss distance is at most this". As a function of the distance it
   * is the significance function.
   *
   * @param method the test
   * @param distance the tested distance, in metres
   * @return the p-value, with full relative accuracy down to 1e-300
   */
  public final double getPValue(Method method, double distance) {
    Check.nonNegative("the distance", distance);
    return method == Method.EXACT
        ? Math.exp(logExactPValue(distance))
        : Normal.tail(getPivot(method, distance));
  }

  /**
   * Computes the confidence density: the slope of the significance function. It does not include
   * two jumps of that function: its value at zero, and the exact test's step to 1 at the estimate.
   * It is negative where r* is not monotone.
   *
   * @param method the test
   * @param distance the distance, in metres
   * @return the density, per metre
   */
  public final double getConfidenceDensity(Method method, double distance) {
    Check.nonNegative("the distance", distance);
    if (method == Method.WALD) {
      return Normal.density(getPivot(method, distance)) / standardError();
    }
    double r = root(distance);
    if (method == Method.EXACT && r <= 0) {
      return 0;
    }
    double step = 1e-4 * localSigma(distance) / (1 + Math.abs(r));
    step = distance > 0 ? Math.min(step, 1e-4 * distance) : 1e-2 * step;
    double low = Math.max(0, distance - step);
    double high = method == Method.EXACT && root(distance + step) <= 0 ? distance : distance + step;
    // Take the difference in the smaller tail, to avoid subtracting two numbers close to 1.
    double rise =
        method != Method.EXACT && getPivot(method, distance) < 0
            ? Normal.tail(-getPivot(method, low)) - Normal.tail(-getPivot(method, high))
            : getPValue(method, high) - getPValue(method, low);
    return rise / (high - low);
  }

  /**
   * Computes a two-sided confidence interval with equal tails. It need not contain the estimate: r*
   * can put both limits below it.
   *
   * @param method the test to invert
   * @param confidence the coverage, such as 0.95
   * @return the interval between {@link #getLowerLimit} and {@link #getUpperLimit} at half the
   *     error rate each
   */
  public final Interval getInterval(Method method, double confidence) {
    double tail = (1 - Check.probability("the confidence", confidence)) / 2;
    var limits = new Limits(this);
    return new Interval(limits.lower(method, tail), limits.upper(method, tail));
  }

  /**
   * Computes the limit of the one-sided interval "the miss distance is at least this". For r* it is
   * the solution nearest to the estimate.
   *
   * @param method the test to invert
   * @param confidence the coverage, such as 0.9999
   * @return the limit, in metres; 0 where no distance is ruled out
   */
  public final double getLowerLimit(Method method, double confidence) {
    return new Limits(this).lower(method, 1 - Check.probability("the confidence", confidence));
  }

  /**
   * Computes the limit of the one-sided interval "the miss distance is at most this". {@link
   * Method#EXACT} uses the limit of the root r, which is conservative on this side. So does {@link
   * Method#MODIFIED_ROOT} where r* would rule out every distance.
   *
   * @param method the test to invert
   * @param confidence the coverage, such as 0.95
   * @return the limit, in metres
   */
  public final double getUpperLimit(Method method, double confidence) {
    return new Limits(this).upper(method, 1 - Check.probability("the confidence", confidence));
  }

  /**
   * Computes the Bayesian root r*<sub>B</sub> for a flat prior: Φ(−r*<sub>B</sub>) approximates the
   * posterior probability that the miss distance is at most the given one. In the plane, prefer the
   * exact {@link EncounterPlane#getProbabilityOfCollision}.
   *
   * @param distance the distance, in metres
   * @return the root
   */
  public final double getBayesianRoot(double distance) {
    Check.nonNegative("the distance", distance);
    return root(distance) + bayesianCorrection(distance);
  }

  /**
   * Computes the Bayesian root r*<sub>B</sub> for any smooth prior that varies slowly compared with
   * the likelihood. In the plane a normal prior has the exact {@link
   * EncounterPlane#withNormalPrior}.
   *
   * @param distance the distance, in metres
   * @param logPrior the logarithm of the prior density, up to a constant, of the model's
   *     {@linkplain Likelihood#getParameters parameters}
   * @return the root
   */
  public final double getBayesianRoot(double distance, ToDoubleFunction<double[]> logPrior) {
    return getBayesianRoot(distance)
        + acrossEstimate(distance, psi -> logPriorRatio(psi, logPrior) / root(psi));
  }

  /**
   * Evaluates a smooth function whose formula is 0/0 at the estimate, by interpolating across that
   * point.
   */
  final double acrossEstimate(double distance, DoubleUnaryOperator function) {
    double estimate = getEstimate();
    double gap = NEAR_ESTIMATE * localSigma(estimate);
    gap = estimate > 0 ? Math.min(gap, NEAR_ESTIMATE * estimate) : gap;
    if (Math.abs(distance - estimate) >= gap) {
      return function.applyAsDouble(distance);
    }
    double above = function.applyAsDouble(estimate + gap);
    double below = estimate > 0 ? function.applyAsDouble(estimate - gap) : above;
    return below + (above - below) * (distance - estimate + gap) / (2 * gap);
  }

  abstract double standardError();

  /** The change of distance that changes the root by about one, near a given distance. */
  abstract double localSigma(double distance);

  abstract double root(double distance);

  abstract double modifiedRoot(double distance);

  abstract double logExactPValue(double distance);

  /** The value of −r at the exact test's upper confidence limit. */
  abstract double upperRoot(double tail);

  /**
   * The tolerance on a pivot when solving for a limit. It is just above the fits' numerical noise.
   */
  double accuracy() {
    return 1e-9;
  }

  abstract double bayesianCorrection(double distance);

  /** The logarithm of the prior at the observation over the prior at the fit. */
  abstract double logPriorRatio(double distance, ToDoubleFunction<double[]> logPrior);
}
