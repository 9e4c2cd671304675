package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.MotionLikelihood;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.window.Timeline;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;
import java.util.Optional;
import org.orekit.time.TimeInterval;

/**
 * A fast pass with one brief closest approach, which is assessed in its encounter plane. In the
 * rare case that the relative path curves back through a long error ellipsoid, the curved model
 * assesses it over half an orbit either way instead.
 */
public final class ShortEncounter extends EncounterRegime {
  private final TwoBodyWindow halfOrbit;

  ShortEncounter(Conjunction conjunction) {
    super(conjunction);
    this.halfOrbit = new TwoBodyWindow(conjunction);
  }

  @Override
  public Optional<TimeInterval> getWindow() {
    return Optional.empty();
  }

  @Override
  Likelihood curvedLikelihood() {
    EstimatePair pair = conjunction.pair();
    double radius = pair.radius();
    var motion = CurvedMotion.of(pair);
    var single = new MotionLikelihood(motion);
    double sigmas = WindowLikelihood.relevantRoot(single, radius);
    if (single.getEstimate() <= radius
        || EncounterTiming.meetsOnlyAtNode(pair, sigmas, leastSigma(single, radius))
        || !EncounterTiming.mayApproachTwice(pair, sigmas)) {
      return single;
    }
    // Scan the pass. With a thin covariance, the root's minima are too narrow for a grid of times.
    double seconds = EncounterTiming.halfDuration(pair, sigmas);
    var around = new WindowLikelihood(Timeline.of(motion, -seconds, seconds, radius), radius);
    return around.isCoveredBy(single) ? single : halfOrbit.curvedLikelihood();
  }

  /** The minor sigma of the fitted plane. If the fit fails it is zero, which forces a scan. */
  private static double leastSigma(Likelihood single, double radius) {
    try {
      return single.fit(radius).get(0).getPlane().getMinorSigma();
    } catch (NearmissException e) {
      return 0;
    }
  }

  @Override
  Allowance allowanceAt(double time) {
    return halfOrbit.allowanceAt(time);
  }
}
