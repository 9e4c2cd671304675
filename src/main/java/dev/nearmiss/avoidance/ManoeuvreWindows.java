package dev.nearmiss.avoidance;

import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeOffset;

/**
 * The times at which a burn is allowed, in order. They are whole seconds, so that the date that a
 * person reads is the one that was confirmed.
 */
record ManoeuvreWindows(List<TimeInterval> stretches) {
  /** Those between two dates, in order, that lie in none of the barred intervals. */
  static ManoeuvreWindows of(AbsoluteDate from, AbsoluteDate to, List<TimeInterval> barred) {
    boolean holdsASecond = !up(from).isAfter(down(to));
    var all =
        new ManoeuvreWindows(
            List.of(
                holdsASecond ? TimeInterval.of(up(from), down(to)) : TimeInterval.of(from, to)));
    for (TimeInterval bar : barred) {
      List<TimeInterval> left = new ArrayList<>();
      left.addAll(all.within(from, up(bar.getStartDate()).shiftedBy(-1)).stretches);
      left.addAll(all.within(down(bar.getEndDate()).shiftedBy(1), to).stretches);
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
    for (TimeInterval stretch : stretches) {
      AbsoluteDate start = Dates.later(stretch.getStartDate(), from);
      AbsoluteDate end = Dates.earlier(stretch.getEndDate(), to);
      if (!start.isAfter(end)) {
        kept.add(TimeInterval.of(start, end));
      }
    }
    return new ManoeuvreWindows(List.copyOf(kept));
  }

  /** Those that are left at a date. */
  ManoeuvreWindows from(AbsoluteDate date) {
    return isEmpty() || !date.isAfter(start()) ? this : within(up(date), end());
  }

  boolean isEmpty() {
    return stretches.isEmpty();
  }

  AbsoluteDate start() {
    return stretches.get(0).getStartDate();
  }

  AbsoluteDate end() {
    return stretches.get(stretches.size() - 1).getEndDate();
  }

  boolean contains(AbsoluteDate date) {
    return stretches.stream()
        .anyMatch(each -> date.isBetweenOrEqualTo(each.getStartDate(), each.getEndDate()));
  }

  /** Dates that are some seconds apart, and both ends of every stretch. */
  List<AbsoluteDate> grid(ToDoubleFunction<AbsoluteDate> step) {
    List<AbsoluteDate> dates = new ArrayList<>();
    for (TimeInterval stretch : stretches) {
      AbsoluteDate date = stretch.getStartDate();
      while (date.isBefore(stretch.getEndDate())) {
        dates.add(date);
        date = date.shiftedBy(Math.ceil(step.applyAsDouble(date)));
      }
      dates.add(stretch.getEndDate());
    }
    return dates;
  }
}
