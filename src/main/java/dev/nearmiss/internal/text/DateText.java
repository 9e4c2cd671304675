package dev.nearmiss.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.TimeComponents;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;

/** Reads dates that are unambiguous and give the time at least to the second. */
public final class DateText {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{4})[-/](?:(\\d{3})|(\\d\\d?)[-/](\\d\\d?))(?:T|\\h+)"
              + "(\\d\\d?)(:\\d\\d:\\d\\d)(?:[.,](\\d{0,18})\\d*+)?"
              + "\\h*(?:Z|UTCG?|GMT|([-+]\\d\\d(?::?\\d\\d)?))?");

  private static final String USUAL = "0000-00-00T00:00:00.000000000";

  private static final List<String> MONTHS =
      List.of(
          "JANUARY",
          "FEBRUARY",
          "MARCH",
          "APRIL",
          "MAY",
          "JUNE",
          "JULY",
          "AUGUST",
          "SEPTEMBER",
          "OCTOBER",
          "NOVEMBER",
          "DECEMBER");

  /** Compiled only for a date that is not in the standard's form. */
  private static final class Spelling {
    /** Three words of which one is a month's name, perhaps after a weekday, and then the time. */
    static final Pattern NAMED =
        Pattern.compile(
            "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\\h+)?"
                + "(?:(?<first>\\d{4}|\\d\\d?)[-/.\\h]*)?(?<month>[a-z]{3,9})[-/.,\\h]*"
                + "(?:(?<day>\\d\\d?),?[-/\\h]+)??(?<last>\\d{4}|\\d\\d?)(?:,?\\h+(?:at\\h+)?|T)(?<time>\\d\\d?:.*)");

    static final Pattern HALF_DAY =
        Pattern.compile("(?i)(.*[T\\h])(0?[1-9]|1[0-2])(:[\\d:.,]+)\\h*([AP])M(.*)");
    static final Pattern LEAP = Pattern.compile("\\d:\\d\\d:60");

    private Spelling() {}
  }

  private DateText() {}

  /** Says what is wrong with a text that is not a date, as the rest of a sentence about its key. */
  public static String fault(String text, String advice) {
    return Spelling.LEAP.matcher(text).find()
        ? "has a second 60 where there is no leap second: " + Text.quote(text)
        : "must be a date and time like 2031-05-17T08:30:12.345, but is "
            + Text.quote(text)
            + advice;
  }

  /** Returns how many decimals the seconds of a date have. */
  public static int decimals(String text) {
    int first = text.indexOf(':') + ":mm:ss.".length();
    int end = first;
    while (end < text.length()
        && Text.isDigit(text.charAt(end))
        && ".,".indexOf(text.charAt(first - 1)) >= 0) {
      end++;
    }
    return end - first;
  }

  /**
   * Returns a date, or null if the text is not one. Unlike Orekit, it refuses a date with no time.
   */
  public static @Nullable AbsoluteDate parse(String text, TimeScale utc) {
    AbsoluteDate usual = parseUsual(text, utc);
    if (usual != null) {
      return usual;
    }
    Matcher parts = DATE.matcher(yearFirst(text));
    if (!parts.matches() && !parts.reset(wholeDay(numbered(text))).matches()) {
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
      var date = new AbsoluteDate(day, TimeComponents.parseTime(time.toString()), utc);
      // Orekit would carry a second 60 over into the next minute.
      return parts.group(6).endsWith(":60") && !utc.insideLeap(date) ? null : date;
    } catch (IllegalArgumentException | OrekitException e) {
      return null;
    }
  }

  /** Reads a date like 2031-05-17T08:30:12.345 without a regular expression, or returns null. */
  private static @Nullable AbsoluteDate parseUsual(String text, TimeScale utc) {
    if (text.length() < "2031-05-17T08:30:12".length() || text.length() > USUAL.length()) {
      return null;
    }
    long[] parts = new long[7];
    int part = 0;
    for (int i = 0; i < USUAL.length(); i++) {
      char form = USUAL.charAt(i);
      char c = i < text.length() ? text.charAt(i) : form;
      if (form == '0' ? !Text.isDigit(c) : c != form) {
        return null;
      } else if (form == '0') {
        parts[part] = 10 * parts[part] + (c - '0');
      } else {
        part++;
      }
    }
    try {
      return parts[5] >= 60
          ? null
          : new AbsoluteDate(
              new DateComponents((int) parts[0], (int) parts[1], (int) parts[2]),
              new TimeComponents(
                  (int) parts[3],
                  (int) parts[4],
                  new TimeOffset(parts[5], parts[6] * 1_000_000_000)),
              utc);
    } catch (IllegalArgumentException | OrekitException e) {
      return null;
    }
  }

  /** Returns a date written as YYYYDDDhhmmss.sss, or null if the text is not one. */
  public static @Nullable AbsoluteDate parseCompact(String text, TimeScale utc) {
    int whole = "YYYYDDDhhmmss".length();
    long digits = 0;
    long attoseconds = 0;
    long unit = 1_000_000_000_000_000_000L;
    for (int i = 0; i < Math.max(whole, text.length()); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (i == whole ? c != '.' && c != ',' : !Text.isDigit(c)) {
        return null;
      } else if (i < whole) {
        digits = 10 * digits + (c - '0');
      } else if (i > whole) {
        unit /= 10;
        attoseconds += unit * (c - '0');
      }
    }
    int clock = (int) (digits % 1_000_000);
    try {
      var day =
          new DateComponents((int) (digits / 1_000_000_000), (int) (digits / 1_000_000 % 1000));
      var time =
          new TimeComponents(
              clock / 10_000, clock / 100 % 100, new TimeOffset(clock % 100, attoseconds));
      var date = new AbsoluteDate(day, time, utc);
      return clock % 100 >= 60 && !utc.insideLeap(date) ? null : date;
    } catch (IllegalArgumentException | OrekitException e) {
      return null;
    }
  }

  /**
   * Turns 17.05.2031 into 2031-05-17. With points the day always comes first, unlike with slashes.
   */
  private static String yearFirst(String text) {
    return text.startsWith(".", 1) || text.startsWith(".", 2)
        ? text.replaceFirst("^(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})", "$3-$2-$1")
        : text;
  }

  /** Turns 17 May 2031 into 2031-5-17. A two-digit year could be the day, and fails later. */
  private static String numbered(String text) {
    Matcher named = Spelling.NAMED.matcher(text);
    if (!named.matches() || (named.group("first") == null) == (named.group("day") == null)) {
      return text;
    }
    String name = named.group("month").toUpperCase(Locale.ROOT);
    int month = 0;
    while (month < MONTHS.size() && !MONTHS.get(month).startsWith(name)) {
      month++;
    }
    String one = Objects.requireNonNullElse(named.group("first"), named.group("day"));
    String other = named.group("last");
    boolean yearLeads = one.length() > 2;
    return (yearLeads ? one : other)
        + "-"
        + (month + 1)
        + "-"
        + (yearLeads ? other : one)
        + " "
        + named.group("time");
  }

  /** Converts a time with AM or PM to the 24-hour clock. */
  private static String wholeDay(String text) {
    Matcher time = Spelling.HALF_DAY.matcher(text);
    if (!time.matches()) {
      return text;
    }
    int hour =
        Integer.parseInt(time.group(2)) % 12 + (time.group(4).equalsIgnoreCase("P") ? 12 : 0);
    return time.group(1) + hour + time.group(3) + time.group(5);
  }
}
