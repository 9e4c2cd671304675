package dev.nearmiss.report.internal.text;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table with a row for each event or, if there is only one, a block that explains it. */
public final class TextReport implements Report {
  private static final int OBJECT_WIDTH = 20;

  private static final String LEGEND =
      """

      HIGH_RISK: Pc calls for action. UNRESOLVED: Pc is small, but the data do not rule out a
      collision. CLEAR: they do. p is the chance that a collision course would look this safe.
      """;

  private final Writer out;
  private final Style style;
  private boolean table;

  /** The first event, until it is known whether there is a second. */
  private @Nullable Entry held;

  public TextReport(Writer out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public Row prepare(Entry entry) {
    String row = row(entry);
    return () -> add(entry, row);
  }

  private void add(Entry entry, String row) throws IOException {
    if (held != null) {
      out.write(
          layout(
              "Verdict",
              "TCA",
              "Primary",
              "Secondary",
              "Miss m",
              "p",
              "Pc",
              "Model",
              "Plane Pc",
              "Stated Pc",
              "Radius m",
              "Source"));
      out.write(row(held));
      held = null;
      table = true;
    }
    if (table) {
      out.write(row);
    } else {
      held = entry;
    }
  }

  @Override
  public void finish() throws IOException {
    out.write(held != null ? TextBlock.of(held, style) : table ? LEGEND : "");
  }

  private String row(Entry entry) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    var row =
        new StringBuilder(
            layout(
                assessment.getVerdict().name(),
                style.date(conjunction.getDate(), 0),
                fitted(conjunction.getPrimary()),
                fitted(conjunction.getSecondary()),
                amount(conjunction.getMissDistance()),
                probability(assessment.getPValue()),
                probability(assessment.getProbabilityOfCollision().getValue()),
                Words.name(assessment.getModel()),
                probability(assessment.getPlaneResult().getProbabilityOfCollision().getValue()),
                entry.statedPc().isEmpty() ? "-" : Words.stated(entry.statedPc().getAsDouble()),
                amount(conjunction.getHardBodyRadius()) + " " + entry.radiusSource(),
                Words.inert(entry.source())));
    if (style.compare()) {
      row.append(
          assessment.comparePcMethods().stream()
              .map(attempt -> attempt.getMethodName() + " " + Words.outcome(attempt))
              .collect(Collectors.joining(", ", "  = ", "\n")));
    }
    for (Warning warning : assessment.getWarnings()) {
      row.append("  ! ").append(warning).append('\n');
    }
    return row.toString();
  }

  private static String layout(String... cells) {
    return String.format(
        Locale.ROOT,
        "%-10s  %-20s  %-20s  %-20s  %7s  %9s  %9s  %-11s  %9s  %9s  %-12s  %s\n",
        (Object[]) cells);
  }

  private static String fitted(ObjectState state) {
    String name = Words.object(state);
    return name.codePointCount(0, name.length()) <= OBJECT_WIDTH
        ? name
        : name.substring(0, name.offsetByCodePoints(0, OBJECT_WIDTH - 1)) + "~";
  }
}
