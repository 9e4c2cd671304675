package dev.nearmiss.fleet;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.propagation.Trajectory;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/** Asks the planner what a triage needs to know. Serves any number of threads. */
final class FleetPlanning {
  private final Triage.Settings settings;
  private final AbsoluteDate now;
  private final List<Trajectory> catalogue;

  FleetPlanning(Triage.Settings settings, AbsoluteDate now, List<Trajectory> catalogue) {
    this.catalogue = catalogue;
    this.settings = settings;
    this.now = now;
  }

  /** Between two of our satellites, gives the event to the one whose own plan needs less. */
  void chooseSatellite(Decision decision) {
    Satellite other = settings.fleet.find(decision.other).orElse(decision.satellite);
    if (other.equals(decision.satellite)) {
      return;
    }
    if (cost(other, decision) < cost(decision.satellite, decision)) {
      decision.moveTo(other);
    }
  }

  private double cost(Satellite satellite, Decision decision) {
    Plan plan = plan(satellite, List.of(decision), false).getPlan(settings.target);
    return plan.isReached() ? plan.getSize() : Double.POSITIVE_INFINITY;
  }

  /**
   * The latest date, up to its present deadline, at which a decision still reaches the target Pc.
   */
  Optional<AbsoluteDate> latestDecision(Decision decision) {
    Avoidance avoidance = plan(decision.satellite, List.of(decision), false);
    return Stream.of(decision.deadline, now)
        .filter(date -> avoidance.getPlan(Target.PC, date).isReached())
        .findFirst();
  }

  /** Sets the burn if it is decided now beside the burn if it is decided at the deadline. */
  void planTheWait(Decision decision) {
    Avoidance avoidance = plan(decision.satellite, List.of(decision), false);
    decision.planAtDeadline = avoidance.getPlan(settings.target, decision.deadline);
    decision.avoidance = avoidance;
    decision.plan = avoidance.getPlan(settings.target);
  }

  /**
   * Makes one plan for all of a satellite's events, and gives it to those that call for action.
   *
   * @param open every decision of the fleet whose event has not passed
   */
  void planFor(Satellite satellite, List<Decision> open, Consumer<Notice> notices) {
    // A high risk between two of ours is left to the one that was chosen for it.
    List<Decision> events =
        open.stream()
            .filter(
                each ->
                    each.satellite.equals(satellite)
                        || (each.action.compareTo(Action.WATCH) >= 0 && isOther(satellite, each)))
            .toList();
    try {
      Avoidance avoidance = screened(satellite, events, notices);
      List<Decision> urgent =
          events.stream()
              .filter(each -> each.action == Action.ACT || each.action == Action.NONE)
              .toList();
      if (!avoidance.getPlan(settings.target).isReached() && urgent.size() < events.size()) {
        Avoidance fewer = screened(satellite, urgent, notices);
        if (fewer.getPlan(settings.target).isReached()) {
          avoidance = fewer;
          notices.accept(
              Notice.of(
                  Notice.Kind.REMARK,
                  "No plan serves all the events of "
                      + satellite
                      + ", so its plan leaves out those that are WAIT or WATCH. It may make them worse: run again with the new ephemeris."));
        }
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
              satellite + " must act, but planning failed: " + FleetFile.describe(e)));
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
                    + " to that satellite, which takes it that "
                    + satellite
                    + " does not burn. Choose one burn, and run again with its ephemeris."));
      }
    }
  }

  private boolean isOther(Satellite satellite, Decision decision) {
    return settings.fleet.find(decision.other).filter(satellite::equals).isPresent();
  }

  /** A plan that cannot be screened is still better than none. */
  private Avoidance screened(Satellite satellite, List<Decision> events, Consumer<Notice> notices) {
    if (!catalogue.isEmpty()) {
      try {
        return plan(satellite, events, true);
      } catch (NearmissException e) {
        notices.accept(
            Notice.of(
                Notice.Kind.UNSEARCHED,
                "The plan of "
                    + satellite
                    + " was not screened for new conjunctions: "
                    + FleetFile.describe(e)
                    + "."));
      }
    }
    return plan(satellite, events, false);
  }

  private Avoidance plan(Satellite satellite, List<Decision> events, boolean screened) {
    if (screened) {
      throw new NearmissException("the planner takes no catalogue");
    }
    List<Update> updates = updatesOf(satellite, events);
    List<Avoidance> all = new java.util.ArrayList<>();
    planner(satellite, updates)
        .planEvents(
            Event.group(updates),
            all::add,
            e -> {
              throw e;
            });
    return all.get(0);
  }

  private AvoidancePlanner planner(Satellite satellite, List<Update> updates) {
    return satellite.configure(
        AvoidancePlanner.withDefaults()
            .withAssessor(settings.assessor)
            .withEarliest(now.shiftedBy(3600)),
        updates);
  }

  /** The updates that have not lapsed, each with the satellite as its primary. */
  private List<Update> updatesOf(Satellite satellite, List<Decision> events) {
    return events.stream()
        .flatMap(each -> each.live.stream())
        .map(
            update -> {
              Conjunction pair = update.getAssessment().getConjunction();
              return settings.fleet.find(pair.getPrimary()).filter(satellite::equals).isPresent()
                  ? update
                  // Its notices were given when it was first assessed.
                  : settings.fleet.assess(
                      update.getMessage().orElseThrow().swapped(), settings.assessor, notice -> {});
            })
        .toList();
  }
}
