package dev.nearmiss.files.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.TimeComponents;
import org.orekit.time.TimeScale;

/** Reads the dates that have one meaning, with the time down to its seconds. */
public final class DateText {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{4})[-/](?:(\\d{3})|(\\d\\d?)[-/](\\d\\d?))(?:T|\\h+)"
              + "(\\d\\d?)(:\\d\\d:\\d\\d)(?:[.,](\\d{0,18})\\d*+)?"
              + "\\h*(?:Z|UTC|([-+]\\d\\d(?::?\\d\\d)?))?");

  private DateText() {}

  /**
   * Returns a date, or null if the text is none. Orekit alone would take a day for its midnight.
   */
  public static @Nullable AbsoluteDate parse(String text, TimeScale utc) {
    Matcher parts = DATE.matcher(yearFirst(text));
    if (!parts.matches()) {
      return null;
    }
    var time = new StringBuilder(parts.group(5).length() == 1 ? "0" : "");
    time.append(parts.group(5)).append(parts.group(6));
    if (parts.group(7) != null && !parts.group(7).isEmpty()) {
      time.append('.').append(parts.group(7));
    }
    if (parts.group(8) != null) {
      time.append(parts.group(8));
    }
    try {
      int year = Integer.parseInt(parts.group(1));
      DateComponents day =
          parts.group(2) != null
              ? new DateComponents(year, Integer.parseInt(parts.group(2)))
              : new DateComponents(
                  year, Integer.parseInt(parts.group(3)), Integer.parseInt(parts.group(4)));
      return new AbsoluteDate(day, TimeComponents.parseTime(time.toString()), utc);
    } catch (IllegalArgumentException | OrekitException e) {
      return null;
    }
  }

  /** Where spreadsheets write dates with points, the day always leads. Slashes have two orders. */
  private static String yearFirst(String text) {
    return text.startsWith(".", 1) || text.startsWith(".", 2)
        ? text.replaceFirst("^(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})", "$3-$2-$1")
        : text;
  }
}
