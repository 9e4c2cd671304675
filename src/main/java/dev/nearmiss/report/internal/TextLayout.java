package dev.nearmiss.report.internal;

import dev.nearmiss.events.Notice;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.events.internal.Pass;
import dev.nearmiss.report.internal.content.Digest;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Story;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table with a few lines for each result or, if there is only one, a block that explains it. */
public final class TextLayout implements Layout<TextLayout.Result> {
  private static final String INDENT = "  ";
  private static final int OBJECTS_WIDTH = 21;

  private static final String LEGEND =
      "HIGH_RISK: Pc calls for action. UNRESOLVED: Pc is small, but a collision is not ruled out."
          + " CLEAR: it is. p is the chance that a collision course would look this safe. Lead is"
          + " the time from the message's creation to TCA.";

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final Map<String, Mark> marks = new TreeMap<>();
  private boolean table;

  /** The first result, until it is known whether there is a second. */
  private @Nullable Pass<Result> first;

  /** A message's part in the table, and its whole entry while it may be the only one. */
  public static final class Result {
    private final Digest digest;
    private final List<String> extras;
    private @Nullable Entry entry;

    private Result(Digest digest, List<String> extras, Entry entry) {
      this.digest = digest;
      this.extras = extras;
      this.entry = entry;
    }
  }

  public TextLayout(Writer out, Style style, boolean grouped) {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public Result prepare(Entry entry) {
    List<String> extras = new ArrayList<>();
    if (!grouped) {
      extras.add("From " + entry.source());
    }
    if (style.compare()) {
      extras.add(
          entry.assessment().comparePcMethods().stream()
              .map(attempt -> attempt.getMethodName() + " " + Words.outcome(attempt))
              .collect(Collectors.joining(", ")));
    }
    return new Result(Digest.of(entry, style), List.copyOf(extras), entry);
  }

  @Override
  public void filed(Result result, MessageHistory<Result> ledger) {
    if (ledger.size() > 1) {
      result.entry = null;
    }
  }

  @Override
  public void begin(List<Pass<Result>> events, Notices notices) throws IOException {
    var lines = new Lines();
    if (events.size() > 1) {
      long messages = events.stream().mapToLong(Pass::count).sum();
      lines.paragraph(
          Words.count(events.size(), "event")
              + (messages > events.size() ? " from " + messages + " messages" : "")
              + ", the riskiest first: "
              + Story.counts(events)
              + ".");
    }
    if (!notices.alarm().isEmpty()) {
      lines.paragraph(notices.alarm() + " See the end.");
    }
    out.write(lines.toString().isEmpty() ? "" : lines.blank().toString());
  }

  @Override
  public void write(Pass<Result> result, Notices notices) throws IOException {
    if (first == null && !table && result.deciding().content().entry != null) {
      first = result;
      return;
    }
    if (!table) {
      out.write(row("Verdict", "Objects", "TCA (UTC)", "Lead", "Miss m", "Pc", "p", "Trend"));
      table = true;
    }
    if (first != null) {
      out.write(rows(first));
      first = null;
    }
    out.write(rows(result));
  }

  private String rows(Pass<Result> event) {
    var story = new Story<>(event, result -> result.digest);
    MessageRecord<Result> note = event.deciding();
    Digest digest = story.digest();
    List<String> phrases =
        new ArrayList<>(List.of(digest.besideIds(digest.ids().length() > OBJECTS_WIDTH)));
    story.messages().ifPresent(phrases::add);
    phrases.addAll(digest.asides());
    var words = new StringBuilder(String.join("; ", phrases));
    for (Mark mark : story.marks()) {
      words.append(" [").append(mark).append(']');
      marks.put(mark.word(), mark);
    }
    var lines = new Lines().hanging(INDENT, words.toString());
    note.content().extras.forEach(extra -> lines.hanging(INDENT, extra));
    TextBlock.nextStep(lines, INDENT, story, style);
    return "\n"
        + row(
            note.verdict().name(),
            digest.ids(),
            digest.when(style),
            digest.lead(note.created()),
            note.miss() < 9_999_999
                ? Words.amount(note.miss())
                : String.format(Locale.ROOT, "%.1e", note.miss()),
            Words.brief(note.pc()),
            Words.brief(note.pValue()),
            grouped ? story.trend() : "-")
        + lines;
  }

  private static String row(String... cells) {
    cells[1] = Lines.cell(cells[1], OBJECTS_WIDTH);
    cells[3] = Lines.cell("%6s".formatted(cells[3]), 6);
    return String.format(Locale.ROOT, "%-10s %s %-19s %s %7s %8s %8s %s\n", (Object[]) cells);
  }

  @Override
  public void finish(Notices notices) throws IOException {
    var lines = new Lines();
    Entry only = first == null ? null : first.deciding().content().entry;
    if (first != null && only != null) {
      new TextBlock(lines, only, style).write(new Story<>(first, result -> result.digest));
    } else if (table) {
      lines.blank().paragraph(LEGEND);
      explainMarks(lines);
    } else {
      lines.paragraph(("No conjunction was assessed. " + notices.alarm()).strip());
    }
    list(notices.take(), lines);
    out.write(lines.toString());
  }

  private void explainMarks(Lines lines) {
    if (!marks.isEmpty()) {
      lines.blank().paragraph(Mark.SIGN + " JSON and HTML give each in full.");
      int width = marks.keySet().stream().mapToInt(String::length).max().orElseThrow() + 3;
      marks.forEach(
          (word, mark) ->
              lines.hanging(INDENT + Lines.cell("[" + word + "]", width), mark.meaning()));
    }
  }

  /** Lists notices under a heading for each kind. */
  public static void list(List<Notice> notices, Lines lines) {
    for (Notice.Kind kind : Notice.Kind.values()) {
      List<String> words = Notices.wordsOf(notices, kind);
      if (!words.isEmpty()) {
        lines.blank().paragraph(Notices.heading(kind) + ":");
        words.forEach(each -> lines.hanging("  - ", each));
      }
    }
  }
}
