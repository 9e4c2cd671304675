package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.inference.Likelihood;
import java.util.Optional;
import org.orekit.time.TimeInterval;

/**
 * How two objects move past each other, and so how much time their assessment must cover: a {@link
 * ShortEncounter}, a {@link TwoBodyWindow} or an {@link EphemerisWindow}.
 */
public abstract sealed class EncounterRegime
    permits ShortEncounter, TwoBodyWindow, EphemerisWindow {
  final Conjunction conjunction;

  EncounterRegime(Conjunction conjunction) {
    this.conjunction = conjunction;
  }

  static EncounterRegime of(Conjunction conjunction) {
    ConjunctionSettings given = conjunction.settings();
    if (given.following != null) {
      return new EphemerisWindow(conjunction, given.following);
    }
    return given.window != null
            || conjunction.isSlow()
            || EncounterTiming.isFarFromApproach(conjunction.pair())
        ? new TwoBodyWindow(conjunction)
        : new ShortEncounter(conjunction);
  }

  /**
   * {@return the time that an assessment covers; empty for a short encounter, and for two unbound
   * orbits with no given window}
   */
  public abstract Optional<TimeInterval> getWindow();

  /** The likelihood under the curved model. */
  abstract Likelihood curvedLikelihood();

  /** The allowance at some seconds from the conjunction's date. */
  abstract Allowance allowanceAt(double time);
}
