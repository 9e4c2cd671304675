package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.internal.Check;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * The settings of a report.
 *
 * @param confidence the coverage of its intervals
 * @param compare whether it shows each of Orekit's Pc methods
 * @param grouping whether it lists events or messages, or null to leave that to the format
 * @param now the date by which events count as passed, or null if none do
 * @param mildest the mildest verdict to list, or null to leave that to the format
 */
public record Style(
    double confidence,
    boolean compare,
    @Nullable Grouping grouping,
    DataContext context,
    AvoidCommand avoid,
    @Nullable AbsoluteDate now,
    @Nullable Verdict mildest) {

  /** The coverage of intervals unless the user asks for another. */
  public static final double DEFAULT_CONFIDENCE = 0.95;

  /** The default style, in which no event has passed and the format chooses what to list. */
  public static Style of(DataContext context) {
    return new Style(DEFAULT_CONFIDENCE, false, null, context, AvoidCommand.PLAIN, null, null);
  }

  public Style withConfidence(double coverage) {
    return new Style(
        Check.probability("the confidence", coverage),
        compare,
        grouping,
        context,
        avoid,
        now,
        mildest);
  }

  public Style withComparison(boolean shown) {
    return new Style(confidence, shown, grouping, context, avoid, now, mildest);
  }

  public Style withGrouping(@Nullable Grouping unit) {
    return new Style(confidence, compare, unit, context, avoid, now, mildest);
  }

  public Style withContext(DataContext other) {
    return new Style(confidence, compare, grouping, other, avoid, now, mildest);
  }

  public Style withNow(@Nullable AbsoluteDate date) {
    return new Style(confidence, compare, grouping, context, avoid, date, mildest);
  }

  public Style withAvoid(AvoidCommand command) {
    return new Style(confidence, compare, grouping, context, command, now, mildest);
  }

  public Style withMildest(@Nullable Verdict verdict) {
    return new Style(confidence, compare, grouping, context, avoid, now, verdict);
  }

  /** Whether results of a verdict are listed, and not only counted. */
  public boolean shows(Verdict verdict) {
    return mildest == null || !mildest.isGraverThan(verdict);
  }

  /** Whether a report lists events or single messages. */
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

  /** Writes a date to the microsecond, for JSON and CSV. */
  public @Nullable String exactDate(Optional<AbsoluteDate> date) {
    return date.map(known -> date(known, 6)).orElse(null);
  }

  /** Writes a date to the second, for a column whose heading says UTC. */
  public String shortDate(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc(), 0).replace('T', ' ');
  }
}
