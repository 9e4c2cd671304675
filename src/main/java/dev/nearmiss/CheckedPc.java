package dev.nearmiss;

import dev.nearmiss.encounter.internal.window.CollisionSampler;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Figures;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/**
 * A Pc that has been checked. It is the result of the user's chosen method if that is within 1% of
 * the library's own value. Otherwise it is the library's value, with the reason for the rejection.
 */
record CheckedPc(ProbabilityOfCollision result, @Nullable String rejection) {
  /** The relative error that a chosen method is allowed. */
  private static final double TOLERANCE = 0.01;

  /** A window is sampled until the standard error is this fraction of Pc. */
  private static final double SAMPLING_ERROR = 0.01;

  /**
   * Computes Pc. A sampled Pc below {@code negligible}, which may be zero, is found to 10% only.
   */
  static CheckedPc of(
      Likelihood likelihood,
      Fit fit,
      double radius,
      double negligible,
      @Nullable ShortTermEncounter2DPOCMethod method) {
    EncounterPlane plane = fit.getPlane();
    ProbabilityOfCollision reference =
        likelihood instanceof WindowLikelihood window
                && fit.getRoot() < WindowLikelihood.NEGLIGIBLE
                && !window.hasOneBriefPass()
            ? sampled(
                CollisionSampler.run(window.timeline(), radius, SAMPLING_ERROR, negligible, 0))
            : plane.getProbabilityOfCollision(radius);
    if (method == null) {
      return new CheckedPc(reference, null);
    }
    ProbabilityOfCollision chosen;
    try {
      chosen = PcAttempt.compute(method, plane, radius);
    } catch (RuntimeException e) {
      return new CheckedPc(reference, method.getName() + " failed (" + PcAttempt.reason(e) + ")");
    }
    if (Math.abs(chosen.getValue() - reference.getValue()) <= TOLERANCE * reference.getValue()) {
      return new CheckedPc(chosen, null);
    }
    return new CheckedPc(
        reference,
        method.getName() + " gave " + Figures.chance(chosen.getValue()) + ", more than 1% off");
  }

  /** A sampled Pc, with limits at three standard errors. */
  static ProbabilityOfCollision sampled(CollisionSampler.Result result) {
    double halfWidth = 3 * result.standardError();
    return new ProbabilityOfCollision(
        result.pc(),
        Math.max(0, result.pc() - halfWidth),
        Math.min(1, result.pc() + halfWidth),
        "NEARMISS_SAMPLING",
        false);
  }
}
