package dev.nearmiss.fleet;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.fleet.internal.FleetCatalogue;
import dev.nearmiss.fleet.internal.FleetPlanner;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/** Makes the plans and finds the deadlines for a triage. Thread-safe. */
final class TriagePlanner {
  /** By default, the planner's window opens this long before TCA. */
  private static final double USUAL_LEAD = 2 * Constants.JULIAN_DAY;

  /**
   * A plan's burns start at most this long before its first urgent event, and the plan covers
   * events for this long after it.
   */
  private static final double LONGEST_SPAN = 14 * Constants.JULIAN_DAY;

  private final Triage.Settings settings;
  private final AbsoluteDate now;
  private final FleetPlanner planner;

  TriagePlanner(Triage.Settings settings, AbsoluteDate now) {
    this.settings = settings;
    this.now = now;
    AvoidancePlanner base =
        AvoidancePlanner.withDefaults()
            .withAssessor(settings.assessor)
            .withNow(now)
            .withTarget(settings.target)
            .withScreener(screener -> screener.withDataContext(settings.fleet.getDataContext()));
    this.planner = new FleetPlanner(settings.fleet, base, UnaryOperator.identity());
  }

  /** If both objects are ours, gives the event to the satellite that should burn. */
  void chooseSatellite(Decision decision) {
    Satellite other = settings.fleet.find(decision.other).orElse(decision.satellite);
    if (!other.equals(decision.satellite)) {
      FleetPlanner.chooseWhoBurns(
              decision.satellite, other, one -> plan(one, List.of(decision), null), notice -> {})
          .filter(other::equals)
          .ifPresent(decision::moveTo);
    }
  }

  /**
   * The latest date, no later than the decision's present deadline, at which the target Pc can
   * still be reached.
   */
  Optional<AbsoluteDate> latestDecision(Decision decision) {
    List<Update> updates = updatesOf(decision.satellite, List.of(decision));
    AvoidancePlanner usual = planner.plannerFor(decision.satellite, updates, null);
    Optional<AvoidancePlanner> sooner = startingSooner(usual, List.of(decision));
    Optional<AbsoluteDate> latest = Optional.of(decision.deadline);
    for (Event event : Event.group(updates)) {
      AbsoluteDate notAfter = latest.orElseThrow();
      latest = usual.findLatestDecision(event, notAfter);
      if (latest.isEmpty()) {
        latest = sooner.flatMap(one -> one.findLatestDecision(event, notAfter));
      }
      if (latest.isEmpty()) {
        break;
      }
    }
    return latest;
  }

  boolean hasBarredTimes(Satellite satellite) {
    return !satellite.configure(AvoidancePlanner.withDefaults()).getNoBurnIntervals().isEmpty();
  }

  /**
   * A planner whose window opens up to 14 days before TCA, because a weak thruster may need more
   * than the usual two days. Empty if TCA is less than two days away.
   */
  private Optional<AvoidancePlanner> startingSooner(AvoidancePlanner usual, List<Decision> events) {
    return firstHighRisk(events)
        .filter(tca -> tca.durationFrom(now) > USUAL_LEAD)
        .map(tca -> usual.withEarliest(Dates.later(now, tca.shiftedBy(-LONGEST_SPAN))));
  }

  private static Optional<AbsoluteDate> firstHighRisk(List<Decision> events) {
    return events.stream()
        .filter(each -> each.action.compareTo(Action.WATCH) < 0)
        .map(Decision::tca)
        .min(Comparator.naturalOrder());
  }

  /**
   * For a WAIT event, makes two plans: one if it is decided now, and one if it is decided at the
   * deadline.
   */
  void planNowAndAtDeadline(Decision decision) {
    Avoidance avoidance = plan(decision.satellite, List.of(decision), null);
    decision.planAtDeadline = avoidance.getPlan(settings.target, decision.deadline);
    decision.avoidance = avoidance;
    decision.plan = avoidance.getPlan(settings.target);
  }

