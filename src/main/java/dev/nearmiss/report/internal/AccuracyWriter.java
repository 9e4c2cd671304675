package dev.nearmiss.report.internal;

import dev.nearmiss.report.internal.content.AccuracyReport;
import dev.nearmiss.report.internal.html.AccuracyPage;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes measured accuracy in any format but CDM. */
public final class AccuracyWriter {
  private static final int MOST_OBJECTS = 20;
  private static final int MOST_GROSS_ERRORS = 5;

  private AccuracyWriter() {}

  public static void write(Writer out, Format format, AccuracyReport report) throws IOException {
    switch (format) {
      case TEXT -> out.write(text(report));
      case JSON -> report.fields().writeJson(out, report.rows());
      case CSV -> report.fields().writeCsv(out, report.rows());
      case HTML -> AccuracyPage.write(out, report);
      case CDM -> throw new IllegalArgumentException("measured accuracy is not written as a CDM");
    }
  }

  private static String text(AccuracyReport report) {
    Lines lines = new Lines().paragraph(report.subject());
    report.findings().forEach(finding -> lines.blank().paragraph(finding));
    table(lines, "Radial, in-track and cross-track errors in metres, by age:", report.ageTable());
    table(
        lines,
        report.accuracy().getObjects().size() > MOST_OBJECTS
            ? "The " + MOST_OBJECTS + " objects with the largest errors (JSON and CSV have all):"
            : "By object, at all ages:",
        report.objectTable(MOST_OBJECTS));
    table(lines, "The largest gross errors:", report.grossTable(MOST_GROSS_ERRORS));
    if (!report.remarks().isEmpty()) {
      lines.blank().paragraph("Remarks:");
      report.remarks().forEach(remark -> lines.hanging("  - ", remark));
    }
    return lines.toString();
  }

  private static void table(Lines lines, String heading, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      lines.blank().paragraph(heading).table("  ", rows);
    }
  }
}
