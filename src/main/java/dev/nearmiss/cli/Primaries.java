package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Satellite;
import dev.nearmiss.fleet.internal.FleetCatalogue;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The objects to protect.
 *
 * @param sources the file of each
 * @param refusals why any other primaries could not be read
 */
record Primaries(List<Trajectory> objects, List<String> sources, List<NearmissException> refusals) {
  private Primaries() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Reads a file or a folder, which must give at least one object. */
  static Primaries read(TrajectoryFiles files, Path path) {
    var read = new Primaries();
    files.read(path, read::add, read.refusals::add);
    return read.checked();
  }

  /** Takes each satellite of a fleet from its own ephemeris, or else from among the secondaries. */
  static Primaries of(FleetFile fleet, TrajectoryFiles files, Path secondaries) {
    var found = new Primaries();
    Set<Satellite> wanted = new LinkedHashSet<>();
    for (Satellite satellite : fleet.getSatellites()) {
      try {
        Trajectory own = satellite.getEphemeris().orElse(null);
        if (own == null) {
          wanted.add(satellite);
        } else {
          found.add(
              satellite.getEphemerisPath().orElseThrow().toString(),
              FleetCatalogue.complete(fleet, satellite, own));
        }
      } catch (NearmissException e) {
        found.refusals.add(
            new NearmissException(satellite + " was not screened: " + e.getMessage(), e));
      }
    }
    if (!wanted.isEmpty()) {
      found.lookFor(wanted, fleet, files, secondaries);
    }
    return found.checked();
  }

  private void lookFor(Set<Satellite> wanted, FleetFile fleet, TrajectoryFiles files, Path path) {
    if (path.equals(Console.STANDARD_INPUT)) {
      throw new UsageException(
          "--fleet: satellites with no ephemeris cannot be taken from standard input; name a file");
    }
    Set<Satellite> missing = new LinkedHashSet<>(wanted);
    // The path is read again for the screening, which reports its faults.
    files.read(
        path,
        (source, object) ->
            fleet
                .find(object)
                .filter(wanted::contains)
                .ifPresent(
                    satellite -> {
                      missing.remove(satellite);
                      add(source, object);
                    }),
        refusal -> {});
    for (Satellite satellite : missing) {
      refusals.add(
          new NearmissException(
              satellite
                  + " was not screened: the fleet file names no ephemeris for it, and it was not found in "
                  + path));
    }
  }

  private void add(String source, Trajectory object) {
    sources.add(source);
    objects.add(object);
  }

  /**
   * Throws if there is no primary, because an empty report would be taken to mean that there is no
   * close approach.
   */
  private Primaries checked() {
    if (objects.isEmpty()) {
      throw refusals.isEmpty() ? new NearmissException("there is no primary") : refusals.get(0);
    }
    return this;
  }
}
