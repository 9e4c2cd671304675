package dev.nearmiss.report.internal;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.ReportBuilder;
import dev.nearmiss.report.internal.content.Study;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.TriageView;
import dev.nearmiss.report.internal.content.Words;
import dev.nearmiss.report.internal.html.HtmlLayout;
import dev.nearmiss.report.internal.html.StudyPage;
import dev.nearmiss.report.internal.html.TriagePage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The output formats. */
public enum Format {
  TEXT,
  JSON,
  CSV,
  HTML,
  CDM;

  /** The format that a file's name asks for, if its extension is known. */
  public static Optional<Format> ofName(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(
            format ->
                name.contains(".")
                    && Words.name(format).equals(extension.equals("htm") ? "html" : extension))
        .findFirst();
  }

  /**
   * Throws an exception that names any missing optional library. Java's own error would name only a
   * class.
   */
  public void checkLibraries() {
    List<String> missing = new ArrayList<>();
    if ((this == JSON || this == HTML) && lacks("com/fasterxml/jackson/core/JsonFactory.class")) {
      missing.add("com.fasterxml.jackson.core:jackson-core");
    }
    if (this == CSV && lacks("com/fasterxml/jackson/dataformat/csv/CsvFactory.class")) {
      missing.add("com.fasterxml.jackson.dataformat:jackson-dataformat-csv");
    }
    if (this == HTML && lacks("j2html/TagCreator.class")) {
      missing.add("com.j2html:j2html");
    }
    if (this == HTML && lacks("META-INF/resources/webjars/echarts/5.3.1/NOTICE")) {
      missing.add("org.webjars.npm:echarts:5.3.1");
    }
    if (!missing.isEmpty()) {
      throw new NearmissException(
          "writing " + this + " needs " + String.join(", ", missing) + " on the class path");
    }
  }

  private static boolean lacks(String resource) {
    try (InputStream found = Format.class.getResourceAsStream("/" + resource)) {
      return found == null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Starts a report of assessments. By default, text and HTML list events, and the other formats
   * list messages.
   */
  public Report open(Writer out, Style style) throws IOException {
    boolean grouped =
        style.grouping() == null
            ? this == TEXT || this == HTML
            : style.grouping() == Style.Grouping.EVENTS;
    return switch (this) {
      case TEXT -> ReportBuilder.of(new TextLayout(out, style, grouped), style, grouped);
      case JSON, CSV ->
          ReportBuilder.of(new RecordLayout(out, style, grouped, this == CSV), style, grouped);
      case HTML -> ReportBuilder.of(new HtmlLayout(out, style, grouped), style, grouped);
      case CDM -> ReportBuilder.of(new CdmLayout(out, style), style, grouped);
    };
  }

  /** Writes the report of a triage. */
  public void write(Writer out, TriageView triage) throws IOException {
    switch (this) {
      case TEXT -> TriageText.write(triage, out);
      case JSON, CSV -> TriageRecords.write(triage, this == CSV, out);
      case HTML -> TriagePage.write(out, triage);
      case CDM -> throw new NearmissException("a triage is not written as " + this);
    }
  }

  /** Writes the report of a calibration. */
  public void write(Writer out, Study study) throws IOException {
    switch (this) {
      case TEXT -> out.write(StudyText.of(study));
      case CDM -> throw new IllegalArgumentException("a calibration is no conjunction");
      case HTML -> StudyPage.write(out, study);
      case JSON -> study.fields().writeJson(out, study.rows());
      case CSV -> study.fields().writeCsv(out, study.rows());
    }
  }
}
