package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.internal.states.Biases;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import org.jspecify.annotations.Nullable;

/** The test with the allowance for a single approach, in its encounter plane. */
final class PlaneCheck extends AllowanceCheck {
  PlaneCheck(Conjunction conjunction, ModelResult result, Settings settings) {
    super(conjunction, result, settings);
  }

  @Override
  Tested test(double scale, boolean withJ2) {
    Allowance curvature = ModelErrors.curvature(conjunction, result, settings.level, 0);
    Allowance allowance =
        scaled(scale).getAllowance().plus(curvature).plus(withJ2 ? j2() : Allowance.NONE);
    double whole = threshold + allowance.getMetres();
    Fit fit = fit(whole);
    if (allowance.getDirectedMetres() == 0) {
      return fit == null
          ? Tested.failed(allowance, whole)
          : tested(allowance, whole, curvature.getMetres(), fit, fit.getRoot());
    }
    double distance = threshold + BiasedRoot.undirected(allowance);
    Fit unbiased = fit(distance);
    if (unbiased == null) {
      return Tested.failed(allowance, distance);
    }
    // One root lets the biases point anywhere, and the other widens the covariance along them. Both
    // are lower bounds on the true worst case, so take the larger.
    double root = fit == null ? 0 : fit.getRoot();
    if (root < SMALL_BIAS_RATIO * unbiased.getRoot()) {
      double further =
          ModelErrors.curvature(conjunction, result, settings.level, allowance.getDirectedMetres())
                  .getMetres()
              - curvature.getMetres();
      root = Math.max(root, BiasedRoot.inPlane(conjunction, result.getModel(), distance + further));
    }
    return tested(allowance, distance, curvature.getMetres(), unbiased, Math.max(0, root));
  }

  /**
   * Builds the result. {@code curvature} is the part of the distance that grows with the variances.
   */
  private Tested tested(
      Allowance allowance, double distance, double curvature, Fit fit, double root) {
    EncounterPlane plane =
        root < fit.getRoot() ? Biases.withRoot(fit.getPlane(), distance, root) : fit.getPlane();
    boolean noBiases = allowance.getDirectedMetres() == 0;
    return new Tested(
        allowance,
        distance,
        root,
        factor ->
            factor == 1 && noBiases
                ? settings.pValue(likelihoodFor(distance), distance)
                : root <= 0 && !noBiases
                    ? 1
                    : settings.pValue(
                        plane.withScaledCovariance(factor * factor),
                        distance + curvature * (factor * factor - 1)),
        curvature > 0 && (noBiases || root > 0)
            ? plane.fit(Math.max(threshold, distance - curvature)).get(0).getRoot()
            : root);
  }

  private Allowance j2() {
    return result.getModel() == Model.CURVED
        ? ModelErrors.j2(conjunction, result.fit(), settings.level)
        : Allowance.NONE;
  }

  private @Nullable Fit fit(double distance) {
    try {
      return likelihoodFor(distance).fit(distance).get(0);
    } catch (NearmissException e) {
      return null;
    }
  }

  /** Reuses the linearization within 0.01σ of the hard-body radius. */
  private Likelihood likelihoodFor(double distance) {
    EncounterPlane plane = result.getPlane();
    boolean near =
        Math.abs(distance - conjunction.getHardBodyRadius()) < 0.01 * plane.getMinorSigma();
    return near && result.getModel() == Model.CURVED && result.fit().getRoot() > 0
        ? plane
        : result.getLikelihood();
  }

  @Override
  double marginOnTwoBodyOrbits() {
    // The margin is solved to seven digits, so a smaller allowance than this cannot change it.
    return j2().getMetres() < 1e-7 * result.getPlane().getMinorSigma()
        ? margin()
        : selfConsistentMargin(test(1, false), false);
  }

  @Override
  boolean allowanceGrows(double margin) {
    return !conjunction.isFollowing() && hasRoundedCovariance();
  }

  @Override
  double clearance() {
    double root = tested().root();
    return root > 0
        ? greatestFactor(
            root,
            k ->
                Inference.of(EncounterPlane.of(root, 0, k, k), settings.law)
                    .getPValue(Method.EXACT, 0))
        : 0;
  }
}
