package dev.nearmiss.propagation.internal.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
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
    TimeScale utc) {}
