package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.search.ConjunctionDetector;
import dev.nearmiss.propagation.internal.search.ScreeningVolume;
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
 * <p>One object is in the other's screening volume while their distance is below the screening
 * distance, plus eight times the largest standard deviation of the relative position, plus the
 * allowance for the errors that the covariances leave out. A fast pair gives a conjunction for each
 * minimum of the distance in that volume. An end of the window, or of a gap, counts as a minimum if
 * the distance grows away from it; such a conjunction is dated at that end, not at the closest
 * approach beyond it.
 *
 * <p>A slow pair gives one conjunction for each unbroken interval in the volume. It is dated where
 * the objects are nearest, its {@linkplain Conjunction#getWindow() window} is that interval, and
 * its assessment follows both trajectories throughout.
 */
public final class ConjunctionFinder {
  private static final ConjunctionFinder DEFAULT = new ConjunctionFinder(10_000, 1);

  private final double screeningDistance;
  private final double sigmaScale;

  private ConjunctionFinder(double screeningDistance, double sigmaScale) {
    this.screeningDistance = screeningDistance;
    this.sigmaScale = sigmaScale;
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
    return new ConjunctionFinder(Check.nonNegative("the screening distance", distance), sigmaScale);
  }

  /**
   * Widens the screening volume for an assessor that scales the standard deviations. The
   * conjunctions keep their own covariances.
   *
   * @param factor the larger of the assessor's two factors
   * @return a finder that multiplies the standard deviations by that factor
   * @throws NearmissException if the factor is not positive and finite
   */
  public ConjunctionFinder withSigmaScale(double factor) {
    return new ConjunctionFinder(screeningDistance, Check.positive("the factor", factor));
  }

  /** {@return the factor on the standard deviations in the screening volume: 1 by default} */
  public double getSigmaScale() {
    return sigmaScale;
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
   * @throws NearmissException if any of the window cannot be searched, or both are one object or
   *     docked; time after a decay needs no search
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
    return find(List.of(primary), secondaries, window, hardBodyRadius);
  }

  /**
   * Finds every close approach of a fleet's members with each other, each pair once, and with each
   * of many secondaries, on the calling thread. To use several threads, or to stream the
   * secondaries, see {@link #prepare}.
   *
   * @param fleet the objects to protect
   * @param secondaries the other objects, if any
   * @param window the time to search
   * @param hardBodyRadius the sum of any two objects' radii, in metres
   * @return one result for each member but the first, against those before it, and then one for
   *     each secondary
   * @throws NearmissException if the fleet is empty, the window is empty or infinite, or the radius
   *     is not positive
   */
  public List<Screening> find(
      List<Trajectory> fleet,
      List<Trajectory> secondaries,
      TimeInterval window,
      double hardBodyRadius) {
    if (!Dates.isFinite(window.getStartDate()) || !Dates.isFinite(window.getEndDate())) {
      throw new NearmissException("the window must have finite dates");
    }
    return prepare(fleet, window, hardBodyRadius).screenAll(List.copyOf(secondaries));
  }

  /**
   * Prepares one or more objects for screening against secondaries one at a time, from any thread.
   *
   * @param fleet the objects to protect
   * @param window the time to search. Where an end is infinite, each pair is searched as far as
   *     both trajectories go; see {@link Screening#getUnsearched()}.
   * @param hardBodyRadius the sum of any two objects' radii, in metres
   * @return the fleet
   * @throws NearmissException if the fleet or the window is empty, or the radius is not positive
   */
  public Fleet prepare(List<Trajectory> fleet, TimeInterval window, double hardBodyRadius) {
    return new Fleet(fleet, window, volume(), checked(hardBodyRadius));
  }

  /**
   * Creates an event detector that reports close approaches while the primary is propagated, in
   * either direction. It never stops the propagation or changes its state, but throws a {@link
   * NearmissException} if the secondary does not cover all of it. Like Orekit's own detectors it
   * serves one propagator at a time.
   *
   * <p>While the relative speed is below a tenth of the primary's, the primary's states in the
   * screening volume are recorded and then searched as a table. So a slow pair's encounter is
   * reported once the pair has left the volume. It is cut where a propagation ends, and after eight
   * days.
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
        covariance, secondary.ephemeris(), volume(), checked(hardBodyRadius), listener);
  }

  private ScreeningVolume volume() {
    return ScreeningVolume.of(screeningDistance, sigmaScale);
  }

  private static double checked(double hardBodyRadius) {
    return Check.positive("the hard-body radius", hardBodyRadius);
  }

  @Override
  public String toString() {
    return "a finder within "
        + screeningDistance
        + " m plus "
        + 8 * sigmaScale
        + " standard deviations";
  }
}
