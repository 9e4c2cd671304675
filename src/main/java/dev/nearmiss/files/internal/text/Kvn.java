package dev.nearmiss.files.internal.text;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The lines of any CCSDS message in KVN, its "key = value" notation. */
public final class Kvn {
  public static final String COMMENT = "COMMENT";

  /** For each character that a key may have, its upper case; zero for the others. */
  private static final char[] IN_KEY = new char[128];

  /**
   * A cache of keys, since every message repeats the same hundred or so. Keys are immutable, so
   * threads may race on it.
   */
  private static final @Nullable Key[] RECENT = new Key[4096];

  private static final int LONGEST_KEPT = 64;

  static {
    for (int c = 0; c < IN_KEY.length; c++) {
      IN_KEY[c] = Text.isWord(c) ? (char) Text.upper(c) : 0;
    }
  }

  private static final class Key {
    final String name;
    final char[] letters;

    Key(String name) {
      this.name = name;
      this.letters = name.toCharArray();
    }
  }

  private Kvn() {}

  /** Tells whether a trimmed line is a comment, or a remark that starts with #. */
  public static boolean isComment(String text) {
    return text.startsWith("#")
        || (text.regionMatches(true, 0, COMMENT, 0, COMMENT.length())
            && (text.length() == COMMENT.length() || !Text.isWord(text.charAt(COMMENT.length()))));
  }

  /** Returns the key and the value of a line, or null if it is a comment or has none. */
  public static @Nullable Field entry(Line line) {
    Field field =
        line.text().indexOf('=') < 0
            ? null
            : token(line.text().toCharArray(), 0, line.text().length(), line.number());
    return field == null || field.key().equals(COMMENT) ? null : field;
  }

  /**
   * Reads the line between two indices of a text. The line must not start with a blank.
   *
   * @return its key in upper case with its value, a comment under the key {@link #COMMENT}, or null
   *     if it is neither
   */
  public static @Nullable Field token(char[] text, int from, int to, long number) {
    int keyEnd = from;
    int hash = 0;
    for (; keyEnd < to && text[keyEnd] < IN_KEY.length && IN_KEY[text[keyEnd]] != 0; keyEnd++) {
      hash = 31 * hash + IN_KEY[text[keyEnd]];
    }
    if (keyEnd == from) {
      return null;
    }
    String key = key(text, from, keyEnd, hash);
    if (key.equals(COMMENT)) {
      return new Field(COMMENT, new String(text, keyEnd, to - keyEnd), "", number);
    }
    int sign = pastBlanks(text, keyEnd, to);
    if (sign == to || text[sign] != '=') {
      return null;
    }
    int start = pastBlanks(text, sign + 1, to);
    int end = to;
    while (end > start && (text[end - 1] == ' ' || Text.isBlank(text[end - 1]))) {
      end--;
    }
    String value = new String(text, start, end - start);
    return new Field(key, end > start && text[start] == '"' ? unquoted(value) : value, "", number);
  }

  private static int pastBlanks(char[] text, int from, int to) {
    int end = from;
    while (end < to && (text[end] == ' ' || Text.isBlank(text[end]))) {
      end++;
    }
    return end;
  }

  /**
   * Returns a key in upper case, from the cache if it is there. The hash is that of the upper case.
   */
  private static String key(char[] text, int from, int to, int hash) {
    int slot = (hash ^ (hash >>> 12)) & (RECENT.length - 1);
    Key known = RECENT[slot];
    boolean same = known != null && known.letters.length == to - from;
    for (int i = from; same && known != null && i < to; i++) {
      same = known.letters[i - from] == IN_KEY[text[i]];
    }
    if (known == null || !same) {
      known = new Key(new String(text, from, to - from).toUpperCase(Locale.ROOT));
      if (to - from <= LONGEST_KEPT) {
        RECENT[slot] = known;
      }
    }
    return known.name;
  }

  private static String unquoted(String value) {
    return value.indexOf('"', 1) == value.length() - 1
        ? Text.trim(value, 1, value.length() - 1)
        : value;
  }
}
