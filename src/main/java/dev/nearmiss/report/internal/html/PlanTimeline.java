package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.events.Update;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/**
 * The top of a plan's page: a sentence on what each plan achieves, and a plot of its burns against
 * time.
 */
final class PlanTimeline {

  private final PlanView view;
  private final Avoidance avoidance;
  private final AbsoluteDate tca;

  /** Takes plans of which at least one has a burn. */
  PlanTimeline(PlanView view) {
    this.view = view;
    this.avoidance = view.avoidance();
    this.tca = view.tca();
  }

  DomContent content() {
    // The user's own burn may lie outside the window, which may even be empty.
    List<AbsoluteDate> dates = new ArrayList<>(List.of(tca));
    avoidance.getWindow().forEach(window -> dates.add(window.getStartDate()));
    for (Plan plan : avoidance.getPlans()) {
      plan.getBurns().forEach(burn -> dates.addAll(List.of(burn.getStart(), burn.getEnd())));
    }
    AbsoluteDate start = Collections.min(dates);
    AbsoluteDate end = Collections.max(dates);
    var data =
        new Fields()
            .put("from", hours(start))
            .put("plans", avoidance.getPlans().stream().map(this::plan).toList())
            .put(
                "barred",
                avoidance.getPlanner().getNoBurnIntervals().stream()
                    .filter(
                        one -> one.getEndDate().isAfter(start) && one.getStartDate().isBefore(end))
                    .map(one -> List.of(hours(one.getStartDate()), hours(one.getEndDate())))
                    .toList())
            .put(
                "tcas",
                Stream.concat(
                        Stream.of(tca),
                        avoidance.getBefore().stream()
                            .map(Update::getAssessment)
                            .filter(
                                one ->
                                    one.getVerdict() != Verdict.CLEAR && one.getWindow().isEmpty())
                            .map(one -> one.getConjunction().getDate()))
                    .map(this::hours)
                    .distinct()
                    .toList());
    return each(
        p(Markup.words(summary())).withClass("finding"),
        Markup.plot(
            "timeline",
            "What to fly",
            "Fly one plan. A burn points up if it is prograde and down if it is retrograde, and is as"
                + " wide as it lasts. A hollow mark is a burn that returns to the old orbit. A dashed"
                + " line is a close approach that is not CLEAR; time counts from that of "
                + view.style().shortDate(tca)
                + " UTC.",
            data));
  }

  /** What each target's plan achieves, and at what cost, in one sentence. */
  private String summary() {
    return Stream.of(Target.values())
        .flatMap(target -> view.planFor(target).stream())
        .map(plan -> PlanView.label(plan) + ", with " + cost(plan) + ", " + achievement(plan))
        .collect(Collectors.joining("; the ", "The ", "."));
  }

  private String achievement(Plan plan) {
    if (plan.getTarget() == Target.PC) {
      return (plan.isReached() ? "keeps" : "FAILS to keep")
          + " the collision probability at or below "
          + Words.brief(avoidance.getPlanner().getTargetPc());
    }
    return plan.isReached()
        ? "leaves a miss so wide that the data rule out a collision, if the covariances are right"
        : "FAILS to leave a miss so wide that the data rule out a collision";
  }

  private static String cost(Plan plan) {
    return plan.getSize() == 0 ? "no burn" : Words.deltaV(plan.getSize());
  }

  private Fields plan(Plan plan) {
    return new Fields()
        .put("name", PlanView.label(plan))
        .put("burns", plan.getBurns().stream().map(this::burn).toList());
  }

  private Fields burn(Burn burn) {
    boolean returns = burn.getPurpose() == Burn.Purpose.RETURN;
    return new Fields()
        .put("from", hours(burn.getStart()))
        .put("to", hours(burn.getEnd()))
        .put("size", signedSize(burn))
        .put("returns", returns)
        .put(
            "tip",
            Words.deltaV(burn.getSize())
                + (returns ? " to return, " : ", ")
                + view.style().shortDate(burn.getStart())
                + " UTC");
  }

  /** A burn's size in mm/s, negative if it is against the velocity. */
  static double signedSize(Burn burn) {
    return burn.getDeltaV().getY() < 0 ? -1000 * burn.getSize() : 1000 * burn.getSize();
  }

  private double hours(AbsoluteDate date) {
    return date.durationFrom(tca) / 3600;
  }
}
