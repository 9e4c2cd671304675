package dev.nearmiss.files.internal.messages;

import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Cuts out KVN messages: each runs from its version line to the start of whatever comes next. */
final class KvnSplitter {
  private static final String VERSION = "CCSDS_CDM_VERS";

  private static final String TRACSS_VERSION = "TRACSS_CDM_VERS";

  /**
   * Keys that reveal a CDM whose first line is lost. No other CCSDS message or covering email has
   * them.
   */
  private static final List<String> INNER_KEYS = List.of("CR_R", "CN_N", "CNDOT_NDOT");

  private final TextCursor in;

  /** The start of the comment lines just above the cursor. */
  private @Nullable Mark comments;

  /** Whether this file puts the radius above a message's version line, and so not below its end. */
  private boolean radiusComesFirst;

  /** Whether the cursor is in what is left of a message that has been refused. */
  private boolean inRefusedMessage;

  KvnSplitter(TextCursor in) {
    this.in = in;
  }

  /** Returns the width of the blanks, and of a mailer's quotation marks, that start the line. */
  static int indent(TextCursor in) throws IOException {
    int width = 0;
    int c = in.peek(0);
    while ((Text.isBlank(c) || c == '>')
        && !TextCursor.endsLine(c)
        && width < TextCursor.FARTHEST_PEEK / 2) {
      width++;
      c = in.peek(width);
    }
    return width;
  }

  /** Tells whether a message starts that far ahead. */
  static boolean starts(TextCursor in, int ahead) throws IOException {
    return seesKey(in, ahead, VERSION)
        || seesKey(in, ahead, TRACSS_VERSION)
        || seesCutVersion(in, ahead);
  }

  /**
   * Tells whether the file ends within the version key. That is a cut-off message, to be refused.
   */
  private static boolean seesCutVersion(TextCursor in, int ahead) throws IOException {
    int length = 0;
    while (length < VERSION.length() && in.peek(ahead + length) == VERSION.charAt(length)) {
      length++;
    }
    return length > 1 && in.peek(in.pastBlanks(ahead + length)) == TextCursor.END;
  }

  /** Takes the message that starts on this line; if none does, returns null without moving. */
  @Nullable Fragment messageAt(int indent) throws IOException {
    if (starts(in, indent)) {
      Mark start = in.mark();
      if (comments != null && !in.isTooFarFrom(comments)) {
        radiusComesFirst = in.since(comments).toUpperCase(Locale.ROOT).contains("HBR");
        start = radiusComesFirst ? comments : start;
      }
      String other = in.sees(indent, TRACSS_VERSION) ? VERSION : TRACSS_VERSION;
      in.skip(indent + VERSION.length());
      return message(start, other);
    }
    noteComment(indent);
    for (String key : INNER_KEYS) {
      if (!inRefusedMessage && seesKey(in, indent, key)) {
        inRefusedMessage = true;
        return Fragment.refused(
            in.mark().line(), "the message's first line, " + VERSION + ", is missing above this");
      }
    }
    return null;
  }

  /**
   * Reads a message. Its first two lines may be CCSDS_CDM_VERS and TRACSS_CDM_VERS, in either
   * order.
   */
  private Fragment message(Mark start, String otherVersion) throws IOException {
    comments = null;
    long second = in.mark().line() + 1;
    boolean more = finishLine(start, false);
    while (more && !in.isTooFarFrom(start)) {
      if (in.skipPlainEntry()) {
        comments = null;
        continue;
      }
      int indent = indent(in);
      if (seesVersion(indent) && !(in.mark().line() == second && in.sees(indent, otherVersion))) {
        if (radiusComesFirst && comments != null) {
          in.rewind(comments);
        }
        break;
      }
      if (MessageSplitter.startsDocument(in, indent) || seesCsvHeader(indent)) {
        break;
      }
      more = finishLine(start, noteComment(indent));
    }
    comments = null;
    inRefusedMessage = in.isTooFarFrom(start);
    if (inRefusedMessage) {
      return Fragment.tooLong(start);
    }
    char[] text = in.charactersSince(start);
    return new Fragment(start.line(), () -> KvnTokens.read(text, start.line()));
  }

  /** Follows a run of comment and blank lines, and tells whether this line is a comment. */
  private boolean noteComment(int indent) throws IOException {
    boolean comment = in.sees(indent, "COMMENT");
    if (comment && comments == null) {
      comments = in.mark();
    } else if (!comment && !TextCursor.endsLine(in.peek(indent))) {
      comments = null;
    }
    return comment;
  }

  /**
   * Moves past the line, and tells whether the message may go on. Joining a file that lacks its
   * last line end to another leaves the start of a message in the middle of a line.
   */
  private boolean finishLine(Mark start, boolean comment) throws IOException {
    Mark lineStart = in.mark();
    int equalSigns = 0;
    while (!in.isTooFarFrom(start)) {
      in.approach('=', ']');
      int c = in.next();
      if (TextCursor.endsLine(c)) {
        return c != TextCursor.END;
      }
      if (c == ']' && MessageSplitter.startsDocument(in, 0)) {
        return false;
      }
      if (c == '=' && ++equalSigns <= 3 && !in.isTooFarFrom(start)) {
        if (in.sees(in.pastBlanks(0) + 1, ".0") && rewindsToVersion(lineStart, comment)) {
          return false;
        }
      }
    }
    return false;
  }

  /**
   * If the equals sign just read follows a version key in mid-line, moves back to that key. A key
   * that a comment merely mentions does not count.
   */
  private boolean rewindsToVersion(Mark lineStart, boolean comment) {
    String line = in.since(lineStart);
    String version = line.contains(TRACSS_VERSION) ? TRACSS_VERSION : VERSION;
    int key = line.lastIndexOf(version);
    if (key <= 0 || !Text.trim(line.substring(key + version.length())).equals("=")) {
      return false;
    }
    char before = line.charAt(key - 1);
    boolean glued = Text.isWord(before) || before == ']' || before == 0xfeff;
    if (!glued && (comment || line.indexOf('=') > key)) {
      return false;
    }
    in.rewind(new Mark(lineStart.offset() + key, lineStart.line()));
    return true;
  }

  /** Tells whether the line opens a CCSDS message of any kind. */
  private boolean seesVersion(int indent) throws IOException {
    return (in.sees(indent, "CCSDS_") && seesKey(in, indent + "CCSDS_CDM".length(), "_VERS"))
        || starts(in, indent);
  }

  private boolean seesCsvHeader(int indent) throws IOException {
    int end = indent;
    while (end < TextCursor.FARTHEST_PEEK && Text.isWord(in.peek(end))) {
      end++;
    }
    int c = in.peek(end);
    return (c == '"' || CsvSplitter.SEPARATORS.indexOf(c) >= 0)
        && CsvSplitter.ofHeader(in, in.restOfLine(), Schema.CONJUNCTIONS) != null;
  }

  private static boolean seesKey(TextCursor in, int ahead, String key) throws IOException {
    return in.sees(ahead, key) && in.peek(in.pastBlanks(ahead + key.length())) == '=';
  }
}
