package dev.nearmiss.accuracy;

import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Whether stated covariances match the errors that were found, and the factor that they need.
 *
 * <p>If they are right, the squared Mahalanobis distance of a position's error follows χ² with
 * three degrees of freedom. As in NASA's test of covariance realism, the two distributions are
 * compared by the Cramér-von Mises statistic. The errors along one ephemeris are strongly
 * correlated, so the test and the interval count ephemerides, and not states.
 */
public final class CovarianceRealism {
  /** The fewest predictions with a stated covariance from which a factor is estimated. */
  static final int FEWEST_PREDICTIONS = 5;

  private static final ChiSquaredDistribution CHI_SQUARED = new ChiSquaredDistribution(3);

  /** The limit on ln(factor²). The factor is sought between 1e-6 and 1e6. */
  private static final double WIDEST = 2 * Math.log(1e6);

  private final double scale;
  private final double halfWidth;
  private final double pValue;
  private final double scaledPValue;

  /** Takes each prediction's comparisons, all of which have a stated covariance. */
  CovarianceRealism(Collection<List<Comparison>> byPrediction) {
    this.scale = scale(byPrediction);
    this.halfWidth =
        new TDistribution(byPrediction.size() - 1).inverseCumulativeProbability(0.975)
            * standardError(byPrediction, scale);
    List<Double> independent = new ArrayList<>();
    for (List<Comparison> own : byPrediction) {
      int pick = (int) (PredictionError.sampleFraction(independent.size() + 1) * own.size());
      independent.add(own.get(pick).squaredDistance());
    }
    this.pValue = test(independent, 1);
    this.scaledPValue = test(independent, scale);
  }

  /**
   * The factor on the sigmas that makes the mean χ² percentile of the errors 50%, with equal weight
   * on each prediction. Unlike a factor from the mean square, it is hardly affected by a few gross
   * errors.
   */
  static double scale(Collection<List<Comparison>> byPrediction) {
    DoubleUnaryOperator excess =
        logVariance ->
            byPrediction.stream().mapToDouble(own -> excess(own, Math.exp(logVariance))).sum();
    if (excess.applyAsDouble(-WIDEST) <= 0 || excess.applyAsDouble(WIDEST) >= 0) {
      return Math.exp(Math.copySign(WIDEST, excess.applyAsDouble(0)) / 2);
    }
    return Math.exp(new BrentSolver(1e-5).solve(200, excess::applyAsDouble, -WIDEST, WIDEST) / 2);
  }

  private static double excess(List<Comparison> comparisons, double variance) {
    return comparisons.stream().mapToDouble(one -> excess(one, variance)).average().orElseThrow();
  }

  private static double excess(Comparison comparison, double variance) {
    return percentile(comparison.squaredDistance() / variance) - 0.5;
  }

  private static double percentile(double squaredDistance) {
    return squaredDistance > 100 ? 1 : CHI_SQUARED.cumulativeProbability(squaredDistance);
  }

  /**
   * The standard error of ln(factor), from the scatter between ephemerides. A later ephemeris's own
   * error enters every comparison in which it is the reference, so those comparisons count towards
   * its influence too.
   */
  private static double standardError(Collection<List<Comparison>> byPrediction, double scale) {
    Map<Source, Double> influence = new LinkedHashMap<>();
    double slope = 0;
    for (List<Comparison> own : byPrediction) {
      for (Comparison one : own) {
        double part = excess(one, scale * scale) / own.size();
        influence.merge(one.prediction(), part, Double::sum);
        if (!one.reference().isTruth()) {
          influence.merge(one.reference(), part, Double::sum);
        }
        double x = one.squaredDistance() / (scale * scale);
        slope += 2 * x * CHI_SQUARED.density(x) / own.size();
      }
    }
    double squares = influence.values().stream().mapToDouble(part -> part * part).sum();
    int count = byPrediction.size();
    // If the errors are normal, each prediction adds 2/π to the slope on average. A larger slope is
    // sampling noise, and would make the interval too narrow.
    double error = Math.sqrt(squares * count / (count - 1)) / Math.min(slope, count * 2 / Math.PI);
    return error < 5 ? error : 5;
  }

  /** The p-value of the Cramér-von Mises test, with Stephens's correction for a small sample. */
  static double test(List<Double> squaredDistances, double scale) {
    double[] sorted =
        squaredDistances.stream()
            .mapToDouble(distance -> percentile(distance / (scale * scale)))
            .sorted()
            .toArray();
    double n = sorted.length;
    double statistic = 1 / (12 * n);
    for (int i = 0; i < n; i++) {
      statistic += Math.pow(sorted[i] - (i + 0.5) / n, 2);
    }
    return tail((statistic - 0.4 / n + 0.6 / (n * n)) * (1 + 1 / n));
  }

  /** The upper tail of the statistic's limiting distribution, by Smirnov's series of integrals. */
  static double tail(double statistic) {
    if (statistic < 0.005) {
      return 1;
    }
    int nodes = 64;
    double sum = 0;
    for (int k = 1; k <= 16; k++) {
      // The change of variable removes the integrand's singularities at both ends.
      for (int i = 0; i < nodes; i++) {
        double angle = (i + 0.5) * Math.PI / nodes;
        double y = Math.PI * (2 * k - 0.5 - Math.cos(angle) / 2);
        double term =
            Math.sin(angle) * Math.exp(-statistic * y * y / 2) / Math.sqrt(-y * Math.sin(y));
        sum += (k % 2 == 1 ? term : -term) * Math.PI / nodes;
      }
    }
    return Math.max(0, Math.min(1, sum));
  }

  /** {@return the p-value of "the covariances are right as they are stated"} */
  public double getPValue() {
    return pValue;
  }

  /** {@return the factor on the standard deviations that fits the errors best} */
  public double getSigmaScale() {
    return scale;
  }

  /** {@return the lower end of the factor's 95% confidence interval} */
  public double getLowerSigmaScale() {
    return scale * Math.exp(-halfWidth);
  }

  /** {@return the upper end of the factor's 95% confidence interval} */
  public double getUpperSigmaScale() {
    return scale * Math.exp(halfWidth);
  }

  /**
   * {@return the p-value of the same test once the factor is applied} A small one means that the
   * covariances have the wrong shape or growth, which no single factor corrects. The factor was
   * fitted to the same errors, so this test is lenient.
   */
  public double getScaledPValue() {
    return scaledPValue;
  }

  /** {@return the factor and its interval} */
  @Override
  public String toString() {
    return Figures.plain(scale)
        + " (95% interval "
        + Figures.plain(getLowerSigmaScale())
        + " to "
        + Figures.plain(getUpperSigmaScale())
        + ")";
  }
}
