package dev.nearmiss.avoidance.internal.search;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;

/**
 * What every event must come to.
 *
 * @param guaranteed whether that is a guaranteed clear verdict, and not only a small Pc
 * @param pc otherwise, the greatest Pc
 */
public record Goal(boolean guaranteed, double pc) {
  /** From 1 up, the numbers meet the goal. An event that was clear must stay so. */
  double score(Outlook outlook, boolean wasClear) {
    double first = guaranteed ? outlook.clearance() : Outlook.score(outlook.pc(), pc);
    if (first < 1 || !(guaranteed || wasClear)) {
      return first;
    }
    return Math.min(first, guaranteed ? outlook.calm() : outlook.clearness());
  }

  /** Whether a burn could do anything for an event: not if only a warning stands in the way. */
  public boolean asksForBurn(Assessment assessment) {
    return score(new Outlook.Assessed(assessment), false) < 1;
  }

  /** Whether the goal is met, warnings and all. */
  public boolean isMet(Assessment assessment, boolean wasClear) {
    return score(new Outlook.Assessed(assessment), wasClear) >= 1
        && (!guaranteed || assessment.getVerdict() == Verdict.CLEAR);
  }
}
