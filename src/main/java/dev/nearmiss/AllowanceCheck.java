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
 * The last test before a CLEAR verdict: p must meet the level at the threshold plus the allowance,
 * which is the bound on errors that the covariance leaves out. The margin and the clearance say by
 * how much the test is passed or failed.
 */
abstract sealed class AllowanceCheck permits PlaneCheck, WindowCheck {
  /** The search for a margin stays within this factor of its first guess. */
  private static final double LARGEST_MARGIN = 1e9;

  /**
   * If the root keeps this fraction of its value when the biases may point in any direction, the
   * costly fit along their true directions is skipped.
   */
  static final double SMALL_BIAS_RATIO = 0.98;

  final Conjunction conjunction;
  final ModelResult result;
  final Settings settings;
  final double threshold;

  /** Computed on first use. Threads that race compute the same values. */
  private volatile @Nullable Tested tested;

  private volatile double margin = Double.NaN;

  /**
   * One run of the test.
   *
   * @param distance the distance that was tested, in metres
   * @param root the likelihood root there; NaN if the fit failed
   * @param pValue p as a function of a factor on both objects' standard deviations. Such a factor
   *     does not move the fitted point, so no new fit is needed.
   * @param rootWithoutCurvature the root without the allowance for curvature, which vanishes as the
   *     standard deviations shrink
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
   * @param scale a factor on both objects' standard deviations, since part of the allowance grows
   *     with them
   * @param withJ2 whether to allow for J2 in a short encounter; a window always does
   */
  abstract Tested test(double scale, boolean withJ2);

  final Conjunction scaled(double scale) {
    return scale == 1 ? conjunction : conjunction.withSigmaScale(scale, scale);
  }

  /**
   * The root divided by the Mahalanobis distance that errors exceed with a chance equal to the
   * level. That distance is 4.29 for a short encounter at the level 1e-4.
   */
  abstract double clearance();

  /** The margin without the allowance for J2 in a short encounter. A window always includes it. */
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
   * Whether a p that meets the level guarantees a Pc below its threshold. Pc never exceeds the
   * p-value of the hard-body radius.
   */
  final boolean isPcImplied() {
    return settings.level <= settings.pcThreshold && threshold >= conjunction.getHardBodyRadius();
  }

  /** The greatest factor on the standard deviations at which both p and Pc allow CLEAR. */
  final double clearFactor() {
    if (margin() == 0 || isPcImplied()) {
      return margin();
    }
    double radius = conjunction.getHardBodyRadius();
    double pc = result.getProbabilityOfCollision().getValue();
    return Math.min(
        margin(), Dilution.factorAtPc(result.getPlane(), radius, pc, settings.pcThreshold));
  }

  /** Whether the allowance has a part for the rounding of a covariance, which grows with it. */
  final boolean hasRoundedCovariance() {
    Allowance.Cause cause = Allowance.Cause.ROUNDING;
    return conjunction.getAllowance().getMetres(cause)
        > conjunction.getPrimary().getAllowance().getMetres(cause)
            + conjunction.getSecondary().getAllowance().getMetres(cause);
  }

  /**
   * The margin of a test. If the allowance grows with the standard deviations, this bisects for the
   * factor k that is still the margin when the allowance is recomputed at k.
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

  /** Solves for the factor on the standard deviations at which p equals the level. */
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
    // Otherwise, scale each object's sigmas by 1.001 in turn and compare the gains in variance.
    double now = variance(1, 1);
    double first = Math.max(0, variance(1.001, 1) - now);
    double second = Math.max(0, variance(1, 1.001) - now);
    return first + second > 0 ? first / (first + second) : 0.5;
  }

  /** A number proportional to the plane model's variance towards the likeliest collision. */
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
