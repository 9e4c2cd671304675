package dev.nearmiss.avoidance;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Screener;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.Trajectory;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Plans avoidance manoeuvres: for each {@link Target}, the smallest one that meets the target at
 * all of a satellite's events. It has one burn if that is enough, and otherwise as few burns as
 * possible. Units are SI. Immutable; any number of threads can share one planner.
 *
 * <p>By default, the window for the burns opens 48 hours before the first TCA, or when the newest
 * message was created if that is later. It closes half an orbit before that TCA.
 */
public final class AvoidancePlanner {
  private static final AvoidancePlanner DEFAULTS = new AvoidancePlanner(new PlannerSettings());

  private final PlannerSettings settings;

  AvoidancePlanner(PlannerSettings settings) {
    this.settings = settings;
  }

  /**
   * {@return the default planner: the default assessor, a target Pc of 3e-6, an impulse along the
   * velocity of at most 1 m/s, and an execution error of 5%, which is a placeholder for your
   * thruster's own}
   */
  public static AvoidancePlanner withDefaults() {
    return DEFAULTS;
  }

  private AvoidancePlanner with(Consumer<PlannerSettings> change) {
    return new AvoidancePlanner(settings.with(change));
  }

  /**
   * {@return a planner with another assessor, whose significance level is also the level of the
   * {@link Target#CLEAR} guarantee}
   *
   * @param assessor what assesses before and after the burn
   */
  public AvoidancePlanner withAssessor(ConjunctionAssessor assessor) {
    return with(copy -> copy.assessor = Objects.requireNonNull(assessor, "assessor"));
  }

  /**
   * {@return a planner that makes one target's plan only}
   *
   * @param target that target; any burns given to {@link #withBurns} are judged by it too
   */
  public AvoidancePlanner withTarget(Target target) {
    return with(copy -> copy.targets = List.of(target));
  }

  /**
   * {@return a planner with another target for the {@link Target#PC} plan}
   *
   * @param pc the greatest collision probability that any event may have after the burns
   */
  public AvoidancePlanner withTargetPc(double pc) {
    return with(copy -> copy.targetPc = Check.probability("the target Pc", pc));
  }

  /**
   * {@return a planner whose plans must also reach a minimum miss distance}
   *
   * @param metres the smallest miss distance that any event may have after the burns
   */
  public AvoidancePlanner withMinMiss(double metres) {
    return with(copy -> copy.minMiss = Check.nonNegative("the least miss distance", metres));
  }

  /**
   * {@return a planner of finite burns}
   *
   * @param thrust the thruster's force, in newtons
   * @param mass the satellite's mass, in kilograms
   */
  public AvoidancePlanner withThrust(double thrust, double mass) {
    return withAcceleration(
        Check.positive("the thrust", thrust) / Check.positive("the mass", mass));
  }

  /**
   * {@return a planner of finite burns, or of differential drag}
   *
   * @param acceleration in m/s²
   */
  public AvoidancePlanner withAcceleration(double acceleration) {
    return with(copy -> copy.acceleration = Check.positive("the acceleration", acceleration));
  }

  /**
   * {@return a planner that splits a longer finite burn into several}
   *
   * @param seconds the longest that one burn may last
   */
  public AvoidancePlanner withLongestBurn(double seconds) {
    return with(copy -> copy.longestBurn = Check.positive("the longest burn", seconds));
  }

  /**
   * {@return a planner with another minimum time between burns; the default is half an orbit}
   *
   * @param seconds the least time from the end of one burn to the start of the next
   */
  public AvoidancePlanner withRest(double seconds) {
    return with(copy -> copy.rest = OptionalDouble.of(Check.nonNegative("the rest", seconds)));
  }

  /**
   * {@return a planner with other allowed directions of thrust}
   *
   * @param direction the allowed directions, which also apply to the return burns
   */
  public AvoidancePlanner withDirection(Direction direction) {
    return with(copy -> copy.direction = Objects.requireNonNull(direction, "direction"));
  }

  /**
   * {@return a planner with a minimum Δv for each burn}
   *
   * @param size in m/s
   */
  public AvoidancePlanner withMinDeltaV(double size) {
    return with(copy -> copy.minDeltaV = Check.nonNegative("the least burn", size));
  }

  /**
   * {@return a planner with another maximum Δv, for the sum of the avoiding burns and for each
   * return burn}
   *
   * @param size in m/s, up to 100
   */
  public AvoidancePlanner withMaxDeltaV(double size) {
    return with(copy -> copy.setMaxDeltaV(size));
  }

