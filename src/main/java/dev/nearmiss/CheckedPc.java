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
 * A collision probability that can be relied on: the chosen method's where that is right, and
 * otherwise the library's own, with the reason.
 */
record CheckedPc(ProbabilityOfCollision result, @Nullable String rejection) {
  /** The relative error that a chosen method is allowed. */
  private static final double TOLERANCE = 0.01;

  /** The standard error, as a share of Pc, that a window is sampled to. */
  private static final double SAMPLING_ERROR = 0.01;

  /** Takes the Pc below which a sampled one need only be rough, or zero. */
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
