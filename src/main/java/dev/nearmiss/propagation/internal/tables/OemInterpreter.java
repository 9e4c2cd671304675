package dev.nearmiss.propagation.internal.tables;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * Decides what the blocks of one OEM mean, whether they came from KVN, from XML or from Orekit's
 * parser, and makes a table for each object.
 */
public final class OemInterpreter {
  /** The keys of the metadata that are read. The method of interpolation is not among them. */
  public static final Set<String> KEYS =
      Set.of(
          "OBJECT_NAME",
          "OBJECT_ID",
          "CENTER_NAME",
          "REF_FRAME",
          "REF_FRAME_EPOCH",
          "TIME_SYSTEM",
          "START_TIME",
          "STOP_TIME",
          "USEABLE_START_TIME",
          "USEABLE_STOP_TIME",
          "USABLE_START_TIME",
          "USABLE_STOP_TIME");

  private final ReferenceSystems systems;
  private final Map<List<String>, Satellite> objects = new LinkedHashMap<>();
  private @Nullable SegmentBuilder segment;
  private String frameName = "";

  /**
   * The comments that were read before the end of the next segment's metadata, and belong to that
   * segment.
   */
  private final List<Field> comments = new ArrayList<>();

  private record Satellite(String id, String name, List<SegmentBuilder> segments) {}

  public OemInterpreter(ReferenceSystems systems) {
    this.systems = systems;
  }

  /** Starts a segment, and returns the builder for its states and covariances. */
  public SegmentBuilder metadata(KeyBlock keys) {
    keys.get("CENTER_NAME");
    keys.require("CENTER_NAME", "EARTH");
    TimeScale scale = systems.scale(keys.get("TIME_SYSTEM"));
    Field epoch = keys.find("REF_FRAME_EPOCH");
    Frame frame =
        systems.frame(
            keys.get("REF_FRAME"), epoch == null ? null : ReferenceSystems.date(epoch, scale));
    frameName = keys.get("REF_FRAME").text();
    segment = new SegmentBuilder(frame, scale);
    segment.setSpan(limit(keys, "START_TIME", scale), limit(keys, "STOP_TIME", scale));
    comments.forEach(segment::noteComment);
    comments.clear();
    String id = keys.get("OBJECT_ID", "").text();
    String name = keys.get("OBJECT_NAME", "").text();
    objects
        .computeIfAbsent(
            List.of(id.toUpperCase(Locale.ROOT), name.toUpperCase(Locale.ROOT)),
            object -> new Satellite(id, name, new ArrayList<>()))
        .segments
        .add(segment);
    return segment;
  }

  private static AbsoluteDate limit(KeyBlock keys, String key, TimeScale scale) {
    AbsoluteDate total = ReferenceSystems.date(keys.get(key), scale);
    Field usable = keys.find("USEABLE_" + key);
    return usable == null ? total : ReferenceSystems.date(usable, scale);
  }

  /**
   * Takes a comment. One among the data belongs to the open segment, and any other to the next one.
   */
  public void comment(Field comment, boolean amongData) {
    if (CommentKeys.parse(comment.text(), comment.line()) == null) {
      return;
    }
    if (amongData) {
      open(comment.line()).noteComment(comment);
    } else {
      comments.add(comment);
    }
  }

  private SegmentBuilder open(long line) {
    if (segment == null) {
      throw fault(line, "there are data before any metadata");
    }
    return segment;
  }

  /** Adds a date with its position, and its velocity if there are six values. */
  public void state(Field epoch, List<Field> values) {
    double[] si = new double[values.size()];
    Arrays.setAll(
        si, i -> KeyBlock.number(values.get(i), i < 3 ? Measure.POSITION : Measure.VELOCITY, 1e3));
    SegmentBuilder open = open(epoch.line());
    open.noteTime(epoch.text());
    open.add(ReferenceSystems.date(epoch, open.scale()), si, epoch.line());
  }

  /** Adds the lower triangle of a covariance, by rows. */
  public void covariance(KeyBlock keys, List<Field> entries) {
    Field epoch = keys.get("EPOCH");
    SegmentBuilder open = open(epoch.line());
    open.add(
        CovarianceEntries.of(
            ReferenceSystems.date(epoch, open.scale()),
            axes(keys.find("COV_REF_FRAME")),
            entries,
            keys.line()));
  }

  /**
   * The axes of a covariance. They are the states' frame if it names none, or repeats that frame's
   * name.
   */
  ReferenceSystems.Axes axes(@Nullable Field name) {
    Frame states = open(name == null ? 0 : name.line()).frame();
    return name == null || name.text().equalsIgnoreCase(frameName)
        ? ReferenceSystems.Axes.of(states)
        : systems.axes(name, null);
  }

  /** A table for each pair of an identifier and a name that the segments have. */
  public List<Table> tables() {
    return objects.values().stream()
        .map(each -> Table.of("the OEM", each.id, each.name, each.segments, systems.utc()))
        .toList();
  }
}
