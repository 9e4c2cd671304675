package dev.nearmiss.avoidance;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Satellites.Member;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Plans avoidance burns: for each {@link Target}, the least single burn that serves all of a
 * satellite's events. Immutable; one planner serves any number of threads.
 *
 * <p>By default the burn lies between the newest message's creation, but at most 48 hours before
 * the first TCA, and half an orbit before that TCA.
 *
 * <pre>{@code
 * List<ConjunctionMessage> messages = MessageReader.withDefaults().read(file);
 * for (Avoidance avoidance : AvoidancePlanner.withDefaults().planMessages(messages)) {
 *   System.out.println(avoidance.getPlan(Target.CLEAR));
 * }
 * }</pre>
 */
public final class AvoidancePlanner {
  private static final AvoidancePlanner DEFAULTS = new AvoidancePlanner(new PlannerSettings());

  /** Far above any avoidance burn, in m/s. The search rests on a linear effect. */
  private static final int LARGEST_BURN = 100;

  private final PlannerSettings settings;

  AvoidancePlanner(PlannerSettings settings) {
    this.settings = settings;
  }

  /**
   * {@return the default planner: the default assessor, a target Pc of 3e-6, burns along the
   * velocity of at most 1 m/s, and an execution error of 5%, which stands in for one's own}
   */
  public static AvoidancePlanner withDefaults() {
    return DEFAULTS;
  }

  private AvoidancePlanner with(Consumer<PlannerSettings> change) {
    return new AvoidancePlanner(settings.with(change));
  }

  /**
   * Sets the assessor that judges before and after the burn. Its level is that of the guarantee.
   *
   * @param assessor the assessor
   * @return a new planner
   */
  public AvoidancePlanner withAssessor(ConjunctionAssessor assessor) {
    return with(copy -> copy.assessor = Objects.requireNonNull(assessor, "assessor"));
  }

  /**
   * Sets the target of the {@link Target#PC} plan.
   *
   * @param pc the greatest collision probability that any event may keep
   * @return a new planner
   */
  public AvoidancePlanner withTargetPc(double pc) {
    return with(copy -> copy.targetPc = Check.probability("the target Pc", pc));
  }

  /**
   * Sets the error of the burn's size, which becomes part of the covariance after it.
   *
   * @param fraction one standard deviation, as a fraction of the size, from 0 to 1
   * @return a new planner
   */
  public AvoidancePlanner withExecutionError(double fraction) {
    if (Check.nonNegative("the execution error", fraction) > 1) {
      throw new NearmissException(
          "the execution error is a fraction from 0 to 1, such as 0.05, but is " + fraction);
    }
    return with(
        copy -> {
          copy.executionError = fraction;
          copy.errorIsPlaceholder = false;
        });
  }

  /**
   * Limits the burn.
   *
   * @param size the greatest size, in m/s, up to 100
   * @return a new planner
   */
  public AvoidancePlanner withMaxDeltaV(double size) {
    if (Check.positive("the greatest burn", size) > LARGEST_BURN) {
      throw new NearmissException(
          "the greatest burn must be at most " + LARGEST_BURN + " m/s, but is " + size);
    }
    return with(copy -> copy.maxDeltaV = size);
  }

  /**
   * Sets which way the burn may point.
   *
   * @param direction the choice
   * @return a new planner
   */
  public AvoidancePlanner withDirection(Direction direction) {
    return with(copy -> copy.direction = Objects.requireNonNull(direction, "direction"));
  }

  /**
   * Sets the start of the window for the burn.
   *
   * @param date the earliest date, which may be before the messages' creation
   * @return a new planner
   */
  public AvoidancePlanner withEarliest(AbsoluteDate date) {
    return with(copy -> copy.earliest = finite(date));
  }

  /**
   * Sets the end of the window for the burn.
   *
   * @param date the latest date, which must be before TCA
   * @return a new planner
   */
  public AvoidancePlanner withLatest(AbsoluteDate date) {
    return with(copy -> copy.latest = finite(date));
  }

  private static AbsoluteDate finite(AbsoluteDate date) {
    if (!date.isFinite()) {
      throw new NearmissException("the window for the burn must have finite dates");
    }
    return date;
  }

  /**
   * Bars an interval, besides any that are barred already.
   *
   * @param interval when there must be no burn, both ends included
   * @return a new planner
   */
  public AvoidancePlanner withNoBurnDuring(TimeInterval interval) {
    return with(
        copy -> copy.barred = Stream.concat(copy.barred.stream(), Stream.of(interval)).toList());
  }

  /**
   * Gives the satellite's own ephemeris. It replaces the primary of messages, the burn lies within
   * it, and the burn's effect is integrated along it. Events and conjunctions must have been made
   * from it, and are all taken to be that one satellite's.
   *
   * @param primary the trajectory without the burn
   * @return a new planner
   */
  public AvoidancePlanner withPrimary(Trajectory primary) {
    return with(copy -> copy.primary = Objects.requireNonNull(primary, "primary"));
  }

