package dev.nearmiss.propagation.internal.tables;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/** A segment of any format while it is being read. */
public final class SegmentBuilder {
  private final Frame frame;
  private final TimeScale scale;
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<CovarianceEntries> covariances = new ArrayList<>();
  private @Nullable AbsoluteDate start;
  private @Nullable AbsoluteDate stop;
  private final List<UnaryOperator<ObjectState>> annotations = new ArrayList<>();
  private Allowance stated = Allowance.NONE;
  private double sigmaScale = 1;
  private double grossErrorRate;
  private double radius;
  private double rounding;
  private double timeUnit;

  public SegmentBuilder(Frame frame, TimeScale scale) {
    this.frame = frame;
    this.scale = scale;
  }

  public Frame frame() {
    return frame;
  }

  public TimeScale scale() {
    return scale;
  }

  /**
   * Sets the span that the file states. A null date is replaced by that of the first or last state.
   */
  public void setSpan(@Nullable AbsoluteDate from, @Nullable AbsoluteDate to) {
    start = from;
    stop = to;
  }

  /** Adds a position, and its velocity if there are six numbers, in SI units. */
  public void add(AbsoluteDate date, double[] numbers, long line) {
    Vector3D velocity = numbers.length < 6 ? Vector3D.ZERO : StateVectors.velocity(numbers);
    add(new TimeStampedPVCoordinates(date, StateVectors.position(numbers), velocity), line);
  }

  public void add(TimeStampedPVCoordinates state, long line) {
    if (!states.isEmpty() && state.getDate().isBefore(last())) {
      throw fault(line, "the state is not later than the one before it");
    }
    states.add(state);
  }

  public void add(CovarianceEntries covariance) {
    covariances.add(covariance);
  }

  /**
   * Takes the text of a state's time, a date or seconds from an epoch, and keeps the finest
   * resolution seen.
   */
  public void noteTime(String text) {
    double unit;
    if (text.indexOf(':') >= 0) {
      int decimals = DateText.decimals(text);
      unit = decimals == 0 ? 0 : Math.pow(10, -decimals);
    } else {
      // A whole number of seconds is taken as exact, however many decimals it was written with.
      Numeral seconds = Numeral.parse(text);
      unit =
          seconds == null || seconds.value() == Math.rint(seconds.value())
              ? 0
              : seconds.resolution();
    }
    timeUnit = timeUnit == 0 || (unit > 0 && unit < timeUnit) ? unit : timeUnit;
  }

  /**
   * Takes a comment, and acts on it if it states a radius or is one that {@link OwnComments}
   * writes.
   */
  public void noteComment(Field comment) {
    Field field = CommentKeys.parse(comment.text(), comment.line());
    if (field == null) {
      return;
    }
    switch (field.key()) {
      case CommentKeys.COVARIANCE -> annotations.add(ObjectState::withAssumedCovariance);
      case CommentKeys.ALLOWANCE -> allow(OwnComments.allowance(field));
      case CommentKeys.WARNING -> warn(OwnComments.warning(field));
      case CommentKeys.SIGMA_SCALE -> addSigmaScale(OwnComments.sigmaScale(field));
      case CommentKeys.GROSS_ERROR_RATE ->
          grossErrorRate = Math.max(grossErrorRate, OwnComments.grossErrorRate(field));
      case CommentKeys.OBJECT_RADIUS, CommentKeys.OPERATOR_RADIUS, CommentKeys.COMBINED_RADIUS ->
          noteRadius(field);
      default -> {}
    }
  }

  /** In one object's ephemeris, a hard-body radius can only be that object's own. */
  private void noteRadius(Field field) {
    Numeral number = Numeral.parse(field.text());
    double unit =
        number == null ? Double.NaN : Measure.DISTANCE.scaleOf(number.rest() + field.unit());
    double metres = number == null ? Double.NaN : number.value() * (unit == 0 ? 1 : unit);
    if (metres >= 0 && Double.isFinite(metres)) {
      radius = Math.max(radius, metres);
    } else {
      warn(
          Warning.of(
              Warning.Code.ORBIT_QUALITY,
              "has an ephemeris whose stated radius, "
                  + Text.quote(field.text())
                  + ", cannot be read and is not used."));
    }
  }

  /** The largest radius that a comment states, in metres, or 0. */
  double radius() {
    return radius;
  }

  public void warn(Warning warning) {
    annotations.add(state -> state.withWarning(warning));
  }

  /** Adds a bound that the file states on the errors of its positions. */
  public void allow(Allowance allowance) {
    stated = stated.plus(allowance);
  }

  /** Adds a factor on the standard deviations with which the object is to be assessed too. */
  public void addSigmaScale(double factor) {
    sigmaScale = Math.max(sigmaScale, factor);
    annotations.add(state -> state.withAlternativeSigmaScale(factor));
  }

  /**
   * Sets a bound, in metres, on rounding that cannot be seen in the Cartesian states, such as that
   * of the elements they came from.
   */
  public void setRounding(double metres) {
    rounding = metres;
  }

  public int size() {
    return states.size();
  }

  public AbsoluteDate first() {
    return states.get(0).getDate();
  }

  public AbsoluteDate last() {
    return states.get(states.size() - 1).getDate();
  }

  public AbsoluteDate start() {
    return start == null ? first() : start;
  }

  public AbsoluteDate stop() {
    return stop == null ? last() : stop;
  }

  /** Whether a covariance is dated between the first state and the last. */
  public boolean holds(CovarianceEntries covariance) {
    return covariance.date().isBetweenOrEqualTo(first(), last());
  }

  /**
   * Assigns covariances to segments, for formats that list them separately. A series that fits
   * within exactly one segment goes to that segment alone, because at a burn two series may each
   * have a covariance for the same date. Otherwise each covariance goes to the segments that
   * contain its date, or to all if none does.
   */
  public static void distribute(
      List<List<CovarianceEntries>> series, List<SegmentBuilder> segments) {
    for (List<CovarianceEntries> one : series) {
      List<SegmentBuilder> fitting =
          segments.stream().filter(each -> one.stream().allMatch(each::holds)).toList();
      if (fitting.size() == 1) {
        fitting.get(0).covariances.addAll(one);
        continue;
      }
      for (CovarianceEntries covariance : one) {
        boolean outside = segments.stream().noneMatch(each -> each.holds(covariance));
        segments.stream()
            .filter(each -> outside || each.holds(covariance))
            .forEach(each -> each.add(covariance));
      }
    }
  }

  Segment.Notes notes() {
    Allowance allowance = stated.plus(Allowance.of(Allowance.Cause.ROUNDING, rounding));
    return new Segment.Notes(
        timeUnit, allowance, sigmaScale, grossErrorRate, List.copyOf(annotations));
  }

  Segment build() {
    return new Segment(frame, scale, start(), stop(), states, new OnDemand(covariances), notes());
  }

  /** Makes each matrix when it is asked for. */
  private static final class OnDemand extends AbstractList<StateCovariance>
      implements RandomAccess {
    private final List<CovarianceEntries> entries;

    OnDemand(List<CovarianceEntries> entries) {
      this.entries = entries;
    }

    @Override
    public StateCovariance get(int index) {
      return entries.get(index).covariance();
    }

    @Override
    public int size() {
      return entries.size();
    }
  }
}
