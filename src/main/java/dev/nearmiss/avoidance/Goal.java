package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning.Code;
import java.util.Set;

/**
 * A target with its numbers.
 *
 * @param pc the greatest Pc, for {@link Target#PC}
 * @param minMiss the least miss distance, in metres
 * @param slowClearance if positive, the clearance that stands in for that Pc when a slow pair's
 *     risk is linearized
 */
record Goal(Target target, double pc, double minMiss, double slowClearance) {
  /** These warnings say that the true Pc may be far above the one that was computed. */
  private static final Set<Code> DOUBT_PC =
      Set.of(Code.STATED_PC, Code.STATED_HIGH_RISK, Code.NOT_CONVERGED, Code.REPEATED_RISK);

  /** What one conjunction must come to after the burn. */
  enum Requirement {
    /** It must meet the target. */
    TARGET,
    /** It must meet the target, and be clear as it was before. */
    TARGET_AND_CLEAR,
    /** It is one of too many to clear, so either plan only brings its Pc down to the target. */
    PC_TARGET,
    /**
     * It was clear but for the chance that an element set is wrong, and must stay so. For the Pc
     * plan a low Pc will do as well.
     */
    AS_CLEAR_AS_BEFORE,
    /** It is a pass from the catalogue, and must not become a high risk. */
    NOT_HIGH_RISK,
    /** It is such a pass that a plan made a high risk. The next plan must keep well away. */
    LOW_PC,
    /** It is a pass from the catalogue that was a high risk before, or that a message covers. */
    NONE;

    /** Whether the plan is made for the conjunction, and not merely checked against it. */
    boolean isServed() {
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

  /** From 1 up, the numbers meet the requirement. */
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
   * Whether a burn could do anything for a conjunction: not if only a warning stands in the way.
   */
  boolean asksForBurn(Assessment assessment, Requirement requirement) {
    Requirement own =
        requirement == Requirement.TARGET_AND_CLEAR ? Requirement.TARGET : requirement;
    return requirement.isServed() && score(new Risk.Assessed(assessment), own) < 1;
  }

  /** Whether the requirement is met, warnings and all. */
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
