package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Reassessment.Result;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.propagation.Trajectory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.TimeInterval;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A manoeuvre for one target: either the smallest that the planner found, or the user's own. It has
 * been checked by propagating it and assessing every conjunction again. Immutable.
 */
public final class Plan {
  private final BurnSearch search;
  private final Target target;
  private final boolean given;
  private final ManoeuvreWindows windows;
  private final Outcome outcome;
  private final @Nullable Limit limit;

  /** A manoeuvre, the conjunctions after it, and the drift that it causes. */
  record Outcome(BurnSequence manoeuvre, List<Result> results, Drift drift) {}

  /**
   * The in-track drift in metres a day, the change of the semi-major axis in metres, and the
   * greatest in-track distance in metres.
   */
  record Drift(double perDay, double semiMajorAxis, double excursion) {
    static final Drift NONE = new Drift(0, 0, 0);
  }

  Plan(
      BurnSearch search,
      Target target,
      boolean given,
      ManoeuvreWindows windows,
      Outcome outcome,
      @Nullable Limit limit) {
    this.search = search;
    this.target = target;
    this.given = given;
    this.windows = windows;
    this.outcome = outcome;
    this.limit = limit == null && !meets() && !given ? Limit.DATA : limit;
  }

  /** The same burns, as the best available plan for another target that they do not reach. */
  Plan fallingShortOf(Target other, Limit why) {
    return new Plan(search, other, given, windows, outcome, why);
  }

  private boolean meets() {
    Goal goal = search.settings().goal(target);
    return outcome.results.stream().allMatch(result -> result.meets(goal));
  }

  /** {@return the target that the plan is made for or, if it was given, is judged by} */
  public Target getTarget() {
    return target;
  }

  /** {@return whether these are the {@linkplain AvoidancePlanner#withBurns user's own burns}} */
  public boolean isGiven() {
    return given;
  }

  /**
   * {@return whether the target is met within all limits; if not, this is the best that was found}
   */
  public boolean isReached() {
    return limit == null && meets();
  }

  /**
   * {@return whether the guarantee of {@link Target#CLEAR} holds} It does not where a covariance
   * was assumed or comes from an element set, even if the target is reached.
   */
  public boolean isGuaranteed() {
    return target == Target.CLEAR && isReached() && getAfter().stream().noneMatch(Plan::isAssumed);
  }

  static boolean isAssumed(Assessment assessment) {
    Conjunction pair = assessment.getConjunction();
    return pair.getPrimary().hasAssumedCovariance()
        || pair.getSecondary().hasAssumedCovariance()
        || assessment.getGrossErrorRate() > 0;
  }

  /**
   * {@return the limit that keeps the plan from its target, if there is one} It is empty for the
   * user's own burns if they are just too small.
   */
  public Optional<Limit> getLimit() {
    return Optional.ofNullable(limit);
  }

  /** {@return a sentence that says why the plan falls short, if it does; its words may change} */
  public Optional<String> getShortfall() {
    if (isReached()) {
      return Optional.empty();
    }
    if (limit == null) {
      return Optional.of("The given burn does not reach the target.");
    }
    return Optional.of(
        given && limit != Limit.UNCONFIRMED
            ? "The given burn breaks a limit: " + limit.subject() + "."
            : "The target is not reached, because " + limit.getReason() + ".");
  }

  /**
   * {@return the burns in order of time, including those of a return} The list is empty if no burn
   * is needed, or if none helps.
   */
  public List<Burn> getBurns() {
    return outcome.manoeuvre.burns();
  }

  /**
   * {@return the first burn, which is the only one unless a thruster or a return calls for more}
   */
  public Optional<Burn> getBurn() {
    return getBurns().stream().findFirst();
  }

  /** {@return the sum of the avoiding burns' sizes, in m/s; 0 if there are none} */
  public double getSize() {
    return outcome.manoeuvre.avoiding().size();
  }

  /** {@return the sum of the avoiding burns' Δv, each on its own RTN axes, in m/s} */
  public Vector3D getDeltaV() {
    return outcome.manoeuvre.avoiding().burns().stream()
        .map(Burn::getDeltaV)
        .reduce(Vector3D::add)
        .orElse(Vector3D.ZERO);
  }

  /**
   * {@return the metres a day by which the avoiding burns make the satellite drift along its track,
   * until any return; positive is ahead of its old place}
   */
  public double getDrift() {
    return outcome.drift.perDay;
  }

  /**
   * {@return the metres by which the avoiding burns raise the semi-major axis, until any return}
   */
  public double getSemiMajorAxisChange() {
    return outcome.drift.semiMajorAxis;
  }

  /**
   * {@return the greatest distance along the track from the old orbit, in metres} It is taken until
   * the return ends or, with no return, until the last TCA that needs the burn.
   */
  public double getExcursion() {
    return outcome.drift.excursion;
  }

  /** The intervals in which the avoiding burns were allowed. */
  List<TimeInterval> getWindow() {
    return windows.intervals();
  }

