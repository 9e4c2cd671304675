package dev.nearmiss.cli;

import dev.nearmiss.internal.Identifiers;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.access.Trajectories;
import dev.nearmiss.propagation.internal.arcs.Identity;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The secondaries that the user passes over, by number, designator or name. Thread-safe. */
final class Exclusions {
  private final List<String> labels;
  private final Set<String> met = ConcurrentHashMap.newKeySet();

  Exclusions(List<String> labels) {
    this.labels = labels.stream().map(Identifiers::canonical).distinct().toList();
  }

  boolean covers(Trajectory object) {
    List<String> matching = labels.stream().filter(label -> names(label, object)).toList();
    met.addAll(matching);
    return !matching.isEmpty();
  }

  private static boolean names(String label, Trajectory object) {
    Identity identity = Trajectories.itinerary(object).identity();
    return object.getName().map(Identifiers::canonical).filter(label::equals).isPresent()
        || object.getId().map(Identifiers::canonical).filter(label::equals).isPresent()
        || (label.contains("-")
            && identity.match(Identity.NONE.withId(label)) != Identity.Match.NO);
  }

  /** The labels that no object had. */
  List<String> unused() {
    return labels.stream().filter(label -> !met.contains(label)).toList();
  }
}
