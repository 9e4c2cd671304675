package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Finding;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.orekit.time.AbsoluteDate;

/** One event in full: the finding, the plots and the tables. */
final class EventSection {

  private final Event event;
  private final Entry entry;
  private final Assessment assessment;
  private final Style style;

  /** Takes the entry of the event's newest message. */
  EventSection(Event event, Entry entry, Style style) {
    this.event = event;
    this.entry = entry;
    this.assessment = entry.assessment();
    this.style = style;
  }

  DomContent content(int rank) {
    var plots = new EventPlots(assessment);
    List<DomContent> figures = new ArrayList<>(plots.planes());
    figures.add(plots.dilution());
    figures.addAll(plots.significance());
    figures.add(pcMethods());
    figures.addAll(plots.disagreement());
    if (event.messages().size() > 1) {
      figures.addAll(plots.history(event, style));
    }
    return section(
            h2(
                text(rank + ". " + event.newest().objects() + " "),
                Markup.badge(assessment.getVerdict())),
            Markup.note(facts()),
            p(strong(Finding.headline(assessment)), text(" " + Finding.reasons(assessment)))
                .withClass("finding"),
            Markup.warnings(assessment.getWarnings()),
            models(),
            Markup.grid(figures),
            event.messages().size() > 1 ? history() : text(""))
        .withId("event-" + rank);
  }

  private String facts() {
    Conjunction conjunction = assessment.getConjunction();

    return "TCA "
        + style.date(conjunction.getDate(), 3)
        + ", missing by "
        + Words.amount(conjunction.getMissDistance())
        + " m at "
        + Words.amount(conjunction.getRelativeSpeed())
        + " m/s. "
        + Finding.riskiestTime(assessment, style)
            .map(time -> "Riskiest time " + time + ". ")
            .orElse("")
        + "Hard-body radius "
        + Words.amount(conjunction.getHardBodyRadius())
        + " m (source: "
        + entry.radiusSource()
        + "). From "
        + event.newest().source()
        + ".";
  }

  private DomContent models() {
    Method method = assessment.getAssessor().getMethod();
    List<ModelResult> results =
        assessment.getModel() == Model.PLANE
            ? List.of(assessment.getPlaneResult())
            : List.of(assessment.getDecidingResult(), assessment.getPlaneResult());
    return Markup.tableOf(
        "numbers",
        List.of("Model", "Miss (m)", Markup.intervalHeading(style), "p", "Pc"),
        results.stream()
            .map(
                result ->
                    Markup.row(
                        Words.name(result.getModel())
                            + (result.getModel() == assessment.getModel() ? " (decides)" : ""),
                        Words.amount(result.getInference().getEstimate()),
                        Words.interval(
                            Defined.lower(result.getInference(), method, style),
                            Defined.upper(result.getInference(), method, style)),
                        Words.probability(result.getPValue()),
                        Words.probability(result.getProbabilityOfCollision().getValue()))));
  }

  private DomContent pcMethods() {
    List<DomContent> rows = new ArrayList<>();
    rows.add(
        Markup.row(
            "Nearmiss, " + Words.name(assessment.getModel()) + " model",
            Words.probability(assessment.getProbabilityOfCollision().getValue())));
    rows.add(
        Markup.row(
            "Provider",
            entry.statedPc().isPresent()
                ? Words.stated(entry.statedPc().getAsDouble())
                : "not stated"));
    for (PcAttempt attempt : assessment.comparePcMethods()) {
      rows.add(Markup.row(attempt.getMethodName(), Words.inert(Words.outcome(attempt))));
    }
    return Markup.titled(
        "Pc by each method",
        Markup.tableOf("numbers", List.of("Method", "Pc"), rows.stream()),
        Markup.note(
            "Orekit's methods work in the classical plane; those named Max seek a worst case. The provider may have used another radius."));
  }

  private DomContent history() {
    return Markup.titled(
        "Messages, the newest first",
        div(Markup.tableOf(
                "numbers",
                List.of(
                    "Created (UTC)",
                    "Verdict",
                    "Miss (m)",
                    Markup.intervalHeading(style),
                    "p",
                    "Pc"),
                event.messages().stream().map(this::historyRow)))
            .withClass("scroll"));
  }

  private DomContent historyRow(Summary message) {
    AbsoluteDate created = message.created();
    return tr(
        td(created == null ? "unknown" : Markup.date(created, style)).withTitle(message.source()),
        td(Markup.badge(message.verdict())),
        td(Words.amount(message.miss().distance())),
        td(Words.interval(message.miss().lower(), message.miss().upper())),
        td(Words.probability(message.pValue())),
        td(Words.probability(message.pc())));
  }
}
