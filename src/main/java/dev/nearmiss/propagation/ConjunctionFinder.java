package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.search.ConjunctionDetector;
import dev.nearmiss.propagation.internal.search.Reach;
import dev.nearmiss.propagation.internal.search.Sweep;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.EventDetector;
import org.orekit.time.TimeInterval;

/**
 * Finds the close approaches of trajectories. Immutable and thread-safe.
 *
 * <p>An approach is a local minimum of the distance. It is kept if the distance is below the
 * screening distance plus eight times the largest standard deviation of the relative position. An
 * end of the window, or of a gap, counts as a minimum if the distance grows away from it; such a
 * conjunction is dated at that end, not at the closest approach beyond it.
 *
 * <p>A slow pair can stay within that reach for orbits with no minimum. It gets further
 * conjunctions, so that every time in reach is within half an orbit of one: that is how far the
 * curved model searches.
 */
public final class ConjunctionFinder {
  private static final ConjunctionFinder DEFAULT = new ConjunctionFinder(10_000);

  private final double screeningDistance;

  private ConjunctionFinder(double screeningDistance) {
    this.screeningDistance = screeningDistance;
  }

  /** {@return a finder with a screening distance of 10 km} */
  public static ConjunctionFinder withDefaults() {
    return DEFAULT;
  }

  /**
   * Sets the distance within which every approach is kept, however small the covariances. A larger
   * hard-body radius takes its place.
   *
   * @param distance the screening distance, in metres
   * @return a finder with that distance
   * @throws NearmissException if the distance is negative or not finite
   */
  public ConjunctionFinder withScreeningDistance(double distance) {
    return new ConjunctionFinder(Check.nonNegative("the screening distance", distance));
  }

  /** {@return the screening distance, in metres} */
  public double getScreeningDistance() {
    return screeningDistance;
  }

  /**
   * Finds every close approach of two objects.
   *
   * @param primary the object to protect
   * @param secondary the other object
   * @param window the time to search, which both trajectories must cover
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @return the conjunctions, in order of date
   * @throws NearmissException if any of the window cannot be searched, or both are one object
   */
  public List<Conjunction> find(
      Trajectory primary, Trajectory secondary, TimeInterval window, double hardBodyRadius) {
    Screening screening = find(primary, List.of(secondary), window, hardBodyRadius).get(0);
    Optional<NearmissException> failure = screening.getFailure();
    if (failure.isPresent()) {
      throw failure.get();
    }
    return screening.getConjunctions();
  }

  /**
   * Finds every close approach of one object with each of many, on the calling thread. A secondary
   * that fails does not stop the others: look at each result's {@link Screening#getFailure()}.
   *
   * @param primary the object to protect, whose samples are shared by all the secondaries
   * @param secondaries the other objects
   * @param window the time to search
   * @param hardBodyRadius the sum of the primary's and a secondary's radii, in metres
   * @return one result for each secondary, in their order
   * @throws NearmissException if the window is empty or infinite, or the radius is not positive
   */
  public List<Screening> find(
      Trajectory primary,
      List<Trajectory> secondaries,
      TimeInterval window,
      double hardBodyRadius) {
    var sweep =
        new Sweep(primary.itinerary(), window, new Reach(screeningDistance, hardBodyRadius));
    return secondaries.stream()
        .map(each -> new Screening(each, sweep.screen(each.itinerary())))
        .toList();
  }

  /**
   * Creates an event detector that reports close approaches while the primary is propagated, in
   * either direction. It never stops the propagation or changes its state, but throws a {@link
   * NearmissException} if the secondary does not cover all of it. Like Orekit's own detectors it
   * serves one propagator at a time.
   *
   * <p>A conjunction that is no minimum is reported late, though in order: before the next minimum
   * that is reported, or when the propagation ends. Such conjunctions are added only while the
   * relative speed is below a tenth of the primary's speed.
   *
   * @param covariance the primary's covariance at a propagated state, such as {@code
   *     StateCovarianceMatrixProvider::getStateCovariance}
   * @param secondary the other object, which must not be made from the primary's propagator
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @param listener what receives each conjunction, as the propagation passes it
   * @return a detector to add to the primary's propagator
   * @throws NearmissException if the radius is not positive
   */
  public EventDetector createDetector(
      Function<SpacecraftState, StateCovariance> covariance,
      Trajectory secondary,
      double hardBodyRadius,
      Consumer<Conjunction> listener) {
    return new ConjunctionDetector(
        covariance, secondary.itinerary(), new Reach(screeningDistance, hardBodyRadius), listener);
  }
}
