package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The top of a report: counts, refusals, and a row for every event. */
final class Overview {
  /** With fewer events, their rows say as much as a plot. */
  private static final int FEWEST_PLOTTED = 4;

  private final List<Event> events;
  private final Set<Integer> detailed;
  private final Style style;

  /** Takes the events in rank order, and the ranks that have a section. */
  Overview(List<Event> events, Set<Integer> detailed, Style style) {
    this.events = events;
    this.detailed = detailed;
    this.style = style;
  }

  /** The assessor is null if nothing was assessed. */
  Stream<DomContent> content(@Nullable ConjunctionAssessor assessor, List<String> refusals) {
    List<DomContent> parts = new ArrayList<>();
    if (!refusals.isEmpty()) {
      parts.add(
          p(
                  strong(Markup.count(refusals.size(), "input") + " refused and not assessed. "),
                  a("See the list.").withHref("#refused"))
              .withClass("warning"));
    }
    if (assessor == null) {
      parts.add(p("No conjunction was assessed."));
    } else {
      DomContent counts =
          div(each(List.of(Verdict.values()), verdict -> tile(verdict, assessor)))
              .withClass("tiles");
      parts.add(
          events.size() < FEWEST_PLOTTED
              ? counts
              : div(counts, scatter(assessor)).withClass("lead"));
      parts.add(h2("Events, the riskiest first"));
      parts.add(Markup.note(scope(assessor)));
      List<String> headings =
          List.of(
              "#",
              "Verdict",
              "Objects",
              "TCA (UTC)",
              "Miss (m)",
              Markup.intervalHeading(style),
              "p",
              "Pc",
              "Warnings and notes");
      parts.add(
          Markup.tableOf(
              "events", headings, IntStream.rangeClosed(1, events.size()).mapToObj(this::row)));
      parts.add(glossary());
    }
    if (!refusals.isEmpty()) {
      parts.add(
          div(h2("Refused inputs"), ul(each(refusals, reason -> li(reason)))).withId("refused"));
    }
    return parts.stream();
  }

  private DomContent tile(Verdict verdict, ConjunctionAssessor assessor) {
    long count = events.stream().filter(event -> event.newest().verdict() == verdict).count();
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
    int assessed = events.stream().mapToInt(event -> event.messages().size()).sum();
    return Markup.count(events.size(), "event")
        + " from "
        + Markup.count(assessed, "assessment")
        + ", ranked by verdict, then Pc. An event's newest message decides. p is from the "
        + Words.name(assessor.getMethod())
        + " test, with "
        + assessor.getErrorLaw()
        + " errors."
        + (detailed.size() == events.size()
            ? ""
            : " Full detail is given for "
                + detailed.size()
                + " of the riskiest events, whose names are links; the others have a row only.");
  }

  private DomContent scatter(ConjunctionAssessor assessor) {
    List<Fields> points = new ArrayList<>();
    for (Event event : events) {
      Summary newest = event.newest();
      points.add(
          new Fields()
              .put("name", (points.size() + 1) + ". " + newest.objects())
              .put("verdict", newest.verdict().name())
              .put("p", newest.pValue())
              .put("pc", newest.pc()));
    }
    return Markup.plot(
        "events",
        "p against Pc",
        "In the shaded corner the two disagree: Pc is small, yet the data do not rule out a collision.",
        EventPlots.limits(assessor).put("events", points));
  }

  private DomContent row(int rank) {
    Event event = events.get(rank - 1);
    Summary newest = event.newest();
    DomContent objects = each(div(newest.primary()), div(newest.secondary()));
    return tr(
        td(Integer.toString(rank)),
        td(Markup.badge(newest.verdict())),
        td(detailed.contains(rank) ? a(objects).withHref("#event-" + rank) : objects)
            .withTitle(newest.source()),
        td(Markup.date(newest.tca(), style)),
        td(Words.amount(newest.miss().distance())),
        td(Words.interval(newest.miss().lower(), newest.miss().upper())),
        td(Words.probability(newest.pValue())),
        td(Words.probability(newest.pc())),
        td(
            each(
                newest.warnings(),
                warning ->
                    div(warning.getCode().name())
                        .withClass("flag")
                        .withTitle(Words.inert(warning.getMessage()))),
            updates(event)));
  }

  private static DomContent updates(Event event) {
    if (event.messages().size() == 1) {
      return text("");
    }
    return div(event.messages().size()
            + " messages"
            + (event.gravest() == event.newest().verdict() ? "" : ", was " + event.gravest()))
        .withClass("note");
  }

  /** Explains each kind of warning by its riskiest case, since some rows have no section. */
  private DomContent glossary() {
    Map<Warning.Code, DomContent> examples = new TreeMap<>();
    for (int rank = 1; rank <= events.size(); rank++) {
      String where = " (event " + rank + ") ";
      for (Warning warning : events.get(rank - 1).newest().warnings()) {
        examples.computeIfAbsent(
            warning.getCode(),
            code ->
                p(
                        span(code.name()).withClass("flag"),
                        text(where + Words.inert(warning.getMessage())))
                    .withClass("note"));
      }
    }
    return div().with(events.size() == 1 ? List.<DomContent>of() : examples.values());
  }
}
