package dev.nearmiss.files;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text that are not blank, in bounded memory. */
final class Lines {
  private final TextCursor cursor;

  /**
   * One line.
   *
   * @param text its trimmed text, with a plain space for each kind of blank
   * @param ended whether anything follows its last character, so that it cannot have been cut off
   */
  record Line(String text, long number, boolean ended) {}

  Lines(Reader reader) {
    this.cursor = new TextCursor(reader);
  }

  @Nullable Line next() throws IOException {
    while (cursor.peek(0) != TextCursor.END) {
      long number = cursor.mark().line();
      char[] line = cursor.restOfLine().toCharArray();
      if (line.length >= TextCursor.FARTHEST_PEEK) {
        throw FoundTrajectories.fault(
            number, "the line is longer than " + line.length + " characters; the rest is not read");
      }
      cursor.skip(line.length);
      boolean ended = cursor.next() != TextCursor.END;
      for (int i = 0; i < line.length; i++) {
        line[i] = Text.isBlank(line[i]) ? ' ' : line[i];
      }
      String text = new String(line).strip();
      if (!text.isEmpty()) {
        return new Line(text, number, ended || line[line.length - 1] == ' ');
      }
    }
    return null;
  }
}
