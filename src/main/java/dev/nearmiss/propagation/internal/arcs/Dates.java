package dev.nearmiss.propagation.internal.arcs;

import org.orekit.time.AbsoluteDate;
import org.orekit.time.ConstantOffsetTimeScale;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;

/** Dates in order and in words. {@code AbsoluteDate.toString()} would read the default context. */
public final class Dates {
  /** The scale of messages about a source that brings no leap seconds with it. */
  public static final TimeScale TAI = new ConstantOffsetTimeScale("TAI", TimeOffset.ZERO) {};

  private Dates() {}

  public static String text(AbsoluteDate date, TimeScale scale) {
    return date.getComponents(scale).toStringWithoutUtcOffset(scale.minuteDuration(date), 3)
        + " "
        + scale.getName();
  }

  public static String text(AbsoluteDate from, AbsoluteDate to, TimeScale scale) {
    return "from " + text(from, scale) + " to " + text(to, scale);
  }

  public static AbsoluteDate earlier(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  public static AbsoluteDate later(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  public static boolean isFinite(AbsoluteDate date) {
    return Double.isFinite(date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH));
  }
}
