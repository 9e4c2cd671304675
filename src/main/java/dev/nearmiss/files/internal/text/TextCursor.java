package dev.nearmiss.files.internal.text;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A position in a text of any length. It buffers the last 1 MB, so that it can go back over a
 * message.
 */
public final class TextCursor {
  /** The most characters in one message; real ones have about 13,000. */
  public static final int LONGEST_MESSAGE = 1 << 20;

  /** The most levels of JSON or XML nesting; real messages have up to 8. */
  public static final int DEEPEST_NESTING = 64;

  public static final String TOO_DEEP = "the nesting is deeper than " + DEEPEST_NESTING + " levels";

  /** The farthest that a caller may peek; a CSV header has about 7,000 characters. */
  public static final int FARTHEST_PEEK = 1 << 16;

  public static final int END = -1;

  /** How many characters are searched for a first message. */
  private static final long LONGEST_SEARCH = 16L * LONGEST_MESSAGE;

  private static final int KEPT = LONGEST_MESSAGE + 2 * FARTHEST_PEEK;

  private static final boolean[] OF_NUMBERS = new boolean[128];

  static {
    "0123456789+-.eE T:".chars().forEach(c -> OF_NUMBERS[c] = true);
  }

  private final Reader reader;
  private char[] buffer = new char[1 << 14];
  private long dropped;
  private long forgotten;
  private int index;
  private int filled;
  private long line = 1;
  private boolean exhausted;
  private boolean searching = true;

  /** A place that the cursor has been at. */
  public record Mark(long offset, long line) {}

  public TextCursor(Reader reader) {
    this.reader = reader;
  }

  /** Returns the character that many places ahead, from 0, or {@link #END}. */
  public int peek(int ahead) throws IOException {
    return index + ahead < filled || fill(ahead) ? buffer[index + ahead] : END;
  }

  /** Takes one character, or returns {@link #END}. */
  public int next() throws IOException {
    int c = peek(0);
    if (c != END) {
      index++;
      if (c <= '\r' && (c == '\n' || (c == '\r' && peek(0) != '\n'))) {
        line++;
      }
    }
    return c;
  }

  /** Takes the line end at the cursor, which may be CR LF. */
  public void skipLineEnd() throws IOException {
    if (next() == '\r' && peek(0) == '\n') {
      next();
    }
  }

