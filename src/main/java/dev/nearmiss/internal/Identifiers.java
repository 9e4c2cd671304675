package dev.nearmiss.internal;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How far an object's label can be trusted to tell it from others. */
public final class Identifiers {
  /** What writers put where they have no identifier or name. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile("0*(|UNKNOWN|UNK|N/?A|NONE|NULL|TB[AD]|9{5,}|[-?.]+)");

  /** A year since 1957, a launch from 001 to 899, and a piece. Launches 000 and 999 are made up. */
  private static final Pattern DESIGNATOR =
      Pattern.compile("(19[5-9]|20\\d)\\d-(?!000)[0-8]\\d\\d[A-Z]{1,3}");

  private static final Pattern NUMBER = Pattern.compile("0*\\d{1,9}");

  private Identifiers() {}

  /** The label, or null if it is missing or a placeholder such as UNKNOWN. */
  public static @Nullable String meant(@Nullable String label) {
    return label == null || PLACEHOLDER.matcher(canonical(label)).matches() ? null : label;
  }

  /** The spelling by which labels are compared: in upper case, and a number with no padding. */
  public static String canonical(String label) {
    String text = label.strip().toUpperCase(Locale.ROOT);
    return NUMBER.matcher(text).matches() ? Integer.toString(Integer.parseInt(text)) : text;
  }

  /** That spelling, or null if the label is missing or a placeholder. */
  public static @Nullable String spelled(@Nullable String label) {
    return label == null || meant(label) == null ? null : canonical(label);
  }

  /**
   * What tells an object from others, or null if its identifier is missing or a placeholder. One
   * that is neither a number nor a designator may be a whole launch's, so the name is part of it.
   */
  public static @Nullable String key(@Nullable String id, @Nullable String name) {
    String own = spelled(id);
    String called = spelled(name);
    return own == null || called == null || isNumber(own) || isDesignator(own)
        ? own
        : own + " " + called;
  }

  /** Whether a label is an international designator, such as 1998-067A. */
  public static boolean isDesignator(String label) {
    return DESIGNATOR.matcher(canonical(label)).matches();
  }

  /** Whether a label is a catalogue number. */
  public static boolean isNumber(String label) {
    return NUMBER.matcher(label.strip()).matches();
  }

  /**
   * Whether an identifier is of a kind that a catalogue gives to one object only. Any other text
   * may be a tool's default. The numbers from 70000 to 99999 and from 270000 to 339999 are lent to
   * launches and to objects that are not catalogued.
   */
  public static boolean isAssigned(@Nullable String id) {
    String text = id == null ? "" : canonical(id);
    if (!NUMBER.matcher(text).matches()) {
      return DESIGNATOR.matcher(text).matches();
    }
    int number = Integer.parseInt(text);
    return (number > 0 && number < 70_000) || (number >= 100_000 && number < 270_000);
  }
}
