package dev.nearmiss.propagation;

import org.orekit.time.AbsoluteDate;
import org.orekit.time.ConstantOffsetTimeScale;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;

/** Dates in order and in words. {@code AbsoluteDate.toString()} would read the default context. */
final class Dates {
  /** The scale of messages about a source that brings no leap seconds with it. */
  static final TimeScale TAI = new ConstantOffsetTimeScale("TAI", TimeOffset.ZERO) {};

  private Dates() {}

  static String text(AbsoluteDate date, TimeScale scale) {
    return date.getComponents(scale).toStringWithoutUtcOffset(scale.minuteDuration(date), 3)
        + " "
        + scale.getName();
  }

  static String text(AbsoluteDate from, AbsoluteDate to, TimeScale scale) {
    return "from " + text(from, scale) + " to " + text(to, scale);
  }

  static AbsoluteDate earlier(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  static AbsoluteDate later(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  static boolean isFinite(AbsoluteDate date) {
    return Double.isFinite(date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH));
  }
}
