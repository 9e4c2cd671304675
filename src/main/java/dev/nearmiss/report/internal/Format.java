package dev.nearmiss.report.internal;

import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Study;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.csv.Csv;
import dev.nearmiss.report.internal.csv.CsvReport;
import dev.nearmiss.report.internal.html.HtmlReport;
import dev.nearmiss.report.internal.html.StudyPage;
import dev.nearmiss.report.internal.json.Json;
import dev.nearmiss.report.internal.json.JsonReport;
import dev.nearmiss.report.internal.text.StudyText;
import dev.nearmiss.report.internal.text.TextReport;
import java.io.IOException;
import java.io.Writer;

/** The output formats. */
public enum Format {
  TEXT,
  JSON,
  CSV,
  HTML;

  /** Starts a report of assessments. */
  public Report open(Writer out, Style style) throws IOException {
    return switch (this) {
      case TEXT -> new TextReport(out, style);
      case JSON -> new JsonReport(out, style);
      case CSV -> new CsvReport(out, style);
      case HTML -> HtmlReport.open(out, style);
    };
  }

  /** Writes the report of a calibration. */
  public void write(Writer out, Study study) throws IOException {
    switch (this) {
      case TEXT -> out.write(StudyText.of(study));
      case HTML -> StudyPage.write(out, study);
      case JSON -> {
        var array = new Json(out);
        for (Fields row : study.rows()) {
          array.add(Json.of(row));
        }
        array.finish();
      }
      case CSV -> {
        out.write(Csv.line(study.rows().get(0).values().keySet()));
        for (Fields row : study.rows()) {
          out.write(Csv.line(row.values().values()));
        }
      }
    }
  }
}
