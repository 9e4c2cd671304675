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

  /** The features of r* are a factor of two or more wide, so steps by this factor see them. */
  private static final double DESCENT = 0.75;

  /** Newton's step from a pivot this near its target leaves only rounding. */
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
        remembered(psi -> Math.sqrt(-2 * inference.logExactPValue(psi)) - target);
    return fromZero(excess);
  }

  /**
   * Finds a root below the estimate. Beside a thin covariance the excess falls within metres of
   * zero and then lies flat for kilometres, so a few steps by the local slope narrow the search
   * first.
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
   * The root above the estimate, in half the fits that a bracket takes: each fit also gives the
   * slope of r. Returns NaN unless every step halves the excess.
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
    // A negative z can still be reached above the estimate, as the circle flattens.
    double start = z < 0 ? limit(Method.ROOT, z) : estimate;
    double atStart = excess.applyAsDouble(start);
    return atStart >= 0 ? above(excess, start, atStart) : below(excess, start, atStart);
  }

  /** The pivot less z. */
  private DoubleUnaryOperator excess(Method method, double z) {
    return remembered(
        psi -> {
          double pivot = inference.getPivot(method, psi);
          return Math.max(-LARGEST_PIVOT, Math.min(LARGEST_PIVOT, pivot - z));
        });
  }

  /** Spares a model's fit at a distance seen before, and ends a search that is on its target. */
  private DoubleUnaryOperator remembered(DoubleUnaryOperator excess) {
    Map<Double, Double> seen = new HashMap<>();
    return psi -> {
      double value = seen.computeIfAbsent(psi, excess::applyAsDouble);
      return Math.abs(value) <= inference.accuracy() ? 0 : value;
    };
  }

  private double above(DoubleUnaryOperator excess, double atEstimate) {
    return above(excess, estimate, atEstimate);
  }

  /** Walks up from a positive excess, by the steps that the local slope suggests, to a root. */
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
   * Walks down from a negative excess to the first root. As the distance falls r* rises with r, but
   * the growing curvature takes it to −∞, so a root can hide in a peak between two steps.
   */
  private double below(DoubleUnaryOperator excess, double start, double atStart) {
    double rootAtZero = inference.root(0);
    double previous = start;
    double psi = start;
    double value = atStart;
    boolean rising = true;
    for (int i = 0; i < MOST_STEPS && psi > 0; i++) {
      // Once the circle is small, r* can gain no more than r still has to.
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
