package dev.nearmiss.events;

import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.search.Findings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Recognizes craft that are docked to a primary. A catalogue gives them the same elements as the
 * primary's own entry. The search alone would not see that they are docked if the primary is given
 * as an ephemeris or as a newer element set.
 */
final class DockedCraft {
  /** The names of the primaries' own entries so far, by their elements. */
  private final Map<List<Object>, String> entries = new HashMap<>();

  /** Returns a remark if a secondary is docked. Call it for every secondary, in order. */
  Optional<Notice> check(Trajectory secondary, boolean ownEntry) {
    TLE tle = Trajectories.ephemeris(secondary).identity().tle();
    if (tle == null || (entries.isEmpty() && !ownEntry)) {
      return Optional.empty();
    }
    List<Object> elements =
        List.of(
            tle.getDate(),
            tle.getMeanMotion(),
            tle.getE(),
            tle.getI(),
            tle.getRaan(),
            tle.getPerigeeArgument(),
            tle.getMeanAnomaly(),
            tle.getBStar());
    String name = ScreeningNotices.name(secondary);
    if (ownEntry) {
      entries.putIfAbsent(elements, name);
      return Optional.empty();
    }
    return Optional.ofNullable(entries.get(elements))
        .map(host -> Findings.describeDocked(name, host))
        .map(remark -> Notice.of(Notice.Kind.REMARK, remark));
  }
}
