package dev.nearmiss.report;

import dev.nearmiss.Verdict;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.fleet.TriageResult;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.TriageView;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes a triage as {@code nearmiss triage} does. Immutable and thread-safe. Each format needs the
 * same optional libraries as {@link ReportWriter}'s.
 */
public final class TriageWriter {
  private final Format format;
  private final @Nullable Verdict mildest;

  private TriageWriter(Format format, @Nullable Verdict mildest) {
    format.checkLibraries();
    this.format = format;
    this.mildest = mildest;
  }

  /** {@return a writer of text for people, with what must be done first; its wording may change} */
  public static TriageWriter text() {
    return new TriageWriter(Format.TEXT, null);
  }

  /**
   * {@return a writer of a JSON array, with an element for each event}
   *
   * @throws NearmissException if a library is missing
   */
  public static TriageWriter json() {
    return new TriageWriter(Format.JSON, null);
  }

  /**
   * {@return a writer of CSV, with a row for each event}
   *
   * @throws NearmissException if a library is missing
   */
  public static TriageWriter csv() {
    return new TriageWriter(Format.CSV, null);
  }

  /**
   * {@return a writer of one page that opens offline, whose first printed sheet is a summary for a
   * manager}
   *
   * @throws NearmissException if a library is missing
   */
  public static TriageWriter html() {
    return new TriageWriter(Format.HTML, null);
  }

  /**
   * Sets which events are listed in text and HTML. By default, those that are unresolved or worse
   * are. An event whose update is overdue or was refused is always listed.
   *
   * @param mildest the mildest verdict to list; {@link Verdict#CLEAR} lists passed events too
   * @return a new writer
   */
  public TriageWriter withMildest(Verdict mildest) {
    return new TriageWriter(format, Objects.requireNonNull(mildest, "mildest"));
  }

  /**
   * Writes a whole report.
   *
   * @param result the triage
   * @param out where to write, which should encode as UTF-8; it is flushed and stays open
   * @throws IOException if writing fails
   */
  public void write(TriageResult result, Writer out) throws IOException {
    format.write(out, TriageView.of(result, mildest));
    out.flush();
  }

  /** {@return the format} */
  @Override
  public String toString() {
    return format + " writer of triages";
  }
}
