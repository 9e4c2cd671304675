package dev.nearmiss;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.Figures;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * Whether Pc is small only because the uncertainty is large: how it would change if the covariance
 * shrank as a whole and the estimate stayed.
 */
public final class Dilution {
  /** Pc peaks where the root is √2 for a small disc, and at a smaller root for any other. */
  private static final double GREATEST_PEAK_ROOT = 1.6;

  /** A relative gain in Pc below this is within the numerical error. */
  private static final double LEAST_GAIN = 1e-6;

  private final boolean diluted;
  private final double maximumPc;
  private final double covarianceFactor;

  private Dilution(boolean diluted, double maximumPc, double covarianceFactor) {
    this.diluted = diluted;
    this.maximumPc = maximumPc;
    this.covarianceFactor = covarianceFactor;
  }

  /**
   * Pc as a function of a factor on the covariance. Scaling does not move any model's fitted point,
   * so the fitted plane is reused. A window's sampled Pc differs from its plane's, and is assumed
   * to change in the same proportion.
   */
  private static DoubleUnaryOperator scaledPc(
      EncounterPlane plane, double radius, double reported) {
    double own = plane.getProbabilityOfCollision(radius).getValue();
    double ratio = own > 0 && Math.abs(reported - own) > 0.01 * own ? reported / own : 1;
    return factor -> {
      EncounterPlane scaled = plane.withScaledCovariance(factor);
      double pc = factor == 1 ? own : scaled.getProbabilityOfCollision(radius).getValue();
      return Math.min(1, ratio * pc);
    };
  }

  /** The least factor on the standard deviations at which Pc reaches a value; infinite if none. */
  static double factorAtPc(EncounterPlane plane, double radius, double reported, double target) {
    DoubleUnaryOperator pc = scaledPc(plane, radius, reported);
    double root = plane.fit(radius).get(0).getRoot();
    if (root <= 0) {
      return 0;
    }
    DoubleUnaryOperator atRoot = r -> pc.applyAsDouble(root * root / (r * r));
    UnivariatePointValuePair peak = peak(atRoot, 1e-3);
    if (peak.getValue() < target) {
      return Double.POSITIVE_INFINITY;
    }
    return root
        / new BrentSolver(1e-6)
            .solve(200, r -> atRoot.applyAsDouble(r) / target - 1, peak.getPoint(), 40);
  }

  /** The peak of Pc as a function of the root that the scaled covariance would give. */
  private static UnivariatePointValuePair peak(DoubleUnaryOperator pc, double leastRoot) {
    return new BrentOptimizer(1e-6, 1e-4)
        .optimize(
            new MaxEval(200),
            new UnivariateObjectiveFunction(pc::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(leastRoot, GREATEST_PEAK_ROOT, Math.max(leastRoot, 1.4)));
  }

  static Dilution of(EncounterPlane plane, double radius, double reported) {
    DoubleUnaryOperator pc = scaledPc(plane, radius, reported);
    double now = pc.applyAsDouble(1);
    double root = plane.fit(radius).get(0).getRoot();
    if (root <= 0) {
      double limit = root < 0 ? 1 : 0.5;
      return new Dilution(limit > now * (1 + LEAST_GAIN), Math.max(now, limit), 0);
    }
    if (root >= GREATEST_PEAK_ROOT) {
      return new Dilution(false, now, 1);
    }
    UnivariatePointValuePair peak = peak(r -> pc.applyAsDouble(root * root / (r * r)), root);
    return peak.getValue() > now * (1 + LEAST_GAIN)
        ? new Dilution(true, peak.getValue(), Math.pow(root / peak.getPoint(), 2))
        : new Dilution(false, now, 1);
  }

  /** {@return whether the event is in the dilution region: a smaller covariance would raise Pc} */
  public boolean isDiluted() {
    return diluted;
  }

  /** {@return the largest Pc that this covariance, or any smaller multiple of it, gives} */
  public double getMaximumPc() {
    return maximumPc;
  }

  /**
   * {@return the multiple of the covariance, up to 1, that gives the largest Pc; 0 if the estimate
   * is itself a collision}
   */
  public double getCovarianceFactor() {
    return covarianceFactor;
  }

  @Override
  public String toString() {
    return (diluted ? "diluted" : "not diluted") + ": Pc is at most " + Figures.chance(maximumPc);
  }
}
