package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.tables.OemInterpreter;
import dev.nearmiss.propagation.internal.tables.Splicing;
import dev.nearmiss.propagation.internal.tables.Table;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.errors.OrekitException;
import org.orekit.time.TimeScale;

/**
 * Passes on one file's trajectories and refusals as they are found, and holds the settings that its
 * parsers need.
 */
public final class FoundTrajectories {
  private final String source;
  private final DataContext context;
  private final @Nullable Vector3D sigmas;
  private final Receiver receiver;
  private final Set<OtherFormat> refusedFormats = EnumSet.noneOf(OtherFormat.class);

  private boolean empty = true;

  /** Where a file's results go. */
  public record Receiver(
      BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {}

  /**
   * Wraps an exception from the caller's consumers, so that the parsers do not catch it and report
   * it as a fault in the file.
   */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final RuntimeException thrown;

    Stop(RuntimeException thrown) {
      super(thrown);
      this.thrown = thrown;
    }

    RuntimeException thrown() {
      return thrown;
    }
  }

  FoundTrajectories(
      String source, DataContext context, @Nullable Vector3D sigmas, Receiver receiver) {
    this.receiver = receiver;
    this.source = source;
    this.context = context;
    this.sigmas = sigmas;
  }

  DataContext context() {
    return context;
  }

  /**
   * The standard deviations to assume, or null. Without them an element set gets its measured
   * errors.
   */
  @Nullable Vector3D sigmas() {
    return sigmas;
  }

  /**
   * Refuses a format that holds no trajectory. It does so once, even if the file has many such
   * messages.
   */
  void refuseOther(OtherFormat format, long line) {
    if (refusedFormats.add(format)) {
      refuse(format.refusal("line " + line + ": the file holds "));
    }
  }

  /**
   * Passes on a table, with the standard deviations to assume where it has no covariance.
   *
   * @param place the prefix for a refusal, such as "line 12: "
   */
  void add(Table table, String place) {
    Trajectory trajectory;
    try {
      trajectory = Trajectories.of(Splicing.join(table, sigmas));
    } catch (OrekitException e) {
      refuse(place + e.getMessage(Locale.ROOT), e);
      return;
    }
    add(trajectory);
  }

  /** Passes on each object of an OEM that starts on a line. */
  void addOem(OemInterpreter oem, long line) {
    List<Table> tables = oem.tables();
    if (tables.isEmpty()) {
      throw Faults.fault(line, "the OEM has no segment");
    }
    for (Table table : tables) {
      String name = tables.size() > 1 ? Text.quote(String.valueOf(table.name())) + ": " : "";
      add(table, "line " + line + ": " + name);
    }
  }

  /** The last part of the file's name, without ".gz". */
  String fileName() {
    return source
        .substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1)
        .replaceFirst("(?i)\\.gz$", "");
  }

  TimeScale utc() {
    return context.getTimeScales().getUTC();
  }

  void add(Trajectory trajectory) {
    deliver(() -> receiver.each().accept(source, trajectory));
  }

  void refuse(NearmissException cause) {
    refuse(cause.getMessage(Locale.ROOT), cause);
  }

  void refuse(IOException cause) {
    refuse("the file cannot be read: " + Faults.reason(cause), cause);
  }

  private void refuse(String message, Exception cause) {
    var refusal = new NearmissException(Text.oneLine(source + ": " + message), cause);
    deliver(() -> receiver.refusals().accept(refusal));
  }

  private void deliver(Runnable call) {
    empty = false;
    try {
      call.run();
    } catch (RuntimeException e) {
      throw new Stop(e);
    }
  }

  /** Tells whether nothing has been passed on, not even a refusal. */
  boolean isEmpty() {
    return empty;
  }

  /**
   * What to call an object that its file does not name: the file's name without its extension, or
   * null if it has no extension.
   */
  @Nullable String stem() {
    String name = fileName();
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : null;
  }
}
