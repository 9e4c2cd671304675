package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Explanation;
import dev.nearmiss.report.internal.content.NextStep;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/** One event's view: the finding, what to do, the figures, the plots and the history. */
final class EventSection {

  private final EventTable.Row row;
  private final EventResult event;
  private final ConjunctionResult result;
  private final Style style;

  /**
   * The parts of an event's view that need its assessment. They are rendered early, so that the
   * assessment's memory can be freed.
   */
  record Prepared(String finding, String figures, String planes) {}

  EventSection(EventTable.Row row, Style style) {
    this.row = row;
    this.event = row.event();
    this.result = event.deciding();
    this.style = style;
  }

  /** Takes a result that comes from {@code ConjunctionResult.explained}. */
  static Prepared prepare(ConjunctionResult result, Style style) {
    Assessment assessment = result.assessment();
    return new Prepared(
        p(
                strong(Markup.words(Explanation.headline(assessment))),
                Markup.words(" " + Explanation.reasons(result)))
            .withClass("finding")
            .render(),
        div(pass(result, style), div(objects(result), models(result, style)))
            .withClass("halves")
            .render(),
        each(new EventPlots(assessment).planes(), plot -> plot).render());
  }

  /** The badge of the verdict or, if the pass is over, a badge that says so. */
  static DomContent standing(ConjunctionResult result, Style style) {
    AbsoluteDate created = result.created();
    boolean over =
        result.hasPassed(style)
            || (style.now() == null && created != null && created.isAfter(result.end()));
    return over
        ? each(
            Markup.badge(NextStep.Code.PASSED), span(" was " + result.verdict()).withClass("note"))
        : Markup.badge(result.verdict());
  }

  DomContent content(int rank, int events) {
    boolean full = rank <= EventTable.MOST_IN_FULL && result.hasAssessment();
    List<DomContent> plots = new ArrayList<>(List.of(rawHtml(row.prepared().planes())));
    plots.addAll(EventPlots.history(event, style));
    DomContent window = text("");
    if (full) {
      Assessment assessment = result.assessment();
      plots.addAll(new EventPlots(assessment).evidence());
      plots.add(pcMethods());
      window = result.window().map(span -> WindowPlot.of(assessment, span, style)).orElse(window);
    }
    return section(
            events == 1 ? text("") : links(rank, events),
            h2(Markup.words(rank + ". " + result.names() + " "), standing(result, style))
                .attr("tabindex", -1),
            rawHtml(row.prepared().finding()),
            row.advice(),
            Markup.warnings(result.warnings()),
            event
                .conflictWords(style)
                .map(words -> Markup.warning("CONFLICT.", words, false))
                .orElse(text("")),
            rawHtml(row.prepared().figures()),
            event.count() > 1 ? history() : text(""),
            window,
            Markup.grid(plots),
            full
                ? text("")
                : Markup.note(
                    "Only the riskiest events have the plots of dilution and significance. Assess"
                        + " this event alone to get them."))
        .withClass("event")
        .withId("event-" + rank);
  }

  private static DomContent links(int rank, int events) {
    return nav(
        a("← All events").withHref("#overview").withClass("back"),
        rank == 1 ? text("") : a("Previous event").withHref("#event-" + (rank - 1)),
        rank == events ? text("") : a("Next event").withHref("#event-" + (rank + 1)));
  }

  private static DomContent pass(ConjunctionResult result, Style style) {
    Assessment assessment = result.assessment();
    List<List<String>> facts = new ArrayList<>(List.of(List.of("The pass", "")));
    BiConsumer<String, String> add = (name, value) -> facts.add(List.of(name, value));
    if (!result.isAnonymous()) {
      add.accept("TCA", style.date(result.tca(), 3));
      Explanation.riskiestTime(assessment, style)
          .ifPresent(time -> add.accept("Riskiest time", time));
    }
    add.accept("Miss distance", Words.amount(result.missDistance()) + " m");
    add.accept("Miss R, T, N", Words.components(result.missRtn()) + " m");
    add.accept("Relative speed", Words.amount(result.conjunction().getRelativeSpeed()) + " m/s");
    add.accept(
        "Hard-body radius",
        Words.amount(result.radius()) + " m (source: " + result.radiusSource() + ")");
    add.accept(
        "Allowance", Explanation.allowance(assessment) + ", for errors that the σ leave out");
    if (result.turningFactor() > 0 && Double.isFinite(result.turningFactor())) {
      add.accept(
          "Margin",
          "the verdict turns with every σ "
              + Words.down(result.turningFactor(), 3)
              + " times as large");
    }
    add.accept(
        "Source",
        result.source() + (result.messageId() == null ? "" : " (" + result.messageId() + ")"));
    result.update().getOriginator().ifPresent(name -> add.accept("Originator", name));
    result.update().getEphemerisName().ifPresent(name -> add.accept("Ephemeris", name));
    if (!result.notes().isEmpty()) {
      add.accept("Also", String.join("; ", result.notes()));
    }
    return div(Markup.tableOf(facts));
  }

