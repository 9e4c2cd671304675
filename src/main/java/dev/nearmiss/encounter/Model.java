package dev.nearmiss.encounter;

import dev.nearmiss.encounter.RtnCovariance.Quality;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;

/** A model of how two objects move past each other, and of how their errors reach the miss. */
public enum Model {
  /**
   * Straight lines at a known relative velocity: the model of the classical Pc. It always applies.
   * Its likelihood is an {@link dev.nearmiss.inference.EncounterPlane}.
   */
  PLANE,

  /**
   * Straight lines at an uncertain relative velocity: the paper's six-dimensional model. <b>Unsafe
   * on orbital covariances</b>, whose along-track errors it turns into false radial ones. Its
   * parameters are the inertial relative position and velocity.
   */
  RECTILINEAR,

  /**
   * Two-body orbits with errors that are normal in equinoctial elements. For a slow pair it covers
   * every approach within half an orbit either way. Its parameters are (n, ex, ey, hx, hy, mean
   * longitude) for each object in turn, referred to that object's estimated RTN axes.
   */
  CURVED;

  /** A pair is slow if its relative speed is below this share of the orbital speed. */
  private static final double SLOW_SPEED = 0.01;

  /** It is slow too if its errors can move the approach by this many turning times: a radian. */
  private static final double SLOW_SHIFT = 1;

  /**
   * Tells whether a conjunction has what this model needs: for all but the plane, two valid
   * velocity covariances, and for the curved model two closed orbits too.
   *
   * @param conjunction the conjunction
   * @return whether the model applies; if not, {@link Conjunction#getWarnings()} says why
   */
  public boolean appliesTo(Conjunction conjunction) {
    return appliesTo(conjunction.getPrimary()) && appliesTo(conjunction.getSecondary());
  }

  private boolean appliesTo(ObjectState state) {
    return this == PLANE
        || (state.rtnCovariance().quality() == Quality.FULL
            && (this == RECTILINEAR || Double.isFinite(state.period())));
  }

  /**
   * Builds a conjunction's likelihood under this model.
   *
   * @param conjunction the conjunction
   * @return the likelihood, whose times count from the conjunction's date
   * @throws NearmissException if the model does not apply, or finds no closest approach
   */
  public Likelihood getLikelihood(Conjunction conjunction) {
    if (!appliesTo(conjunction)) {
      throw new NearmissException(
          "the " + this + " model does not apply: " + conjunction.getWarnings());
    }
    return switch (this) {
      case PLANE -> conjunction.projection().plane();
      case RECTILINEAR -> RelativeState.likelihood(conjunction);
      case CURVED -> new MotionLikelihood(approaches(conjunction));
    };
  }

  private static Approaches approaches(Conjunction conjunction) {
    CurvedMotion motion = CurvedMotion.of(conjunction);
    if (!isSlow(conjunction)) {
      return Approaches.Single.of(motion);
    }
    double period =
        Math.min(conjunction.getPrimary().period(), conjunction.getSecondary().period());
    return new SlowApproaches(motion, period / 2, conjunction.getHardBodyRadius());
  }

  static boolean isSlow(Conjunction conjunction) {
    ObjectState primary = conjunction.getPrimary();
    double variance = 0;
    for (int i = 0; i < 3; i++) {
      variance += primary.rtnCovariance().matrix()[i][i];
      variance += conjunction.getSecondary().rtnCovariance().matrix()[i][i];
    }
    double reach =
        conjunction.getRelativeState().getPosition().getNorm()
            + conjunction.getHardBodyRadius()
            + 8 * Math.sqrt(variance);
    double speed = conjunction.getRelativeSpeed();
    return speed < SLOW_SPEED * primary.pv().getVelocity().getNorm()
        || reach > SLOW_SHIFT * primary.turningTime() * speed;
  }
}
