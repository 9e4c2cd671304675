package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.AssumedCovariance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Joins the segments of a table into an itinerary. */
public final class Splicing {
  /** How far apart, in metres, two tables of one solution may be, by rounding and interpolation. */
  private static final double REPEATED = 1;

  private Splicing() {}

  /** The standard deviations serve only where the table gives no covariance. */
  public static SegmentedEphemeris join(Table whole, @Nullable Vector3D sigmas) {
    AssumedCovariance assumed = sigmas == null ? null : new AssumedCovariance(sigmas);
    List<Arc> arcs = new ArrayList<>();
    AbsoluteDate start = AbsoluteDate.FUTURE_INFINITY;
    AbsoluteDate end = AbsoluteDate.PAST_INFINITY;
    var identity = Identity.of(Identity.meant(whole.id()), Identity.meant(whole.name()));
    List<CheckedSegment> tables = new ArrayList<>();
    int number = 0;
    for (Segment segment : whole.segments()) {
      number++;
      try {
        var table = new CheckedSegment(segment, whole.utc());
        TimeInterval span = table.span();
        List<Arc> added = table.arcs(assumed);
        for (Arc arc : added) {
          checkAgrees(arc, arcs);
        }
        checkRepeats(table, tables, identity.isAssigned());
        tables.add(table);
        arcs = outside(arcs, span);
        arcs.addAll(added);
        start = Dates.earlier(start, span.getStartDate());
        end = Dates.later(end, span.getEndDate());
      } catch (OrekitException e) {
        throw new NearmissException("segment " + number + ": " + e.getMessage(), e);
      }
    }
    if (assumed == null && tables.stream().noneMatch(CheckedSegment::hasCovariance)) {
      boolean zero = whole.segments().stream().anyMatch(s -> !s.covariances().isEmpty());
      throw new NearmissException(
          whole.source()
              + " has no covariance"
              + (zero ? " but zeros" : "")
              + "; state standard deviations for it");
    }
    if (arcs.isEmpty()) {
      throw new NearmissException(
          whole.source()
              + " covers no time: a segment needs states at most about a sixth of an orbit apart"
              + (assumed == null ? ", and covariances among them" : ""));
    }
    arcs.sort(Comparator.comparing(Arc::start));
    return new SegmentedEphemeris(arcs, TimeInterval.of(start, end), identity, whole.utc());
  }

  /** Two objects under one label must not pass for one, whose later segment hides the earlier. */
  private static void checkAgrees(Arc later, List<Arc> earlier) {
    for (Arc arc : earlier) {
      AbsoluteDate date = Dates.later(arc.start(), later.start());
      if (date.isBeforeOrEqualTo(Dates.earlier(arc.end(), later.end()))) {
        Vector3D position = later.provider().at(date).getPosition();
        double apart = position.distance(arc.at(date, later.provider().frame()).getPosition());
        if (apart > Identity.SAME_STATE * position.getNorm()) {
          throw new NearmissException(
              "it is " + Math.round(apart / 1000) + " km from an earlier segment at the same date");
        }
      }
    }
  }

  /**
   * Neighbours in a formation are closer than two solutions for one object may be. So under a label
   * that may be a placeholder, a segment may hide another only by repeating it. The same holds out
   * of order, where either could be the newer.
   */
  private static void checkRepeats(
      CheckedSegment later, List<CheckedSegment> earlier, boolean oneObject) {
    TimeInterval span = later.span();
    for (int i = 0; i < earlier.size(); i++) {
      CheckedSegment table = earlier.get(i);
      if (oneObject && span.getStartDate().isAfterOrEqualTo(table.span().getStartDate())) {
        continue;
      }
      AbsoluteDate from = Dates.later(span.getStartDate(), table.span().getStartDate());
      double overlap =
          Dates.earlier(span.getEndDate(), table.span().getEndDate()).durationFrom(from);
      for (int half = 0; half <= 2 && overlap > Arc.TOUCHING; half++) {
        if (later.distanceFrom(table, from.shiftedBy(half * overlap / 2)) > REPEATED) {
          throw new NearmissException(
              "it overlaps segment "
                  + (i + 1)
                  + " with other positions, and "
                  + (oneObject
                      ? "starts before it; put the segments in order of time"
                      : "OBJECT_ID does not show that both are one object;"
                          + " give each object its own catalogue number or international designator"));
        }
      }
    }
  }

  /** What a later segment leaves of earlier ones. */
  private static List<Arc> outside(List<Arc> arcs, TimeInterval span) {
    List<Arc> left = new ArrayList<>();
    for (Arc arc : arcs) {
      if (arc.start().isBefore(span.getStartDate())) {
        left.add(arc.between(arc.start(), Dates.earlier(arc.end(), span.getStartDate())));
      }
      if (arc.end().isAfter(span.getEndDate())) {
        left.add(arc.between(Dates.later(arc.start(), span.getEndDate()), arc.end()));
      }
    }
    return left;
  }
}
