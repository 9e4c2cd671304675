package dev.nearmiss.avoidance;

/** What a burn must achieve for every event. */
public enum Target {
  /**
   * A collision probability of at most the planner's target, in every reading. Events that were
   * clear stay clear; the others may stay unresolved.
   */
  PC,

  /**
   * A clear verdict with a {@linkplain dev.nearmiss.Assessment#getClearance() clearance} of 1 or
   * more. A collision is then no likelier than the level, whatever the true miss, although the burn
   * was chosen by looking at the same data that judge it.
   */
  CLEAR
}
