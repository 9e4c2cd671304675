package dev.nearmiss.fleet;

/** What to do about an event today, the most urgent first. */
public enum Action {
  /**
   * The risk is high and a decision is needed now: either no further message is due before the
   * deadline, or even now no allowed manoeuvre reaches the target Pc. The decision comes with a
   * plan.
   */
  ACT,

  /** The risk is high, but another message is due before the deadline. */
  WAIT,

  /** Pc is small, but a collision is not ruled out. */
  WATCH,

  /** A collision is ruled out. */
  NONE,

  /** TCA, or a slow pair's window, is over. */
  PASSED
}
