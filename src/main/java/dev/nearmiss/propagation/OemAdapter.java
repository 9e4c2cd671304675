package dev.nearmiss.propagation;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/** Joins the segments of Orekit's {@link Oem} into a trajectory. */
final class OemAdapter {
  /** What writers put where they have no identifier or name. */
  private static final Set<String> PLACEHOLDERS = Set.of("", "UNKNOWN", "N/A", "NONE", "TBD");

  /** How far apart, in metres, two tables of one solution may be, by rounding and interpolation. */
  private static final double REPEATED = 1;

  private OemAdapter() {}

  /** The assumed covariance serves only where the message gives none. */
  static Trajectory toTrajectory(Oem oem, @Nullable AssumedCovariance assumed) {
    int objects =
        (int) oem.getSegments().stream().map(s -> object(s.getMetadata())).distinct().count();
    if (objects != 1) {
      throw new NearmissException("an OEM must describe one object, but has " + objects);
    }
    boolean stated = oem.getSegments().stream().anyMatch(s -> !s.getCovarianceMatrices().isEmpty());
    if (!stated && assumed == null) {
      throw new NearmissException("the OEM has no covariance; state standard deviations for it");
    }
    List<Arc> arcs = new ArrayList<>();
    AbsoluteDate start = AbsoluteDate.FUTURE_INFINITY;
    AbsoluteDate end = AbsoluteDate.PAST_INFINITY;
    OemMetadata metadata = oem.getSegments().get(0).getMetadata();
    var identity =
        new Identity(meant(metadata.getObjectID()), meant(metadata.getObjectName()), null);
    List<OemTable> tables = new ArrayList<>();
    int number = 0;
    for (OemSegment segment : oem.getSegments()) {
      number++;
      try {
        var table = new OemTable(segment, oem);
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
    if (arcs.isEmpty()) {
      throw new NearmissException(
          "the OEM covers no time: a segment needs states at most about a ninth of an orbit apart"
              + (assumed == null ? ", and covariances among them" : ""));
    }
    arcs.sort(Comparator.comparing(Arc::start));
    TimeScale utc = oem.getDataContext().getTimeScales().getUTC();
    return new Trajectory(arcs, TimeInterval.of(start, end), identity, utc);
  }

  /** Two objects under one label must not pass for one, whose later segment hides the earlier. */
  private static void checkAgrees(Arc later, List<Arc> earlier) {
    for (Arc arc : earlier) {
      AbsoluteDate date = Dates.later(arc.start(), later.start());
      if (date.isBeforeOrEqualTo(Dates.earlier(arc.end(), later.end()))) {
        Vector3D position = later.motion().at(date).getPosition();
        double apart = position.distance(arc.at(date, later.motion().frame()).getPosition());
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
  private static void checkRepeats(OemTable later, List<OemTable> earlier, boolean oneObject) {
    TimeInterval span = later.span();
    for (int i = 0; i < earlier.size(); i++) {
      OemTable table = earlier.get(i);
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

  /** What tells one object from another: Orekit goes by the identifier, placeholder or not. */
  private static String object(OemMetadata metadata) {
    String id = meant(metadata.getObjectID());
    return id == null ? "named " + meant(metadata.getObjectName()) : id;
  }

  private static @Nullable String meant(@Nullable String text) {
    return text == null || PLACEHOLDERS.contains(text.toUpperCase(Locale.ROOT)) ? null : text;
  }
}
