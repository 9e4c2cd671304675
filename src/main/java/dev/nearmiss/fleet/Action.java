package dev.nearmiss.fleet;

/** What to do about an event today, the most urgent first. */
public enum Action {
  /**
   * The risk is high, and no further message is due before the deadline, or no allowed manoeuvre
   * reaches the target Pc even now. It comes with a plan.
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
