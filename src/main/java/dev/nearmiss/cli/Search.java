package dev.nearmiss.cli;

import dev.nearmiss.files.RadiusSource;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Fleet;
import dev.nearmiss.propagation.Trajectory;
import java.util.List;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * How a run looks for approaches.
 *
 * @param window the dates that were given, with infinity for one that was not
 * @param radius the combined hard-body radius, in metres
 */
record Search(
    ConjunctionFinder finder,
    TimeInterval window,
    double radius,
    RadiusSource radiusSource,
    TimeScale utc) {

  Fleet prepare(List<Trajectory> primaries) {
    return finder.prepare(primaries, window, radius);
  }

  /** Whether neither the options nor an object's own span bound the window. */
  boolean isEndless(Trajectory object) {
    TimeInterval span = object.getSpan();
    return (isInfinite(window.getStartDate()) && isInfinite(span.getStartDate()))
        || (isInfinite(window.getEndDate()) && isInfinite(span.getEndDate()));
  }

  private static boolean isInfinite(AbsoluteDate date) {
    return Double.isInfinite(date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH));
  }

  String text(TimeInterval span) {
    return "from " + text(span.getStartDate()) + " to " + text(span.getEndDate());
  }

  String text(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc, 3).replaceFirst("\\.000$", "") + "Z";
  }
}
