package dev.nearmiss.report;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.PlanLayouts;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.orekit.data.DataContext;

/**
 * Writes avoidance plans as {@code nearmiss avoid} does. Immutable and thread-safe. Each format
 * needs the same optional libraries as {@link ReportWriter}'s.
 */
public final class PlanWriter {

  private final Format format;
  private final DataContext context;

  private PlanWriter(Format format, DataContext context) {
    format.checkLibraries();
    this.format = format;
    this.context = context;
  }

  /**
   * {@return a writer of text for people, with the cost of deciding later; its wording may change}
   */
  public static PlanWriter text() {
    return new PlanWriter(Format.TEXT, OrekitData.bundled());
  }

  /**
   * {@return a writer of a JSON array, with an element for each plan}
   *
   * @throws NearmissException if a library is missing
   */
  public static PlanWriter json() {
    return new PlanWriter(Format.JSON, OrekitData.bundled());
  }

  /**
   * {@return a writer of CSV, with a row for each assessment after each plan}
   *
   * @throws NearmissException if a library is missing
   */
  public static PlanWriter csv() {
    return new PlanWriter(Format.CSV, OrekitData.bundled());
  }

  /**
   * {@return a writer of one page that opens offline, with the trade space and the planes}
   *
   * @throws NearmissException if a library is missing
   */
  public static PlanWriter html() {
    return new PlanWriter(Format.HTML, OrekitData.bundled());
  }

  /**
   * Sets where leap seconds come from, in place of {@link OrekitData#bundled()}.
   *
   * @param context the data context
   * @return a new writer
   */
  public PlanWriter withDataContext(DataContext context) {
    return new PlanWriter(format, Objects.requireNonNull(context, "context"));
  }

  /**
   * Writes a whole report. Text and HTML show the {@linkplain Avoidance#withLaterPlans() later
   * plans}, and HTML shows the trade space. Those are computed before anything is written.
   *
   * @param avoidances each satellite's plans
   * @param out where to write; it is flushed, and left open
   * @throws IOException if writing fails
   */
  public void write(Iterable<Avoidance> avoidances, Writer out) throws IOException {
    var style = Style.of(context);
    PlanLayout layout = PlanLayouts.of(format, style);
    avoidances.forEach(each -> layout.add(PlanLayouts.prepare(each, format, style)));
    layout.write(out, List.of(), List.of());
    out.flush();
  }

  /** {@return the format} */
  @Override
  public String toString() {
    return format + " writer of plans";
  }
}
