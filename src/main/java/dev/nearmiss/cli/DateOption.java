package dev.nearmiss.cli;

import java.util.Locale;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** Reads the date that an option gives. */
public final class DateOption {
  private DateOption() {}

  public static AbsoluteDate parse(String option, String text, TimeScale utc) {
    String iso = text.strip().toUpperCase(Locale.ROOT).replaceFirst(" ?UTC$", "").replace(' ', 'T');
    String fault = option + " must be a date like 2026-03-01T12:00:00, but is " + text;
    if (!iso.matches("\\d{4}-(\\d\\d-\\d\\d|\\d{3})(T\\d\\d:\\d\\d.*)?")) {
      throw new UsageException(fault);
    }
    try {
      return new AbsoluteDate(iso, utc);
    } catch (IllegalArgumentException | OrekitException e) {
      throw new UsageException(fault);
    }
  }
}
