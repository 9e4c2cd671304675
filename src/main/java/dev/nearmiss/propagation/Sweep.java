package dev.nearmiss.propagation;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** One primary in one window, against one secondary after another. Not thread-safe. */
final class Sweep {
  private final Trajectory primary;
  private final List<Track> tracks = new ArrayList<>();
  private final AbsoluteDate start;
  private final AbsoluteDate end;
  private final Reach reach;

  Sweep(Trajectory primary, TimeInterval window, Reach reach) {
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

  Screening screen(Trajectory secondary) {
    List<String> causes = new ArrayList<>();
    primary.gaps(start, end, "the primary").ifPresent(causes::add);
    secondary.gaps(start, end, "the secondary").ifPresent(causes::add);
    var passes = new Passes();
    try {
      if (isPrimary(secondary)) {
        return Screening.ofPrimary(secondary);
      }
      search(secondary, passes);
    } catch (NearmissException e) {
      causes.add(e.getMessage());
      var failure = new NearmissException(String.join("; ", causes), e);
      return new Screening(secondary, passes.conjunctions(), failure);
    }
    return new Screening(
        secondary,
        passes.conjunctions(),
        causes.isEmpty() ? null : new NearmissException(String.join("; ", causes)));
  }

  /** A label alone does not decide it: writers give different objects one default identifier. */
  private boolean isPrimary(Trajectory secondary) {
    if (secondary == primary || !primary.identity().matches(secondary.identity())) {
      return secondary == primary;
    }
    for (Track first : tracks) {
      for (Arc arc : secondary.arcs()) {
        var second = new Track(secondary, arc, start, "the secondary");
        double from = Math.max(0, Math.max(first.start(), second.start()));
        if (from < Math.min(first.end(), second.end())) {
          Vector3D velocity = first.at(from, second.frame()).getVelocity();
          return velocity.distance(second.at(from, second.frame()).getVelocity())
              < Identity.SAME_STATE * velocity.getNorm();
        }
      }
    }
    return false;
  }

  private void search(Trajectory secondary, Passes passes) {
    double duration = end.durationFrom(start);
    double searched = 0;
    for (Track first : tracks) {
      for (Arc arc : secondary.arcs()) {
        var second = new Track(secondary, arc, start, "the secondary");
        double from = Math.max(0, Math.max(first.start(), second.start()));
        double to = Math.min(duration, Math.min(first.end(), second.end()));
        if (from < to) {
          if (from - searched > Arc.TOUCHING) {
            passes.interrupt();
          }
          new PairSearch(first, second, reach, passes).search(from, to);
          searched = to;
        }
      }
    }
  }
}
