package dev.nearmiss.report.internal;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.ScreeningSummary;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** A table with a few lines for each event or, if there is only one, a block that explains it. */
public final class TextLayout implements Layout<Boolean> {

  private static final String INDENT = "  ";
  private static final int OBJECTS_WIDTH = 21;

  /** Unless all are asked for, this many CLEAR events are listed, and the others counted. */
  private static final int MOST_CLEAR = 10;

  /**
   * How many results keep their assessments. A lone event is explained in full, and any of its
   * current messages may turn out to decide it.
   */
  private static final int MOST_ASSESSMENTS = 64;

  /** How many of a screening's passes are listed. With {@code --show}, ten times as many are. */
  private static final int MOST_PASSES = 1000;

  private static final String LEGEND =
      "HIGH_RISK: the collision probability, Pc, calls for action. UNRESOLVED: Pc is small, but a"
          + " collision is not ruled out. CLEAR: it is ruled out. p is the chance that a collision"
          + " course would look this safe. TCA is the time of closest approach. The miss vector and"
          + " the standard deviations (σ) are radial, in-track and cross-track. Lead is the time"
          + " to TCA from ";

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final Map<String, Mark> marks = new TreeMap<>();
  private boolean table;
  private long clear;
  private long folded;

  /** The first event, until it is known whether there is a second. */
  private @Nullable EventResult first;

