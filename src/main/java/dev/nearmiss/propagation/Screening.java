package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.search.Findings;
import dev.nearmiss.propagation.internal.search.SearchBatch;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.orekit.time.TimeInterval;

/**
 * What a search found for one secondary, against one primary or a whole fleet. An empty list of
 * conjunctions rules out a close approach only if {@link #getFailure()} and {@link
 * #getUnsearched()} are empty too.
 */
public final class Screening {
  private final Trajectory secondary;
  private final Findings findings;
  private final DoubleFunction<Optional<Conjunction>> nearest;

  /** Screens the secondary that has an index in a batch. */
  Screening(Trajectory secondary, SearchBatch batch, int index) {
    this.secondary = secondary;
    this.findings = batch.findings(index);
    this.nearest = below -> batch.nearest(index, below);
  }

  /** {@return the secondary that was screened} */
  public Trajectory getSecondary() {
    return secondary;
  }

  /** {@return the close approaches in order of date, in as much of the window as was screened} */
  public List<Conjunction> getConjunctions() {
    return findings.conjunctions();
  }

  /**
   * {@return why some or all of the window was not screened, if that is so; an object that was
   * followed until it decayed is fully screened}
   */
  public Optional<NearmissException> getFailure() {
    return findings.failure();
  }

  /**
   * {@return whether the only failure is that the secondary is the primary's own entry in a
   * catalogue} Such an entry has the primary's identifier and moves with it. The motion must be
   * identical, unless one of the two is a TLE and the identifier is a real catalogue number or
   * designator.
   */
  public boolean isPrimaryItself() {
    return findings.isPrimaryItself();
  }

  /**
   * {@return whether the only failure is that there was nothing to screen} The secondary is then
   * the primary itself, or moves exactly with it, as docked craft do in a catalogue.
   */
  public boolean isPassedOver() {
    return findings.isPassedOver();
  }

  /**
   * {@return remarks on anything that is not a failure, such as a decay or a pair that was passed
   * over}
   */
  public List<String> getRemarks() {
    return findings.remarks().stream().map(Findings.Remark::text).toList();
  }

  /** {@return the window that was used, from its earliest to its latest time for any primary} */
  public Optional<TimeInterval> getWindow() {
    return findings.window();
  }

  /**
   * {@return the parts of a primary's span that were left out, in order, because the window has an
   * infinite end and the secondary's span is shorter}
   */
  public List<TimeInterval> getUnsearched() {
    return findings.unsearched();
  }

  /**
   * Searches again, for the time at which the secondary is nearest to a primary, at any distance.
   * To find the nearest of many quickly, pass the least distance so far.
   *
   * @param below the distance, in metres, beyond which not to look; it may be infinite
   * @return the two objects at that time, unless they never come below that distance
   * @throws NearmissException if the distance is negative or not a number
   */
  public Optional<Conjunction> findNearest(double below) {
    Check.nonNegative("the distance", Math.min(below, Double.MAX_VALUE));
    return nearest.apply(below);
  }

  @Override
  public String toString() {

    return secondary
        + ": "
        + Figures.count(getConjunctions().size(), "conjunction")
        + getFailure().map(failure -> "; " + failure.getMessage()).orElse("");
  }
}
