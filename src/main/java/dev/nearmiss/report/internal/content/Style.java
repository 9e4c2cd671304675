package dev.nearmiss.report.internal.content;

import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * What a report shows, beyond the assessments.
 *
 * @param confidence the coverage of its intervals
 * @param compare whether it shows each of Orekit's Pc methods
 */
public record Style(double confidence, boolean compare, TimeScale utc) {
  /** Writes a date in UTC, as ISO 8601. */
  public String date(AbsoluteDate date, int decimals) {
    return date.toStringWithoutUtcOffset(utc, decimals) + "Z";
  }
}
