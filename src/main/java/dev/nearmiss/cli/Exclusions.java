package dev.nearmiss.cli;

import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The secondaries that the user passes over, by number, designator or name. Thread-safe. */
final class Exclusions {
  private final List<String> labels;
  private final Set<String> met = ConcurrentHashMap.newKeySet();

  Exclusions(List<String> labels) {
    this.labels = labels.stream().map(Identity::canonical).distinct().toList();
  }

  boolean covers(Trajectory object) {
    Identity identity = Trajectories.ephemeris(object).identity();
    List<String> matching = labels.stream().filter(identity::hasLabel).toList();
    met.addAll(matching);
    return !matching.isEmpty();
  }

  /** The labels that no object had. */
  List<String> unused() {
    return labels.stream().filter(label -> !met.contains(label)).toList();
  }
}
