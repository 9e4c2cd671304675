package dev.nearmiss.encounter;

import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.RtnCovariance.Quality;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.orekit.errors.OrekitException;

/** The warnings that a conjunction's data call for, whatever model is then used. */
final class DataWarnings {
  /** NASA takes a covariance for a placeholder when all three variances, in m², exceed this. */
  private static final double PLACEHOLDER_VARIANCE = 4e15;

  /**
   * If the states are further from TCA than this fraction of 1/n (9 s in low orbit), their RTN axes
   * differ too much from those at TCA.
   */
  private static final double OFF_TCA = 0.01;

  /**
   * Missing Earth orientation gives a warning above this angle, in radians. Polar motion exceeds
   * it.
   */
  private static final double LEAST_ANGLE_TO_WARN = 2e-6;

  private final ObjectState primary;
  private final ObjectState secondary;
  private final List<Warning> warnings = new ArrayList<>();

  private DataWarnings(ObjectState primary, ObjectState secondary) {
    this.primary = primary;
    this.secondary = secondary;
    checkObjects();
  }

  /** The warnings about each of two objects. */
  static List<Warning> of(ObjectState primary, ObjectState secondary) {
    return new DataWarnings(primary, secondary).warnings;
  }

  static List<Warning> of(Conjunction conjunction) {
    var found = new DataWarnings(conjunction.getPrimary(), conjunction.getSecondary());
    found.checkProjection(conjunction);
    if (conjunction.getRegime() instanceof EphemerisWindow window) {
      found.checkPropagation(Model.CURVED.appliesTo(conjunction));
      found.checkFrames(conjunction);
      found.checkWindow(window);
    } else {
      found.checkStraightLine(conjunction);
      found.checkFrames(conjunction);
    }
    return List.copyOf(found.warnings);
  }

  private void checkWindow(EphemerisWindow window) {
    try {
      for (Warning later : window.warnings()) {
        if (!warnsOf(later.getCode())) {
          add(
              later.getCode(),
              "In part of the window, "
                  + Character.toLowerCase(later.getMessage().charAt(0))
                  + later.getMessage().substring(1));
        }
      }
    } catch (OrekitException e) {
      add(
          Code.UNBOUNDED_ERROR,
          "The trajectories failed within the window: " + e.getMessage() + ".");
    }
  }

  private void checkObjects() {
    String unchecked = ", so its orbit is taken as straight, with an allowance for the curvature.";
    check(
        is(Quality.ZERO),
        Code.ZERO_COVARIANCE,
        "has an all-zero covariance, so the uncertainty is understated.");
    check(
        is(Quality.POSITION_ONLY),
        Code.NO_VELOCITY_COVARIANCE,
        "lacks a velocity covariance" + unchecked);
    check(
        is(Quality.INVALID_VELOCITY),
        Code.INVALID_VELOCITY_COVARIANCE,
        "has an invalid velocity covariance" + unchecked);
    check(
        is(Quality.INVALID_POSITION),
        Code.NOT_POSITIVE_DEFINITE,
        "has a position covariance that is not positive definite.");
    check(
        state -> !Double.isFinite(state.estimate().period()),
        Code.UNBOUND_ORBIT,
        "is on an unbound orbit" + unchecked);
    check(
        ObjectState::hasAssumedCovariance,
        Code.ASSUMED_COVARIANCE,
        "has an assumed covariance: the result is only as good as that guess.");
    check(
        DataWarnings::isPlaceholder,
        Code.PLACEHOLDER_COVARIANCE,
        "has a placeholder covariance: each standard deviation is over ten Earth radii.");
    check(
        state -> !isPlaceholder(state) && hasHugeInTrackSigma(state),
        Code.ORBIT_QUALITY,
        "has an in-track standard deviation, from CT_T, above the limit of an eighth of its orbit.");
    List<Warning> first = primary.getWarnings();
    List<Warning> second = secondary.getWarnings();
    if (!first.isEmpty() || !second.isEmpty()) {
      Stream.concat(first.stream(), second.stream())
          .distinct()
          .forEach(
              w -> check(state -> state.getWarnings().contains(w), w.getCode(), w.getMessage()));
    }
  }

  private static boolean isPlaceholder(ObjectState state) {
    double[][] c = state.estimate().covariance().matrix();
    return Math.min(c[0][0], Math.min(c[1][1], c[2][2])) > PLACEHOLDER_VARIANCE;
  }

  private static boolean hasHugeInTrackSigma(ObjectState state) {
    Estimate estimate = state.estimate();
    double sigma = Math.sqrt(estimate.covariance().matrix()[1][1]);
    return sigma / estimate.pv().getVelocity().getNorm() > estimate.period() / 8;
  }

  private static Predicate<ObjectState> is(Quality quality) {
    return state -> state.estimate().covariance().quality() == quality;
  }

  private void check(Predicate<ObjectState> fault, Code code, String rest) {
    boolean first = fault.test(primary);
    boolean second = fault.test(secondary);
    if (first || second) {
      add(
          code,
          (first && second ? "Each object " : first ? "The primary " : "The secondary ") + rest);
    }
  }

  private void checkProjection(Conjunction conjunction) {
    if (conjunction.projection().repaired()) {
      add(
          Code.NOT_POSITIVE_DEFINITE,
          "The covariance in the encounter plane is not positive definite; its standard deviations"
              + " were raised to at least 1e-4 of the hard-body radius.");
    }
  }

  /** Checks whether straight lines from the two states describe the encounter. */
  private void checkStraightLine(Conjunction conjunction) {
    double duration = conjunction.projection().duration();
    if (conjunction.projection().isLong(conjunction.pair())
        && !warnsOf(Code.PLACEHOLDER_COVARIANCE)) {
      add(
          Code.LONG_ENCOUNTER,
          (Double.isFinite(duration)
                  ? "The objects take about " + Math.round(duration) + " s to pass each other"
                  : "The objects do not pass each other")
              + ", so the classical Pc does not apply.");
    }
    if (conjunction.getRegime() instanceof TwoBodyWindow) {
      checkPropagation(
          primary.hasVelocityCovariance()
              && secondary.hasVelocityCovariance()
              && Model.CURVED.appliesTo(conjunction));
    }
    double early = conjunction.pair().timeToApproach();
    if (Math.abs(early) > OFF_TCA * primary.estimate().timeScale()) {
      add(
          Code.OFF_CLOSEST_APPROACH,
          "The states are about "
              + Math.round(Math.abs(early))
              + (early > 0 ? " s before" : " s after")
              + " closest approach, too far to extrapolate along a straight line.");
    }
  }

  private void checkPropagation(boolean possible) {
    if (!possible && !warnsOf(Code.PLACEHOLDER_COVARIANCE)) {
      add(
          Code.SLOW_PAIR_UNCHECKED,
          "The pair has no brief closest approach, and its errors cannot be propagated over a window of time without two closed orbits and two velocity covariances.");
    }
  }

  private void checkFrames(Conjunction conjunction) {
    double metres = conjunction.getAllowance().getMetres(Allowance.Cause.EARTH_ORIENTATION);
    if (metres > LEAST_ANGLE_TO_WARN * primary.estimate().pv().getPosition().getNorm()) {
      add(
          Code.NO_EARTH_ORIENTATION,
          "The sources' frames differ, and there are no Earth orientation data for the date: the"
              + " miss may be off by up to "
              + Figures.metres(metres)
              + ", which is allowed for.");
    }
  }

  private void add(Code code, String message) {
    warnings.add(Warning.of(code, message));
  }

  private boolean warnsOf(Code code) {
    return warnings.stream().anyMatch(known -> known.getCode() == code);
  }
}