  public TextLayout(Writer out, Style style, boolean grouped) {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public Boolean prepare(ConjunctionResult result) {
    result.explained(style);
    return true;
  }

  @Override
  public int mostAssessments() {
    return MOST_ASSESSMENTS;
  }

  @Override
  public int mostPasses() {
    return style.mildest() == null ? MOST_PASSES : 10 * MOST_PASSES;
  }

  @Override
  public void begin(Totals totals, Notices notices) throws IOException {
    var lines = new Lines();
    if (totals.events() > 1) {
      AbsoluteDate now = style.now();
      lines.paragraph(
          Figures.count(totals.events(), "event")
              + (totals.messages() > totals.events()
                  ? " from " + totals.messages() + " messages"
                  : "")
              + (now == null ? "" : " as of " + style.date(now, 0))
              + ", the riskiest first: "
              + totals.counts()
              + ".");
    }
    if (!notices.missedWarning().isEmpty()) {
      lines.paragraph(notices.missedWarning() + " See the end.");
    }
    totals
        .onElementSets(notices)
        .ifPresent(words -> (lines.toString().isEmpty() ? lines : lines.blank()).paragraph(words));
    for (ScreeningSummary.Table summary : totals.screening().tables(style)) {
      lines.blank().paragraph(summary.title() + ":").table(INDENT, summary.rows());
    }
    out.write(lines.toString().isEmpty() ? "" : lines.blank().toString());
  }

  @Override
  public void write(EventResult event, Boolean prepared, Notices notices) throws IOException {
    if (first == null && !table && event.deciding().hasAssessment()) {
      first = event;
      return;
    }
    if (!table) {
      out.write(row("Verdict", "Objects", "TCA (UTC)", "Lead", "Miss m", "Pc", "p", "Trend"));
      table = true;
    }
    if (first != null) {
      writeRows(first);
      first = null;
    }
    writeRows(event);
  }

  private void writeRows(EventResult event) throws IOException {
    ConjunctionResult result = event.deciding();
    boolean quiet = event.verdict() == Verdict.CLEAR && event.conflict().isEmpty();
    if (quiet && style.mildest() == null && ++clear > MOST_CLEAR) {
      folded++;
      return;
    }
    boolean passed = result.hasPassed(style);
    List<String> phrases = new ArrayList<>(List.of(besideIds(result)));
    if (passed) {
      phrases.add("it was " + event.verdict());
    }
    event.messages().ifPresent(phrases::add);
    phrases.addAll(result.notes());
    var words = new StringBuilder(String.join("; ", phrases));
    for (Mark mark : event.marks()) {
      words.append(" [").append(mark).append(']');
      marks.put(mark.word(), mark);
    }
    var lines = new Lines().hanging(INDENT, words.toString());
    if (!grouped) {
      lines.hanging(INDENT, "From " + result.source());
    }
    if (!passed) {
      if (!quiet || style.mildest() != null) {
        geometry(lines, INDENT, result);
      }
      TextBlock.nextStep(lines, INDENT, event, style);
    }
    double miss = result.missDistance();
    out.write(
        "\n"
            + row(
                passed ? "PASSED" : event.verdict().name(),
                result.ids(),
                result.when(style),
                result.lead(
                    style.now() == null || result.isAnonymous() ? result.created() : style.now()),
                miss < 9_999_999 ? Words.amount(miss) : String.format(Locale.ROOT, "%.1e", miss),
                Words.brief(result.pc()),
                Words.brief(result.pValue()),
                grouped ? event.trend() : "-")
            + lines);
  }

  /**
   * Adds what an operator checks first: the miss vector, and each object's sigmas, type, operator
   * and data age.
   */
  public static void geometry(Lines lines, String indent, ConjunctionResult result) {
    lines.hanging(indent, "Miss vector " + Words.components(result.missRtn()) + " m");
    lines.hanging(indent, result.primary().idOr("Primary") + ": " + result.primary().describe());
    lines.hanging(
        indent, result.secondary().idOr("Secondary") + ": " + result.secondary().describe());
  }

  /**
   * The objects' names for the line under a row. The identifiers are repeated only if the row had
   * to cut them short.
   */
  private static String besideIds(ConjunctionResult result) {
    if (result.isAnonymous()) {
      return "Objects not named";
    }
    return result.ids().length() > OBJECTS_WIDTH
        ? result.names()
        : Stream.of(result.primary(), result.secondary())
            .map(
                object ->
                    object.label().startsWith(object.id() + " ")
                        ? object.label().substring(object.id().length() + 1)
                        : object.label())
            .collect(Collectors.joining(" and "));
  }

  private static String row(String... cells) {
    return String.join(
            " ",
            Lines.cell(cells[0], 10),
            Lines.cell(cells[1], OBJECTS_WIDTH),
            Lines.cell(cells[2], 19),
            Lines.cell(Lines.right(cells[3], 6), 6),
            Lines.right(cells[4], 7),
            Lines.right(cells[5], 8),
            Lines.right(cells[6], 8),
            cells[7])
        + "\n";
  }

  @Override
  public void finish(Totals totals, Notices notices) throws IOException {
    totals.hide(Verdict.CLEAR, folded);
    var lines = new Lines();
    if (first != null) {
      new TextBlock(lines, first, style).write();
    } else if (totals.events() == 0) {
      lines.paragraph(("No conjunction was assessed. " + notices.missedWarning()).strip());
    }
    if (!totals.hidden().isEmpty()) {
      (first == null && !table ? lines : lines.blank())
          .paragraph(
              "Not listed: "
                  + totals.hidden()
                  + (style.mildest() == null ? ". --show clear lists more, and CSV all." : "."));
    }
    if (table) {
      lines.blank().paragraph(LEGEND + (style.now() == null ? "the message's creation." : "now."));
      explainMarks(marks.values(), lines);
    }
    list(notices.takeFolded(), lines);
    out.write(lines.toString());
  }

  /** Says what the marks of a table's rows mean. */
  public static void explainMarks(Collection<Mark> marks, Lines lines) {
    if (!marks.isEmpty()) {
      lines.blank().paragraph(Mark.SIGN + " JSON and HTML give each in full.");
      int width = marks.stream().mapToInt(mark -> mark.word().length()).max().orElseThrow() + 3;
      marks.forEach(
          mark ->
              lines.hanging(INDENT + Lines.cell("[" + mark.word() + "]", width), mark.meaning()));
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
