package dev.nearmiss;

import dev.nearmiss.inference.EncounterPlane;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/**
 * A collision probability that can be relied on: the chosen method's where that is right, and
 * otherwise the library's own, with the reason.
 */
record CheckedPc(ProbabilityOfCollision result, @Nullable String complaint) {
  /** The relative error that a chosen method is allowed. */
  private static final double TOLERANCE = 0.01;

  static CheckedPc of(
      List<EncounterPlane> planes, double radius, @Nullable ShortTermEncounter2DPOCMethod method) {
    ProbabilityOfCollision right = sum(planes, plane -> plane.getProbabilityOfCollision(radius));
    if (method == null) {
      return new CheckedPc(right, null);
    }
    ProbabilityOfCollision chosen;
    try {
      chosen = sum(planes, plane -> PcAttempt.compute(method, plane, radius));
    } catch (RuntimeException e) {
      return new CheckedPc(right, method.getName() + " failed (" + PcAttempt.reason(e) + ")");
    }
    if (Math.abs(chosen.getValue() - right.getValue()) <= TOLERANCE * right.getValue()) {
      return new CheckedPc(chosen, null);
    }
    return new CheckedPc(
        right,
        String.format(
            Locale.ROOT, "%s gave %.3e, more than 1%% off", method.getName(), chosen.getValue()));
  }

  /** Adds up over approaches, and names the method of the likeliest. */
  static ProbabilityOfCollision sum(
      List<EncounterPlane> planes, Function<EncounterPlane, ProbabilityOfCollision> pc) {
    ProbabilityOfCollision total = pc.apply(planes.get(0));
    for (int i = 1; i < planes.size(); i++) {
      ProbabilityOfCollision next = pc.apply(planes.get(i));
      total =
          new ProbabilityOfCollision(
              Math.min(1, total.getValue() + next.getValue()),
              Math.min(1, total.getLowerLimit() + next.getLowerLimit()),
              Math.min(1, total.getUpperLimit() + next.getUpperLimit()),
              total.getProbabilityOfCollisionMethodName(),
              total.isMaxProbability());
    }
    return total;
  }
}
