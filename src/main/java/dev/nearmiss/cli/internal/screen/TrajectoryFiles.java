package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.cli.internal.console.Console;
import dev.nearmiss.cli.internal.console.Output;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.files.internal.sources.FileTree;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads the trajectories of files, folders and standard input. */
final class TrajectoryFiles {
  private final TrajectoryReader reader;
  private final Console console;
  private int files;

  TrajectoryFiles(TrajectoryReader reader, Console console) {
    this.reader = reader;
    this.console = console;
  }

  /** Reads a file that must hold one object, and nothing bad. */
  Trajectory readOne(Path path) {
    List<Trajectory> found =
        read(
            path,
            refusal -> {
              throw refusal;
            });
    if (found.size() != 1) {
      throw new NearmissException(
          name(path) + ": the primary must be one OEM or TLE, but there are " + found.size());
    }
    return found.get(0);
  }

  /** Feeds every object of a file or a folder, and every refusal. */
  void readAll(Path path, Output output, ApproachFeed feed) throws IOException {
    if (path.equals(Console.STANDARD_INPUT) || !Files.isDirectory(path)) {
      readFile(path, feed);
      return;
    }
    int before = files;
    FileTree.walk(
        path,
        new FileTree.Visitor() {
          @Override
          public void file(Path file) throws IOException {
            // Opening a named pipe would wait for ever.
            if (!output.isDraft(file) && (Files.isRegularFile(file) || !Files.exists(file))) {
              readFile(file, feed);
            }
          }

          @Override
          public void unreadable(Path folder, IOException cause) throws IOException {
            feed.refuse(folder + ": cannot be read: " + Output.cause(cause));
          }
        });
    if (files == before) {
      feed.refuse(path + ": the folder holds no file");
    }
  }

  private void readFile(Path path, ApproachFeed feed) throws IOException {
    files++;
    List<NearmissException> refusals = new ArrayList<>();
    List<Trajectory> found = read(path, refusals::add);
    for (NearmissException refusal : refusals) {
      feed.refuse(String.valueOf(refusal.getMessage()));
    }
    feed.screen(name(path), found);
  }

  private List<Trajectory> read(Path path, Consumer<NearmissException> refusals) {
    return path.equals(Console.STANDARD_INPUT)
        ? reader.read(console.in(), name(path), refusals)
        : reader.read(path, refusals);
  }

  private static String name(Path path) {
    return path.equals(Console.STANDARD_INPUT) ? "standard input" : path.toString();
  }
}
