package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import dev.nearmiss.Verdict;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.NextStep;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.ReportBuilder;
import dev.nearmiss.report.internal.content.ScreeningSummary;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects results, and writes them at the end as one page: an overview, and a view of each. */
public final class HtmlLayout implements Layout<EventSection.Prepared> {

  /**
   * How many events keep their assessment for the full plots. It is more than are plotted, because
   * later messages may clear some of the riskiest.
   */
  private static final int MOST_ASSESSMENTS = 500;

  /** With fewer events than this, the plot of p against Pc adds nothing to the table. */
  private static final int FEWEST_PLOTTED = 4;

  private static final int MOST_PLOTTED = 500;

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final List<EventTable.Row> rows = new ArrayList<>();

  public HtmlLayout(Writer out, Style style, boolean grouped) {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public EventSection.Prepared prepare(ConjunctionResult result) {
    // A page shows every event's interval, even after its assessment has been released.
    result.interval(style);
    return EventSection.prepare(result.explained(style), style);
  }

  @Override
  public boolean isPage() {
    return true;
  }

  @Override
  public int mostAssessments() {
    return MOST_ASSESSMENTS;
  }

  @Override
  public int mostPasses() {
    return ReportBuilder.MOST_ON_A_PAGE;
  }

  @Override
  public void write(EventResult event, EventSection.Prepared prepared, Notices notices) {
    ConjunctionResult result = event.deciding();
    String action =
        switch (result.hasPassed(style) ? NextStep.Code.PASSED : result.nextStep().code()) {
          case NONE, PASSED -> "None";
          case GET_DATA -> "Get data";
          case GET_EPHEMERIS -> "Get ephemeris";
          case GET_TRACKING -> "Get tracking";
          case RAISE_LEVEL -> "Raise the level";
          case COORDINATE -> "Coordinate";
          case PLAN_BURN -> "Plan a burn";
        };
    DomContent advice = Markup.nextStep(event.step(style), event.command(style));
    rows.add(new EventTable.Row(event, prepared, action, "", List.of(), advice));
  }

  @Override
  public void finish(Totals totals, Notices notices) throws IOException {
    List<ConjunctionResult> results = rows.stream().map(row -> row.event().deciding()).toList();
    var table = new EventTable(rows, style);
    var overview = div(Markup.alarm(notices.missedWarning())).withId("overview");
    if (totals.events() == 0) {
      overview.with(p("No conjunction was assessed."));
    } else {
      DomContent counts =
          div(each(List.of(Verdict.values()), verdict -> tile(verdict, totals))).withClass("tiles");
      overview.with(
          counts,
          totals
              .onElementSets(notices)
              .map(words -> Markup.warning("Element sets.", words, false))
              .orElse(text("")),
          summary(totals));
      overview.with(h2((grouped ? "Events" : "Messages") + ", the riskiest first"));
      overview.with(Markup.note(scope(totals)), rows.isEmpty() ? text("") : table.overview());
    }
    if (results.size() >= FEWEST_PLOTTED) {
      overview.with(scatter(results));
    }
    overview.with(Markup.notices(notices.takeFolded()));
    DomContent asOf =
        Markup.asOf(
            style,
            results.stream().filter(one -> !one.isAnonymous()).map(ConjunctionResult::created));
    Page.write(
        out,
        "Conjunction report",
        Stream.of(
                Stream.of(asOf, overview),
                table.views(),
                results.stream().limit(1).map(first -> Markup.terms(first.assessor())))
            .flatMap(parts -> parts));
  }

  private static DomContent tile(Verdict verdict, Totals totals) {
    String meaning =
        switch (verdict) {
          case HIGH_RISK -> "The collision probability, Pc, calls for action.";
          case UNRESOLVED -> "Pc is small, but the data do not rule out a collision.";
          case CLEAR -> "The data rule out a collision, if the stated errors are right.";
        };
    return div(
            strong(Long.toString(totals.count(verdict))),
            div(Markup.badge(verdict), Markup.note(meaning)))
        .withClass("tile " + Words.name(verdict));
  }

  private DomContent summary(Totals totals) {
    List<ScreeningSummary.Table> tables = totals.screening().tables(style);
    return tables.isEmpty()
        ? text("")
        : div(each(tables, table -> Markup.titled(table.title(), Markup.tableOf(table.rows()))))
            .withClass("halves");
  }

  private String scope(Totals totals) {
    return (grouped
            ? Figures.count(totals.events(), "event")
                + " from "
                + Figures.count(totals.messages(), "assessment")
                + ". An event's worst current message decides."
            : Figures.count(totals.events(), "assessment") + ", superseded or not.")
        + (totals.passed() == 0
            ? ""
            : " Those that have passed, "
                + totals.passed()
                + " in all, come last and are not counted above.")
        + (totals.hidden().isEmpty() ? "" : " Not listed: " + totals.hidden() + ".");
  }

  private static DomContent scatter(List<ConjunctionResult> results) {
    List<Fields> points = new ArrayList<>();
    for (ConjunctionResult result : results.subList(0, Math.min(MOST_PLOTTED, results.size()))) {
      points.add(
          new Fields()
              .put("name", (points.size() + 1) + ". " + result.names())
              .put("verdict", result.verdict().name())
              .put("p", result.pValue())
              .put("pc", result.pc()));
    }
    return Markup.plot(
        "events",
        "p against Pc" + (points.size() < results.size() ? ", for the first " + points.size() : ""),
        "In the shaded corner the two disagree: Pc is small, yet the data do not rule out a collision.",
        EventPlots.limits(results.get(0).assessor()).put("events", points));
  }
}