  private static DomContent objects(ConjunctionResult result) {
    return Markup.tableOf(
        "numbers",
        List.of("Object", "σ R, T, N (m)", "Type and data"),
        Stream.of(result.primary(), result.secondary())
            .map(
                object ->
                    Markup.row(
                        object.label(),
                        Words.components(object.sigmaRtn()),
                        object.phrases().isEmpty() ? "-" : String.join("; ", object.phrases()))));
  }

  private static DomContent models(ConjunctionResult result, Style style) {
    Assessment assessment = result.assessment();
    List<DomContent> rows = new ArrayList<>();
    rows.add(
        Markup.row(
            Words.name(assessment.getModel()) + " (decides)",
            Words.amount(assessment.getInference().getEstimate()),
            result.interval(style).toString(),
            Words.probability(result.pValue()),
            Words.probability(result.pc())));
    if (assessment.getModel() != Model.PLANE) {
      ModelResult plane = assessment.getPlaneResult();
      rows.add(
          Markup.row(
              "plane (classical)",
              Words.amount(plane.getInference().getEstimate()),
              ConjunctionResult.Limits.of(
                      plane.getInference(), result.assessor().getMethod(), style)
                  .toString(),
              Words.probability(plane.getPValue()),
              Words.probability(plane.getProbabilityOfCollision().getValue())));
    }
    return Markup.tableOf(
        "numbers",
        List.of("Model", "Miss (m)", Markup.intervalHeading(style), "p", "Pc"),
        rows.stream());
  }

  private DomContent pcMethods() {
    Assessment assessment = result.assessment();
    List<DomContent> rows = new ArrayList<>();
    rows.add(
        Markup.row(
            "Nearmiss, " + Words.name(assessment.getModel()) + " model",
            Words.probability(assessment.getProbabilityOfCollision().getValue())));
    assessment
        .getSharedDrag()
        .ifPresent(
            shared ->
                rows.add(
                    Markup.row(
                        "With shared drag ("
                            + shared.getVerdict()
                            + ", p "
                            + Words.probability(shared.getPValue())
                            + ")",
                        Words.probability(shared.getProbabilityOfCollision().getValue()))));
    Explanation.simulation(assessment)
        .ifPresent(found -> rows.add(Markup.row("Simulation", found)));
    rows.add(
        Markup.row(
            "Provider",
            result.statedPc().isPresent()
                ? Words.stated(result.statedPc().getAsDouble())
                : "not stated"));
    for (PcAttempt attempt : result.comparison()) {
      rows.add(Markup.row(attempt.getMethodName(), Words.printable(Words.outcome(attempt))));
    }
    return Markup.titled(
        "Pc by each method",
        Markup.tableOf("numbers", List.of("Method", "Pc"), rows.stream()),
        Markup.note(
            "Orekit's methods work in the classical plane; those named Max seek a worst case. The provider may have used another radius."));
  }

  private DomContent history() {
    List<EventResult.Message> messages = event.history();
    return Markup.titled(
        messages.size() < event.count()
            ? "The newest " + messages.size() + " of " + event.count() + " messages"
            : "Messages, the oldest first",
        Markup.tableOf(
            "history",
            List.of(
                "Message",
                "Created (UTC)",
                "From",
                "Standing",
                "Verdict",
                "Miss (m)",
                Markup.intervalHeading(style),
                "p",
                "Pc"),
            messages.stream().map(this::historyRow)));
  }

  private DomContent historyRow(EventResult.Message message) {
    AbsoluteDate created = message.created();
    var cells =
        tr(
            td(Markup.words(message.name())),
            Markup.cell(
                created == null || result.isAnonymous()
                    ? result.lead(created)
                    : style.shortDate(created)),
            Markup.cell(message.sender()),
            td(message.current() ? "current" : "superseded"),
            td(Markup.badge(message.verdict())),
            Markup.cell(Words.amount(message.miss())),
            Markup.cell(message.interval().toString()),
            Markup.cell(Words.probability(message.pValue())),
            Markup.cell(Words.probability(message.pc())));
    return message.current() ? cells : cells.withClass("over");
  }
}
