package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.cli.internal.console.UsageException;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Trajectory;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/** Chooses each pair's window: the dates that were given, and otherwise the pair's overlap. */
record Windows(@Nullable AbsoluteDate from, @Nullable AbsoluteDate to, TimeScale utc) {
  /** A window that can be compared with another. */
  record Window(AbsoluteDate start, AbsoluteDate end) {
    TimeInterval interval() {
      return TimeInterval.of(start, end);
    }
  }

  Window of(Trajectory primary, Trajectory secondary) {
    TimeInterval one = primary.getSpan();
    TimeInterval other = secondary.getSpan();
    AbsoluteDate first = Collections.max(List.of(one.getStartDate(), other.getStartDate()));
    AbsoluteDate last = Collections.min(List.of(one.getEndDate(), other.getEndDate()));
    if (!first.isBefore(last)) {
      throw new NearmissException(
          "no overlap in time: the primary runs " + text(one) + ", and this one " + text(other));
    }
    var window = new Window(from == null ? first : from, to == null ? last : to);
    if (!Double.isFinite(window.end.durationFrom(window.start))) {
      throw new UsageException("TLEs have no span of their own; give both --from and --to");
    }
    if (!window.start.isBefore(last) || !window.end.isAfter(first)) {
      throw new NearmissException(
          "no overlap with the window of --from and --to: both objects are known only "
              + text(TimeInterval.of(first, last)));
    }
    return window;
  }

  String text(TimeInterval span) {
    return "from " + text(span.getStartDate()) + " to " + text(span.getEndDate());
  }

  private String text(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc, 3).replaceFirst("\\.000$", "") + "Z";
  }
}