  /**
   * Plans from messages. Only the current ones of each {@link Event} count, and events whose TCA
   * had passed when the newest was created are left out, with a remark.
   *
   * @param messages the messages, of any primaries, in any order
   * @return the plans for each primary, that with the riskiest event first
   * @throws NearmissException if a primary's window is empty or reaches beyond TCA
   */
  public List<Avoidance> planMessages(Collection<ConjunctionMessage> messages) {
    Trajectory own = settings.primary;
    List<Update> updates =
        messages.stream()
            .map(
                message ->
                    own == null
                        ? Update.of(message, settings.assessor)
                        : Update.of(message, settings.assessor, own, "the ephemeris"))
            .toList();
    List<Avoidance> all = new ArrayList<>();
    planEvents(
        Event.group(updates),
        all::add,
        refusal -> {
          throw refusal;
        });
    return List.copyOf(all);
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
    List<Update> current = events.stream().flatMap(event -> event.getCurrent().stream()).toList();
    boolean one = settings.primary != null && !current.isEmpty();
    for (List<Member> members : one ? List.of(own(current)) : Satellites.byPrimary(current)) {
      Avoidance avoidance;
      try {
        avoidance = Satellites.plan(members, settings);
      } catch (NearmissException e) {
        refusals.accept(e);
        continue;
      }
      each.accept(avoidance);
    }
  }

  private static List<Member> own(List<Update> updates) {
    return updates.stream().map(update -> new Member(update, true)).toList();
  }

  /**
   * Plans from one satellite's conjunctions.
   *
   * @param conjunctions at least one, each with that satellite as its primary
   * @return the plans
   * @throws NearmissException if the primaries differ, or the window is empty or reaches beyond TCA
   */
  public Avoidance plan(List<Conjunction> conjunctions) {
    List<Update> updates =
        conjunctions.stream()
            .map(each -> Update.of(settings.assessor.assess(each), "a conjunction"))
            .toList();
    List<String> primaries = Satellites.primaries(updates);
    if (conjunctions.isEmpty() || primaries.size() > 1) {
      throw new NearmissException(
          "a plan needs the conjunctions of one primary, but got "
              + (conjunctions.isEmpty() ? "none" : "those of " + String.join(", ", primaries)));
    }
    return Satellites.plan(own(updates), settings);
  }

  /**
   * Screens trajectories, and plans for what that finds. Each plan is confirmed by screening again
   * with the burn, several times over, so approaches that the burn brings about count too. From a
   * catalogue, therefore, first choose the objects that come near.
   *
   * @param primary the satellite that burns
   * @param secondaries the other objects
   * @param window when to look for approaches; by default the burn lies in it too
   * @param hardBodyRadius the sum of two objects' radii, in metres
   * @return the plans
   * @throws NearmissException if any of the window cannot be searched, or that for the burn is
   *     empty or reaches beyond TCA
   */
  public Avoidance plan(
      Trajectory primary,
      List<Trajectory> secondaries,
      TimeInterval window,
      double hardBodyRadius) {
    PlannerSettings own = withPrimary(primary).settings;
    var flight = new Rescreening(primary, secondaries, window, hardBodyRadius, own.assessor);
    List<Member> found =
        flight.before().stream()
            .map(each -> new Member(Update.of(each.before(), "screening"), each))
            .toList();
    if (found.isEmpty()) {
      ObjectState state = primary.getState(window.getStartDate());
      var idle = new BurnSearch(List.of(), own.means(), new ManoeuvreWindows(List.of()), flight);
      return new Avoidance(own, state, List.of(), List.of(), idle);
    }
    return Satellites.plan(found, own, window.getStartDate(), List.of(), flight);
  }

  /** {@return the assessor that judges before and after the burn} */
  public ConjunctionAssessor getAssessor() {
    return settings.assessor;
  }

  /** {@return the target of the {@link Target#PC} plan} */
  public double getTargetPc() {
    return settings.targetPc;
  }

  /** {@return the standard deviation of the burn's size, as a fraction} */
  public double getExecutionError() {
    return settings.executionError;
  }

  /** {@return the greatest burn, in m/s} */
  public double getMaxDeltaV() {
    return settings.maxDeltaV;
  }

  /** {@return which way the burn may point} */
  public Direction getDirection() {
    return settings.direction;
  }

  /** {@return the target Pc and the limits of the burn} */
  @Override
  public String toString() {
    return "target Pc "
        + settings.targetPc
        + ", "
        + settings.direction
        + " burns of at most "
        + settings.maxDeltaV
        + " m/s, execution error "
        + settings.executionError;
  }
}
