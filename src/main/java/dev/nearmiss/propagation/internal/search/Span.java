package dev.nearmiss.propagation.internal.search;

import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** An interval of time, in seconds from a search's origin. Its ends may be infinite. */
record Span(double from, double to) {
  static final Span NONE = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  static Span of(AbsoluteDate start, AbsoluteDate end, AbsoluteDate origin) {
    return new Span(start.durationFrom(origin), end.durationFrom(origin));
  }

  boolean isEmpty() {
    return !(from < to);
  }

  double length() {
    return to - from;
  }

  Span within(Span other) {
    return new Span(Math.max(from, other.from), Math.min(to, other.to));
  }

  /** The shortest span that holds both. */
  Span hull(Span other) {
    return new Span(Math.min(from, other.from), Math.max(to, other.to));
  }

  /** This span, with each infinite end taken from another. */
  Span closedBy(Span other) {
    return new Span(Double.isFinite(from) ? from : other.from, Double.isFinite(to) ? to : other.to);
  }

  TimeInterval dates(AbsoluteDate origin) {
    return TimeInterval.of(origin.shiftedBy(from), origin.shiftedBy(to));
  }
}
