package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.motion.MotionLikelihood;
import dev.nearmiss.encounter.internal.motion.RectilinearMotion;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;

/** A model of how two objects move past each other, and of how their errors affect the miss. */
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
   * Two-body orbits with errors that are normal in equinoctial elements. A pair with no brief
   * closest approach is judged over a window of time. Its parameters are (n, ex, ey, hx, hy, mean
   * longitude) for each object in turn, referred to that object's estimated RTN axes.
   */
  CURVED;

  /**
   * Tells whether a conjunction has what this model needs: for the rectilinear model, two valid
   * velocity covariances; for the curved model, two closed orbits, and one valid velocity
   * covariance unless the objects {@linkplain Conjunction#following follow trajectories}.
   *
   * @param conjunction the conjunction
   * @return whether the model applies; if not, {@link Conjunction#getWarnings()} says why
   */
  public boolean appliesTo(Conjunction conjunction) {
    Estimate first = conjunction.pair().primary();
    Estimate second = conjunction.pair().secondary();
    int least = Math.min(first.covariance().usableSize(), second.covariance().usableSize());
    int most = Math.max(first.covariance().usableSize(), second.covariance().usableSize());
    return switch (this) {
      case PLANE -> true;
      case RECTILINEAR -> least == 6;
      case CURVED ->
          least > 0
              && (most == 6 || conjunction.isFollowing())
              && conjunction.pair().hasClosedOrbits();
    };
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
      case RECTILINEAR -> new MotionLikelihood(RectilinearMotion.of(conjunction.pair()));
      case CURVED -> conjunction.getRegime().curvedLikelihood();
    };
  }
}
