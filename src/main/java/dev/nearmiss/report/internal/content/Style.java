package dev.nearmiss.report.internal.content;

import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * What a report shows, beyond the assessments.
 *
 * @param confidence the coverage of its intervals
 * @param compare whether it shows each of Orekit's Pc methods
 * @param grouping what it has a result for, or null to leave that to the format
 */
public record Style(
    double confidence,
    boolean compare,
    @Nullable Grouping grouping,
    DataContext context,
    AvoidCommand avoid) {

  /** What a report has a result for. */
  public enum Grouping {
    EVENTS,
    MESSAGES
  }

  public TimeScale utc() {
    return context.getTimeScales().getUTC();
  }

  /** Writes a date in UTC, as ISO 8601. */
  public String date(AbsoluteDate date, int decimals) {
    return date.toStringWithoutUtcOffset(utc(), decimals) + "Z";
  }

  /** Writes a date to the second, for a column whose heading says UTC. */
  public String shortDate(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc(), 0).replace('T', ' ');
  }
}
