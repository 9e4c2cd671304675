package dev.nearmiss;

/** What to make of a conjunction, from the worst to the safest. */
public enum Verdict {
  /** Pc is at or above its threshold: the classical rule calls for action. */
  HIGH_RISK,
  /** Pc is small, but the data do not rule out a collision, or cannot be relied on to. */
  UNRESOLVED,
  /**
   * A collision is ruled out at the chosen level. If the covariances are right, a collision course
   * gets this verdict at most once in 1/level times.
   */
  CLEAR;

  /**
   * Compares two verdicts.
   *
   * @param other another verdict
   * @return whether this one calls for more concern
   */
  public boolean isGraverThan(Verdict other) {
    return compareTo(other) < 0;
  }
}
