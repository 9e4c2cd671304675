package dev.nearmiss.avoidance;

/** What keeps a plan from its target. The names are stable; later releases may add more. */
public enum Limit {
  /** The time in which burns are allowed. */
  WINDOW("the uplink time or a barred time", "the window for the burn is too short, or too late"),

  /** The thruster's acceleration, in the time that is allowed. */
  THRUST("the thrust", "the thrust is too weak for the time that is left"),

  /** The longest burn, or the rest between two burns. */
  LONGEST_BURN(
      "the longest burn, or the rest between burns",
      "the longest burn and the rest between burns leave too little time to thrust"),

  /** The direction in which burns may point. */
  DIRECTION("the direction", "the burn would have to point the other way"),

  /** The least size of a burn. */
  MIN_DELTA_V("the least Δv", "a burn would have to be smaller than the least that is allowed"),

  /** The greatest Δv. */
  MAX_DELTA_V("the greatest Δv", "it would take more than the greatest Δv that is allowed"),

  /** The greatest distance along the track from the old orbit. */
  MAX_DRIFT(
      "the greatest drift", "the satellite would drift further from its old orbit than is allowed"),

  /** The least miss distance. */
  MIN_MISS(
      "the least miss distance",
      "a pass would stay closer than the least miss distance that is allowed"),

  /** The time for the return, or the thruster's limits in that time. */
  RETURN(
      "the return to the old orbit",
      "no burns within the thruster's limits restore the orbit in the time that is allowed"),

  /** The errors of a burn's size and pointing, which grow with the burn. */
  EXECUTION_ERROR(
      "the execution error",
      "the execution error is too large, since a larger burn brings a larger error"),

  /** Another conjunction, which the burn would create or make worse. */
  OTHER_CONJUNCTION(
      "another conjunction", "the burn would make another conjunction worse, or create one"),

  /** The data: a warning that no burn removes, or standard deviations that are too large. */
  DATA("the data", "the tracking data do not allow it, whatever the burn"),

  /**
   * The satellite has a later burn whose date depends on its state, so the plan would move that
   * burn. Use {@link Plan#confirm} to check the plan.
   */
  UNCONFIRMED(
      "a later burn",
      "the plan would move a later burn that the satellite's state triggers, so it cannot be"
          + " confirmed without the satellite's own propagator"),

  /** The plan fell short when {@link Plan#confirm} checked it with the user's own propagator. */
  PROPAGATOR(
      "the propagator", "the satellite's own propagator puts it elsewhere than the plan did");

  private final String subject;
  private final String reason;

  Limit(String subject, String reason) {
    this.subject = subject;
    this.reason = reason;
  }

  String subject() {
    return subject;
  }

  /** {@return a clause for people that says why the target is not reached; its words may change} */
  public String getReason() {
    return reason;
  }
}
