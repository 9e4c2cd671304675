package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.Identity;
import dev.nearmiss.propagation.internal.arcs.Itinerary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/** One primary in one window, against one secondary after another. Not thread-safe. */
public final class Sweep {
  /** Two copies of one trajectory agree to this fraction: 7 cm, low down. */
  private static final double COPY = 1e-8;

  private final Itinerary primary;
  private final List<Track> tracks = new ArrayList<>();
  private final AbsoluteDate start;
  private final AbsoluteDate end;
  private final Reach reach;

  public Sweep(Itinerary primary, TimeInterval window, Reach reach) {
    this.primary = primary;
    this.start = window.getStartDate();
    this.end = window.getEndDate();
    this.reach = reach;
    if (!Dates.isFinite(start) || !Dates.isFinite(end) || !start.isBefore(end)) {
      throw new NearmissException("the window must have finite dates, and end after it starts");
    }
    for (Arc arc : primary.arcs()) {
      tracks.add(new Track.Shared(primary, arc, start));
    }
  }

  /** A time in the window that one arc of each object covers. */
  private record Overlap(Track first, Track second, double from, double to) {
    boolean agreesAt(double time, double fraction) {
      PVCoordinates one = first.at(time, second.frame());
      var apart = new PVCoordinates(one, second.at(time, second.frame()));
      return apart.getPosition().getNorm() < fraction * one.getPosition().getNorm()
          && apart.getVelocity().getNorm() < fraction * one.getVelocity().getNorm();
    }
  }

  public Findings screen(Itinerary secondary) {
    List<Overlap> overlaps = overlaps(secondary);
    if (secondary == primary || isPrimary(secondary, overlaps)) {
      return Findings.ofPrimary(secondary);
    }
    Set<String> causes = new LinkedHashSet<>();
    primary.gaps(start, end, "the primary").ifPresent(causes::add);
    secondary.gaps(start, end, "the secondary").ifPresent(causes::add);
    var passes = new Passes();
    List<Conjunction> found = new ArrayList<>();
    NearmissException first = null;
    // What was searched before a failure is still covered.
    for (Runnable stage :
        List.<Runnable>of(
            () -> search(overlaps, passes), () -> passes.feed(new Coverage(reach, found::add)))) {
      try {
        stage.run();
      } catch (NearmissException e) {
        causes.add(e.getMessage());
        first = first == null ? e : first;
      }
    }
    found.addAll(passes.minima());
    found.sort(new ChronologicalComparator());
    String message = String.join("; ", causes);
    if (first != null) {
      return new Findings(found, new NearmissException(message, first), false);
    }
    return new Findings(found, causes.isEmpty() ? null : new NearmissException(message), false);
  }

  private List<Overlap> overlaps(Itinerary secondary) {
    List<Overlap> overlaps = new ArrayList<>();
    double duration = end.durationFrom(start);
    for (Track first : tracks) {
      for (Arc arc : secondary.arcs()) {
        var second = new Track(secondary, arc, start, "the secondary");
        double from = Math.max(0, Math.max(first.start(), second.start()));
        double to = Math.min(duration, Math.min(first.end(), second.end()));
        if (from < to) {
          overlaps.add(new Overlap(first, second, from, to));
        }
      }
    }
    return overlaps;
  }

  /**
   * Objects of one launch share a placeholder and fly together, so under a label that may be one
   * only an exact copy is the primary. Whatever is in doubt is screened.
   */
  private boolean isPrimary(Itinerary secondary, List<Overlap> overlaps) {
    Identity.Match match = primary.identity().match(secondary.identity());
    if (match == Identity.Match.NO || overlaps.isEmpty()) {
      return false;
    }
    double fraction = match == Identity.Match.STRONG ? Identity.SAME_STATE : COPY;
    try {
      return overlaps.stream()
          .allMatch(both -> both.agreesAt(both.from, fraction) && both.agreesAt(both.to, fraction));
    } catch (NearmissException e) {
      // The search meets the same failure, and reports it.
      return false;
    }
  }

  private void search(List<Overlap> overlaps, Passes passes) {
    double searched = 0;
    for (Overlap both : overlaps) {
      if (both.from - searched > Arc.TOUCHING) {
        passes.interrupt();
      }
      new PairSearch(both.first, both.second, reach, passes).search(both.from, both.to);
      searched = both.to;
    }
  }
}
