package dev.nearmiss.encounter;

import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.window.EphemerisCells;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.inference.Likelihood;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A pair that is assessed over a window of time along both objects' trajectories, through their
 * burns, with the covariance and the allowance that each has at each date.
 */
public final class EphemerisWindow extends EncounterRegime {
  private final ConjunctionSettings.Following sources;
  private final TimeInterval window;

  /** Sampled on first use. Threads that race get the same samples. */
  private volatile @Nullable Samples samples;

  /**
   * The cells of the window, with the allowance at each one's epoch, and the warnings that the
   * states gave.
   */
  private record Samples(
      EphemerisCells pair, Map<Double, Allowance> allowances, List<Warning> warnings) {}

  EphemerisWindow(Conjunction conjunction, ConjunctionSettings.Following sources) {
    super(conjunction);
    this.sources = sources;
    this.window = conjunction.getWindow().orElseThrow();
  }

  @Override
  public Optional<TimeInterval> getWindow() {
    return Optional.of(window);
  }

  /**
   * Gives the primary's state along its trajectory.
   *
   * @param date a date in the window
   * @return the state, in the conjunction's frame
   */
  public ObjectState getPrimaryAt(AbsoluteDate date) {
    return sources.primary().apply(date).in(conjunction.getFrame());
  }

  /**
   * Gives the secondary's state along its trajectory.
   *
   * @param date a date in the window
   * @return the state, in the conjunction's frame
   */
  public ObjectState getSecondaryAt(AbsoluteDate date) {
    return sources.secondary().apply(date).in(conjunction.getFrame());
  }

  private Samples samples() {
    Samples taken = samples;
    if (taken == null) {
      taken = sample();
      samples = taken;
    }
    return taken;
  }

  private Samples sample() {
    double from = window.getStartDate().durationFrom(conjunction);
    double to = window.getEndDate().durationFrom(conjunction);
    Map<Double, Allowance> allowances = new HashMap<>();
    Map<Warning.Code, Warning> warnings = new EnumMap<>(Warning.Code.class);
    EphemerisCells pair =
        EphemerisCells.of(
            time -> {
              // Rounding must not take a date beyond the end of an ephemeris.
              AbsoluteDate date =
                  time == from
                      ? window.getStartDate()
                      : time == to ? window.getEndDate() : conjunction.getDate().shiftedBy(time);
              ObjectState primary = time == 0 ? conjunction.getPrimary() : getPrimaryAt(date);
              ObjectState secondary = time == 0 ? conjunction.getSecondary() : getSecondaryAt(date);
              allowances.put(time, primary.allowanceWith(secondary));
              DataWarnings.of(primary, secondary)
                  .forEach(w -> warnings.putIfAbsent(w.getCode(), w));
              return new EstimatePair(
                  primary.estimate(),
                  secondary.estimate(),
                  conjunction.getHardBodyRadius(),
                  conjunction.pair().correlation());
            },
            from,
            to);
    return new Samples(pair, allowances, List.copyOf(warnings.values()));
  }

  @Override
  Likelihood curvedLikelihood() {
    return new WindowLikelihood(samples().pair.timeline(), conjunction.getHardBodyRadius());
  }

  @Override
  Allowance allowanceAt(double time) {
    Samples taken = samples();
    int index = taken.pair.timeline().indexAt(time);
    double epoch = taken.pair.timeline().cells().get(index).epoch;
    return Objects.requireNonNull(taken.allowances.get(epoch))
        .plus(Allowance.of(Cause.INTERPOLATION, taken.pair.mismatches().get(index)));
  }

  /** One warning of each kind that the states call for anywhere in the window. */
  List<Warning> warnings() {
    return samples().warnings;
  }
}
