package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.ShortEncounter;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.RectilinearMotion;
import dev.nearmiss.encounter.internal.states.Coordinates;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.encounter.internal.window.CollisionSampler;
import dev.nearmiss.encounter.internal.window.Timeline;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;
import org.hipparchus.linear.RealMatrix;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** Checks a model's Pc by Monte Carlo sampling of both orbits, with no encounter plane. */
final class Simulator {
  /** Sampling stops when the standard error is this fraction of Pc. */
  private static final double SAMPLING_ERROR = 0.015;

  /** Two Pc disagree if they differ by this many standard errors, and by over 10%. */
  private static final double SIGNIFICANT_ERRORS = 5;

  private Simulator() {}

  /**
   * Simulates over the likelihood's window, or else over the whole of the pass.
   *
   * @throws NearmissException if a covariance cannot be sampled
   */
  static CollisionSampler.Result run(Conjunction conjunction, Likelihood likelihood, long seed) {
    Timeline timeline =
        likelihood instanceof WindowLikelihood window ? window.timeline() : around(conjunction);
    // A window's own Pc has the seed 0, and a check must not repeat its draws.
    return CollisionSampler.run(
        timeline, conjunction.getHardBodyRadius(), SAMPLING_ERROR, 0, ~seed);
  }

  private static Timeline around(Conjunction conjunction) {
    if (!(conjunction.getRegime() instanceof ShortEncounter)
        && Model.CURVED.appliesTo(conjunction)
        && Model.CURVED.getLikelihood(conjunction) instanceof WindowLikelihood window) {
      return window.timeline();
    }
    double radius = conjunction.getHardBodyRadius();
    var pair =
        EstimatePair.of(
            estimate(conjunction.getPrimary()),
            estimate(conjunction.getSecondary()),
            radius,
            conjunction.getCrossCovariance().map(RealMatrix::getData).orElse(null));

    double seconds = EncounterTiming.halfDuration(pair, EncounterTiming.LIKELY);
    return Timeline.of(
        pair.hasClosedOrbits() ? CurvedMotion.of(pair) : RectilinearMotion.of(pair),
        -seconds,
        seconds,
        radius);
  }

  private static Estimate estimate(ObjectState state) {
    Estimate estimate = Coordinates.of(state.getOrbit(), state.getCovariance());
    if (estimate.covariance().quality() == RtnCovariance.Quality.INVALID_POSITION) {
      throw new NearmissException("a position covariance is not positive definite");
    }
    return estimate;
  }

  static boolean disagree(CollisionSampler.Result simulated, ProbabilityOfCollision pc) {
    double gap = Math.abs(simulated.pc() - pc.getValue());
    double own = (pc.getUpperLimit() - pc.getLowerLimit()) / 6;
    return gap > SIGNIFICANT_ERRORS * Math.hypot(simulated.standardError(), own)
        && gap > 0.1 * Math.max(simulated.pc(), pc.getValue());
  }
}
