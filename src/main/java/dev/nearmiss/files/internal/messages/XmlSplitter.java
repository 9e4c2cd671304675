package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.files.internal.text.Xml;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code cdm} elements in XML, and records with flat keys, however they are wrapped. It
 * looks at tags only: each message is parsed on its own, so a broken one does not end the document.
 */
final class XmlSplitter implements Fragment.Document {
  private static final int LONGEST_NAME = 200;
  private static final String CDM = "CDM";

  private final TextCursor in;

  /** The elements that are open around the cursor, outside any message. */
  private final List<Element> open = new ArrayList<>();

  private boolean doctype;
  private boolean started;
  private boolean holdsMessages;

  /** Whether the cursor is in what is left of a message that has been refused. */
  private boolean inRefusedMessage;

  private record Element(String name, Mark start) {}

  XmlSplitter(TextCursor in) {
    this.in = in;
  }

  /** Tells whether markup starts that far ahead, as opposed to an address in angle brackets. */
  static boolean starts(TextCursor in, int ahead) throws IOException {
    if (in.peek(ahead) != '<') {
      return false;
    }
    int end = nameEnd(in, ahead + 1);
    int c = in.peek(end);
    return end == ahead + 1
        ? c == '?' || c == '!'
        : c == '>' || c == TextCursor.END || Text.isBlank(c) || in.sees(end, "/>");
  }

  @Override
  public @Nullable Fragment next() throws IOException {
    while (true) {
      int c = in.peek(0);
      boolean another = started && in.sees(0, "<?XML ");
      if (c == TextCursor.END || another || (c != '<' && leavesMarkup())) {
        return atEnd();
      }
      if (c != '<') {
        in.next();
      } else if (!skipsComment(null)) {
        started = true;
        Fragment fragment = tag();
        if (fragment != null) {
          holdsMessages = true;
          return fragment;
        }
      }
    }
  }

  /**
   * Tells whether this text ends the document: it is outside all elements, or starts a KVN message.
   */
  private boolean leavesMarkup() throws IOException {
    boolean outside = open.isEmpty() && !doctype && !inRefusedMessage;
    return (outside && !Text.isBlank(in.peek(0))) || KvnSplitter.starts(in, 0);
  }

  private @Nullable Fragment atEnd() {
    boolean cut =
        !open.isEmpty() && !inRefusedMessage && (holdsMessages || open.get(0).name.equals("NDM"));
    open.clear();
    return cut
        ? Fragment.refused(
            in.mark().line(), "the XML is cut off before its closing tag; messages may be missing")
        : null;
  }

  /** Takes a tag outside any message, and the message that it turns out to start or belong to. */
  private @Nullable Fragment tag() throws IOException {
    Mark start = in.mark();
    doctype |= in.sees(0, "<!DOCTYPE");
    boolean closing = in.peek(1) == '/';
    String name = name(closing ? 2 : 1);
    in.next();
    if (!closing && name.equals(CDM)) {
      return message(new Element(name, start));
    }
    if (!closing && !inRefusedMessage && !open.isEmpty() && FlatKeys.marksRecord(name)) {
      return message(open.remove(open.size() - 1));
    }
    if (name.equals(CDM) || name.equals("RELATIVEMETADATADATA")) {
      boolean reported = inRefusedMessage;
      inRefusedMessage = !name.equals(CDM);
      finishTag(start);
      return reported
          ? null
          : Fragment.refused(start.line(), "the message's <cdm> tag is missing above this");
    }
    boolean empty = finishTag(start);
    if (closing) {
      close(name);
    } else if (!empty && !name.isEmpty() && !inRefusedMessage) {
      open.add(new Element(name, start));
      if (open.size() > TextCursor.DEEPEST_NESTING) {
        throw new NearmissException(TextCursor.TOO_DEEP);
      }
    }
    return null;
  }

  /** Closes an element, with whatever was left open in it, as HTML does. */
  private void close(String name) {
    for (int i = open.size() - 1; i >= 0; i--) {
      if (open.get(i).name.equals(name)) {
        open.subList(i, open.size()).clear();
        return;
      }
    }
  }

  private Fragment message(Element root) throws IOException {
    Mark start = root.start;
    boolean closed = finishTag(start) && root.name.equals(CDM);
    while (!closed && !in.isTooFarFrom(start) && in.peek(0) != TextCursor.END) {
      if (in.peek(0) != '<') {
        in.next();
        in.approach('<', '<');
      } else if (in.sees(0, "<?XML ") || seesName(1, root.name)) {
        break;
      } else if (!skipsComment(start)) {
        closed = in.peek(1) == '/' && seesName(2, root.name);
        in.next();
        if (closed) {
          finishTag(start);
        }
      }
    }
    inRefusedMessage = in.isTooFarFrom(start);
    if (inRefusedMessage) {
      return Fragment.tooLong(start);
    }
    if (doctype) {
      return Fragment.refused(start.line(), Xml.NO_DOCTYPE);
    }
    if (!closed) {
      if (in.peek(0) == TextCursor.END) {
        open.clear();
      }
      return Fragment.refused(start.line(), "the message is cut off before its closing tag");
    }
    String text = in.since(start);
    int depth = open.size();
    return new Fragment(start.line(), () -> XmlTokens.read(text, start.line(), depth));
  }

  /** Moves past the tag's end, or up to the next tag, and tells whether the element is empty. */
  private boolean finishTag(Mark start) throws IOException {
    int last = 0;
    while (in.peek(0) != '<' && in.peek(0) != TextCursor.END && !in.isTooFarFrom(start)) {
      int c = in.next();
      if (c == '>') {
        return last == '/';
      }
      last = c;
    }
    return false;
  }

  /** Moves past a comment or a CDATA section, if one starts here, within a message's limit. */
  private boolean skipsComment(@Nullable Mark message) throws IOException {
    String end = in.sees(1, "!--") ? "-->" : in.sees(1, "![CDATA[") ? "]]>" : null;
    if (end == null) {
      return false;
    }
    Mark limit = message == null ? in.mark() : message;
    while (!in.sees(0, end) && !in.isTooFarFrom(limit) && in.peek(0) != TextCursor.END) {
      in.next();
    }
    if (message == null && !in.sees(0, end)) {
      throw new NearmissException("an XML comment is never closed, or is larger than 1 MB");
    }
    in.skip(end.length());
    return true;
  }

  private boolean seesName(int ahead, String name) throws IOException {
    int end = nameEnd(in, ahead);
    int from = end - name.length();
    return from >= ahead && (from == ahead || in.peek(from - 1) == ':') && in.sees(from, name);
  }

  /** Returns the name that lies ahead, in upper case and without its namespace prefix. */
  private String name(int ahead) throws IOException {
    int end = nameEnd(in, ahead);
    return end == ahead ? "" : Xml.localName(in.ahead(ahead, end));
  }

  private static int nameEnd(TextCursor in, int ahead) throws IOException {
    int end = ahead;
    int c = in.peek(end);
    while (end - ahead < LONGEST_NAME
        && (Text.isWord(c) || (end > ahead && (c == ':' || c == '-' || c == '.')))) {
      end++;
      c = in.peek(end);
    }
    return end;
  }
}
