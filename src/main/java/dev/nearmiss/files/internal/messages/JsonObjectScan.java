package dev.nearmiss.files.internal.messages;

import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;

/** Finds the end of a JSON object that has been opened, or the place where it breaks off. */
final class JsonObjectScan {
  private final TextCursor in;
  private final int outerDepth;
  private int depth;
  private int last = ',';
  private boolean lineStart;
  private boolean inString;

  /** Starts at a key that many levels within the object, which lies within that many more. */
  JsonObjectScan(TextCursor in, int depth, int outerDepth) {
    this.in = in;
    this.depth = depth;
    this.outerDepth = outerDepth;
  }

  /** Moves past the object, or until it is too long or too deep. */
  void passWithinLimits(Mark start) throws IOException {
    boolean more = true;
    while (more && isWithinLimits(start)) {
      more = step();
    }
  }

  /** Moves past the object, whatever its size. */
  void passRest() throws IOException {
    boolean more = !isClosed();
    while (more) {
      more = step();
    }
  }

  boolean isWithinLimits(Mark start) {
    return !in.isTooFarFrom(start) && outerDepth + depth <= TextCursor.DEEPEST_NESTING;
  }

  boolean isClosed() {
    return depth == 0;
  }

  /** Moves past a string whose opening quote has been taken. */
  static void passString(TextCursor in) throws IOException {
    boolean more = true;
    while (more) {
      more = stepInString(in);
    }
  }

  /** Takes a little, and tells whether the object goes on. It stops before the next message. */
  private boolean step() throws IOException {
    if (inString) {
      inString = stepInString(in);
      return true;
    }
    int c = in.peek(0);
    boolean opens = c == '{' || c == '[';
    if (c == TextCursor.END || (opens && depth == 1 && (last != ':' || lineStart))) {
      return false;
    }
    in.next();
    inString = c == '"';
    depth += opens ? 1 : c == '}' || c == ']' ? -1 : 0;
    last = Text.isBlank(c) ? last : c;
    lineStart = c == '\n';
    return depth > 0;
  }

  /** Tells whether the string goes on. A line end or an object's start shows a lost quote. */
  private static boolean stepInString(TextCursor in) throws IOException {
    int c = in.peek(0);
    if (TextCursor.endsLine(c) || (c == '{' && in.peek(1) == '"' && Text.isLetter(in.peek(2)))) {
      return false;
    }
    in.skip(c == '\\' ? 2 : 1);
    return c != '"';
  }
}
