package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads the trajectories of files, folders and standard input. Thread-safe. */
final class TrajectoryFiles {
  private final TrajectoryReader reader;
  private final Console console;
  private final InputFiles files;

  TrajectoryFiles(TrajectoryReader reader, Console console) {
    this.reader = reader;
    this.console = console;
    this.files = new InputFiles(console);
  }

  /** Passes on the objects of a file, a folder or standard input, and every refusal. */
  void read(Path path, BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {
    if (path.equals(Console.STANDARD_INPUT)) {
      reader.forEach(console.in(), InputFiles.name(path), each, refusals);
    } else {
      reader.forEach(path, each, refusals);
    }
  }

  /** The same, counting the bytes for a progress bar. */
  void readCounting(
      Path path, BiConsumer<String, Trajectory> each, Consumer<NearmissException> refusals) {
    if (!path.equals(Console.STANDARD_INPUT)
        && (Files.isDirectory(path) || !Files.isReadable(path))) {
      // Let the reader open it, so that the error has the reader's usual wording.
      read(path, each, refusals);
    } else {
      try (InputStream input = files.open(path)) {
        reader.forEach(input, InputFiles.name(path), each, refusals);
      } catch (IOException e) {
        refusals.accept(
            new NearmissException(path + ": the file cannot be read: " + Faults.reason(e)));
      }
    }
  }

  long bytesRead() {
    return files.bytesRead();
  }

  /**
   * Lists the files to read for a path, so that several threads can share a folder. For an empty or
   * unreadable folder it lists the folder itself, and reading that reports the error.
   */
  static List<Path> list(Path path, Output output) throws IOException {
    List<Path> files = new ArrayList<>();
    InputFiles.walk(path, files::add);
    files.removeIf(output::isDraft);
    return files.isEmpty() ? List.of(path) : files;
  }
}
