package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TextCursor.Mark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the objects that have a message's keys out of JSON, under any wrapper. It follows strings
 * and brackets only: each message is parsed on its own, so a broken one does not end the document.
 */
final class JsonSplitter implements Fragment.Document {
  private static final String JACKSON = "com.fasterxml.jackson.core:jackson-core";
  private static final int LONGEST_KEY = 100;

  private final TextCursor in;
  private final List<Level> open = new ArrayList<>();

  /** Whether leaving the document unfinished is a fault, as opposed to a bracket in some prose. */
  private boolean mustClose;

  private boolean finished;

  /** Whether the cursor is in what is left of a message that has been refused. */
  private boolean inRemains;

  /** An open array or object outside any message. */
  private static final class Level {
    final Mark start;
    final boolean array;
    boolean holdsMessages;

    /** The first object in this array that is no message, until that has been reported. */
    @Nullable Mark stray;

    Level(Mark start, boolean array) {
      this.start = start;
      this.array = array;
    }
  }

  /** Starts at an opening bracket, which may be the first thing in its file. */
  JsonSplitter(TextCursor in, boolean leading) {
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
    while (!finished) {
      Level level = open.isEmpty() ? null : open.get(open.size() - 1);
      if (level != null && level.holdsMessages && level.stray != null) {
        long line = level.stray.line();
        level.stray = null;
        return Fragment.refused(line, "this object has none of a message's keys");
      }
      Fragment fragment = step(level);
      if (fragment != null) {
        return fragment;
      }
    }
    return null;
  }

  /** Takes a character or a string outside any message, and the message that it gives away. */
  private @Nullable Fragment step(@Nullable Level level) throws IOException {
    int c = in.peek(0);
    if (c == TextCursor.END || KvnSplitter.starts(in, 0) || in.sees(0, "<?XML ")) {
      finished = true;
      return mustClose && !inRemains
          ? Fragment.refused(
              in.mark().line(), "the JSON is cut off before its end; messages may be missing")
          : null;
    }
    if (c == '{' || c == '[') {
      open.add(new Level(in.mark(), c == '['));
      if (open.size() > TextCursor.DEEPEST_NESTING) {
        throw new NearmissException(Fragment.TOO_DEEP);
      }
    } else if (level != null && (c == '}' || c == ']')) {
      close(level, c == ']');
    } else if (c == '"') {
      if (level != null && !level.array && seesTellingKey()) {
        return message(level);
      }
      Mark start = in.mark();
      in.next();
      finishString(start);
      return null;
    }
    in.next();
    return null;
  }

  private void close(Level level, boolean array) {
    if (level.array != array) {
      // The bracket of a refused message, whose rest has now been passed.
      inRemains = false;
      return;
    }
    open.remove(open.size() - 1);
    finished = open.isEmpty();
    Level parent = finished ? null : open.get(open.size() - 1);
    if (parent != null && level.holdsMessages) {
      parent.holdsMessages = true;
    } else if (parent != null && parent.array && !array && parent.stray == null && !inRemains) {
      parent.stray = level.start;
    }
  }

  private boolean seesTellingKey() throws IOException {
    int end = 1;
    while (end < LONGEST_KEY && in.peek(end) != '"' && in.peek(end) != TextCursor.END) {
      end++;
    }
    return in.peek(end) == '"'
        && in.peek(in.pastBlanks(end + 1)) == ':'
        && FlatKeys.isTelling(Text.trim(in.ahead(1, end)).toUpperCase(Locale.ROOT));
  }

  private Fragment message(Level object) throws IOException {
    Mark start = object.start;
    int outerDepth = open.size() - 1;
    open.remove(outerDepth);
    mustClose = true;
    finished = open.isEmpty();
    if (!finished) {
      open.get(outerDepth - 1).holdsMessages = true;
    }
    String fault = finishMessage(start, outerDepth);
    finished |= in.peek(0) == TextCursor.END && fault != null;
    inRemains = fault != null || in.isTooFarFrom(start);
    if (in.isTooFarFrom(start)) {
      return Fragment.tooLong(start);
    }
    if (fault != null) {
      return Fragment.refused(start.line(), fault);
    }
    String text = in.since(start);
    return Fragment.needing(JACKSON, start.line(), () -> JsonTokens.read(text, start.line()));
  }

  /** Moves past the message's closing brace, or up to the next message; returns any fault. */
  private @Nullable String finishMessage(Mark start, int outerDepth) throws IOException {
    int depth = 1;
    int deepest = 1;
    int last = ',';
    boolean lineStart = false;
    while (depth > 0 && !in.isTooFarFrom(start)) {
      int c = in.peek(0);
      boolean misplaced = depth == 1 && (c == '{' || c == '[') && (last != ':' || lineStart);
      if (c == TextCursor.END || misplaced) {
        return "the message is cut off before its closing brace";
      }
      in.next();
      if (c == '"') {
        finishString(start);
      } else if (c == '{' || c == '[') {
        depth++;
        deepest = Math.max(deepest, depth);
      } else if (c == '}' || c == ']') {
        depth--;
      }
      last = Text.isBlank(c) ? last : c;
      lineStart = c == '\n';
    }
    return outerDepth + deepest > TextCursor.DEEPEST_NESTING ? Fragment.TOO_DEEP : null;
  }

  /** Moves past a closing quote. A line end or the start of an object shows that one was lost. */
  private void finishString(Mark start) throws IOException {
    while (!in.isTooFarFrom(start)) {
      int c = in.peek(0);
      if (TextCursor.endsLine(c) || (c == '{' && in.peek(1) == '"' && Text.isLetter(in.peek(2)))) {
        return;
      }
      in.skip(c == '\\' ? 2 : 1);
      if (c == '"') {
        return;
      }
    }
  }
}