  /**
   * Makes one plan for all of a satellite's events, and gives it to those that call for action.
   *
   * @param open every decision of the fleet whose event has not passed
   * @param catalogue what to screen the plan against, or null if it is not to be screened
   */
  void planFor(
      Satellite satellite,
      List<Decision> open,
      @Nullable FleetCatalogue catalogue,
      Consumer<Notice> notices) {
    // A high risk between two of our satellites belongs to the plan of the one that was chosen to
    // burn. Their other events belong to both plans.
    List<Decision> all =
        open.stream()
            .filter(
                each ->
                    each.satellite.equals(satellite)
                        || (each.action.compareTo(Action.WATCH) >= 0 && isOther(satellite, each)))
            .toList();
    AbsoluteDate end =
        all.stream()
            .filter(each -> each.action == Action.ACT)
            .map(Decision::tca)
            .min(Comparator.naturalOrder())
            .orElseThrow()
            .shiftedBy(LONGEST_SPAN);
    List<Decision> events = all.stream().filter(each -> each.tca().isBefore(end)).toList();
    if (events.size() < all.size()) {
      notices.accept(
          Notice.of(
              Notice.Kind.REMARK,
              "The plan of "
                  + satellite
                  + " leaves out its events after "
                  + satellite.text(end)
                  + "."));
    }
    try {
      Avoidance avoidance = screened(satellite, events, catalogue, notices);
      List<Decision> urgent =
          events.stream()
              .filter(each -> each.action == Action.ACT || each.action == Action.NONE)
              .toList();
      if (!avoidance.getPlan(settings.target).isReached() && urgent.size() < events.size()) {
        Avoidance fewer = screened(satellite, urgent, catalogue, notices);
        if (fewer.getPlan(settings.target).isReached()) {
          avoidance = fewer;
          notices.accept(
              Notice.of(
                  Notice.Kind.REMARK,
                  "No plan meets the target at all the events of "
                      + satellite
                      + ", so its plan leaves out those that are WAIT or WATCH. It may make them worse: run again with the new ephemeris."));
        }
      }
      for (Notice notice : avoidance.getScreeningNotices()) {
        notices.accept(
            Notice.of(
                notice.getKind(),
                "Screening the plan of " + satellite + ": " + notice.getMessage()));
      }
      for (Decision each : events) {
        if (each.action == Action.ACT) {
          each.avoidance = avoidance;
          each.plan = avoidance.getPlan(settings.target);
        }
      }
    } catch (RuntimeException e) {
      notices.accept(
          Notice.of(
              Notice.Kind.REFUSED,
              satellite + " must act, but planning failed: " + Remedy.forNotice(e)));
    }
    for (Decision each : open) {
      if (each.action.compareTo(Action.WATCH) < 0 && isOther(satellite, each)) {
        notices.accept(
            Notice.of(
                Notice.Kind.REMARK,
                "The plan of "
                    + satellite
                    + " leaves its pass with "
                    + each.satellite
                    + " to that satellite, whose plan assumes that "
                    + satellite
                    + " does not burn. Choose one burn, and run again with its ephemeris."));
      }
    }
  }

  private boolean isOther(Satellite satellite, Decision decision) {
    return settings.fleet.find(decision.other).filter(satellite::equals).isPresent();
  }

  /**
   * Makes a plan and screens it. If screening fails, reports that and makes an unscreened plan,
   * which is better than none.
   */
  private Avoidance screened(
      Satellite satellite,
      List<Decision> events,
      @Nullable FleetCatalogue catalogue,
      Consumer<Notice> notices) {
    if (catalogue != null) {
      try {
        return plan(satellite, events, catalogue);
      } catch (NearmissException e) {
        notices.accept(
            Notice.of(
                Notice.Kind.UNSEARCHED,
                "The plan of "
                    + satellite
                    + " was not screened for new conjunctions: "
                    + Remedy.forNotice(e)
                    + "."));
      }
    }
    return plan(satellite, events, null);
  }

  private Avoidance plan(
      Satellite satellite, List<Decision> events, @Nullable FleetCatalogue catalogue) {
    List<Update> updates = updatesOf(satellite, events);
    AvoidancePlanner usual = planner.plannerFor(satellite, updates, catalogue);
    List<Event> grouped = Event.group(updates);
    Avoidance avoidance = usual.planEvents(grouped);
    return avoidance.getPlan(settings.target).isReached()
        ? avoidance
        : startingSooner(usual, events).map(sooner -> sooner.planEvents(grouped)).orElse(avoidance);
  }

  /** The events' updates that have not lapsed, each with the satellite as its primary. */
  private List<Update> updatesOf(Satellite satellite, List<Decision> events) {
    return planner.withPrimary(
        satellite, events.stream().flatMap(each -> each.live.stream()).toList());
  }
}
