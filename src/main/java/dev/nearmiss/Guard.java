package dev.nearmiss;

import static dev.nearmiss.encounter.internal.states.Matrices.dot;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Roots;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The test that earns a clear verdict: that of the threshold plus the allowance. */
final class Guard {
  /** A margin beyond this, or below its inverse, is of no practical meaning. */
  private static final double WIDEST = 1e9;

  private final Conjunction conjunction;
  private final ModelResult result;
  private final Settings settings;
  private final double threshold;

  Guard(Conjunction conjunction, ModelResult result, Settings settings) {
    this.conjunction = conjunction;
    this.result = result;
    this.settings = settings;
    this.threshold = settings.thresholdFor(conjunction);
  }

  double threshold() {
    return threshold;
  }

  Allowance allowance() {
    return conjunction.getAllowance();
  }

  private double distance() {
    return threshold + allowance().getMetres();
  }

  double pValue() {
    return distance() == threshold
        ? result.getPValue()
        : settings.pValue(result.getLikelihood(), distance());
  }

  /** A common scale leaves the fitted point in place, so the margin is a root on its plane. */
  double margin() {
    Fit fit = result.getLikelihood().fit(distance()).get(0);
    return fit.getRoot() <= 0
        ? 0
        : greatestFactor(
            fit.getRoot(),
            k -> settings.pValue(fit.getPlane().withScaledCovariance(k * k), distance()));
  }

  /** The root over the length that an error exceeds only as often as the level. */
  double clearance() {
    double root = result.getLikelihood().fit(distance()).get(0).getRoot();
    return root <= 0
        ? 0
        : greatestFactor(
            root,
            k ->
                Inference.of(EncounterPlane.of(root, 0, k, k), settings.law)
                    .getPValue(Method.EXACT, 0));
  }

  /**
   * The factor on the standard deviations at which a p-value, which grows with it, is the level.
   */
  private double greatestFactor(double root, DoubleUnaryOperator pValue) {
    // On the scale √(−2 log p), p is nearly linear in the inverse of the factor.
    double target = Math.sqrt(-2 * Math.log(settings.level));
    double inverse =
        Roots.rising(
            x ->
                Math.sqrt(-2 * Math.log(Math.max(Double.MIN_NORMAL, pValue.applyAsDouble(1 / x))))
                    - target,
            target / root,
            root,
            WIDEST);
    return inverse == Double.POSITIVE_INFINITY ? 0 : 1 / inverse;
  }

  double primaryShare() {
    Likelihood likelihood = result.getLikelihood();
    if (likelihood.getDimension() == 12 && conjunction.getCrossCovariance().isEmpty()) {
      double[] gradient = likelihood.fit(threshold).get(0).getGradient();
      double[] own = Arrays.copyOf(gradient, 6);
      return dot(own, own) / dot(gradient, gradient);
    }
    // Otherwise each object's part is what a small growth of its errors adds.
    double now = variance(1, 1);
    double first = Math.max(0, variance(1.001, 1) - now);
    double second = Math.max(0, variance(1, 1.001) - now);
    return first + second > 0 ? first / (first + second) : 0.5;
  }

  /** The plane's variance towards the likeliest collision, up to a factor. */
  private double variance(double ofPrimary, double ofSecondary) {
    Fit fit =
        Model.PLANE
            .getLikelihood(conjunction.withSigmaScale(ofPrimary, ofSecondary))
            .fit(threshold)
            .get(0);
    return fit.getRoot() > 0
        ? 1 / (fit.getRoot() * fit.getRoot())
        : dot(fit.getGradient(), fit.getGradient());
  }
}
