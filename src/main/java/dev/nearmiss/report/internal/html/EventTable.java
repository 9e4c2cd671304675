package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.option;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.select;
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
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * A table with a row for every event, which can be read without scripts. Each row links to the
 * event's own view. The script {@code events.js} adds searching, sorting and paging.
 */
final class EventTable {

  /**
   * This many events, the first ones, get every plot and are written as plain HTML. The views of
   * the others are compressed.
   */
  static final int MOST_IN_FULL = 100;

  private static final int VIEWS_IN_A_PACK = 50;

  /**
   * An event to list.
   *
   * @param action what is to be done, in a word or two
   * @param deadline the date by which it must be done, or an empty string
   * @param flags what a row should point out beside the warnings
   * @param advice what the event's view says to do
   */
  record Row(
      EventResult event,
      EventSection.Prepared prepared,
      String action,
      String deadline,
      List<String> flags,
      DomContent advice) {}

  private final List<Row> rows;
  private final Style style;
  private final boolean deadlines;
  private final Map<String, Mark> marks = new TreeMap<>();

  EventTable(List<Row> rows, Style style) {
    this.rows = rows;
    this.style = style;
    this.deadlines = rows.stream().anyMatch(row -> !row.deadline.isEmpty());
  }

  /** The table with its controls, and what its marks mean. */
  DomContent overview() {
    List<String> headings =
        List.of(
            "#",
            "Verdict",
            "Action",
            "Satellite",
            "Other object",
            "TCA (UTC)",
            "Miss (m)",
            "Pc",
            "p",
            deadlines ? "Deadline (UTC)" : "Trend");
    // Each row is rendered immediately, because ten thousand rows take far less memory as text than
    // as elements.
    DomContent table =
        Markup.tableOf(
            "events", headings, ranks(0, rows.size()).map(rank -> rawHtml(row(rank).render())));
    return each(
        div(
                label(text("Search "), input().withType("search").withId("search")),
                filter("Verdict", 1),
                filter("Action", 2),
                filter("Satellite", 3))
            .withClass("controls"),
        table,
        div(
                button("Previous").withId("previous"),
                span().withId("shown").attr("role", "status"),
                button("Next").withId("next"))
            .withClass("pager"),
        marks.isEmpty() ? text("") : Markup.note(Mark.SIGN),
        each(
            marks.values(),
            mark ->
                p(span(mark.word()).withClass("flag"), Markup.words(" " + mark.meaning()))
                    .withClass("note")));
  }

  private static Stream<Integer> ranks(int after, int last) {
    return IntStream.rangeClosed(after + 1, last).boxed();
  }

  private static DomContent filter(String name, int column) {
    return label(
        text(name + " "),
        select(option("All").withValue(""))
            .withId(name.toLowerCase(Locale.ROOT))
            .withData("column", Integer.toString(column)));
  }

  private DomContent row(int rank) {
    Row row = rows.get(rank - 1);
    ConjunctionResult result = row.event.deciding();
    List<DomContent> flags = new ArrayList<>();
    row.flags.forEach(flag -> flags.add(span(flag + " ").withClass("flag")));
    for (Mark mark : row.event.marks()) {
      marks.put(mark.word(), mark);
      flags.add(span(mark + " ").withClass("flag"));
    }
    String other = result.isAnonymous() ? result.names() : result.secondary().label();
    var cells =
        tr(
            td(Integer.toString(rank)),
            td(EventSection.standing(result, style)),
            td(row.action),
            td(Markup.words(result.isAnonymous() ? "-" : result.primary().label())),
            td(a(Markup.words(other)).withHref("#event-" + rank), text(" ")).with(flags),
            Markup.cell(result.when(style)),
            Markup.cell(Words.amount(result.missDistance())),
            Markup.cell(Words.probability(result.pc())),
            Markup.cell(Words.probability(result.pValue())),
            deadlines
                ? Markup.cell(row.deadline.isEmpty() ? "-" : row.deadline)
                : td(row.event.trend()));
    return result.hasPassed(style) ? cells.withClass("over") : cells;
  }

  /** Each event's view. */
  Stream<DomContent> views() throws IOException {
    List<DomContent> views = new ArrayList<>();
    ranks(0, Math.min(MOST_IN_FULL, rows.size())).forEach(rank -> views.add(rawHtml(view(rank))));
    for (int after = MOST_IN_FULL; after < rows.size(); after += VIEWS_IN_A_PACK) {
      int last = Math.min(after + VIEWS_IN_A_PACK, rows.size());
      String markup = ranks(after, last).map(this::view).collect(Collectors.joining());
      var bytes = new ByteArrayOutputStream();
      try (var gzip = new GZIPOutputStream(bytes)) {
        gzip.write(markup.getBytes(StandardCharsets.UTF_8));
      }
      views.add(
          div()
              .withData("last", Integer.toString(last))
              .withData("pack", Base64.getEncoder().encodeToString(bytes.toByteArray())));
    }
    return views.stream();
  }

  private String view(int rank) {
    return new EventSection(rows.get(rank - 1), style).content(rank, rows.size()).render();
  }
}
