package dev.nearmiss.fleet;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.OwnEphemeris;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.fleet.Decision.Mark;
import dev.nearmiss.internal.Remedy;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.orekit.time.AbsoluteDate;

/** Gives each event its action and deadline, as of one date. Thread-safe. */
final class DecisionRules {
  static final Comparator<Decision> MOST_URGENT_FIRST =
      Comparator.comparing(Decision::getAction)
          .thenComparingDouble(each -> each.action == Action.WATCH ? -chanceOfHighRisk(each) : 0)
          .thenComparing(Decision::getDeadline);

  /** TCAs within this many seconds are estimates of one approach. */
  private static final double SAME_APPROACH = 600;

  private final FleetFile fleet;
  private final AbsoluteDate now;
  private final TriagePlanner planning;

  DecisionRules(FleetFile fleet, AbsoluteDate now, TriagePlanner planning) {
    this.fleet = fleet;
    this.now = now;
    this.planning = planning;
  }

  /**
   * The chance that an event becomes a high risk. With no forecast, this uses Markov's inequality:
   * the mean of the future Pc is today's Pc, so the chance is at most Pc divided by the threshold.
   */
  private static double chanceOfHighRisk(Decision decision) {
    if (decision.forecast != null) {
      return decision.forecast.getHighRisk();
    }
    Assessment assessment = decision.deciding.getAssessment();
    return Math.min(
        1,
        assessment.getProbabilityOfCollision().getValue()
            / assessment.getAssessor().getPcThreshold());
  }

  Decision decide(Event event, boolean updateRefused, Consumer<Notice> notices) {
    List<Update> lapsed = event.getLapsed(now);
    List<Update> live = event.getCurrent().stream().filter(each -> !lapsed.contains(each)).toList();
    Optional<Update> high = mostUrgent(live);
    Update deciding = high.orElseGet(event::getDeciding);
    Action action;
    if (event.getCurrent().stream().allMatch(this::hasPassed)) {
      action = Action.PASSED;
    } else if (high.isPresent()) {
      action = Action.WAIT;
    } else {
      action = event.getVerdict() == Verdict.CLEAR ? Action.NONE : Action.WATCH;
    }
    Satellite ours =
        fleet.find(deciding.getAssessment().getConjunction().getPrimary()).orElseThrow();
    var decision = new Decision(event, deciding, live, ours, action);
    decision.coordinate = live.stream().anyMatch(this::isWithAnotherOperator);
    if (action == Action.PASSED) {
      return decision;
    }
    // The search for the deadline takes up to a second. For a WATCH event it is worth that only if
    // the satellite has intervals in which it may not burn.
    if (high.isPresent() || (action == Action.WATCH && planning.hasBarredTimes(ours))) {
      setDeadline(decision, notices);
    }
    if (decision.deadline.isAfter(now) && live.contains(deciding)) {
      decision.forecast =
          deciding
              .getCreationDate()
              .flatMap(created -> deciding.getAssessment().getForecast(created, decision.deadline))
              .orElse(null);
    }
    mark(decision, Mark.OVERDUE, isOverdue(event, decision.satellite));
    mark(decision, Mark.UPDATE_REFUSED, updateRefused);
    mark(decision, Mark.LAPSED, !lapsed.isEmpty());
    mark(decision, Mark.STATED_PC, high.filter(DecisionRules::isHighRiskByItsProvider).isPresent());
    return decision;
  }

  /**
   * The riskiest message about the next approach of high risk. A slow pair's event can hold several
   * approaches, days apart, and the first of those sets the deadline.
   */
  private Optional<Update> mostUrgent(List<Update> riskiestFirst) {
    List<Update> high =
        riskiestFirst.stream().filter(each -> isHighRisk(each) && !hasPassed(each)).toList();
    return high.stream()
        .filter(
            one ->
                high.stream().allMatch(other -> tca(one).durationFrom(tca(other)) < SAME_APPROACH))
        .findFirst();
  }

  private static AbsoluteDate tca(Update update) {
    return update.getAssessment().getConjunction().getDate();
  }

  /**
   * Finds the deadline, and turns WAIT into ACT unless a burn is shown to be still possible after
   * the next message.
   */
  private void setDeadline(Decision decision, Consumer<Notice> notices) {
    boolean high = decision.action == Action.WAIT;
    try {
      if (high) {
        planning.chooseSatellite(decision);
      }
      Optional<AbsoluteDate> latest =
          decision.deadline.isAfter(now)
              ? planning.latestDecision(decision)
              : Optional.of(decision.deadline);
      decision.deadline = latest.orElse(high ? now : decision.deadline);
      if (high && decision.deadline.durationFrom(now) < decision.satellite.getUpdateInterval()) {
        decision.action = Action.ACT;
      } else if (high) {
        planning.planNowAndAtDeadline(decision);
      }
    } catch (RuntimeException e) {
      decision.action = high ? Action.ACT : decision.action;
      notices.accept(
          Notice.of(
              Notice.Kind.REMARK,
              "The deadline of "
                  + decision.satellite
                  + " and "
                  + FleetFile.name(decision.other)
                  + " may be too late, because no manoeuvre could be tried: "
                  + Remedy.forNotice(e)
                  + "."));
    }
  }

  private static void mark(Decision decision, Mark mark, boolean applies) {
    if (applies) {
      decision.marks.add(mark);
    }
  }

  private static boolean isHighRisk(Update update) {
    return update.getAssessment().getVerdict() == Verdict.HIGH_RISK
        || isHighRiskByItsProvider(update);
  }

  /** Whether the provider states a high Pc although our own assessment is not HIGH_RISK. */
  static boolean isHighRiskByItsProvider(Update update) {
    Assessment assessment = update.getAssessment();
    ConjunctionAssessor assessor = assessment.getAssessor();
    Conjunction assessed = assessment.getConjunction();
    Conjunction given =
        update.getMessage().map(ConjunctionMessage::getConjunction).orElse(assessed);
    return assessment.getVerdict() != Verdict.HIGH_RISK
        && given.getStatedPc().orElse(0) >= assessor.getPcThreshold()
        && (update.getPrimaryShift().isEmpty()
            || OwnEphemeris.statedRiskStillApplies(given, assessed, assessor));
  }

  private boolean hasPassed(Update update) {
    return update.getAssessment().getSpan().getEndDate().isBefore(now);
  }

  private boolean isOverdue(Event event, Satellite satellite) {
    return event.getCurrent().stream()
        .flatMap(update -> update.getCreationDate().stream())
        .max(Comparator.naturalOrder())
        .filter(newest -> now.durationFrom(newest) > satellite.getUpdateInterval())
        .isPresent();
  }

  private boolean isWithAnotherOperator(Update update) {
    ObjectState other = update.getAssessment().getConjunction().getSecondary();
    return other.getDetails().getManoeuvrable().orElse(false) && fleet.find(other).isEmpty();
  }
}
