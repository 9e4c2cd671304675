package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.trajectories.FoundTrajectories;
import dev.nearmiss.files.internal.trajectories.TrajectorySources;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.ElementHistory;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Reads trajectories from ephemerides (CCSDS OEM and OCM, Modified ITC, STK, SP3 and CPF) and from
 * element sets (TLE and OMM). The format and the encoding are recognized from the content, and
 * files of any of these formats may be concatenated. A reader is immutable and thread-safe.
 *
 * <p>Each TLE gives one trajectory, whose span is infinite. Each OEM gives one for each object in
 * it, as described at {@link Trajectory#of(org.orekit.files.ccsds.ndm.odm.oem.Oem)}.
 */
public final class TrajectoryReader {
  private final DataContext context;
  private final @Nullable Vector3D sigmas;

  private final @Nullable ElementHistory history;

  private TrajectoryReader(
      DataContext context, @Nullable Vector3D sigmas, @Nullable ElementHistory history) {
    this.history = history;
    this.context = context;
    this.sigmas = sigmas;
  }

  /** {@return a reader that assumes no covariance, with {@link OrekitData#bundled()}} */
  public static TrajectoryReader withDefaults() {
    return new TrajectoryReader(OrekitData.bundled(), null, null);
  }

  /**
   * Sets the uncertainty to assume for an element set, and wherever an ephemeris states none.
   * Without it an element set gets its {@linkplain Trajectory#of(TLE, org.orekit.frames.Frame)
   * measured errors}, and an ephemeris with no covariance is refused.
   *
   * @param sigmas the position's radial, in-track and cross-track standard deviations, in metres
   * @return a reader with that default
   * @throws NearmissException if a standard deviation is not positive and finite
   */
  public TrajectoryReader withDefaultSigmas(Vector3D sigmas) {
    for (double sigma : sigmas.toArray()) {
      Check.positive("each standard deviation", sigma);
    }
    return new TrajectoryReader(context, sigmas, history);
  }

  /**
   * Sets a history, so that each element set's errors are {@linkplain Trajectory#withHistory
   * fitted} to its object's earlier sets.
   *
   * @param history past element sets, as from {@link #readHistory}
   * @return a reader with that history
   */
  public TrajectoryReader withHistory(ElementHistory history) {
    return new TrajectoryReader(context, sigmas, Objects.requireNonNull(history, "history"));
  }

  /**
   * Reads past element sets. Bad input goes to {@code refusals} and throws no exception.
   *
   * @param paths files, folders or archives of TLEs or OMMs, in any order
   * @param refusals what receives each fault; an ephemeris among the sets is one
   * @return the history of the good entries
   */
  public ElementHistory readHistory(List<Path> paths, Consumer<NearmissException> refusals) {
    ElementHistory.Builder sets = ElementHistory.builder();
    BiConsumer<String, Trajectory> each =
        (source, trajectory) -> {
          TLE tle = Trajectories.ephemeris(trajectory).identity().tle();
          if (tle == null) {
            refusals.accept(
                new NearmissException(source + ": a history takes element sets, not ephemerides"));
          } else {
            sets.add(tle);
          }
        };
    // With dummy sigmas, an ephemeris is refused as an ephemeris, and not for lacking a covariance.
    var plain = new TrajectoryReader(context, new Vector3D(1, 1, 1), null);
    paths.forEach(path -> plain.forEach(path, each, refusals));
    return sets.build();
  }

  /**
   * Sets where frames, leap seconds and Earth orientation data come from.
   *
   * @param context a context with at least the leap seconds, such as the program's own
   * @return a reader whose trajectories are in that context's frames
   */
  public TrajectoryReader withDataContext(DataContext context) {
    return new TrajectoryReader(Objects.requireNonNull(context, "context"), sigmas, history);
  }

  /**
   * Reads every trajectory of a file.
   *
   * @param file a file of ephemerides or element sets
   * @return its trajectories in their order, at least one
   * @throws NearmissException if any entry is bad, or the file is unreadable or holds none
   */
  public List<Trajectory> read(Path file) {
    List<NearmissException> refusals = new ArrayList<>();
    List<Trajectory> trajectories = read(file, refusals::add);
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return trajectories;
  }

  /**
   * Reads the good entries of a file, and reports the others. Bad input goes to {@code refusals}
   * and throws no exception.
   *
   * @param file a file of ephemerides or element sets
   * @param refusals what receives each fault, with the file, the line and the cause in its message
   * @return the trajectories in their order, which are none only if there was a refusal
   */
  public List<Trajectory> read(Path file, Consumer<NearmissException> refusals) {
    List<Trajectory> found = new ArrayList<>();
    forEach(file, (source, trajectory) -> found.add(trajectory), refusals);
    return List.copyOf(found);
  }

  /**
   * Reads a stream of bytes, as {@link #read(Path, Consumer)} reads a file.
   *
   * @param input the bytes, which stay the caller's to close
   * @param sourceName what refusals should call them
   * @param refusals what receives each fault
   * @return the trajectories in their order, which are none only if there was a refusal
   */
  public List<Trajectory> read(
      InputStream input, String sourceName, Consumer<NearmissException> refusals) {
    List<Trajectory> found = new ArrayList<>();
    forEach(input, sourceName, (source, trajectory) -> found.add(trajectory), refusals);
    return List.copyOf(found);
  }

  /**
   * Passes on the objects of a file, folder or archive one at a time, on the calling thread. None
   * is kept, so any number fits in the memory of the largest. Bad input goes to {@code refusals}
   * and throws no exception. An exception from either consumer ends the reading.
   *
   * @param path a file, or a folder whose files are read in the order of their names
   * @param each what receives each trajectory, after the name of its file
   * @param refusals what receives each fault, with the file, the line and the cause in its message
   */
  public void forEach(
      Path path, BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {
    sources(each, refusals).read(path);
  }

  /**
   * Reads a stream of bytes, as {@link #forEach(Path, BiConsumer, Consumer)} reads a file.
   *
   * @param input the bytes, which stay the caller's to close
   * @param sourceName the file's name, which for Modified ITC gives the object and the frame
   * @param each what receives each trajectory, after the name of its file
   * @param refusals what receives each fault
   */
  public void forEach(
      InputStream input,
      String sourceName,
      BiConsumer<String, Trajectory> each,
      Consumer<NearmissException> refusals) {
    sources(each, refusals).read(input, sourceName);
  }

  private TrajectorySources sources(
      BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {
    ElementHistory past = history;
    BiConsumer<String, Trajectory> fitted =
        past == null
            ? each
            : (source, trajectory) -> each.accept(source, trajectory.withHistory(past));
    return new TrajectorySources(context, sigmas, new FoundTrajectories.Receiver(fitted, refusals));
  }
}
