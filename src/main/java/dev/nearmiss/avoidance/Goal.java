package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import java.util.Set;

/**
 * What every event must come to.
 *
 * @param guaranteed whether that is a guaranteed clear verdict, and not only a small Pc
 * @param pc otherwise, the greatest Pc
 * @param inWindow if positive, the clearance that stands for that Pc in a glance at a slow pair
 */
record Goal(boolean guaranteed, double pc, double inWindow) {
  Goal(boolean guaranteed, double pc) {
    this(guaranteed, pc, 0);
  }

  /** From 1 up, the numbers meet the goal. An event that was clear must stay so. */
  double score(Risk outlook, boolean wasClear) {
    double first = guaranteed ? outlook.clearance() : ofPc(outlook);
    if (first < 1 || !(guaranteed || wasClear)) {
      return first;
    }
    return Math.min(first, guaranteed ? outlook.calm() : outlook.clearness());
  }

  private double ofPc(Risk outlook) {
    return inWindow > 0 && outlook instanceof LinearizedRisk glance && glance.isOverWindow()
        ? outlook.clearance() / inWindow
        : Risk.score(outlook.pc(), pc);
  }

  /** Whether a burn could do anything for an event: not if only a warning stands in the way. */
  boolean asksForBurn(Assessment assessment) {
    return score(new Risk.Assessed(assessment), false) < 1;
  }

  /** Whether the goal is met, warnings and all. */
  boolean isMet(Assessment assessment, boolean wasClear) {
    return score(new Risk.Assessed(assessment), wasClear) >= 1
        && (guaranteed
            ? assessment.getVerdict() == Verdict.CLEAR
            : assessment.getWarnings().stream().noneMatch(Goal::doubtsPc));
  }

  /** Whether a warning says that the true Pc may be far above the one that was computed. */
  static boolean doubtsPc(Warning warning) {
    return Set.of(Code.STATED_PC, Code.STATED_HIGH_RISK, Code.NOT_CONVERGED)
        .contains(warning.getCode());
  }
}
