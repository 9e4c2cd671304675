package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/** Confidence limits: the distances at which a test changes its answer. */
final class Limits {
  private static final double RELATIVE_ACCURACY = 1e-10;

  /** Keeps infinite pivots out of the solvers' interpolation. */
  private static final double LARGEST_PIVOT = 1e6;

  /**
   * The factor on the distance at each downward step. A peak of r* spans at least a factor of two
   * in distance, so these steps cannot skip one.
   */
  private static final double DESCENT = 0.75;

  /** When the pivot is this close to its target, one more Newton step is exact to rounding. */
  private static final double LAST_STEP = 1e-5;

  private static final int MOST_STEPS = 500;
  private static final int SLOPE_STEPS = 4;

  private final Inference inference;
  private final double estimate;

  Limits(Inference inference) {
    this.inference = inference;
    this.estimate = inference.getEstimate();
  }

  /** The distance below which the p-value is under the given tail probability. */
  double lower(Method method, double tail) {
    double z = ErrorLaw.NORMAL.quantile(tail);
    if (method != Method.EXACT) {
      return limit(method, z);
    }
    // On the scale √(−2 log p) the exact test is nearly linear, and needs no normal quantile.
    double target = Math.sqrt(-2 * Math.log(tail));
    DoubleUnaryOperator excess =
        cached(psi -> Math.sqrt(-2 * inference.logExactPValue(psi)) - target);
    return fromZero(excess);
  }

  /**
   * Finds the zero between a distance of 0 and the estimate. With a long, thin covariance the
   * function drops within the first metres and is then flat for kilometres, so a few steps along
   * the local slope narrow the bracket first.
   */
  private double fromZero(DoubleUnaryOperator excess) {
    double psi = 0;
    double value = excess.applyAsDouble(psi);
    for (int i = 0; i < SLOPE_STEPS && value > 0; i++) {
      double next = psi + 1.1 * value * inference.localSigma(psi);
      if (!(next > psi && next < estimate)) {
        break;
      }
      value = excess.applyAsDouble(next);
      if (value < 0) {
        return solve(excess, psi, next);
      }
      psi = next;
    }
    return value <= 0 ? psi : solve(excess, psi, estimate);
  }

  /** The distance above which the opposite test's p-value is under the given tail probability. */
  double upper(Method method, double tail) {
    if (method == Method.EXACT) {
      return limit(Method.ROOT, -inference.upperRoot(tail));
    }
    double z = -ErrorLaw.NORMAL.quantile(tail);
    double limit = limit(method, z);
    return limit == 0 && method == Method.MODIFIED_ROOT ? limit(Method.ROOT, z) : limit;
  }

  private double limit(Method method, double z) {
    if (method == Method.WALD) {
      return Math.max(0, estimate - z * inference.standardError());
    }
    if (method == Method.MODIFIED_ROOT) {
      return modifiedRootLimit(z);
    }
    DoubleUnaryOperator excess = excess(Method.ROOT, z);
    if (z > 0) {
      return fromZero(excess);
    }
    double limit =
        inference instanceof SingleInference && estimate > 0 ? byNewton(excess, -z) : Double.NaN;
    return Double.isNaN(limit) ? above(excess, -z) : limit;
  }

  /**
   * Finds the zero above the estimate by Newton's method. Each fit also gives the slope of r, so
   * this takes half as many fits as bracketing. Returns NaN if a step fails to halve the residual.
   */
  private double byNewton(DoubleUnaryOperator excess, double atEstimate) {
    double psi = estimate;
    double value = atEstimate;
    double sigma = inference.standardError();
    while (Math.abs(value) > LAST_STEP) {
      psi += value * sigma;
      double next = psi > estimate ? excess.applyAsDouble(psi) : Double.NaN;
      if (!(Math.abs(next) < Math.abs(value) / 2)) {
        return Double.NaN;
      }
      value = next;
      sigma = inference.localSigma(psi);
    }
    return psi + value * sigma;
  }

  /** The distance nearest to the estimate at which r* falls through z; 0 if there is none. */
  double modifiedRootLimit(double z) {
    DoubleUnaryOperator excess = excess(Method.MODIFIED_ROOT, z);
    double atEstimate = excess.applyAsDouble(estimate);
    if (atEstimate >= 0) {
      return above(excess, atEstimate);
    }
    // A negative z may still be reached above the estimate, because the correction in r* shrinks as
    // the circle grows.
    double start = z < 0 ? limit(Method.ROOT, z) : estimate;
    double atStart = excess.applyAsDouble(start);
    return atStart >= 0 ? above(excess, start, atStart) : below(excess, start, atStart);
  }

