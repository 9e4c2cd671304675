package dev.nearmiss;

import static dev.nearmiss.internal.dynamics.Matrices.dot;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.Roots;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The test that a clear verdict must pass: that of the threshold plus the allowance. It also gives
 * the margin and the clearance, which say by how much the test is passed or failed.
 */
abstract sealed class AllowanceCheck permits PlaneCheck, WindowCheck {
  /** A margin beyond this, or below its inverse, is of no practical meaning. */
  private static final double LARGEST_MARGIN = 1e9;

  /**
   * Biases that leave this share of the root, even if taken in all directions, need no more work.
   */
  static final double SMALL_BIAS_RATIO = 0.98;

  final Conjunction conjunction;
  final ModelResult result;
  final Settings settings;
  final double threshold;

  /** Each is found when first asked for. Every thread finds the same, so races are benign. */
  private volatile @Nullable Tested tested;

  private volatile double margin = Double.NaN;

  /**
   * One run of the test.
   *
   * @param distance the distance that was tested, in metres
   * @param root the likelihood root there; NaN if the fit failed
   * @param pValue p for a common factor on the standard deviations, which leaves the fit in place
   * @param rootWithoutCurvature the root that tiny standard deviations tend to, in today's units
   */
  record Tested(
      Allowance allowance,
      double distance,
      double root,
      DoubleUnaryOperator pValue,
      double rootWithoutCurvature) {
    static Tested failed(Allowance allowance, double distance) {
      return new Tested(allowance, distance, Double.NaN, factor -> 1, 0);
    }
  }

  AllowanceCheck(Conjunction conjunction, ModelResult result, Settings settings) {
    this.conjunction = conjunction;
    this.result = result;
    this.settings = settings;
    this.threshold = settings.thresholdFor(conjunction);
  }

  static AllowanceCheck of(Conjunction conjunction, ModelResult result, Settings settings) {
    return result.getLikelihood() instanceof WindowLikelihood window
        ? new WindowCheck(conjunction, result, settings, window)
        : new PlaneCheck(conjunction, result, settings);
  }

  /**
   * Runs the test.
   *
   * @param scale the allowance is that of the conjunction with its sigmas multiplied by this
   * @param withJ2 whether to allow for J2 in a short encounter; a window always does
   */
  abstract Tested test(double scale, boolean withJ2);

  final Conjunction scaled(double scale) {
    return scale == 1 ? conjunction : conjunction.withSigmaScale(scale, scale);
  }

  /** The root over the length that an error exceeds only as often as the level. */
  abstract double clearance();

  /** The margin of the method itself, in which two-body orbits are exact for a short encounter. */
  abstract double marginOnTwoBodyOrbits();

  /** Whether the allowance would be larger with the standard deviations multiplied by a margin. */
  abstract boolean allowanceGrows(double margin);

  final Tested tested() {
    Tested found = tested;
    if (found == null) {
      found = test(1, true);
      tested = found;
    }
    return found;
  }

  final Allowance allowance() {
    return tested().allowance;
  }

  /**
   * The p-value of the threshold plus the allowance.
   *
   * @throws NearmissException if that could not be fitted
   */
  final double pValue() {
    Tested test = tested();
    if (threshold + test.allowance.getMetres() == threshold) {
      return result.getPValue();
    }
    if (Double.isNaN(test.root) && test.distance < result.getLikelihood().getEstimate()) {
      throw new NearmissException(
          "the likeliest pass at " + Figures.metres(test.distance) + " was not found");
    }
    return test.pValue.applyAsDouble(1);
  }

  /** The greatest factor on the standard deviations at which p meets the level. */
  final double margin() {
    if (Double.isNaN(margin)) {
      margin = selfConsistentMargin(tested(), true);
    }
    return margin;
  }

  /**
   * Whether Pc is below its threshold whenever p meets the level. It never exceeds the radius's p.
   */
  final boolean isPcImplied() {
    return settings.level <= settings.pcThreshold && threshold >= conjunction.getHardBodyRadius();
  }

  /** The greatest factor up to which the numbers are clear: Pc must stay low too. */
  final double clearFactor() {
    if (margin() == 0 || isPcImplied()) {
      return margin();
    }
    double radius = conjunction.getHardBodyRadius();
    double pc = result.getProbabilityOfCollision().getValue();
    return Math.min(
        margin(), Dilution.factorAtPc(result.getPlane(), radius, pc, settings.pcThreshold));
  }

  /** Whether the allowance for the digits of a covariance, which grows with it, plays a part. */
  final boolean hasRoundedCovariance() {
    Allowance.Cause cause = Allowance.Cause.ROUNDING;
    return conjunction.getAllowance().getMetres(cause)
        > conjunction.getPrimary().getAllowance().getMetres(cause)
            + conjunction.getSecondary().getAllowance().getMetres(cause);
  }

  /**
   * A test's margin or, if the allowance grows with the errors, the factor that its own permits.
   */
  final double selfConsistentMargin(Tested test, boolean withJ2) {
    double first = margin(test);
    if (!Double.isFinite(first) || !allowanceGrows(first)) {
      return first;
    }
    DoubleUnaryOperator permitted = k -> margin(test(k, withJ2));
    double start = Math.max(first, 1 / LARGEST_MARGIN);
    double second = permitted.applyAsDouble(start);
    double low = first > 1 ? Math.max(1, Math.min(first, second)) : Math.min(first, second);
    double high = first > 1 ? first : Math.min(1, second);
    while (high > 1.003 * Math.max(low, 1 / LARGEST_MARGIN)) {
      double middle = Math.sqrt(Math.max(low, 1 / LARGEST_MARGIN) * high);
      boolean holds = permitted.applyAsDouble(middle) >= middle;
      low = holds ? middle : low;
      high = holds ? high : middle;
    }
    return low;
  }

  private double margin(Tested test) {
    return test.rootWithoutCurvature > 0
        ? greatestFactor(test.rootWithoutCurvature, test.pValue)
        : 0;
  }

  /** The factor on the standard deviations at which a p-value that grows with it is the level. */
  final double greatestFactor(double root, DoubleUnaryOperator pValue) {
    // On the scale √(−2 log p), p is nearly linear in the inverse of the factor.
    double target = Normal.planeDistance(settings.level);
    double inverse =
        Roots.rising(
            x ->
                Normal.planeDistance(Math.max(Double.MIN_NORMAL, pValue.applyAsDouble(1 / x)))
                    - target,
            target / root,
            root,
            LARGEST_MARGIN);
    return inverse == Double.POSITIVE_INFINITY ? 0 : 1 / inverse;
  }

  final double primaryShare() {
    Likelihood likelihood = result.getLikelihood();
    if (likelihood.getDimension() == 12 && conjunction.getCrossCovariance().isEmpty()) {
      double[] gradient = result.fit().getGradient();
      double[] own = Arrays.copyOf(gradient, 6);
      if (dot(gradient, gradient) > 0) {
        return dot(own, own) / dot(gradient, gradient);
      }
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
