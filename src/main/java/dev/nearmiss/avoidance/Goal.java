package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning.Code;
import java.util.Set;

/**
 * A target together with its numerical limits. It scores each risk: a score of 1 is on the limit,
 * and a higher one is safer.
 *
 * @param pc the greatest Pc, for {@link Target#PC}
 * @param minMiss the least miss distance, in metres
 * @param slowClearance if positive, the clearance that a slow pair's linearized risk must reach, in
 *     place of that Pc
 */
record Goal(Target target, double pc, double minMiss, double slowClearance) {
  /** These warnings say that the true Pc may be far above the one that was computed. */
  private static final Set<Code> DOUBT_PC =
      Set.of(Code.STATED_PC, Code.STATED_HIGH_RISK, Code.NOT_CONVERGED, Code.REPEATED_RISK);

  /** What is required of one conjunction after the burn. */
  enum Requirement {
    /** It must meet the target. */
    TARGET,
    /** It was clear before the burn. It must meet the target and stay clear. */
    TARGET_AND_CLEAR,
    /**
     * It is one of many passes of element sets, too many to clear them all. Both plans only bring
     * its Pc down to the target.
     */
    PC_TARGET,
    /**
     * It was clear except for the chance that an element set is grossly wrong, and it must stay so.
     * For the Pc plan, reaching the target Pc is also enough.
     */
    AS_CLEAR_AS_BEFORE,
    /** It is a pass from the catalogue, and must not become a high risk. */
    NOT_HIGH_RISK,
    /**
     * It is a pass from the catalogue that an earlier attempt made a high risk, or a new pass of
     * element sets. It must reach the target Pc.
     */
    LOW_PC,
    /**
     * Nothing is required: it is a pass from the catalogue that was already a high risk, or that a
     * message covers.
     */
    NONE;

    /** Whether the plan is made for the conjunction, and not merely checked against it. */
    boolean isPlannedFor() {
      return this == TARGET || this == TARGET_AND_CLEAR || this == PC_TARGET;
    }

    boolean isToBeClear() {
      return this == TARGET_AND_CLEAR || this == AS_CLEAR_AS_BEFORE;
    }

    static Requirement of(Assessment before) {
      if (before.isHeldByGrossErrors()) {
        return AS_CLEAR_AS_BEFORE;
      }
      return before.getVerdict() == Verdict.CLEAR ? TARGET_AND_CLEAR : TARGET;
    }
  }

  /**
   * The score, which is at least 1 if the risk meets the requirement. Warnings are not considered.
   */
  double score(Risk risk, Requirement requirement) {
    if (requirement == Requirement.NONE) {
      return Double.POSITIVE_INFINITY;
    }
    if (requirement == Requirement.NOT_HIGH_RISK) {
      return risk.thresholdScore();
    }
    if (requirement == Requirement.AS_CLEAR_AS_BEFORE) {
      return Math.max(risk.pValueScore(), target == Target.PC ? Risk.score(risk.pc(), pc) : 0);
    }
    if (requirement == Requirement.LOW_PC) {
      return Math.min(risk.thresholdScore(), Risk.score(risk.pc(), pc));
    }
    boolean toClear = target == Target.CLEAR && requirement != Requirement.PC_TARGET;
    double score = toClear ? risk.clearance() : ofPc(risk);
    if (score >= 1 && toClear) {
      score = Math.min(score, risk.thresholdScore());
    } else if (score >= 1 && requirement == Requirement.TARGET_AND_CLEAR) {
      score = Math.min(score, risk.pValueScore());
    }
    return minMiss == 0 ? score : Math.min(score, risk.missDistance() / minMiss);
  }

  private double ofPc(Risk risk) {
    return slowClearance > 0 && risk instanceof LinearizedRisk linear && linear.isOverWindow()
        ? risk.clearance() / slowClearance
        : Risk.score(risk.pc(), pc);
  }

  /**
   * Whether a conjunction needs a burn. One that fails only because of a warning does not, since no
   * burn would help.
   */
  boolean needsBurn(Assessment assessment, Requirement requirement) {
    Requirement own =
        requirement == Requirement.TARGET_AND_CLEAR ? Requirement.TARGET : requirement;
    return requirement.isPlannedFor() && score(new Risk.Assessed(assessment), own) < 1;
  }

  /** Whether the score is at least 1 and no warning stands in the way. */
  boolean isMet(Assessment assessment, Requirement requirement) {
    return score(new Risk.Assessed(assessment), requirement) >= 1
        && (requirement == Requirement.NONE
            || assessment.getWarnings().stream().noneMatch(Encounter::isAboutMovedBurn))
        && switch (requirement) {
          case NONE, AS_CLEAR_AS_BEFORE -> true;
          case NOT_HIGH_RISK, LOW_PC -> assessment.getVerdict() != Verdict.HIGH_RISK;
          case TARGET, TARGET_AND_CLEAR, PC_TARGET ->
              target == Target.CLEAR
                  ? Risk.isClear(assessment)
                  : assessment.getWarnings().stream()
                      .noneMatch(warning -> DOUBT_PC.contains(warning.getCode()));
        };
  }
}
