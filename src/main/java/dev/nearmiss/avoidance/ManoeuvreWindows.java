package dev.nearmiss.avoidance;

import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeOffset;

/**
 * The intervals in which a burn is allowed, in order. They start and end on whole seconds, so that
 * the date in a report is exactly the date that was checked.
 */
record ManoeuvreWindows(List<TimeInterval> intervals) {
  static final ManoeuvreWindows NONE = new ManoeuvreWindows(List.of());

  /** The times between two dates, without the intervals in which burns are forbidden. */
  static ManoeuvreWindows of(AbsoluteDate from, AbsoluteDate to, List<TimeInterval> barred) {
    if (from.isAfter(to)) {
      return NONE;
    }
    boolean holdsASecond = !up(from).isAfter(down(to));
    var all =
        new ManoeuvreWindows(
            List.of(
                holdsASecond ? TimeInterval.of(up(from), down(to)) : TimeInterval.of(from, to)));
    for (TimeInterval bar : barred) {
      List<TimeInterval> left = new ArrayList<>();
      left.addAll(all.within(from, up(bar.getStartDate()).shiftedBy(-1)).intervals);
      left.addAll(all.within(down(bar.getEndDate()).shiftedBy(1), to).intervals);
      all = new ManoeuvreWindows(List.copyOf(left));
    }
    return all;
  }

  /** The last whole second that is not after a date. */
  static AbsoluteDate down(AbsoluteDate date) {
    return date.isFinite() ? new AbsoluteDate(new TimeOffset(date.getSeconds(), 0)) : date;
  }

  private static AbsoluteDate up(AbsoluteDate date) {
    return down(date).isBefore(date) ? down(date).shiftedBy(1) : date;
  }

  private ManoeuvreWindows within(AbsoluteDate from, AbsoluteDate to) {
    List<TimeInterval> kept = new ArrayList<>();
    for (TimeInterval interval : intervals) {
      AbsoluteDate start = Dates.later(interval.getStartDate(), from);
      AbsoluteDate end = Dates.earlier(interval.getEndDate(), to);
      if (!start.isAfter(end)) {
        kept.add(TimeInterval.of(start, end));
      }
    }
    return new ManoeuvreWindows(List.copyOf(kept));
  }

  /** The part of these windows that lies at or after a date. */
  ManoeuvreWindows from(AbsoluteDate date) {
    return isEmpty() || !date.isAfter(start()) ? this : within(up(date), end());
  }

  boolean isEmpty() {
    return intervals.isEmpty();
  }

  AbsoluteDate start() {
    return intervals.get(0).getStartDate();
  }

  AbsoluteDate end() {
    return intervals.get(intervals.size() - 1).getEndDate();
  }

  /** The interval that holds a date, if a burn is allowed then. */
  Optional<TimeInterval> around(AbsoluteDate date) {
    for (TimeInterval each : intervals) {
      if (date.isBetweenOrEqualTo(each.getStartDate(), each.getEndDate())) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /** Whether a burn lies wholly within one interval. */
  boolean allows(Burn burn) {
    return around(burn.getStart())
        .filter(each -> !each.getEndDate().isBefore(burn.getEnd()))
        .isPresent();
  }

  /** The length of the longest interval, in seconds. */
  double longest() {
    return intervals.stream().mapToDouble(TimeInterval::duration).max().orElse(0);
  }

  /**
   * The nearest date to {@code middle}, searching later or earlier, on which a burn of twice {@code
   * half} seconds can be centred.
   */
  Optional<AbsoluteDate> nearestFit(AbsoluteDate middle, double half, boolean later) {
    for (int i = 0; i < intervals.size(); i++) {
      TimeInterval each = intervals.get(later ? i : intervals.size() - 1 - i);
      AbsoluteDate first = each.getStartDate().shiftedBy(half);
      AbsoluteDate last = each.getEndDate().shiftedBy(-half);
      AbsoluteDate fit = later ? Dates.later(middle, first) : Dates.earlier(middle, last);
      if (!fit.isBefore(first) && !fit.isAfter(last)) {
        return Optional.of(fit);
      }
    }
    return Optional.empty();
  }

  /** Dates at the given step, in seconds, through every interval, including both its ends. */
  List<AbsoluteDate> grid(ToDoubleFunction<AbsoluteDate> step) {
    List<AbsoluteDate> dates = new ArrayList<>();
    for (TimeInterval interval : intervals) {
      AbsoluteDate date = interval.getStartDate();
      while (date.isBefore(interval.getEndDate())) {
        dates.add(date);
        date = date.shiftedBy(Math.ceil(step.applyAsDouble(date)));
      }
      dates.add(interval.getEndDate());
    }
    return dates;
  }
}
