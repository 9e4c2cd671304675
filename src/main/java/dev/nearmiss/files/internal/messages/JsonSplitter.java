package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the JSON objects that have a message's keys, however they are wrapped. It follows strings
 * and brackets only: each message is parsed on its own, so a broken one does not end the document.
 */
final class JsonSplitter implements Fragment.Document {
  private static final String JACKSON = "com.fasterxml.jackson.core:jackson-core";
  private static final int LONGEST_KEY = 100;
  private static final int LONGEST_OPENING = 1000;

  /** The start of a CDM within a string, with or without JSON's escapes. */
  static final Pattern EMBEDDED =
      Pattern.compile(
          "(?is)(?:\\\\ufeff|\\\\[nrt]|[\\s\\ufeff])*+"
              + "(?:CCSDS_CDM_VERS\\s*=|(?=<|\\\\u003c).{0,900}?(?:<|\\\\u003c)(?:\\w+:)?cdm\\b)");

  private final TextCursor in;
  private final Schema schema;
  private final List<Level> open = new ArrayList<>();

  /**
   * Whether an unclosed bracket is a fault. It is not if the bracket may just be part of some
   * prose.
   */
  private boolean mustClose;

  private boolean finished;

  /** The latest key outside any message, in upper case. */
  private String key = "";

  /** Whether the cursor is in what is left of a message that has been refused. */
  private boolean inRefusedMessage;

  /**
   * A message that was too long or too deep. Its rest is skipped when the next one is asked for.
   */
  private @Nullable ObjectScan oversized;

  /** An open array or object outside any message. */
  private static final class Level {
    final Mark start;
    final boolean array;

    /** Whether its key names a part of a nested message, so that the message lies around it. */
    final boolean part;

    boolean holdsMessages;

    /** The first object in this array that is not a message, until that has been reported. */
    @Nullable Mark nonMessage;

    Level(Mark start, boolean array, boolean part) {
      this.part = part;
      this.start = start;
      this.array = array;
    }
  }

  /** Starts at an opening bracket, which may be the first thing in its file. */
  JsonSplitter(TextCursor in, boolean leading, Schema schema) {
    this.schema = schema;
    this.in = in;
    this.mustClose = leading;
  }

  /** Tells whether JSON starts that far ahead, as opposed to a title in brackets. */
  static boolean starts(TextCursor in, int ahead) throws IOException {
    int c = in.peek(ahead);
    if (c != '{' && c != '[') {
      return false;
    }
    int next = in.peek(in.pastBlanks(ahead + 1));
    return next == TextCursor.END
        || next == '/'
        || (c == '{' ? next == '"' : next == '{' || next == '[');
  }

  @Override
  public @Nullable Fragment next() throws IOException {
    if (oversized != null) {
      oversized.passRest();
      inRefusedMessage = !oversized.isClosed();
      oversized = null;
    }
    while (!finished) {
      Level level = open.isEmpty() ? null : open.get(open.size() - 1);
      if (level != null && level.holdsMessages && level.nonMessage != null) {
        long line = level.nonMessage.line();
        level.nonMessage = null;
        return Fragment.refused(line, "this object has none of a message's keys");
      }
      Fragment fragment = step(level);
      if (fragment != null) {
        return fragment;
      }
    }
    return null;
  }

  /**
   * Reads one character or string outside any message. If the string is a message's key, reads and
   * returns that whole message.
   */
  private @Nullable Fragment step(@Nullable Level level) throws IOException {
    int c = in.peek(0);
    if (c == TextCursor.END || KvnSplitter.starts(in, 0) || in.sees(0, "<?XML ")) {
      finished = true;
      return mustClose && !inRefusedMessage
          ? Fragment.refused(
              in.mark().line(), "the JSON is cut off before its end; messages may be missing")
          : null;
    }
    if (c == '{' || c == '[') {
      open.add(
          new Level(
              in.mark(),
              c == '[',
              schema == Schema.CONJUNCTIONS
                  && c == '{'
                  && level != null
                  && !level.array
                  && FlatKeys.isPart(key)));
      if (open.size() > TextCursor.DEEPEST_NESTING) {
        throw new NearmissException(TextCursor.TOO_DEEP);
      }
    } else if (level != null && (c == '}' || c == ']')) {
      close(level, c == ']');
    } else if (c == '"') {
      if (level != null && !level.array && seesMessageKey()) {
        return message();
      }
      in.next();
      ObjectScan.passString(in);
      return null;
    }
    in.next();
    return null;
  }

