package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.tables.OemInterpreter;
import dev.nearmiss.propagation.internal.tables.Splicing;
import dev.nearmiss.propagation.internal.tables.Table;
import java.io.IOException;
import java.util.HashSet;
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
 * One file's trajectories and refusals, passed on as they come, with the settings that it is read
 * under.
 */
public final class FoundTrajectories {
  private final String source;
  private final DataContext context;
  private final @Nullable Vector3D sigmas;
  private final Receiver receiver;
  private final Set<String> refusedKinds = new HashSet<>();

  private boolean empty = true;

  /** Where a file's results go. */
  public record Receiver(
      BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {}

  /**
   * Carries what a receiver throws past the readers, which would take it for a fault of the file.
   */
  public static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final RuntimeException thrown;

    Stop(RuntimeException thrown) {
      super(thrown);
      this.thrown = thrown;
    }

    public RuntimeException thrown() {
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

  public DataContext context() {
    return context;
  }

  /** The standard deviations to assume for a source, which is refused if there are none. */
  public Vector3D sigmasFor(String what) {
    if (sigmas == null) {
      throw Remedy.SIGMAS.refusal(what + " has no covariance");
    }
    return sigmas;
  }

  /** The standard deviations to assume, without which an element set gets its measured errors. */
  public @Nullable Vector3D sigmas() {
    return sigmas;
  }

  /** Refuses a format that gives no trajectory. */
  public void refuseOther(OtherFormat format, long line) {
    refuseOnce(format.name(), format.refusal("line " + line + ": the file holds "));
  }

  /**
   * Passes on a table, with the standard deviations to assume where it has no covariance.
   *
   * @param place what a refusal starts with, such as its first line
   */
  public void add(Table table, String place) {
    Trajectory trajectory;
    try {
      boolean stated =
          table.segments().stream().anyMatch(segment -> !segment.covariances().isEmpty());
      trajectory =
          Trajectories.of(Splicing.join(table, stated ? sigmas : sigmasFor(table.source())));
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

  /** The last part of the file's name, less ".gz". */
  public String fileName() {
    return source
        .substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1)
        .replaceFirst("(?i)\\.gz$", "");
  }

  public TimeScale utc() {
    return context.getTimeScales().getUTC();
  }

  /** A catalogue would otherwise give one refusal for each of its entries. */
  private void refuseOnce(String kind, NearmissException cause) {
    if (refusedKinds.add(kind)) {
      refuse(cause);
    }
  }

  public void add(Trajectory trajectory) {
    deliver(() -> receiver.each().accept(source, trajectory));
  }

  public void refuse(NearmissException cause) {
    refuse(cause.getMessage(Locale.ROOT), cause);
  }

  public void refuse(IOException cause) {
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
  public boolean isEmpty() {
    return empty;
  }

  /**
   * What to call an object that its file does not name: the file's name less its ending, if any.
   */
  public @Nullable String stem() {
    String name = fileName();
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : null;
  }
}