  public void skip(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      next();
    }
  }

  /**
   * Skips quickly towards either character or a line end. It may stop early, at the buffer's end.
   */
  public void approach(char one, char other) {
    int i = index;
    int stop = Math.min(filled, i + FARTHEST_PEEK);
    while (i < stop && buffer[i] > '\r' && buffer[i] != one && buffer[i] != other) {
      i++;
    }
    index = i;
  }

  /** Returns how far ahead the first character lies, from a given one on, that is not blank. */
  public int pastBlanks(int ahead) throws IOException {
    int i = ahead;
    while (i < FARTHEST_PEEK && Text.isBlank(peek(i))) {
      i++;
    }
    return i;
  }

  /** Tells whether an upper-case word lies that far ahead, in any letter case. */
  public boolean sees(int ahead, String word) throws IOException {
    for (int i = 0; i < word.length(); i++) {
      if (Text.upper(peek(ahead + i)) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the next characters, which a peek must have reached. */
  public String ahead(int from, int to) {
    return new String(buffer, index + from, to - from);
  }

  /** Returns the next characters, or as many as there are. */
  public String upTo(int most) throws IOException {
    peek(most - 1);
    return ahead(0, Math.min(most, filled - index));
  }

  /**
   * Takes a line that holds nothing but numbers or dates, without its end. If the line is of
   * another kind, or is not all in the buffer, returns null without moving. Earlier marks become
   * invalid once a line is returned. Most of a large file passes through here.
   */
  public @Nullable String takeNumbers() {
    char[] text = buffer;
    int end = index;
    int stop = Math.min(filled, index + FARTHEST_PEEK);
    while (end < stop && text[end] < OF_NUMBERS.length && OF_NUMBERS[text[end]]) {
      end++;
    }
    if (end == stop || end == index || !endsLine(text[end])) {
      return null;
    }
    String numbers = new String(text, index, end - index);
    index = end;
    forgotten = offset();
    return numbers;
  }

  /**
   * Moves past a line like {@code KEY = value [unit]}, if it is all in the buffer and nothing in it
   * could start another message. Most lines of a conjunction message pass through here.
   */
  public boolean skipPlainEntry() {
    char[] text = buffer;
    int stop = Math.min(filled - 1, index + FARTHEST_PEEK);
    int i = index;
    while (i < stop && ((text[i] >= 'A' && text[i] <= 'Z') || text[i] == '_')) {
      i++;
    }
    // A key that ends in S may be CCSDS_CDM_VERS, and one that starts with CO may be COMMENT.
    if (i == index || text[i - 1] == 'S' || (text[index] == 'C' && text[index + 1] == 'O')) {
      return false;
    }
    while (i < stop && text[i] == ' ') {
      i++;
    }
    if (i == stop || text[i] != '=') {
      return false;
    }
    for (i++; i < stop; i++) {
      char c = text[i];
      if (c == '\n' || (c == '\r' && text[i + 1] == '\n')) {
        index = c == '\n' ? i + 1 : i + 2;
        line++;
        return true;
      }
      if (c < ' ' || c == '=' || (c == ']' && text[i + 1] > ' ')) {
        return false;
      }
    }
    return false;
  }

  /** Returns what lies ahead on this line, as far as one may peek. */
  public String restOfLine() throws IOException {
    int length = 0;
    while (length < FARTHEST_PEEK && !endsLine(peek(length))) {
      length++;
    }
    return ahead(0, length);
  }

  public static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == END;
  }

  /** Notes that a message has been found. A text with none in its first 16 MB is refused. */
  public void endSearch() {
    searching = false;
  }

  public boolean isSearching() {
    return searching;
  }

  public Mark mark() {
    return new Mark(offset(), line);
  }

  private long offset() {
    return dropped + index;
  }

  /** Tells whether the text since a mark is more than a message may hold. */
  public boolean isTooFarFrom(Mark mark) {
    return offset() - mark.offset > LONGEST_MESSAGE;
  }

  /** Returns the text since a mark that is not too far back. */
  public String since(Mark mark) {
    return new String(buffer, (int) (mark.offset - dropped), (int) (offset() - mark.offset));
  }

  /** The same as an array. */
  public char[] charactersSince(Mark mark) {
    return Arrays.copyOfRange(buffer, (int) (mark.offset - dropped), index);
  }

  /** Goes back to a mark that is not, or is only just, too far back. */
  public void rewind(Mark mark) {
    index = (int) (mark.offset - dropped);
    line = mark.line;
  }

  private boolean fill(int ahead) throws IOException {
    while (index + ahead >= filled && !exhausted) {
      if (searching && offset() > LONGEST_SEARCH) {
        throw new NearmissException("there is no conjunction message in the first 16 MB");
      }
      boolean spare = forgotten - dropped > filled / 2;
      if (filled == buffer.length && filled < 2 * KEPT && !spare) {
        buffer = Arrays.copyOf(buffer, Math.min(2 * filled, 2 * KEPT));
      } else if (filled == buffer.length) {
        int surplus = spare ? (int) (forgotten - dropped) : index - KEPT;
        System.arraycopy(buffer, surplus, buffer, 0, filled - surplus);
        dropped += surplus;
        index -= surplus;
        filled -= surplus;
      }
      int count = reader.read(buffer, filled, buffer.length - filled);
      exhausted = count < 0;
      filled += Math.max(count, 0);
    }
    return index + ahead < filled;
  }
}