  private void close(Level level, boolean array) {
    if (level.array != array) {
      // The bracket of a refused message, whose rest has now been passed.
      inRefusedMessage = false;
      return;
    }
    open.remove(open.size() - 1);
    finished = open.isEmpty();
    Level parent = finished ? null : open.get(open.size() - 1);
    if (parent != null && level.holdsMessages) {
      parent.holdsMessages = true;
    } else if (parent != null
        && parent.array
        && !array
        && parent.nonMessage == null
        && !inRefusedMessage) {
      parent.nonMessage = level.start;
    }
  }

  private boolean seesMessageKey() throws IOException {
    int end = 1;
    while (end < LONGEST_KEY && in.peek(end) != '"' && in.peek(end) != TextCursor.END) {
      end++;
    }
    int colon = in.pastBlanks(end + 1);
    if (in.peek(end) != '"' || in.peek(colon) != ':') {
      return false;
    }
    key = Text.trim(in.ahead(1, end)).toUpperCase(Locale.ROOT).replace(' ', '_');
    return schema.marksRecord(key)
        || (schema == Schema.CONJUNCTIONS && seesEmbeddedMessage(in.pastBlanks(colon + 1)))
        || (schema == Schema.CONJUNCTIONS
            && FlatKeys.holdsMessagePart(key)
            && in.peek(in.pastBlanks(colon + 1)) == '{');
  }

  /** Tells whether a string starts that far ahead which holds a whole CDM, as EU SST's do. */
  private boolean seesEmbeddedMessage(int ahead) throws IOException {
    return in.peek(ahead) == '"'
        && "<\\C \ufeff".indexOf(in.peek(ahead + 1)) >= 0
        && EMBEDDED
            .matcher(
                in.upTo(Math.min(TextCursor.FARTHEST_PEEK, ahead) + LONGEST_OPENING)
                    .substring(ahead + 1))
            .lookingAt();
  }

  private Fragment message() throws IOException {
    int outerDepth = open.size() - 1;
    while (open.get(outerDepth).part) {
      outerDepth--;
    }
    Mark start = open.get(outerDepth).start;
    int depth = open.size() - outerDepth;
    open.subList(outerDepth, open.size()).clear();
    mustClose = true;
    finished = open.isEmpty();
    if (!finished) {
      open.get(outerDepth - 1).holdsMessages = true;
    }
    var scan = new ObjectScan(in, depth, outerDepth);
    scan.passWithinLimits(start);
    if (!scan.isWithinLimits(start)) {
      oversized = scan;
      return in.isTooFarFrom(start)
          ? Fragment.tooLong(start)
          : Fragment.refused(start.line(), TextCursor.TOO_DEEP);
    }
    inRefusedMessage = !scan.isClosed();
    if (inRefusedMessage) {
      finished |= in.peek(0) == TextCursor.END;
      return Fragment.refused(start.line(), "the message is cut off before its closing brace");
    }
    String text = in.since(start);
    return Fragment.needing(
        JACKSON, start.line(), () -> JsonTokens.read(text, start.line(), schema));
  }

  /** Finds the end of a JSON object that has been opened, or the place where it breaks off. */
  private static final class ObjectScan {
    private final TextCursor in;
    private final int outerDepth;
    private int depth;
    private int last = ',';
    private boolean lineStart;
    private boolean inString;

    /**
     * Starts at a key {@code depth} levels inside the object, which is {@code outerDepth} levels
     * deep.
     */
    ObjectScan(TextCursor in, int depth, int outerDepth) {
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

    /**
     * Reads one character, and tells whether the object goes on. A cut-off object ends where the
     * next message starts.
     */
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

    /**
     * Tells whether the string goes on. If its closing quote is lost, a line end or a new object
     * ends it.
     */
    private static boolean stepInString(TextCursor in) throws IOException {
      int c = in.peek(0);
      if (TextCursor.endsLine(c) || (c == '{' && in.peek(1) == '"' && Text.isLetter(in.peek(2)))) {
        return false;
      }
      in.skip(c == '\\' ? 2 : 1);
      return c != '"';
    }
  }
}
