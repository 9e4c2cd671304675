package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.report.internal.content.Digest;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.report.internal.content.Story;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
          "Allowance (m)",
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

  DomContent content(List<Story<Summary>> stories) {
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

  private DomContent figures(Story<Summary> story, int rank) {
    MessageRecord<Summary> note = story.event().deciding();
    Summary.Row row = note.content().row();
    Digest digest = row.digest();
    DomContent objects = each(div(row.primary()), div(row.secondary()));
    return tr(
        td(Integer.toString(rank)),
        td(Markup.badge(note.verdict())),
        td(detailed.contains(rank) ? a(objects).withHref("#event-" + rank) : objects)
            .withTitle(row.source()),
        td(digest.when(style)),
        td(digest.lead(note.created())),
        td(div(Words.amount(note.miss())), div(note.content().interval()).withClass("note")),
        td(Words.probability(note.pc())),
        td(Words.probability(note.pValue())),
        td(grouped ? story.trend() : "-"),
        td(Double.isFinite(digest.margin()) ? Words.down(digest.margin(), 3) : "-"),
        td(Words.small(row.allowance())),
        td(
            div(Words.inert(Objects.requireNonNullElse(note.sender().originator(), "-"))),
            div(Words.inert(Objects.requireNonNullElse(note.sender().ephemeris(), "")))));
  }

  private DomContent step(Story<Summary> story) {
    List<String> phrases = new ArrayList<>();
    story.messages().ifPresent(phrases::add);
    phrases.addAll(story.digest().asides());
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

  private String inFull(Mark mark, Story<Summary> story) {
    return mark.equals(Mark.CONFLICT)
        ? story.conflict(style).orElse("")
        : story.event().deciding().content().row().warnings().stream()
            .filter(warning -> warning.getCode().name().equals(mark.code()))
            .map(warning -> Words.inert(warning.getMessage()))
            .collect(Collectors.joining(" "));
  }
}
