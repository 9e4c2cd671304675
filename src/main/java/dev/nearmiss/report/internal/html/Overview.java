package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The top of a report: counts, every event, and what was not looked at. */
final class Overview {
  /** With fewer events, their rows say as much as a plot. */
  private static final int FEWEST_PLOTTED = 4;

  private final List<EventResult> stories;
  private final Totals totals;
  private final Set<Integer> detailed;
  private final Style style;
  private final boolean grouped;

  /** Takes the events in rank order, and the ranks that have a section. */
  Overview(
      List<EventResult> stories,
      Totals totals,
      Set<Integer> detailed,
      Style style,
      boolean grouped) {
    this.stories = stories;
    this.totals = totals;
    this.detailed = detailed;
    this.style = style;
    this.grouped = grouped;
  }

  /** The assessor is null if nothing was assessed. */
  Stream<DomContent> content(@Nullable ConjunctionAssessor assessor, Notices notices) {
    List<DomContent> parts = new ArrayList<>(List.of(Markup.alarm(notices)));
    if (assessor == null) {
      parts.add(p("No conjunction was assessed."));
    } else {
      DomContent counts =
          div(each(List.of(Verdict.values()), verdict -> tile(verdict, assessor)))
              .withClass("tiles");
      parts.add(
          stories.size() < FEWEST_PLOTTED
              ? counts
              : div(counts, scatter(assessor)).withClass("lead"));
      parts.add(h2((grouped ? "Events" : "Messages") + ", the riskiest first"));
      parts.add(Markup.note(scope(assessor)));
      parts.add(new EventTable(detailed, style, grouped).content(stories));
    }
    parts.add(Markup.notices(notices.take()));
    return parts.stream();
  }

  private DomContent tile(Verdict verdict, ConjunctionAssessor assessor) {
    long count = totals.count(verdict);
    String meaning =
        switch (verdict) {
          case HIGH_RISK ->
              "Pc is at or above " + Words.probability(assessor.getPcThreshold()) + ".";
          case UNRESOLVED ->
              "Pc is smaller, but p is above "
                  + Words.probability(assessor.getLevel())
                  + " or a warning forbids CLEAR.";
          case CLEAR ->
              "The data rule out a pass within the tested distance, if the covariances are right.";
        };
    return div(strong(Long.toString(count)), div(Markup.badge(verdict), Markup.note(meaning)))
        .withClass("tile " + Words.name(verdict));
  }

  private String scope(ConjunctionAssessor assessor) {
    String what =
        grouped
            ? Words.count(stories.size(), "event")
                + " from "
                + Words.count(totals.messages(), "assessment")
                + ". An event's gravest current message decides."
            : Words.count(stories.size(), "assessment") + ", superseded or not.";
    return what
        + " p is from the "
        + Words.name(assessor.getMethod())
        + " test, with "
        + assessor.getErrorLaw()
        + " errors."
        + (detailed.size() == stories.size()
            ? ""
            : " Full detail is given for "
                + detailed.size()
                + " of the riskiest events, whose names are links; the others have a row only.");
  }

  private DomContent scatter(ConjunctionAssessor assessor) {
    List<Fields> points = new ArrayList<>();
    for (EventResult story : stories) {
      ConjunctionResult deciding = story.deciding();
      points.add(
          new Fields()
              .put("name", (points.size() + 1) + ". " + story.deciding().names())
              .put("verdict", deciding.verdict().name())
              .put("p", deciding.pValue())
              .put("pc", deciding.pc()));
    }
    return Markup.plot(
        "events",
        "p against Pc",
        "In the shaded corner the two disagree: Pc is small, yet the data do not rule out a collision.",
        EventPlots.limits(assessor).put("events", points));
  }
}
