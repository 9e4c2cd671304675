package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two rows for every event, its figures and its next step; then what the marks mean. */
final class EventTable {
  private static final List<String> HEADINGS =
      List.of(
          "#",
          "Verdict",
          "Objects",
          "TCA (UTC)",
          "Lead",
          "Miss (m)",
          "Pc",
          "p",
          "Trend",
          "Margin",
          "Originator, ephemeris");

  private final Set<Integer> detailed;
  private final Style style;
  private final boolean grouped;
  private final Map<String, Mark> marks = new TreeMap<>();

  /** Takes the ranks that have a section. */
  EventTable(Set<Integer> detailed, Style style, boolean grouped) {
    this.detailed = detailed;
    this.style = style;
    this.grouped = grouped;
  }

  DomContent content(List<EventResult> stories) {
    Stream<DomContent> rows =
        IntStream.rangeClosed(1, stories.size())
            .boxed()
            .flatMap(
                rank ->
                    Stream.of(figures(stories.get(rank - 1), rank), step(stories.get(rank - 1))));
    DomContent table = Markup.tableOf("events", HEADINGS, rows);
    return each(
        table,
        Markup.note(
            "Lead is the time from the message's creation to TCA. Under the miss is its "
                + Words.percent(style.confidence())
                + " interval. The margin is the greatest factor on the errors at which p meets the"
                + " level. The allowance covers errors that the covariance leaves out. "
                + (marks.isEmpty() ? "" : Mark.SIGN)),
        each(
            marks.values(),
            mark ->
                p(span(mark.word()).withClass("flag"), text(" " + mark.meaning()))
                    .withClass("note")));
  }

  private DomContent figures(EventResult story, int rank) {
    ConjunctionResult note = story.deciding();
    DomContent objects = text(note.names());
    return tr(
        td(Integer.toString(rank)),
        td(Markup.badge(note.verdict())),
        td(detailed.contains(rank) ? a(objects).withHref("#event-" + rank) : objects)
            .withTitle(Words.inert(note.source())),
        td(note.when(style)),
        td(note.lead(note.created())),
        td(
            div(Words.amount(note.missDistance())),
            div(note.interval(style).toString()).withClass("note")),
        td(Words.probability(note.pc())),
        td(Words.probability(note.pValue())),
        td(grouped ? story.trend() : "-"),
        td(Double.isFinite(note.turningFactor()) ? Words.down(note.turningFactor(), 3) : "-"),
        td(story.leading().get(0).sender()));
  }

  private DomContent step(EventResult story) {
    List<String> phrases = new ArrayList<>();
    story.messages().ifPresent(phrases::add);
    phrases.addAll(story.deciding().asides());
    List<DomContent> notes = new ArrayList<>();
    for (Mark mark : story.marks()) {
      marks.put(mark.word(), mark);
      notes.add(span(mark + " ").withClass("flag").withTitle(inFull(mark, story)));
    }
    notes.add(text(String.join("; ", phrases)));
    return tr(
            td().attr("colspan", 2),
            td(div().with(notes).withClass("note"), Markup.nextStep(story, style))
                .attr("colspan", HEADINGS.size() - 2))
        .withClass("step");
  }

  private String inFull(Mark mark, EventResult story) {
    return mark.equals(Mark.CONFLICT)
        ? story.conflictWords(style).orElse("")
        : story.deciding().warnings().stream()
            .filter(warning -> warning.getCode().name().equals(mark.code()))
            .map(warning -> Words.inert(warning.getMessage()))
            .collect(Collectors.joining(" "));
  }
}
