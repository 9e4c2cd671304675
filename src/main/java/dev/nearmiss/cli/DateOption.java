package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.Units;
import java.util.function.Supplier;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/** Reads the dates that an option gives. */
final class DateOption {
  private DateOption() {}

  static AbsoluteDate parse(String option, String text, TimeScale utc) {
    return named(option, () -> Units.date(text, utc));
  }

  static TimeInterval interval(String option, String text, TimeScale utc) {
    return named(option, () -> Units.interval(text, utc));
  }

  private static <T> T named(String option, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (NearmissException e) {
      throw new UsageException(option + " " + Remedy.reason(e));
    }
  }
}
