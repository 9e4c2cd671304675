package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that assess messages. */
final class MessageOptions {
  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "A fleet file. Your satellite comes first in each result, with its own ephemeris, radius and scale-sigma.")
  private @Nullable Path fleetPath;

  @Option(
      names = "--primary",
      paramLabel = "EPHEMERIS",
      description = "Your own ephemeris, with covariances, in place of each message's primary.")
  private @Nullable Path file;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      converter = Quantities.Time.class,
      description =
          "The time either side of TCA over which a slow pair is judged (default: half an orbit).")
  private @Nullable Double window;

  private @Nullable Trajectory primary;

  private @Nullable FleetFile fleet;

  /** Applies {@code --window} to an assessor. */
  ConjunctionAssessor assessor(ConjunctionAssessor given) {
    Double seconds = window;
    return seconds == null ? given : blaming("--window", () -> given.withWindow(seconds));
  }

  /** Returns the function that reads and assesses a message, on any thread. */
  MessageFeed.Updater updater(InputOptions input, ConjunctionAssessor given) {
    return updater(input, given, null);
  }

  /**
   * Returns a function that also makes the satellite with a label the primary. Messages about other
   * objects stay as they are.
   */
  MessageFeed.Updater updater(
      InputOptions input, ConjunctionAssessor given, @Nullable String label) {
    ConjunctionAssessor assessor = assessor(given);
    FleetFile ours = fleet(input).orElse(null);
    if (ours != null) {
      return (raw, notices) -> ours.assess(ours.parse(raw), assessor, notices);
    }
    Trajectory own = primary(input).orElse(null);
    String name = String.valueOf(file);
    return (raw, notices) -> {
      ConjunctionMessage message = raw.parse();
      Optional<ConjunctionMessage> first =
          label == null ? Optional.of(message) : message.withFirst(label);
      if (first.isEmpty()) {
        notices.accept(
            Notice.of(
                Notice.Kind.REMARK, "Messages that are not about " + label + " are left out."));
      }
      return own == null || first.isEmpty()
          ? Update.of(first.orElse(message), assessor)
          : Update.of(first.get(), assessor, own, name);
    };
  }

  /** The fleet file, read once. */
  Optional<FleetFile> fleet(InputOptions input) {
    if (fleetPath != null && file != null) {
      throw new UsageException("--primary: with --fleet, name the ephemeris in the fleet file");
    }
    if (fleetPath != null && fleet == null) {
      fleet = FleetFile.read(fleetPath, input.context());
    }
    return Optional.ofNullable(fleet);
  }

  /**
   * The operator's own ephemeris, read once. If it cannot be read, the run ends, since no message
   * could be assessed.
   */
  Optional<Trajectory> primary(InputOptions input) {
    return primary(TrajectoryReader.withDefaults().withDataContext(input.context()), null);
  }

  /**
   * The operator's own ephemeris, from a given reader. If the file has several objects, the label
   * picks one.
   */
  Optional<Trajectory> primary(TrajectoryReader reader, @Nullable String label) {
    if (file != null && primary == null) {
      List<Trajectory> found = read(file, reader);
      if (label != null && found.size() > 1) {
        found =
            found.stream()
                .filter(each -> Identity.from(each.getId(), each.getName()).hasLabel(label))
                .toList();
      }
      if (found.size() != 1) {
        throw new NearmissException(
            file
                + ": --primary takes one object, but there are "
                + found.size()
                + (label == null ? "" : " called " + label));
      }
      primary = found.get(0);
    }
    return Optional.ofNullable(primary);
  }

  /**
   * Reads the file. For a missing covariance the reader advises --sigma, which does not apply here,
   * so that advice is replaced.
   */
  private static List<Trajectory> read(Path file, TrajectoryReader reader) {
    try {
      return reader.read(file);
    } catch (NearmissException e) {
      throw Remedy.SIGMAS.isIn(e)
          ? new NearmissException(Remedy.reason(e) + "; --primary needs one", e)
          : e;
    }
  }

  /** The inputs of a run, which its output must not replace. */
  List<Path> withPrimary(List<Path> paths) {
    Stream<Path> own = fleet == null ? Stream.ofNullable(file) : ephemerides(fleet);
    return Stream.concat(paths.stream(), own).toList();
  }

  static Stream<Path> ephemerides(FleetFile fleet) {
    return fleet.getSatellites().stream().flatMap(each -> each.getEphemerisPath().stream());
  }
}