  /**
   * {@return a planner with another error in the size of the burns} All burns share the same error,
   * and its effect is added to the covariance.
   *
   * @param fraction one standard deviation, as a fraction of the size, from 0 to 1
   */
  public AvoidancePlanner withExecutionError(double fraction) {
    return with(copy -> copy.setExecutionError(fraction));
  }

  /**
   * {@return a planner with an error in the direction of the burns} All burns share the same error,
   * and its effect is added to the covariance.
   *
   * @param radians one standard deviation about each axis across the thrust, up to 30 degrees
   */
  public AvoidancePlanner withPointingError(double radians) {
    return with(copy -> copy.setPointingError(radians));
  }

  /**
   * {@return a planner that knows the present time} It leaves out events that are over, and plans
   * no burn before the uplink time has passed. If too little time is left, it gives a plan that is
   * not reached and throws no exception.
   *
   * @param now the date of the decision
   */
  public AvoidancePlanner withNow(AbsoluteDate now) {
    return with(copy -> copy.now = PlannerSettings.finite(now));
  }

  /**
   * {@return a planner with another uplink time} The default is an hour. It applies only after
   * {@link #withNow}.
   *
   * @param seconds from a decision to the earliest burn
   */
  public AvoidancePlanner withUplink(double seconds) {
    return with(copy -> copy.uplink = Check.nonNegative("the uplink time", seconds));
  }

  /**
   * {@return a planner whose window for the avoiding burns opens at a date}
   *
   * @param date the earliest start, which may be before the messages' creation
   */
  public AvoidancePlanner withEarliest(AbsoluteDate date) {
    return with(copy -> copy.earliest = PlannerSettings.finite(date));
  }

  /**
   * {@return a planner whose window for the avoiding burns closes at a date}
   *
   * @param date the latest end, which must be before TCA
   */
  public AvoidancePlanner withLatest(AbsoluteDate date) {
    return with(copy -> copy.latest = PlannerSettings.finite(date));
  }

  /**
   * {@return a planner with one more interval in which burns are forbidden}
   *
   * @param interval when there must be no thrust, both ends included
   */
  public AvoidancePlanner withNoBurnDuring(TimeInterval interval) {
    return with(
        copy -> copy.barred = Stream.concat(copy.barred.stream(), Stream.of(interval)).toList());
  }

  /**
   * {@return a planner that adds the burns which restore the old orbit}
   *
   * @param seconds how long after the last TCA they may end, up to 30 days
   */
  public AvoidancePlanner withReturnWithin(double seconds) {
    return with(copy -> copy.setReturnWithin(seconds));
  }

  /**
   * {@return a planner that bounds each plan's {@linkplain Plan#getExcursion() excursion}}
   *
   * @param metres the greatest distance along the track from the old orbit
   */
  public AvoidancePlanner withMaxDrift(double metres) {
    return with(copy -> copy.maxDrift = Check.positive("the greatest drift", metres));
  }

  /**
   * {@return a planner that assesses the user's own burns, as well as making its own plans}
   *
   * @param burns the burns; if a thrust is set, an impulse becomes a finite burn that is centred on
   *     its date
   */
  public AvoidancePlanner withBurns(List<Burn> burns) {
    return with(copy -> copy.given = List.copyOf(burns));
  }

  /**
   * {@return a planner for one satellite, whichever object of an event it is}
   *
   * @param label its catalogue number, designator or name; other events are left out
   */
  public AvoidancePlanner withSatellite(String label) {
    return with(copy -> copy.satellite = Objects.requireNonNull(label, "label"));
  }

  /**
   * {@return a planner with the satellite's own ephemeris} The ephemeris replaces the primary's
   * state in messages. Burns start within its span, and their effect is integrated along it. Any
   * events or conjunctions that are passed in must have been made from this ephemeris, and are all
   * assumed to be this satellite's.
   *
   * @param primary the trajectory without the burns
   */
  public AvoidancePlanner withPrimary(Trajectory primary) {
    return with(copy -> copy.primary = Objects.requireNonNull(primary, "primary"));
  }

  /**
   * {@return a planner that screens each plan for new conjunctions} If a plan would create a high
   * risk, the planner takes the next best one.
   *
   * @param objects the other objects; without {@link #withPrimary}, the satellite must be among
   *     them
   */
  public AvoidancePlanner withCatalogue(List<Trajectory> objects) {
    return with(copy -> copy.catalogue = List.copyOf(objects));
  }

  /**
   * {@return a planner that changes the settings of its screener} The planner still sets the
   * screening window and distance itself.
   *
   * @param setup such as {@code screener -> screener.withHardBodyRadius(10).withThreads(4)}
   */
  public AvoidancePlanner withScreener(UnaryOperator<Screener> setup) {
    return with(copy -> copy.screener = settings.screener.andThen(setup));
  }

