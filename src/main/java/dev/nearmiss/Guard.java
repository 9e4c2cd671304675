package dev.nearmiss;

import static dev.nearmiss.internal.dynamics.Matrices.dot;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.internal.audit.ModelErrors;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Roots;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The test that earns a clear verdict: that of the threshold plus the allowance. */
final class Guard {
  /** A margin beyond this, or below its inverse, is of no practical meaning. */
  private static final double WIDEST = 1e9;

  /** From this margin up, a window's likeliest collision may lie beyond the errors it follows. */
  private static final double FAR_OUT = 2;

  private final Conjunction conjunction;
  private final ModelResult result;
  private final Settings settings;
  private final double threshold;

  /** Found when first asked for. Every thread finds the same, so races are benign. */
  private volatile @Nullable Tested tested;

  /**
   * The fit at the threshold plus the allowance.
   *
   * @param fit null where it could not be found
   * @param bend the part of the allowance, in metres, that grows with the variances
   * @param residue the part that the curved model of a fast pass adds by itself
   */
  private record Tested(Allowance allowance, double bend, double residue, @Nullable Fit fit) {}

  Guard(Conjunction conjunction, ModelResult result, Settings settings) {
    this.conjunction = conjunction;
    this.result = result;
    this.settings = settings;
    this.threshold = settings.thresholdFor(conjunction);
  }

  double threshold() {
    return threshold;
  }

  private Tested tested() {
    Tested found = tested;
    if (found == null) {
      found = test(conjunction, true);
      tested = found;
    }
    return found;
  }

  /**
   * Tests with the allowance of a source, which is the conjunction or a scaled copy.
   *
   * @param oblate whether to allow for the oblateness on a fast pass
   */
  private Tested test(Conjunction source, boolean oblate) {
    Allowance bend =
        ModelErrors.bend(conjunction, result.getModel(), isOverWindow(), settings.level);
    if (result.getLikelihood() instanceof WindowLikelihood window) {
      return over(source, window, bend);
    }
    return at(
        source,
        bend,
        oblate && result.getModel() == Model.CURVED
            ? ModelErrors.oblateness(conjunction, result.fit(), settings.level)
            : Allowance.NONE);
  }

  private Tested over(Conjunction source, WindowLikelihood window, Allowance bend) {
    DoubleFunction<Allowance> at =
        time -> source.getAllowanceAt(source.getDate().shiftedBy(time)).plus(bend);
    // Only a pass that would be clear needs the allowance at every time, which is costly.
    boolean everywhere =
        result.getPValue() <= settings.level || threshold != conjunction.getHardBodyRadius();
    try {
      Fit fit = window.fit(threshold, time -> at.apply(time).getMetres(), everywhere);
      return new Tested(at.apply(fit.getTimeShift()), bend.getMetres(), 0, fit);
    } catch (NearmissException e) {
      return new Tested(source.getAllowance().plus(bend), bend.getMetres(), 0, null);
    }
  }

  private Tested at(Conjunction source, Allowance bend, Allowance residue) {
    Allowance allowance = source.getAllowance().plus(bend).plus(residue);
    double distance = threshold + allowance.getMetres();
    Fit fit;
    try {
      fit = likelihoodFor(distance).fit(distance).get(0);
    } catch (NearmissException e) {
      fit = null;
    }
    return new Tested(allowance, bend.getMetres(), residue.getMetres(), fit);
  }

  /** The fitted plane serves for a distance too near the radius to move the fitted point. */
  private Likelihood likelihoodFor(double distance) {
    EncounterPlane plane = result.getPlane();
    boolean near =
        Math.abs(distance - conjunction.getHardBodyRadius()) < 0.01 * plane.getMinorSigma();
    return near && result.getModel() == Model.CURVED && result.fit().getRoot() > 0
        ? plane
        : result.getLikelihood();
  }

  Allowance allowance() {
    return tested().allowance;
  }

