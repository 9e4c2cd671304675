package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.propagation.internal.tables.Segment;
import dev.nearmiss.propagation.internal.tables.Table;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/** A segment of any format while it is being read. */
final class SegmentBuilder {
  private final Frame frame;
  private final TimeScale scale;
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<Triangle> covariances = new ArrayList<>();
  private @Nullable AbsoluteDate start;
  private @Nullable AbsoluteDate stop;
  private final List<Warning> warnings = new ArrayList<>();
  private Allowance stated = Allowance.NONE;
  private boolean assumed;
  private double rounding;
  private double timeUnit;

  SegmentBuilder(Frame frame, TimeScale scale) {
    this.frame = frame;
    this.scale = scale;
  }

  Frame frame() {
    return frame;
  }

  TimeScale scale() {
    return scale;
  }

  /** Notes the dates that the file claims to serve. Where it is silent, the states tell. */
  void claim(@Nullable AbsoluteDate from, @Nullable AbsoluteDate to) {
    start = from;
    stop = to;
  }

  /** Adds the state whose six numbers start at a word of a line, in a unit of so many metres. */
  void add(AbsoluteDate date, Numbers row, int first, double unit, long line) {
    add(
        new TimeStampedPVCoordinates(
            date,
            new Vector3D(
                row.get(first) * unit, row.get(first + 1) * unit, row.get(first + 2) * unit),
            new Vector3D(
                row.get(first + 3) * unit, row.get(first + 4) * unit, row.get(first + 5) * unit)),
        line);
  }

  void add(TimeStampedPVCoordinates state, long line) {
    if (!states.isEmpty() && state.getDate().isBefore(last())) {
      throw fault(line, "the state is not later than the one before it");
    }
    states.add(state);
  }

  void add(Triangle covariance) {
    covariances.add(covariance);
  }

  /** Notes how a state's time was written: as a date, or as seconds from an epoch. */
  void noteTime(String text) {
    double unit;
    if (text.indexOf(':') >= 0) {
      int decimals = DateText.decimals(text);
      unit = decimals == 0 ? 0 : Math.pow(10, -decimals);
    } else {
      // Whole numbers are exact, however few zeros follow them.
      Numeral seconds = Numeral.parse(text);
      unit =
          seconds == null || seconds.value() == Math.rint(seconds.value())
              ? 0
              : seconds.resolution();
    }
    timeUnit = timeUnit == 0 || (unit > 0 && unit < timeUnit) ? unit : timeUnit;
  }

  /** Takes a comment, which may be one that {@link OwnComments} wrote. */
  void noteComment(Field comment) {
    Field field = CommentKeys.parse(comment.text(), comment.line());
    String key = field == null ? "" : field.key();
    assumed |= key.equals(CommentKeys.COVARIANCE);
    if (field != null && key.equals(CommentKeys.ALLOWANCE)) {
      stated = stated.plus(OwnComments.allowance(field));
    } else if (field != null && key.equals(CommentKeys.WARNING)) {
      warn(OwnComments.warning(field));
    }
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Bounds, in metres, a rounding that the Cartesian numbers do not show. */
  void setRounding(double metres) {
    rounding = metres;
  }

  int size() {
    return states.size();
  }

  AbsoluteDate first() {
    return states.get(0).getDate();
  }

  AbsoluteDate last() {
    return states.get(states.size() - 1).getDate();
  }

  AbsoluteDate start() {
    return start == null ? first() : start;
  }

  AbsoluteDate stop() {
    return stop == null ? last() : stop;
  }

  private boolean holds(Triangle covariance) {
    return covariance.date().isBetweenOrEqualTo(first(), last());
  }

  /**
   * Hands out runs of covariances that a format keeps apart from its segments. At a burn, two runs
   * may each have one for the same date, so a run that fits in one segment goes to that alone.
   */
  static void allot(List<List<Triangle>> runs, List<SegmentBuilder> stretches) {
    for (List<Triangle> run : runs) {
      List<SegmentBuilder> homes =
          stretches.stream().filter(each -> run.stream().allMatch(each::holds)).toList();
      if (homes.size() == 1) {
        homes.get(0).covariances.addAll(run);
        continue;
      }
      for (Triangle covariance : run) {
        boolean outside = stretches.stream().noneMatch(each -> each.holds(covariance));
        stretches.stream()
            .filter(each -> outside || each.holds(covariance))
            .forEach(each -> each.add(covariance));
      }
    }
  }

  /** Passes on one object's segments. A refusal starts with the place. */
  static void deliver(
      FoundTrajectories found, Label label, List<SegmentBuilder> stretches, String place) {
    List<Segment> segments = stretches.stream().map(SegmentBuilder::segment).toList();
    found.add(new Table(label.source(), label.id(), label.name(), segments, found.utc()), place);
  }

  /**
   * What an ephemeris is known by.
   *
   * @param source what messages call it, such as "the OEM"
   */
  record Label(String source, @Nullable String id, @Nullable String name) {}

  private Segment segment() {
    Allowance allowance = stated.plus(Allowance.of(Allowance.Cause.ROUNDING, rounding));
    var notes = new Segment.Notes(timeUnit, allowance, assumed, List.copyOf(warnings));
    return new Segment(frame, scale, start(), stop(), states, new OnDemand(covariances), notes);
  }

  /** Makes each matrix when it is asked for. */
  private static final class OnDemand extends AbstractList<StateCovariance>
      implements RandomAccess {
    private final List<Triangle> triangles;

    OnDemand(List<Triangle> triangles) {
      this.triangles = triangles;
    }

    @Override
    public StateCovariance get(int index) {
      return triangles.get(index).covariance();
    }

    @Override
    public int size() {
      return triangles.size();
    }
  }
}