  /**
   * {@return a planner that reports its progress}
   *
   * @param step runs on the planning thread after each small piece of work, and must be quick
   */
  public AvoidancePlanner withProgress(Runnable step) {
    return with(copy -> copy.progress = Objects.requireNonNull(step, "step"));
  }

  /**
   * {@return the plans for each primary of some messages, starting with the one that has the
   * riskiest event} Only the current messages of each {@link Event} count. Events that are over are
   * left out.
   *
   * @param messages the messages, of any primaries, in any order
   * @throws NearmissException if a primary's window is empty or reaches beyond TCA
   */
  public List<Avoidance> planMessages(Collection<ConjunctionMessage> messages) {
    return SatelliteGrouping.fromMessages(messages, settings);
  }

  /**
   * Plans from events as from messages, one primary at a time, and goes on after one that fails.
   *
   * @param events the events; each keeps the assessor that judged it, in place of this planner's
   * @param each takes the plans for each primary
   * @param refusals takes the reason for each primary that gets none
   */
  public void planEvents(
      Collection<Event> events, Consumer<Avoidance> each, Consumer<NearmissException> refusals) {
    SatelliteGrouping.fromEvents(events, settings, each, refusals);
  }

  /**
   * {@return the plans for one satellite's events}
   *
   * @param events at least one; they must have one primary, unless the satellite is named
   * @throws NearmissException if they have several, or as {@link #planMessages} does
   */
  public Avoidance planEvents(Collection<Event> events) {
    return SearchSetup.plan(SatelliteGrouping.only(events, settings), settings);
  }

  /**
   * {@return the plans for one satellite's conjunctions}
   *
   * @param conjunctions at least one, each with that satellite as its primary unless it is named
   * @throws NearmissException if the primaries differ, or the window is empty or reaches beyond TCA
   */
  public Avoidance plan(List<Conjunction> conjunctions) {
    return SearchSetup.plan(SatelliteGrouping.fromConjunctions(conjunctions, settings), settings);
  }

  /**
   * {@return the plans for what screening finds} Conjunctions that a burn would create are avoided
   * too.
   *
   * @param primary the satellite that burns
   * @param secondaries the other objects
   * @param window when to look for approaches; by default the burn lies in it too
   * @param hardBodyRadius the sum of two objects' radii, in metres
   * @throws NearmissException if part of the window cannot be searched, or if the window for the
   *     burn is empty or extends beyond TCA
   */
  public Avoidance plan(
      Trajectory primary,
      List<Trajectory> secondaries,
      TimeInterval window,
      double hardBodyRadius) {
    AvoidancePlanner own =
        withPrimary(primary)
            .withCatalogue(secondaries)
            .withScreener(screener -> screener.withHardBodyRadius(hardBodyRadius));
    return SearchSetup.byScreening(own.settings, window);
  }

  /**
   * {@return the plans for what screening the primary against the catalogue finds, wherever their
   * spans overlap} What could not be searched is in {@link Avoidance#getScreeningNotices()}.
   *
   * @throws NearmissException if the primary or the catalogue was not given, or the window for the
   *     burn is empty
   */
  public Avoidance planByScreening() {
    return SearchSetup.byScreening(settings, null);
  }

  /**
   * {@return the last date, to within a minute, at which a decision can still reach the target Pc;
   * empty if it is already too late} This is much faster than planning, and ignores any catalogue.
   *
   * @param event one of the satellite's events
   * @param notAfter the latest date to consider, which is returned if a decision then is early
   *     enough
   */
  public Optional<AbsoluteDate> findLatestDecision(Event event, AbsoluteDate notAfter) {
    return SearchSetup.latestDecision(
        SatelliteGrouping.only(List.of(event), settings), settings, notAfter);
  }

  /** {@return the assessor that judges before and after the burn} */
  public ConjunctionAssessor getAssessor() {
    return settings.assessor;
  }

  /** {@return the target of the {@link Target#PC} plan} */
  public double getTargetPc() {
    return settings.targetPc;
  }

  /** {@return the standard deviation of the burns' size, as a fraction} */
  public double getExecutionError() {
    return settings.errors.size();
  }

  /** {@return the greatest Δv, in m/s} */
  public double getMaxDeltaV() {
    return settings.maxDeltaV;
  }

  /** {@return which way burns may point} */
  public Direction getDirection() {
    return settings.direction;
  }

  /** {@return the intervals in which burns are forbidden} */
  public List<TimeInterval> getNoBurnIntervals() {
    return settings.barred;
  }

  /** {@return the thruster and its limits, in words} */
  @Override
  public String toString() {
    return settings.describe();
  }
}
