package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the messages in a text. Any line may start one, in any form, so titles, mail headers and
 * signatures need no rules of their own, and files of different forms may be joined.
 */
final class MessageSplitter {
  /** How the refusal of a file in another known format starts. */
  static final String OTHER_FORMAT = "the file holds no conjunction message but ";

  /**
   * Signs of a broken message: an XML declaration alone, or a value under a key that only CDMs
   * have.
   */
  private static final String MESSAGE_PARTS =
      "(?im)\\A\\s*+<\\?xml[^<>]*+>?\\s*+(<\\w*+)?\\s*+\\z"
          + "|^[ \\t]*+(MISS_DISTANCE|MIN_RNG)[ \\t]*+=[ \\t]*+\\d"
          + "|(?<![a-z])C[TN]_[RT][\\s\"':=>,;|]{1,60}+[-+]?\\d";

  private final TextCursor in;
  private final String source;
  private final Mark origin;
  private final String head;
  private final KvnSplitter kvn;
  private Fragment.@Nullable Document document;
  private @Nullable CsvSplitter table;

  /** Whether only blank lines have been passed. */
  private boolean leading = true;

  MessageSplitter(TextCursor in, String source) throws IOException {
    this.head = in.upTo(OtherFormat.HEAD);
    this.in = in;
    this.source = source;
    this.origin = in.mark();
    this.kvn = new KvnSplitter(in);
  }

  /**
   * Returns the next message, or null after the last.
   *
   * @throws NearmissException if the text holds no message, or cannot be followed any further
   */
  @Nullable Fragment next() throws IOException {
    Fragment fragment = null;
    while (fragment == null) {
      if (document != null) {
        fragment = document.next();
        document = fragment == null ? null : document;
      } else if (in.peek(0) != TextCursor.END) {
        fragment = nextLine();
      } else {
        fragment = atEnd();
        break;
      }
    }
    in.endSearch();
    return fragment;
  }

  /** Tells whether a JSON or XML document starts that far ahead. */
  static boolean startsDocument(TextCursor in, int ahead) throws IOException {
    return XmlSplitter.starts(in, ahead) || JsonSplitter.starts(in, ahead);
  }

  private @Nullable Fragment nextLine() throws IOException {
    int indent = KvnSplitter.indent(in);
    boolean first = leading;
    leading &= TextCursor.endsLine(in.peek(indent));
    if (startsDocument(in, indent)) {
      in.skip(indent);
      document =
          in.peek(0) == '<'
              ? new XmlSplitter(in)
              : new JsonSplitter(in, first, Schema.CONJUNCTIONS);
      return null;
    }
    Fragment message = kvn.messageAt(indent);
    if (message != null) {
      return message;
    }
    String line = in.restOfLine();
    CsvSplitter header = CsvSplitter.ofHeader(in, line, Schema.CONJUNCTIONS);
    if (header != null) {
      table = header;
    } else if (table != null) {
      return table.nextRow();
    }
    in.skip(line.length());
    in.skipLineEnd();
    return null;
  }

  private @Nullable Fragment atEnd() {
    CsvSplitter last = table;
    table = null;
    if (last != null && last.isEmpty()) {
      return Fragment.refused(last.headerLine(), "the CSV header has no rows below it");
    }
    if (!in.isSearching()) {
      return null;
    }
    OtherFormat other = OtherFormat.of(head);
    if (other == OtherFormat.SOCRATES) {
      // These are conjunctions, so passing over them would leave risks unseen.
      return Fragment.refused(0, other.refusal("the file holds "));
    }
    if (other != null && other != OtherFormat.CDM && other != OtherFormat.CCSDS) {
      throw other.refusal(OTHER_FORMAT);
    }
    if (!in.isTooFarFrom(origin)) {
      String text = in.since(origin);
      String sign = FailedDownload.sign(source, text);
      if (sign != null) {
        return Fragment.refused(0, sign + "; the download may have failed");
      }
      if (Text.trim(text).isEmpty()) {
        throw new NearmissException("the file is empty");
      }
      if (Pattern.compile(MESSAGE_PARTS).matcher(text).find()) {
        return Fragment.refused(
            1, "the file holds parts of a message, but no whole one in KVN, XML, JSON or CSV");
      }
    }
    throw new NearmissException("the file holds no conjunction message in KVN, XML, JSON or CSV");
  }
}
