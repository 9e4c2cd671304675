package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Update;
import dev.nearmiss.fleet.Decision;
import dev.nearmiss.internal.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The short phrases in which a triage describes a plan. */
final class PlanPhrases {
  private PlanPhrases() {}

  /** A plan's avoiding burns in a phrase, such as "9.75 mm/s prograde at 2026-03-13 13:02". */
  static String burns(Plan plan, Style style) {
    List<Burn> avoiding =
        plan.getBurns().stream().filter(each -> each.getPurpose() == Burn.Purpose.AVOID).toList();
    if (avoiding.isEmpty()) {
      return "no burn";
    }
    Burn first = avoiding.get(0);
    int returning = plan.getBurns().size() - avoiding.size();
    double along =
        avoiding.stream().mapToDouble(each -> each.getDeltaV().getY()).sum() / plan.getSize();
    double seconds = avoiding.stream().mapToDouble(Burn::getDuration).sum();
    return Words.deltaV(plan.getSize())
        + (along > 0.95 ? " prograde" : along < -0.95 ? " retrograde" : "")
        + (avoiding.size() > 1 ? " in " + avoiding.size() + " burns" : "")
        + (seconds == 0
            ? ""
            : ", thrusting for "
                + (seconds < 120 ? Words.amount(seconds) + " s" : Words.duration(seconds))
                + ",")
        + (seconds == 0 && avoiding.size() == 1 ? " at " : " from ")
        + style.shortDate(first.getStart())
        + (returning == 0 ? "" : ", then " + Figures.count(returning, "burn") + " to return");
  }

  static String shortOf(Plan plan) {
    return plan.isReached() ? "" : ", which falls short of the target";
  }

  /** Describes this event after the satellite's plan, using the message with the highest Pc. */
  static String after(Plan plan, Decision decision) {
    return plan.getAfter().stream()
        .filter(after -> plan.getOrigin(after).filter(before -> isOf(decision, before)).isPresent())
        .max(Comparator.comparingDouble(each -> each.getProbabilityOfCollision().getValue()))
        .filter(each -> !plan.getBurns().isEmpty())
        .map(
            each ->
                "After the plan: "
                    + each.getVerdict()
                    + ", miss "
                    + Words.amount(each.getConjunction().getMissDistance())
                    + " m, Pc "
                    + Words.probability(each.getProbabilityOfCollision().getValue())
                    + ".")
        .orElse("The plan has no burn before this pass.");
  }

  /**
   * Whether an update is about a decision's event. If both objects are in the fleet, the planner
   * may have swapped them, which makes a new update.
   */
  private static boolean isOf(Decision decision, Update update) {
    Conjunction pair = update.getAssessment().getConjunction();
    return decision.getEvent().getCurrent().contains(update)
        || (pair.getSecondary().getId().equals(decision.getOther().getId())
            && pair.getDate()
                .isCloseTo(decision.getDeciding().getAssessment().getConjunction(), 1));
  }

  /** What screening the plan found, if it was screened. */
  static String created(Plan plan, Decision decision) {
    if (decision.getAvoidance().filter(Avoidance::isScreened).isEmpty()) {
      return "";
    }
    List<Assessment> risky =
        plan.getCreated().stream().filter(each -> each.getVerdict() != Verdict.CLEAR).toList();
    return risky.isEmpty()
        ? " Screening finds no new conjunction that is not CLEAR."
        : " It creates "
            + risky.stream()
                .collect(
                    Collectors.groupingBy(
                        Assessment::getVerdict, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> Figures.count(each.getValue(), each.getKey() + " conjunction"))
                .collect(Collectors.joining(" and "))
            + ".";
  }
}
