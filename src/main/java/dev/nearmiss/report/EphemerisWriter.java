package dev.nearmiss.report;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.OemText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.orekit.data.DataContext;

/**
 * Writes a trajectory, such as one with a burn, as a CCSDS OEM in KVN. Each burn or gap starts a
 * new segment, and each state has its covariance. Comments carry the allowance and any warnings, so
 * that reading it back loses neither. Immutable and thread-safe.
 */
public final class EphemerisWriter {
  private final DataContext context;

  private EphemerisWriter(DataContext context) {
    this.context = context;
  }

  /** {@return a writer that takes leap seconds and frames from {@link OrekitData#bundled()}} */
  public static EphemerisWriter withDefaults() {
    return new EphemerisWriter(OrekitData.bundled());
  }

  /**
   * Sets where leap seconds and frames come from.
   *
   * @param context the context that the trajectory's frames belong to
   * @return a new writer
   */
  public EphemerisWriter withDataContext(DataContext context) {
    return new EphemerisWriter(Objects.requireNonNull(context, "context"));
  }

  /**
   * Writes a whole message, in the frame that the trajectory came in.
   *
   * @param trajectory the trajectory
   * @param out where to write; it is flushed, and left open
   * @throws IOException if writing fails
   * @throws NearmissException if the trajectory's span is infinite
   */
  public void write(Trajectory trajectory, Writer out) throws IOException {
    new OemText(context, out).write(trajectory, List.of());
  }

  /** {@return the format} */
  @Override
  public String toString() {
    return "OEM writer";
  }
}
