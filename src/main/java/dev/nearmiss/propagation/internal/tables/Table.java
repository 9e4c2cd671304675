package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectDetails;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * One object's ephemeris as a file gives it, in any format. Readers only fill it in: every rule
 * about states, covariances and segments is applied when it becomes a trajectory.
 *
 * @param source what messages call it, such as "the OEM"
 * @param id the identifier as written, placeholder or not
 * @param segments the segments in the file's order
 * @param utc the time scale for messages
 */
public record Table(
    String source,
    @Nullable String id,
    @Nullable String name,
    List<Segment> segments,
    TimeScale utc,
    Extras extras) {
  /**
   * What only some formats state.
   *
   * @param burns the burns that the file lists beside its states
   * @param stop the date that the file says its data reach, if that is beyond its segments
   */
  public record Extras(
      ObjectDetails details, List<StatedBurn> burns, @Nullable AbsoluteDate stop) {}

  public Table(
      String source,
      @Nullable String id,
      @Nullable String name,
      List<Segment> segments,
      TimeScale utc) {
    this(source, id, name, segments, utc, new Extras(ObjectDetails.NONE, List.of(), null));
  }

  public static Table of(
      String source,
      @Nullable String id,
      @Nullable String name,
      List<SegmentBuilder> segments,
      TimeScale utc) {
    double radius = segments.stream().mapToDouble(SegmentBuilder::radius).max().orElse(0);
    var extras =
        new Extras(
            radius > 0 ? ObjectDetails.NONE.withRadius(radius) : ObjectDetails.NONE,
            List.of(),
            null);
    return new Table(
        source, id, name, segments.stream().map(SegmentBuilder::build).toList(), utc, extras);
  }

  /** The same table with more that its file states. Of two radii, the larger is kept. */
  public Table with(Extras stated) {
    double radius = extras.details.getRadius().orElse(0);
    ObjectDetails details =
        radius > stated.details.getRadius().orElse(0)
            ? stated.details.withRadius(radius)
            : stated.details;
    return new Table(
        source, id, name, segments, utc, new Extras(details, stated.burns, stated.stop));
  }
}