  /**
   * The p-value of the threshold plus the allowance.
   *
   * @throws NearmissException if that could not be fitted
   */
  double pValue() {
    Tested test = tested();
    double distance = threshold + test.allowance.getMetres();
    if (distance == threshold) {
      return result.getPValue();
    }
    if (test.fit == null) {
      if (distance >= result.getLikelihood().getEstimate()) {
        return 1;
      }
      throw new NearmissException(
          "the likeliest pass at " + Figures.metres(distance) + " was not found");
    }
    return isOverWindow()
        ? pValue(test, test.fit, 1)
        : settings.pValue(likelihoodFor(distance), distance);
  }

  private boolean isOverWindow() {
    return result.getLikelihood().isOverWindow();
  }

  /** A common factor on the standard deviations leaves the fitted point in place. */
  private double pValue(Tested test, Fit fit, double factor) {
    if (isOverWindow()) {
      return settings.law.getWindowPValue(fit.getRoot() / factor);
    }
    double distance = threshold + test.allowance.getMetres() + test.bend * (factor * factor - 1);
    return settings.pValue(fit.getPlane().withScaledCovariance(factor * factor), distance);
  }

  double margin() {
    return settled(margin(tested()), true);
  }

  /** The margin of the method itself, in which two-body orbits count as exact for a fast pass. */
  double marginOnTwoBodyOrbits() {
    Tested test = tested();
    return settled(margin(test.residue == 0 ? test : test(conjunction, false)), false);
  }

  /**
   * Some of the allowance grows with the errors: that for a covariance's lost digits, and in a
   * message's window that for the oblateness, which is found for likely errors only. The margin is
   * then the factor that its own allowance permits.
   */
  private double settled(double first, boolean oblate) {
    if (conjunction.isFollowing() || !Double.isFinite(first)) {
      return first;
    }
    Allowance own = conjunction.getAllowance();
    boolean grows =
        (isOverWindow() && first > FAR_OUT)
            || (own.getMetres(Allowance.Cause.ROUNDING) > 0
                && conjunction.withSigmaScale(2, 2).getAllowance().getMetres() > own.getMetres());
    if (!grows) {
      return first;
    }
    DoubleUnaryOperator permitted = k -> margin(test(conjunction.withSigmaScale(k, k), oblate));
    double start = Math.max(first, 1 / WIDEST);
    double second = permitted.applyAsDouble(start);
    double low = first > 1 ? Math.max(1, Math.min(first, second)) : Math.min(first, second);
    double high = first > 1 ? first : Math.min(1, second);
    while (high > 1.003 * Math.max(low, 1 / WIDEST)) {
      double middle = Math.sqrt(Math.max(low, 1 / WIDEST) * high);
      boolean holds = permitted.applyAsDouble(middle) >= middle;
      low = holds ? middle : low;
      high = holds ? high : middle;
    }
    return low;
  }

  private double margin(Tested test) {
    Fit fit = test.fit;
    if (fit == null) {
      return 0;
    }
    double root = fit.getRoot();
    if (test.bend > 0 && !isOverWindow()) {
      double distance = threshold + Math.max(0, test.allowance.getMetres() - test.bend);
      root = fit.getPlane().fit(distance).get(0).getRoot();
    }
    return root > 0 ? greatestFactor(root, factor -> pValue(test, fit, factor)) : 0;
  }

  /** The root over the length that an error exceeds only as often as the level. */
  double clearance() {
    Fit fit = tested().fit;
    double root = fit == null ? 0 : fit.getRoot();
    if (root <= 0 || isOverWindow()) {
      return root <= 0 ? 0 : margin();
    }
    return greatestFactor(
        root,
        k ->
            Inference.of(EncounterPlane.of(root, 0, k, k), settings.law)
                .getPValue(Method.EXACT, 0));
  }

  /** The factor on the standard deviations at which a p-value that grows with it is the level. */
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
