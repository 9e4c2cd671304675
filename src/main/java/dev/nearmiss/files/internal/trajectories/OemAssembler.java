package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Makes tables of the blocks of one OEM. Orekit's own parser silently drops a covariance that is
 * cut off, takes the last of two values, and changes underscores in names.
 */
final class OemAssembler {
  /** The keys of the metadata that are read. The method of interpolation is not among them. */
  static final Set<String> KEYS =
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

  private final FoundTrajectories found;
  private final Meanings meanings;
  private final Attempts attempts;
  private final long line;
  private final Map<List<String>, Satellite> objects = new LinkedHashMap<>();
  private @Nullable SegmentBuilder stretch;

  /** The comments that wait for the end of their metadata. */
  private final List<Field> comments = new ArrayList<>();

  private record Satellite(SegmentBuilder.Label label, List<SegmentBuilder> stretches) {}

  OemAssembler(FoundTrajectories found, long line) {
    this.found = found;
    this.meanings = new Meanings(found.context());
    this.attempts = new Attempts(found);
    this.line = line;
  }

  /** Takes a step in reading the message, unless an earlier one failed and refused it. */
  void attempt(Runnable step) {
    attempts.run(step);
  }

  void segment(KeyBlock keys) {
    keys.get("CENTER_NAME");
    keys.require("CENTER_NAME", "EARTH");
    TimeScale scale = meanings.scale(keys.get("TIME_SYSTEM"));
    stretch =
        new SegmentBuilder(
            meanings.frame(keys.get("REF_FRAME"), keys.find("REF_FRAME_EPOCH")), scale);
    stretch.claim(limit(keys, "START_TIME", scale), limit(keys, "STOP_TIME", scale));
    comments.forEach(stretch::noteComment);
    comments.clear();
    String id = keys.get("OBJECT_ID", "").text();
    String name = keys.get("OBJECT_NAME", "").text();
    objects
        .computeIfAbsent(
            List.of(id.toUpperCase(Locale.ROOT), name.toUpperCase(Locale.ROOT)),
            object ->
                new Satellite(new SegmentBuilder.Label("the OEM", id, name), new ArrayList<>()))
        .stretches()
        .add(stretch);
  }

  /** Takes a comment from above the end of a segment's metadata, or from among its data. */
  void comment(Field comment, boolean amongData) {
    if (CommentKeys.parse(comment.text(), comment.line()) == null) {
      return;
    }
    if (amongData) {
      attempt(() -> stretch(comment).noteComment(comment));
    } else {
      comments.add(comment);
    }
  }

  private static AbsoluteDate limit(KeyBlock keys, String key, TimeScale scale) {
    AbsoluteDate total = Meanings.date(keys.get(key), scale);
    Field usable = keys.find("USEABLE_" + key);
    return usable == null ? total : Meanings.date(usable, scale);
  }

  private SegmentBuilder stretch(Field user) {
    if (stretch == null) {
      throw fault(user.line(), "there are data before any metadata");
    }
    return stretch;
  }

  /** Adds a date with its position and velocity. */
  void state(Field epoch, List<Field> values) {
    double[] si = new double[6];
    for (int i = 0; i < 6; i++) {
      si[i] = KeyBlock.number(values.get(i), i < 3 ? Measure.POSITION : Measure.VELOCITY, 1e3);
    }
    SegmentBuilder open = stretch(epoch);
    open.noteTime(epoch.text());
    open.add(
        new TimeStampedPVCoordinates(
            Meanings.date(epoch, open.scale()),
            new Vector3D(si[0], si[1], si[2]),
            new Vector3D(si[3], si[4], si[5])),
        epoch.line());
  }

  /** Adds the lower triangle of a covariance, by rows. */
  void covariance(KeyBlock keys, List<Field> entries) {
    Field epoch = keys.get("EPOCH");
    SegmentBuilder open = stretch(epoch);
    Field frame = keys.find("COV_REF_FRAME");
    Meanings.Axes axes =
        frame == null ? Meanings.Axes.of(open.frame()) : meanings.axes(frame, null);
    open.add(Triangle.of(Meanings.date(epoch, open.scale()), axes, entries, keys.line()));
  }

  /** Ends the message, which gives a trajectory for each of its objects. */
  void finish() {
    attempt(
        () -> {
          if (objects.isEmpty()) {
            throw fault(line, "the OEM has no segment");
          }
          for (Satellite object : objects.values()) {
            String name =
                objects.size() > 1 ? Text.quote(String.valueOf(object.label().name())) + ": " : "";
            SegmentBuilder.deliver(
                found, object.label(), object.stretches(), "line " + line + ": " + name);
          }
        });
  }
}
