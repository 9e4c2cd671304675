package dev.nearmiss.encounter;

import org.jspecify.annotations.Nullable;

/** Something to know before relying on a result: a stable code, and a sentence for a person. */
public final class Warning {
  /** The kinds of warning. Their names are stable; later releases may add more. */
  public enum Code {
    /** The plane and curved models give materially different results. */
    MODELS_DISAGREE,
    /** The objects take so long to pass each other that the classical Pc does not apply. */
    LONG_ENCOUNTER,
    /** The rectilinear model was chosen, and departs from the curved one. */
    RECTILINEAR_DEPARTS,
    /** The chosen model's fit failed, and the plane model was used instead. Never clear. */
    NOT_CONVERGED,
    /**
     * An object has no velocity covariance, so the curvature of its orbit adds to the allowance.
     */
    NO_VELOCITY_COVARIANCE,
    /** An object's velocity covariance is impossible, and is treated as absent. */
    INVALID_VELOCITY_COVARIANCE,
    /** An object is not on a closed orbit, so the curved model does not apply. */
    UNBOUND_ORBIT,
    /** The pair needs a window of time, but could not be assessed over one. Never clear. */
    SLOW_PAIR_UNCHECKED,
    /** The position covariance is not positive definite, and was repaired. Never clear. */
    NOT_POSITIVE_DEFINITE,
    /** An object's position covariance is all zero. Never clear. */
    ZERO_COVARIANCE,
    /** The states are far from closest approach. Never clear under a straight-line model. */
    OFF_CLOSEST_APPROACH,
    /** An object's covariance was stated by the user, not estimated from tracking. */
    ASSUMED_COVARIANCE,
    /** Frames were mixed without Earth orientation data, which adds to the allowance. */
    NO_EARTH_ORIENTATION,
    /** The tested distance is below the hard-body radius, so a clear pass can still touch. */
    THRESHOLD_BELOW_RADIUS,
    /** The chosen Pc method failed or was inaccurate, and another produced the reported Pc. */
    PC_METHOD_REPLACED,
    /** The pass would be clear but for the {@link Allowance}, whose largest cause is named. */
    ALLOWANCE,
    /** A position may be off by an amount for which no bound is known. Never clear. */
    UNBOUNDED_ERROR,
    /** An object's covariance is a placeholder, or too large to mean anything. Never clear. */
    PLACEHOLDER_COVARIANCE,
    /** The provider states a high-risk Pc, but Nearmiss finds a lower one. Never clear. */
    STATED_PC,
    /**
     * Nearmiss wrote the message, and had found a high risk from data that a CDM cannot hold, such
     * as whole trajectories. High risk.
     */
    STATED_HIGH_RISK,
    /**
     * The total Pc of a screened pair's passes reaches the threshold. The riskiest is high risk.
     */
    REPEATED_RISK,
    /** Another way to read the input gives a worse verdict than the usual one, and decides. */
    GRAVER_READING,
    /** The simulated Pc differs from the model's by far more than its sampling error. */
    SIMULATION_DISAGREES,
    /** A stated drag error is illegible or impossible, and was left out. */
    DRAG_ERROR_IGNORED,
    /** A table's velocities disagree with its positions, and were computed from them instead. */
    VELOCITIES_IGNORED,
    /** An object's orbit fit fails one of NASA's checks. */
    ORBIT_QUALITY,
    /** The pass would be clear but for the chance that an element set is simply wrong. */
    GROSS_ERRORS,
    /** An element set lies far from where the same object's earlier sets predicted. */
    CONTRADICTS_HISTORY,
    /** The standard deviations assumed for an element set are well below its measured errors. */
    SIGMAS_TOO_SMALL,
    /** A propagator has selected parameters that the covariance leaves out. */
    PARAMETERS_OMITTED
  }

  private final Code code;
  private final String message;

  private final boolean changedVerdict;

  private Warning(Code code, String message, boolean changedVerdict) {
    this.changedVerdict = changedVerdict;
    this.code = code;
    this.message = message;
  }

  /**
   * Creates a warning.
   *
   * @param code its kind
   * @param message a sentence for a person
   * @return the warning
   */
  public static Warning of(Code code, String message) {
    return new Warning(code, message, false);
  }

  /** {@return the same warning, marked as one that changed the verdict} */
  public Warning withChangedVerdict() {
    return new Warning(code, message, true);
  }

  /** {@return whether the verdict would be different without this warning; if not, it is advice} */
  public boolean changedVerdict() {
    return changedVerdict;
  }

  /** {@return the kind of warning, for programs to act on} */
  public Code getCode() {
    return code;
  }

  /** {@return the warning in words, which may change between releases} */
  public String getMessage() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning that
        && code == that.code
        && message.equals(that.message)
        && changedVerdict == that.changedVerdict;
  }

  @Override
  public int hashCode() {
    return 31 * code.name().hashCode() + message.hashCode();
  }

  @Override
  public String toString() {
    return code + ": " + message;
  }
}
