package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.AssumedCovariance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.ObjectKind;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Joins the segments of a table into a segmented ephemeris. No segment may silently hide another:
 * where two overlap with different positions, the table is refused or the allowance covers both.
 */
public final class Splicing {
  /** How far apart, in metres, two tables of one solution may be, by rounding and interpolation. */
  private static final double REPEATED = 1;

  /** How far the traces of their position covariances may differ, as a fraction. */
  private static final double SAME_VARIANCE = 0.05;

  private static final String ALTERNATIVES =
      "starts at the same date, so the two may be alternatives; keep the one that holds, or give them different names to screen both";

  private Splicing() {}

  /** The standard deviations are used only where the table gives no covariance. */
  public static SegmentedEphemeris join(Table whole, @Nullable Vector3D sigmas) {
    AssumedCovariance assumed = sigmas == null ? null : new AssumedCovariance(sigmas);
    List<Arc> arcs = new ArrayList<>();
    AbsoluteDate start = AbsoluteDate.FUTURE_INFINITY;
    AbsoluteDate end =
        Objects.requireNonNullElse(whole.extras().stop(), AbsoluteDate.PAST_INFINITY);
    AbsoluteDate lastCovariance = AbsoluteDate.PAST_INFINITY;
    var identity =
        Identity.of(
            Identity.unlessPlaceholder(whole.id()), Identity.unlessPlaceholder(whole.name()));
    List<CheckedSegment> segments = new ArrayList<>();
    for (Segment given : whole.segments()) {
      try {
        var segment = new CheckedSegment(given, whole.utc());
        TimeInterval span = segment.span();
        List<Arc> added = segment.arcs(assumed);
        for (Arc arc : added) {
          checkSameObject(arc, arcs);
        }
        boolean replaces = false;
        for (int i = 0; i < segments.size(); i++) {
          replaces |= replaces(segment, segments.get(i), i + 1, identity.isAssigned());
        }
        for (Arc replaced : replaces ? arcs : List.<Arc>of()) {
          added = added.stream().flatMap(arc -> covering(arc, replaced)).toList();
        }
        segments.add(segment);
        arcs = outside(arcs, span);
        arcs.addAll(added);
        start = Dates.earlier(start, span.getStartDate());
        end = Dates.later(end, span.getEndDate());
        lastCovariance = Dates.later(lastCovariance, segment.lastCovariance());
      } catch (OrekitException e) {
        throw new NearmissException("segment " + (segments.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    checkCovered(whole, assumed != null, lastCovariance.isFinite(), arcs);
    arcs.sort(Comparator.comparing(Arc::start));
    var ephemeris =
        new SegmentedEphemeris(
            arcs,
            TimeInterval.of(start, end),
            identity,
            whole.utc(),
            List.of(),
            ObjectKind.UNKNOWN.withDetails(whole.extras().details()));
    for (StatedBurn burn : whole.extras().burns()) {
      ephemeris = burn.addTo(ephemeris, lastCovariance);
    }
    return ephemeris;
  }

  private static void checkCovered(Table whole, boolean assumed, boolean stated, List<Arc> arcs) {
    if (!assumed && !stated) {
      boolean zero = whole.segments().stream().anyMatch(s -> !s.covariances().isEmpty());
      throw Remedy.SIGMAS.refusal(
          whole.source() + " has no covariance" + (zero ? " but zeros" : ""));
    }
    if (arcs.isEmpty()) {
      throw new NearmissException(
          whole.source()
              + " covers no time: a segment needs two states, or three positions, at most about a sixth of an orbit apart"
              + (assumed ? "" : ", and covariances among them"));
    }
  }

  /**
   * Refuses segments that are too far apart to be one object. The later would otherwise hide the
   * earlier.
   */
  private static void checkSameObject(Arc later, List<Arc> earlier) {
    for (Arc arc : earlier) {
      AbsoluteDate date = Dates.later(arc.start(), later.start());
      if (date.isBeforeOrEqualTo(Dates.earlier(arc.end(), later.end()))) {
        double apart = distance(later, arc, date);
        if (apart > Identity.SAME_STATE * later.provider().at(date).getPosition().getNorm()) {
          throw new NearmissException(
              "it is " + Math.round(apart / 1000) + " km from an earlier segment at the same date");
        }
      }
    }
  }

  private static double distance(Arc one, Arc other, AbsoluteDate date) {
    return one.provider()
        .at(date)
        .getPosition()
        .distance(other.at(date, one.provider().frame()).getPosition());
  }

  /**
   * Whether a segment overlaps an earlier one with different positions, and replaces it there. That
   * is accepted only if it starts later, as a newer solution or a burn does, and the identifier is
   * no placeholder. Without a real identifier the two could be neighbours in a formation. Any other
   * disagreement is refused.
   */
  private static boolean replaces(
      CheckedSegment later, CheckedSegment earlier, int number, boolean oneObject) {
    AbsoluteDate from = Dates.later(later.span().getStartDate(), earlier.span().getStartDate());
    double overlap =
        Dates.earlier(later.span().getEndDate(), earlier.span().getEndDate()).durationFrom(from);
    if (overlap <= Arc.GAP_TOLERANCE) {
      return false;
    }
    double delay = later.span().getStartDate().durationFrom(earlier.span().getStartDate());
    boolean together = Math.abs(delay) <= Arc.GAP_TOLERANCE;
    if (IntStream.rangeClosed(0, 4)
        .allMatch(i -> later.distanceFrom(earlier, from.shiftedBy(i * overlap / 4)) <= REPEATED)) {
      AbsoluteDate middle = from.shiftedBy(overlap / 2);
      double variance = earlier.varianceAt(middle);
      if (together
          && variance > 0
          && Math.abs(later.varianceAt(middle) / variance - 1) > SAME_VARIANCE) {
        throw new NearmissException(
            "it overlaps segment " + number + " with other covariances, and " + ALTERNATIVES);
      }
      return false;
    }
    if (oneObject && delay > Arc.GAP_TOLERANCE) {
      return true;
    }
    throw new NearmissException(
        "it overlaps segment "
            + number
            + " with other positions, and "
            + (!oneObject
                ? "OBJECT_ID does not show that both are one object; give each object its own catalogue number or international designator"
                : together ? ALTERNATIVES : "starts before it; put the segments in order of time"));
  }

  /**
   * Splits an arc where it overlaps a replaced one, and adds the distance between them to the
   * allowance there.
   */
  private static Stream<Arc> covering(Arc arc, Arc replaced) {
    AbsoluteDate from = Dates.later(arc.start(), replaced.start());
    AbsoluteDate to = Dates.earlier(arc.end(), replaced.end());
    if (to.durationFrom(from) <= Arc.GAP_TOLERANCE) {
      return Stream.of(arc);
    }
    Arc both =
        arc.between(from, to)
            .plusAllowance(
                Allowance.Cause.STATED,
                date ->
                    distance(arc, replaced, date)
                        + replaced.provider().allowanceAt(date).getMetres());
    return Stream.concat(
        outside(List.of(arc), TimeInterval.of(from, to)).stream(), Stream.of(both));
  }

  /** The parts of some arcs that lie outside a span. */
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