  /**
   * {@return the assessments after the burns, with their execution errors} From messages or
   * conjunctions there is one for each of {@link Avoidance#getBefore()}, in that order. From
   * trajectories they are those of a new screening, which may find more or fewer.
   */
  public List<Assessment> getAfter() {
    return outcome.results.stream().filter(search::isPlannedFor).map(Result::assessment).toList();
  }

  /**
   * {@return the conjunctions that the burns create or make worse, as far as screening shows} There
   * are none without a {@linkplain AvoidancePlanner#withCatalogue catalogue} or trajectories.
   */
  public List<Assessment> getCreated() {
    return outcome.results.stream()
        .filter(result -> result.pass() != null && result.isCreated())
        .map(Result::assessment)
        .toList();
  }

  /**
   * Finds the same conjunction as it was before the burns.
   *
   * @param after one of {@link #getAfter()}
   * @return the matching one of {@link Avoidance#getBefore()}; empty if the burns create the
   *     conjunction
   */
  public Optional<Update> getOrigin(Assessment after) {
    return outcome.results.stream()
        .filter(result -> result.assessment().equals(after) && search.isPlannedFor(result))
        .findFirst()
        .map(Result::origin)
        .map(Encounter::update);
  }

  /**
   * Gives the least distance of a conjunction after the burns, and its time. For a slow pair from a
   * message, that differs from the conjunction's own date and straight-line miss distance.
   *
   * @param after one of {@link #getAfter()}
   * @return the date, and the secondary's relative position and velocity on the primary's RTN axes
   */
  public TimeStampedPVCoordinates getClosestApproach(Assessment after) {
    Conjunction pair = after.getConjunction();
    return getBurns().isEmpty()
        ? new TimeStampedPVCoordinates(pair.getDate(), pair.getRelativeStateInRic())
        : ClosestApproach.of(after);
  }

  /**
   * Flies the burns on a trajectory, as {@link Burn#applyTo} does, with errors that they all share.
   *
   * @param trajectory the satellite's trajectory without them
   * @return the trajectory with the burns
   * @throws NearmissException if the trajectory has no state at the start of the first burn
   */
  public Trajectory applyTo(Trajectory trajectory) {
    return ManoeuvredTrajectory.of(trajectory, outcome.manoeuvre);
  }

  /**
   * {@return the satellite's {@linkplain AvoidancePlanner#withPrimary own ephemeris} with the
   * burns}
   */
  public Optional<Trajectory> getTrajectory() {
    return Optional.ofNullable(search.settings().primary).map(this::applyTo);
  }

  /**
   * Adds the burns to a propagator, as {@code ImpulseManeuver} or {@code ConstantThrustManeuver}.
   *
   * @param propagator the satellite's propagator, whose initial mass sets the thrust
   * @param specificImpulse the thruster's specific impulse, in seconds
   * @throws NearmissException if the propagator starts after the first burn, or a burn is finite
   *     and the propagator is not a {@code NumericalPropagator}
   */
  public void addTo(Propagator propagator, double specificImpulse) {
    for (Burn burn : getBurns()) {
      if (!propagator.getInitialState().getDate().isBefore(burn.getStart())) {
        throw new NearmissException("the propagator must start before the burn of " + burn);
      } else if (burn.getDuration() == 0) {
        propagator.addEventDetector(burn.toManeuver(specificImpulse));
      } else if (propagator instanceof NumericalPropagator numerical) {
        numerical.addForceModel(
            burn.toConstantThrustManeuver(numerical.getInitialState(), specificImpulse));
      } else {
        throw new NearmissException("a finite burn needs a NumericalPropagator");
      }
    }
  }

  /**
   * Flies the burns with one's own propagator, and assesses the plan's conjunctions again. The
   * satellite's positions are then the propagator's, with its forces and any burns of its own. Its
   * covariances stay the plan's. No new conjunctions are looked for.
   *
   * @param propagator the satellite's propagator without these burns; they are added to it, so do
   *     not use it afterwards
   * @param specificImpulse the thruster's specific impulse, in seconds
   * @return the same burns with the new assessments; see {@link #isReached()}
   * @throws NearmissException as {@link #addTo} does, or if the propagation fails
   */
  public Plan confirm(Propagator propagator, double specificImpulse) {
    addTo(propagator, specificImpulse);
    List<Result> results = search.reassessment().onPropagator(outcome, propagator);
    var flown = new Outcome(outcome.manoeuvre, results, outcome.drift);
    Goal goal = search.settings().goal(target);
    Limit known = limit == Limit.UNCONFIRMED ? null : limit;
    boolean refuted = known == null && !results.stream().allMatch(result -> result.meets(goal));
    return new Plan(
        search, target, given, windows, flown, refuted && !given ? Limit.PROPAGATOR : known);
  }

  /** {@return the target, the burns, and whether they fall short} */
  @Override
  public String toString() {
    String burns = getBurns().stream().map(Burn::toString).collect(Collectors.joining(", then "));
    return (given ? "given" : target)
        + ": "
        + (burns.isEmpty() ? "no burn" : burns)
        + (isReached() ? "" : ", which falls short");
  }
}
