package dev.nearmiss.report;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import dev.nearmiss.report.internal.EphemerisText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;

/**
 * Writes a trajectory, such as one with a burn, as a CCSDS OEM or OCM in KVN. Each burn or gap
 * starts a new segment, and each state has its covariance. Comments carry the allowance and any
 * warnings, so that reading it back loses neither. Immutable and thread-safe.
 */
public final class EphemerisWriter {
  /** The kinds of message. */
  public enum Format {
    /** An orbit ephemeris message of version 2.0, which nearly every program reads. */
    OEM,
    /** An orbit comprehensive message, which also lists {@link Trajectory#getManoeuvres()}. */
    OCM;

    /**
     * Chooses the format by a file's extension.
     *
     * @param file a file's name
     * @return {@link #OCM} if it ends in {@code .ocm}, in any letter case, and otherwise {@link
     *     #OEM}
     */
    public static Format of(Path file) {
      return file.toString().toLowerCase(Locale.ROOT).endsWith(".ocm") ? OCM : OEM;
    }
  }

  private final DataContext context;
  private final Format format;
  private final @Nullable Frame frame;
  private final List<String> comments;

  private EphemerisWriter(
      DataContext context, Format format, @Nullable Frame frame, List<String> comments) {
    this.context = context;
    this.format = format;
    this.frame = frame;
    this.comments = comments;
  }

  /**
   * {@return a writer of OEMs in the frame that each trajectory came in, with the leap seconds of
   * {@link OrekitData#bundled()}}
   */
  public static EphemerisWriter withDefaults() {
    return new EphemerisWriter(OrekitData.bundled(), Format.OEM, null, List.of());
  }

  /**
   * Sets where leap seconds and frames come from.
   *
   * @param context the context that the trajectory's frames belong to
   * @return a new writer
   */
  public EphemerisWriter withDataContext(DataContext context) {
    return new EphemerisWriter(Objects.requireNonNull(context, "context"), format, frame, comments);
  }

  /**
   * Sets the kind of message.
   *
   * @param format OEM or OCM
   * @return a new writer
   */
  public EphemerisWriter withFormat(Format format) {
    return new EphemerisWriter(context, Objects.requireNonNull(format, "format"), frame, comments);
  }

  /**
   * Sets the frame of the states. Between an Earth-fixed and an inertial frame, give the context
   * Earth orientation data: without them the states can be 500 m off in low orbit. The message then
   * states that as an allowance, but only Nearmiss reads it.
   *
   * @param frame EME2000, GCRF, TEME, MOD, TOD or ITRF
   * @return a new writer
   * @throws NearmissException if it is another frame
   */
  public EphemerisWriter withFrame(Frame frame) {
    if (EphemerisText.frameName(frame) == null) {
      throw new NearmissException(
          "an ephemeris cannot be written in " + frame.getName() + "; " + FrameNames.ADVICE);
    }
    return new EphemerisWriter(context, format, frame, comments);
  }

  /**
   * Sets the comments of the header.
   *
   * @param comments the lines, in which characters outside ASCII are replaced
   * @return a new writer
   */
  public EphemerisWriter withComments(List<String> comments) {
    return new EphemerisWriter(context, format, frame, List.copyOf(comments));
  }

  /**
   * Writes a whole message.
   *
   * @param trajectory the trajectory
   * @param out where to write; it is flushed, and left open
   * @throws IOException if writing fails
   * @throws NearmissException if the trajectory's span is infinite
   */
  public void write(Trajectory trajectory, Writer out) throws IOException {
    var text = new EphemerisText(trajectory, context, frame, out);
    if (format == Format.OCM) {
      text.writeOcm(comments);
    } else {
      text.writeOem(comments);
    }
  }

  /** {@return the format} */
  @Override
  public String toString() {
    return format + " writer";
  }
}
