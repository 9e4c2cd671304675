package dev.nearmiss.internal.text;

import java.text.Normalizer;

/** Blanks, letter case and quotation, the same in every locale. */
public final class Text {
  private static final int LONGEST_QUOTATION = 40;

  private Text() {}

  /** White space, with the invisible characters that pasting, padding and joining files leave. */
  public static boolean isBlank(int c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a || c == 0;
    }
    return c == 0xfeff || c == 0x200b || Character.isSpaceChar(c);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return upper(c) >= 'A' && upper(c) <= 'Z';
  }

  /** Tells whether a character can be part of a key. */
  public static boolean isWord(int c) {
    return isLetter(c) || isDigit(c) || c == '_';
  }

  public static int upper(int c) {
    return c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c;
  }

  public static String trim(String text) {
    return trim(text, 0, text.length());
  }

  /** Returns the text between two places, without the blanks at its ends. */
  public static String trim(String text, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Gives a name one spelling: accents joined to their letters, and plain spaces. */
  public static String normalize(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x80) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ');
      }
    }
    return name;
  }

  /** Quotes a value for an error message, shortened if it is long. */
  public static String quote(String value) {
    return quote(value, LONGEST_QUOTATION);
  }

  public static String quote(String value, int longest) {
    return value.length() > longest
        ? '"' + value.substring(0, longest) + "...\""
        : '"' + value + '"';
  }

  /** Replaces line breaks and terminal control characters with question marks. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }
}
