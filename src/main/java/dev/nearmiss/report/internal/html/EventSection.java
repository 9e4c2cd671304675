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
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Finding;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.orekit.time.AbsoluteDate;

/** One event in full: the finding, the plots and the tables. */
final class EventSection {
  private final EventResult story;
  private final ConjunctionResult entry;
  private final Assessment assessment;
  private final Style style;

  /** Takes the entry of the event's deciding message. */
  EventSection(EventResult story, Style style) {
    this.story = story;
    this.entry = story.deciding();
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
    figures.addAll(plots.history(story, style));
    return section(
            h2(
                text(rank + ". " + story.deciding().names() + " "),
                Markup.badge(assessment.getVerdict())),
            Markup.note(facts()),
            p(strong(Finding.headline(assessment)), text(" " + Finding.reasons(entry)))
                .withClass("finding"),
            Markup.nextStep(story, style),
            Markup.warnings(assessment.getWarnings()),
            story
                .conflictWords(style)
                .map(words -> Markup.warning("CONFLICT", words, false))
                .orElse(text("")),
            models(),
            assessment
                .getWindow()
                .map(window -> WindowPlot.of(assessment, window, style))
                .orElse(text("")),
            Markup.grid(figures),
            story.count() > 1 ? history() : text(""))
        .withId("event-" + rank);
  }

  private String facts() {
    Conjunction conjunction = assessment.getConjunction();
    List<String> phrases = new ArrayList<>();
    if (!story.deciding().isAnonymous()) {
      phrases.add("TCA " + style.date(conjunction.getDate(), 3));
      Finding.riskiestTime(assessment, style)
          .ifPresent(time -> phrases.add("riskiest time " + time));
    }
    phrases.add(
        "a miss of "
            + Words.amount(conjunction.getMissDistance())
            + " m at "
            + Words.amount(conjunction.getRelativeSpeed())
            + " m/s");
    phrases.addAll(story.deciding().asides());
    phrases.add(
        "hard-body radius "
            + Words.amount(entry.radius())
            + " m (source: "
            + entry.radiusSource()
            + ")");
    phrases.add("allowance " + Finding.allowance(assessment));
    return "From "
        + Words.inert(story.deciding().source())
        + ": "
        + String.join("; ", phrases)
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
    Finding.simulation(assessment).ifPresent(found -> rows.add(Markup.row("Simulation", found)));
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
    List<EventResult.Message> messages = story.history();
    return Markup.titled(
        messages.size() < story.count()
            ? "The newest " + messages.size() + " of " + story.count() + " messages"
            : "Messages, the oldest first",
        div(Markup.tableOf(
                "numbers",
                List.of(
                    "Created (UTC)",
                    "From",
                    "Standing",
                    "Verdict",
                    "Miss (m)",
                    Markup.intervalHeading(style),
                    "p",
                    "Pc"),
                messages.stream().map(message -> historyRow(message, message.current()))))
            .withClass("scroll"));
  }

  private DomContent historyRow(EventResult.Message message, boolean current) {
    AbsoluteDate created = message.created();
    return tr(
        td(
            created == null || story.deciding().isAnonymous()
                ? story.deciding().lead(created)
                : style.shortDate(created)),
        td(message.sender()),
        td(current ? "current" : "superseded"),
        td(Markup.badge(message.verdict())),
        td(Words.amount(message.miss())),
        td(message.interval().toString()),
        td(Words.probability(message.pValue())),
        td(Words.probability(message.pc())));
  }
}
