package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one XML document from within a longer text. It stops at the end of the root element, or at
 * the next XML declaration, because an XML parser would refuse anything after that.
 */
final class XmlDocument extends Reader {
  static final Pattern START =
      Pattern.compile("(?i)<(\\?xml\\s|!DOCTYPE|(\\w{1,40}:)?(o[cemp]m|ndm)([\\s>]|$))");

  private static final Pattern MESSAGE = Pattern.compile("(?i)<(\\w{1,40}:)?(o[cemp]m|cdm)[\\s>]");
  private static final Pattern PROLOG_OR_ROOT =
      Pattern.compile("(?s)<\\?.*?\\?>|<!--.*?-->|<([\\w:.-]+)");

  /** Enough characters to see a {@link #START}. */
  private static final int LONGEST_START = 50;

  private final TextCursor cursor;
  private final TextCursor.Mark start;
  private final String closing;
  private boolean begun;
  private boolean inClosing;
  private boolean ended;

  private XmlDocument(TextCursor cursor, String root) {
    this.cursor = cursor;
    this.start = cursor.mark();
    this.closing = "</" + root;
  }

  /**
   * The document that starts at the cursor, or null if there is none or no CCSDS message starts in
   * its first 64 kB.
   */
  static @Nullable XmlDocument at(TextCursor cursor) throws IOException {
    if (cursor.peek(0) != '<' || !START.matcher(cursor.upTo(LONGEST_START)).lookingAt()) {
      return null;
    }
    String head = cursor.upTo(TextCursor.FARTHEST_PEEK);
    if (!MESSAGE.matcher(head).find()) {
      return null;
    }
    Matcher tag = PROLOG_OR_ROOT.matcher(head);
    while (tag.find()) {
      if (tag.group(1) != null) {
        return new XmlDocument(cursor, tag.group(1));
      }
    }
    return null;
  }

  long firstLine() {
    return start.line();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && !isAtEnd()) {
      int c = cursor.next();
      buffer[offset + count++] = (char) c;
      begun = true;
      ended = inClosing && c == '>';
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean isAtEnd() throws IOException {
    if (!ended && begun && cursor.peek(0) == '<') {
      ended = cursor.sees(0, "<?XML") && Text.isBlank(cursor.peek("<?XML".length()));
      int after = cursor.peek(closing.length());
      inClosing =
          (after == '>' || Text.isBlank(after))
              && cursor.ahead(0, closing.length()).equals(closing);
    }
    return ended || cursor.peek(0) == TextCursor.END;
  }

  /** Moves the cursor past what a parser has left unread. The text around stays open. */
  @Override
  public void close() throws IOException {
    transferTo(Writer.nullWriter());
  }
}
