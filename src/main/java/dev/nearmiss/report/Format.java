package dev.nearmiss.report;

import java.io.IOException;
import java.io.Writer;

/** The output formats. */
public enum Format {
  TEXT,
  JSON,
  CSV;

  /** Starts a report of assessments. */
  public Report open(Writer out, Style style) throws IOException {
    return switch (this) {
      case TEXT -> new TextReport(out, style);
      case JSON -> new JsonReport(out, style);
      case CSV -> new CsvReport(out, style);
    };
  }
}
