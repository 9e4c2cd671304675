package dev.nearmiss.encounter;

import dev.nearmiss.encounter.Warning.Code;
import java.util.ArrayList;
import java.util.List;

/** The warnings that a conjunction's data call for, whatever model is then used. */
final class DataWarnings {
  /** Passes longer than this many turning times (3% of a circular orbit) bend while they last. */
  private static final double LONG = 0.2;

  /**
   * States further than this many turning times (9 s in low orbit) from TCA have the wrong axes.
   */
  private static final double OFF_TCA = 0.01;

  private final List<Warning> warnings = new ArrayList<>();

  private DataWarnings() {}

  static List<Warning> of(Conjunction conjunction) {
    var found = new DataWarnings();
    found.checkObject("primary", conjunction.getPrimary());
    found.checkObject("secondary", conjunction.getSecondary());
    found.checkPair(conjunction);
    return List.copyOf(found.warnings);
  }

  private void checkObject(String role, ObjectState state) {
    switch (state.rtnCovariance().quality()) {
      case FULL -> {}
      case ZERO ->
          add(
              Code.ZERO_COVARIANCE,
              "The " + role + "'s covariance is all zero, so the uncertainty is understated.");
      case POSITION_ONLY ->
          add(
              Code.NO_VELOCITY_COVARIANCE,
              "The " + role + " has no velocity covariance, so curvature cannot be checked.");
      case INVALID_VELOCITY ->
          add(
              Code.INVALID_VELOCITY_COVARIANCE,
              "The " + role + "'s velocity covariance is invalid, so curvature cannot be checked.");
      case INVALID_POSITION ->
          add(
              Code.NOT_POSITIVE_DEFINITE,
              "The " + role + "'s position covariance is not positive definite.");
    }
    if (!Double.isFinite(state.period())) {
      add(
          Code.UNBOUND_ORBIT,
          "The " + role + " is not on a closed orbit, so curvature cannot be checked.");
    }
    if (state.hasAssumedCovariance()) {
      add(
          Code.ASSUMED_COVARIANCE,
          "The " + role + "'s covariance was assumed: the result is only as good as that guess.");
    }
  }

  private void checkPair(Conjunction conjunction) {
    if (conjunction.projection().repaired()) {
      add(
          Code.NOT_POSITIVE_DEFINITE,
          "The covariance in the encounter plane is not positive definite; its standard deviations"
              + " were raised to at least 1e-4 of the hard-body radius.");
    }
    ObjectState primary = conjunction.getPrimary();
    double duration = conjunction.projection().duration();
    if (duration > LONG * primary.turningTime()) {
      add(
          Code.LONG_ENCOUNTER,
          "The objects take about "
              + Math.round(duration)
              + " s to pass each other, too long for any of the models to be exact.");
    }
    var relative = conjunction.getRelativeState();
    double early =
        -relative.getPosition().dotProduct(relative.getVelocity())
            / relative.getVelocity().getNormSq();
    if (Math.abs(early) > OFF_TCA * primary.turningTime()) {
      add(
          Code.OFF_CLOSEST_APPROACH,
          "The states are about "
              + Math.round(Math.abs(early))
              + (early > 0 ? " s before" : " s after")
              + " closest approach, too far for a straight line to bridge.");
    }
    if (primary.lacksEarthOrientation() != conjunction.getSecondary().lacksEarthOrientation()) {
      add(
          Code.NO_EARTH_ORIENTATION,
          "An Earth-fixed and an inertial source were mixed without Earth orientation data, which"
              + " can shift the miss by tens to hundreds of metres.");
    }
  }

  private void add(Code code, String message) {
    warnings.add(Warning.of(code, message));
  }
}
