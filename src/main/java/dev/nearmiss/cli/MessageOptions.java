package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.Remedies;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that assess messages. */
final class MessageOptions {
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

  /** What assesses a message, on any thread. */
  Function<ConjunctionMessage, Update> updater(InputOptions input, ConjunctionAssessor given) {
    Double seconds = window;
    ConjunctionAssessor assessor =
        seconds == null ? given : blaming("--window", () -> given.withWindow(seconds));
    Trajectory own = primary(input).orElse(null);
    if (file == null || own == null) {
      return message -> Update.of(message, assessor);
    }
    String name = file.toString();
    return message -> Update.of(message, assessor, own, name);
  }

  /** The operator's own ephemeris, read once. With none to read, no message could be assessed. */
  Optional<Trajectory> primary(InputOptions input) {
    if (file != null && primary == null) {
      List<Trajectory> found = read(file, input);
      if (found.size() != 1) {
        throw new NearmissException(
            file + ": --primary takes one object, but there are " + found.size());
      }
      primary = found.get(0);
    }
    return Optional.ofNullable(primary);
  }

  /** The reader's advice on a missing covariance is for {@code screen}, which can assume one. */
  private static List<Trajectory> read(Path file, InputOptions input) {
    try {
      return TrajectoryReader.withDefaults().withDataContext(input.context()).read(file);
    } catch (NearmissException e) {
      throw Remedies.answers(Remedies.SIGMAS, e)
          ? new NearmissException(e.getReason() + "; --primary needs one", e)
          : e;
    }
  }

  /** The inputs of a run, which its output must not replace. */
  List<Path> withPrimary(List<Path> paths) {
    return Stream.concat(paths.stream(), Stream.ofNullable(file)).toList();
  }
}
