package dev.nearmiss.files.internal.text;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The lines of any CCSDS message in KVN, its "key = value" notation. */
public final class Kvn {
  public static final String COMMENT = "COMMENT";

  private Kvn() {}

  /** Tells whether a trimmed line is a comment, or a remark that starts with #. */
  public static boolean isComment(String text) {
    return text.startsWith("#")
        || (text.regionMatches(true, 0, COMMENT, 0, COMMENT.length())
            && pastWord(text, 0, text.length()) == COMMENT.length());
  }

  /** Returns the key and the value of a line, or null if it is a comment or has none. */
  public static @Nullable Field entry(Line line) {
    Field field =
        line.text().indexOf('=') < 0
            ? null
            : token(line.text(), 0, line.text().length(), line.number());
    return field == null || field.key().equals(COMMENT) ? null : field;
  }

  /**
   * Reads the line between two places in a text, which starts with no blank.
   *
   * @return its key in upper case with its value, a comment under the key {@link #COMMENT}, or null
   *     if it is neither
   */
  public static @Nullable Field token(String text, int from, int to, long number) {
    int keyEnd = pastWord(text, from, to);
    String key = text.substring(from, keyEnd).toUpperCase(Locale.ROOT);
    if (key.equals(COMMENT)) {
      return new Field(COMMENT, text.substring(keyEnd, to), "", number);
    }
    int sign = keyEnd;
    while (sign < to && Text.isBlank(text.charAt(sign))) {
      sign++;
    }
    return keyEnd > from && sign < to && text.charAt(sign) == '='
        ? new Field(key, unquoted(Text.trim(text, sign + 1, to)), "", number)
        : null;
  }

  private static int pastWord(String text, int from, int to) {
    int end = from;
    while (end < to && Text.isWord(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static String unquoted(String value) {
    return value.startsWith("\"") && value.indexOf('"', 1) == value.length() - 1
        ? Text.trim(value, 1, value.length() - 1)
        : value;
  }
}
