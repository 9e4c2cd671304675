package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads the non-blank lines of a text, and any XML documents among them, in bounded memory. */
final class LineReader {
  /**
   * A line with this many characters that suggest another encoding is taken to be in that encoding.
   */
  private static final int FOREIGN = 30;

  private final TextCursor cursor;

  /** The start of the line that {@link #hasNext} found, before any blanks. */
  private TextCursor.Mark lineStart;

  LineReader(Reader reader) {
    this.cursor = new TextCursor(reader);
    this.lineStart = cursor.mark();
    cursor.endSearch();
  }

  TextCursor cursor() {
    return cursor;
  }

  /** Goes back to the start of the line, where a tab may stand for an empty cell. */
  void rewind() {
    cursor.rewind(lineStart);
  }

  /** The line that {@link #hasNext} found, if it plainly holds numbers only; otherwise null. */
  @Nullable Line nextNumbers() {
    long number = cursor.mark().line();
    String text = cursor.takeNumbers();
    return text == null ? null : new Line(text.stripTrailing(), number, true);
  }

  /** Moves to the next character that is not blank, and tells whether there is one. */
  boolean hasNext() throws IOException {
    lineStart = cursor.mark();
    while (Text.isBlank(cursor.peek(0))) {
      if (TextCursor.endsLine(cursor.next()) || cursor.isTooFarFrom(lineStart)) {
        lineStart = cursor.mark();
      }
    }
    return cursor.peek(0) != TextCursor.END;
  }

  /** The XML document that comes next, if one does. It must be closed before going on. */
  @Nullable XmlDocument nextXml() throws IOException {
    return XmlDocument.at(cursor);
  }

  /** The line that {@link #hasNext} found, up to where another file is joined to it. */
  Line next() throws IOException {
    long number = cursor.mark().line();
    char[] line = cursor.restOfLine().toCharArray();
    if (isForeign(line)) {
      throw Faults.fault(
          number,
          "the encoding changes, as if files in different encodings were concatenated; the rest is not read");
    }
    for (int i = 0; i < line.length; i++) {
      line[i] = Text.isBlank(line[i]) ? ' ' : line[i];
    }
    String whole = new String(line);
    int length = FileBoundaries.firstPart(whole);
    if (length >= TextCursor.FARTHEST_PEEK) {
      throw Faults.fault(
          number, "the line is longer than " + length + " characters; the rest is not read");
    }
    cursor.skip(length);
    boolean ended = length == line.length && cursor.peek(0) != TextCursor.END;
    return new Line(whole.substring(0, length).strip(), number, ended || line[length - 1] == ' ');
  }

  /**
   * Whether a line is in another encoding than the file's. UTF-16 that is read as bytes has a zero
   * beside each character. Bytes that are read as UTF-16 give characters whose two halves are both
   * ASCII. Such a line would otherwise be taken for a TLE's name.
   */
  private static boolean isForeign(char[] line) {
    int zeros = 0;
    int pairs = 0;
    for (int i = 1; i < line.length && zeros < FOREIGN && pairs < FOREIGN; i++) {
      zeros += line[i] == 0 && line[i - 1] != 0 ? 1 : 0;
      pairs = isPlain(line[i] >> 8) && isPlain(line[i] & 0xff) ? pairs + 1 : 0;
    }
    return zeros == FOREIGN || pairs == FOREIGN;
  }

  private static boolean isPlain(int c) {
    return c >= '\t' && c <= '~';
  }
}
