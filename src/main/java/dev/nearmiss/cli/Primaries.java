package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The objects to protect.
 *
 * @param sources the file of each
 * @param refusals why others of the fleet could not be read
 */
record Primaries(List<Trajectory> objects, List<String> sources, List<NearmissException> refusals) {
  /** Reads a file or a folder, which must give at least one object. */
  static Primaries read(TrajectoryFiles files, Path path) {
    var read = new Primaries(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    files.read(
        path,
        (source, object) -> {
          read.sources.add(source);
          read.objects.add(object);
        },
        read.refusals::add);
    // With no primary nothing is screened, and an empty report would read as "no approach".
    if (read.objects.isEmpty()) {
      throw read.refusals.get(0);
    }
    return read;
  }
}
