package dev.nearmiss.report;

import dev.nearmiss.Verdict;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;

/**
 * Writes results as the command line does. Immutable and thread-safe. In every format, a name or
 * other text from the input stays text: it cannot become markup, a formula or another line.
 *
 * <pre>{@code
 * try (Writer out = Files.newBufferedWriter(Path.of("today.html"))) {
 *   ReportWriter.html().write(updates, out);
 * }
 * }</pre>
 *
 * <p>Text and CDM need only Orekit. The other formats need optional libraries on the class path,
 * which their factories name.
 */
public final class ReportWriter {

  private final Format format;
  private final Style style;
  private final List<Notice> notices;

  private ReportWriter(Format format, Style style, List<Notice> notices) {
    this.format = format;
    this.style = style;
    this.notices = notices;
  }

  private static ReportWriter of(Format format) {
    format.checkLibraries();
    return new ReportWriter(format, Style.of(OrekitData.bundled()), List.of());
  }

  /** {@return a writer of events as text for people, in 100 columns; its wording may change} */
  public static ReportWriter text() {
    return of(Format.TEXT);
  }

  /**
   * {@return a writer of a JSON array, with an element for each update}
   *
   * @throws NearmissException if {@code com.fasterxml.jackson.core:jackson-core} is missing
   */
  public static ReportWriter json() {
    return of(Format.JSON);
  }

  /**
   * {@return a writer of CSV, with a row for each update}
   *
   * @throws NearmissException if {@code com.fasterxml.jackson.dataformat:jackson-dataformat-csv} is
   *     missing
   */
  public static ReportWriter csv() {
    return of(Format.CSV);
  }

  /**
   * {@return a writer of one page that opens offline, with up to 10,000 events}
   *
   * @throws NearmissException if {@code com.j2html:j2html}, {@code org.webjars.npm:echarts:5.3.1}
   *     or {@code com.fasterxml.jackson.core:jackson-core} is missing
   */
  public static ReportWriter html() {
    return of(Format.HTML);
  }

  /**
   * {@return a writer of a CCSDS conjunction data message in KVN for each update} Read back, none
   * gives a milder verdict. They follow one another; Orekit's parser, like most, wants one a file.
   */
  public static ReportWriter cdm() {
    return of(Format.CDM);
  }

  /**
   * {@return a writer of one result for each {@linkplain dev.nearmiss.events.Event event}, the
   * riskiest first} Its memory grows with the events, not the updates.
   */
  public ReportWriter withEvents() {
    return with(style.withGrouping(Style.Grouping.EVENTS));
  }

  /** {@return a writer of one result for each update, superseded or not} */
  public ReportWriter withMessages() {
    return with(style.withGrouping(Style.Grouping.MESSAGES));
  }

  /**
   * Sets the coverage of the intervals, in place of 0.95.
   *
   * @param confidence the coverage, between 0 and 1
   * @return a new writer
   */
  public ReportWriter withConfidence(double confidence) {
    return with(style.withConfidence(confidence));
  }

  /** {@return a writer that adds what each of Orekit's Pc methods gives} */
  public ReportWriter withComparison() {
    return with(style.withComparison(true));
  }

  /**
   * Sets where leap seconds and frames come from, in place of {@link OrekitData#bundled()}.
   *
   * @param context a context with at least the leap seconds
   * @return a new writer
   */
  public ReportWriter withDataContext(DataContext context) {
    return with(style.withContext(Objects.requireNonNull(context, "context")));
  }

  private ReportWriter with(Style other) {
    return new ReportWriter(format, other, notices);
  }

  /**
   * Sets the present time. Events that are over by then are marked as passed, and come last.
   *
   * @param now the present time, which the report states
   * @return a new writer
   */
  public ReportWriter withNow(AbsoluteDate now) {
    return with(style.withNow(Objects.requireNonNull(now, "now")));
  }

  /**
   * Sets which results are written. By default all are, with two exceptions. Text lists only the
   * first few CLEAR events. Text and HTML do not list passes that would be CLEAR but for the chance
   * of a wrong element set. What is not listed is counted.
   *
   * @param mildest the mildest verdict to write
   * @return a new writer
   */
  public ReportWriter withMildest(Verdict mildest) {
    return with(style.withMildest(Objects.requireNonNull(mildest, "mildest")));
  }

  /**
   * Sets the notices to include, such as those for a refused file or a failed screening.
   *
   * @param notices the notices
   * @return a new writer
   */
  public ReportWriter withNotices(List<Notice> notices) {
    return new ReportWriter(format, style, List.copyOf(notices));
  }

  /**
   * Writes a whole report. The updates are iterated only once, so they may be created lazily.
   *
   * @param updates the assessed messages and screening results
   * @param out where to write, which should encode as UTF-8; it is flushed and stays open
   * @throws IOException if writing fails, or there are more results than a page holds
   * @throws NearmissException if a CDM is asked of a message that has no real states
   */
  public void write(Iterable<Update> updates, Writer out) throws IOException {
    Report report = format.open(out, style);
    notices.forEach(report::notice);
    for (Update update : updates) {
      report.prepare(ConjunctionResult.of(update, update.getSource())).write();
    }
    report.finish();
    out.flush();
  }

  /** {@return the format and the coverage of its intervals} */
  @Override
  public String toString() {
    return format + " writer, confidence " + style.confidence();
  }
}
