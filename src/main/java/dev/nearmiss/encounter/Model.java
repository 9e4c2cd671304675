package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.fit.Approaches;
import dev.nearmiss.encounter.internal.fit.MotionLikelihood;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.states.RtnCovariance.Quality;
import dev.nearmiss.encounter.internal.states.SearchWindow;
import dev.nearmiss.encounter.internal.window.ScannedApproaches;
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
        || (state.estimate().covariance().quality() == Quality.FULL
            && (this == RECTILINEAR || Double.isFinite(state.estimate().period())));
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
    CurvedMotion motion = CurvedMotion.of(conjunction.pair());
    double window = SearchWindow.of(conjunction.pair());
    return window == 0
        ? Approaches.Single.of(motion)
        : new ScannedApproaches(motion, window, conjunction.getHardBodyRadius());
  }
}
