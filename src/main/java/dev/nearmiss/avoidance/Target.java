package dev.nearmiss.avoidance;

/** What a burn must achieve for every event. */
public enum Target {
  /**
   * A collision probability of at most the planner's target, even in the worst case that the input
   * allows. Events that were clear stay clear; the others may stay unresolved.
   */
  PC,

  /**
   * A clear verdict with a {@linkplain dev.nearmiss.Assessment#getClearance() clearance} of 1 or
   * more. The probability of a collision is then at most the significance level, whatever the true
   * miss distance. That holds even though the same data are used to choose the burn and to assess
   * it.
   */
  CLEAR
}
