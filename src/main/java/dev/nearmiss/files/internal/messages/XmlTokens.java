package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.Xml;
import java.io.StringReader;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one XML message, with the JDK's own parser. */
final class XmlTokens {
  private static final String SEGMENT = "SEGMENT";

  private final MessageFields fields = new MessageFields();
  private final FlatKeys flat = new FlatKeys(fields);
  private final StringBuilder text = new StringBuilder();
  private final long firstLine;
  private int depth;
  private @Nullable Section object;

  /** The open element, with no text yet, while it has no children. */
  private @Nullable Field leaf;

  private XmlTokens(long firstLine, int depth) {
    this.firstLine = firstLine;
    this.depth = depth;
  }

  /** Reads a message that lies within that many elements. */
  static MessageFields read(String xml, long firstLine, int depth) {
    if (xml.contains("<!DOCTYPE")) {
      throw new NearmissException(Xml.NO_DOCTYPE);
    }
    var tokens = new XmlTokens(firstLine, depth);
    try {
      XMLStreamReader reader = Xml.factory().createXMLStreamReader(new StringReader(xml));
      while (reader.hasNext()) {
        tokens.event(reader);
      }
    } catch (XMLStreamException e) {
      // The parser's own wording depends on the locale.
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new NearmissException(
          "the XML is not well formed on line "
              + (firstLine + line - 1)
              + (tokens.leaf == null ? "" : ", in " + tokens.leaf.key()),
          e);
    }
    return tokens.fields;
  }

  private void event(XMLStreamReader reader) throws XMLStreamException {
    int event = reader.next();
    if (event == XMLStreamConstants.START_ELEMENT) {
      start(reader);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      end(reader);
    } else if (leaf != null && event != XMLStreamConstants.COMMENT && reader.hasText()) {
      text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
    }
  }

  private void start(XMLStreamReader reader) {
    depth++;
    if (depth > TextCursor.DEEPEST_NESTING) {
      throw new NearmissException(TextCursor.TOO_DEEP);
    }
    String name = Xml.localName(reader.getLocalName());
    if (name.equals(SEGMENT)) {
      object = fields.addObject("", "");
    }
    String unit = Xml.unit(reader);
    leaf = new Field(name, "", unit, firstLine + reader.getLocation().getLineNumber() - 1);
    text.setLength(0);
  }

  private void end(XMLStreamReader reader) {
    depth--;
    if (leaf == null) {
      object = Xml.localName(reader.getLocalName()).equals(SEGMENT) ? null : object;
      return;
    }
    String value = Text.trim(text.toString());
    if (leaf.key().equals("COMMENT")) {
      fields.putComment(object, value, leaf.line());
    } else if (object == null) {
      flat.put(leaf.key(), value, leaf.unit(), leaf.line());
    } else {
      fields.put(object, new Field(leaf.key(), value, leaf.unit(), leaf.line()));
    }
    leaf = null;
  }
}