  /** The pivot minus its target z, as a function of the distance. */
  private DoubleUnaryOperator excess(Method method, double z) {
    return cached(
        psi -> {
          double pivot = inference.getPivot(method, psi);
          return Math.max(-LARGEST_PIVOT, Math.min(LARGEST_PIVOT, pivot - z));
        });
  }

  /**
   * Caches a function, since each value costs a fit. A value within the tolerance becomes exactly
   * 0, which stops the solvers.
   */
  private DoubleUnaryOperator cached(DoubleUnaryOperator excess) {
    Map<Double, Double> seen = new HashMap<>();
    return psi -> {
      double value = seen.computeIfAbsent(psi, excess::applyAsDouble);
      return Math.abs(value) <= inference.accuracy() ? 0 : value;
    };
  }

  private double above(DoubleUnaryOperator excess, double atEstimate) {
    return above(excess, estimate, atEstimate);
  }

  /**
   * From a distance where the function is positive, steps up along the local slope until it
   * brackets the zero.
   */
  private double above(DoubleUnaryOperator excess, double start, double atStart) {
    double psi = start;
    double value = atStart;
    for (int i = 0; i < MOST_STEPS; i++) {
      if (value <= 0) {
        return psi;
      }
      double next = psi + Math.min(1.05 * value + 0.01, 8) * inference.localSigma(psi);
      value = excess.applyAsDouble(next);
      if (value < 0) {
        return solve(excess, psi, next);
      }
      psi = next;
    }
    throw new NearmissException("no upper confidence limit was found below " + psi + " m");
  }

  /**
   * From a distance where the function is negative, steps down to the first zero. As the distance
   * falls, r* first rises with r, and then the circle's growing curvature takes it to −∞. A zero
   * can therefore hide in a peak between two steps, so each peak is searched.
   */
  private double below(DoubleUnaryOperator excess, double start, double atStart) {
    double rootAtZero = inference.root(0);
    double previous = start;
    double psi = start;
    double value = atStart;
    boolean rising = true;
    for (int i = 0; i < MOST_STEPS && psi > 0; i++) {
      // Once the circle is smaller than a sigma, r* cannot rise by more than r(0) − r(ψ).
      double sigma = inference.localSigma(psi);
      if (!rising && psi < sigma && value + rootAtZero - inference.root(psi) < 0) {
        return 0;
      }
      double next = Math.max(DESCENT * psi, psi + (1.05 * value - 0.01) * sigma);
      double nextValue = excess.applyAsDouble(next);
      if (nextValue >= 0) {
        return solve(excess, next, psi);
      }
      if (rising && nextValue < value) {
        UnivariatePointValuePair peak = peak(excess, next, previous);
        if (peak.getValue() >= 0) {
          return solve(excess, peak.getPoint(), previous);
        }
      }
      rising = nextValue > value;
      previous = psi;
      psi = next;
      value = nextValue;
    }
    return 0;
  }

  private static UnivariatePointValuePair peak(DoubleUnaryOperator f, double low, double high) {
    return new BrentOptimizer(1e-4, Double.MIN_NORMAL)
        .optimize(
            new MaxEval(MOST_STEPS),
            new UnivariateObjectiveFunction(f::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(low, high));
  }

  /** Finds where a function falls through zero, given that it is not negative at the low end. */
  static double solve(DoubleUnaryOperator f, double low, double high) {
    double atLow = f.applyAsDouble(low);
    double atHigh = f.applyAsDouble(high);
    if (atHigh >= 0 || atLow <= 0) {
      return atHigh >= 0 ? high : low;
    }
    double guess = low + (high - low) * Math.max(0.01, Math.min(0.99, atLow / (atLow - atHigh)));
    if (!(low < guess && guess < high)) {
      return low;
    }
    return new BrentSolver(RELATIVE_ACCURACY, 1e-16 * high, 0)
        .solve(
            MOST_STEPS,
            psi -> psi == low ? atLow : psi == high ? atHigh : f.applyAsDouble(psi),
            low,
            high,
            guess);
  }
}
