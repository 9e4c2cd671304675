package dev.nearmiss.files.internal.text;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads any CCSDS message in XML with the JDK's parser, which is set to load no DTD or entity. */
public final class Xml {
  public static final String NO_DOCTYPE = "a DOCTYPE is not allowed in the XML of a message";

  /** Receives a document's elements. Names are in upper case, without namespace prefixes. */
  public interface Handler {
    void open(String name, long line);

    /** Takes an element that has no children, before it is closed. */
    void value(Field field);

    void close(String name);
  }

  private final Handler handler;
  private final long linesAbove;
  private final StringBuilder text = new StringBuilder();
  private int depth;

  /** The open element, with no text yet, as long as it has no children. */
  private @Nullable Field leaf;

  private Xml(Handler handler, long firstLine, int depth) {
    this.handler = handler;
    this.linesAbove = firstLine - 1;
    this.depth = depth;
  }

  /**
   * Reads one document.
   *
   * @param firstLine the line of its file on which it starts
   * @param depth the number of elements around it in its file
   */
  public static void read(Reader input, long firstLine, int depth, Handler handler)
      throws IOException {
    var xml = new Xml(handler, firstLine, depth);
    try {
      XMLStreamReader reader = factory().createXMLStreamReader(input);
      while (reader.hasNext()) {
        xml.event(reader, reader.next());
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException failure) {
        throw failure;
      }
      // The parser's own wording depends on the locale.
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw new NearmissException(
          "the XML is cut off or not well formed on line "
              + (xml.linesAbove + line)
              + (xml.leaf == null ? "" : ", in " + xml.leaf.key()),
          e);
    }
  }

  private static XMLInputFactory factory() {
    // A factory is not thread-safe. Namespaces are off, because a prefix may be declared on an
    // outer element that the splitter has cut away.
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  private void event(XMLStreamReader reader, int event) {
    if (event == XMLStreamConstants.DTD) {
      throw new NearmissException(NO_DOCTYPE);
    } else if (event == XMLStreamConstants.START_ELEMENT) {
      long line = linesAbove + reader.getLocation().getLineNumber();
      if (++depth > TextCursor.DEEPEST_NESTING) {
        throw fault(line, TextCursor.TOO_DEEP);
      }
      leaf = new Field(localName(reader.getLocalName()), "", unit(reader), line);
      text.setLength(0);
      handler.open(leaf.key(), line);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
      if (leaf != null) {
        handler.value(new Field(leaf.key(), Text.trim(text.toString()), leaf.unit(), leaf.line()));
      }
      handler.close(leaf == null ? localName(reader.getLocalName()) : leaf.key());
      leaf = null;
    } else if (leaf != null && event != XMLStreamConstants.COMMENT && reader.hasText()) {
      text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      if (text.length() > TextCursor.LONGEST_MESSAGE) {
        throw fault(leaf, "is longer than 1 MB; the rest is not read");
      }
    }
  }

  private static String unit(XMLStreamReader reader) {
    String unit = "";
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String attribute = reader.getAttributeLocalName(i);
      if (attribute.equalsIgnoreCase("units") || attribute.equalsIgnoreCase("unit")) {
        unit = Text.trim(reader.getAttributeValue(i));
      }
    }
    return unit;
  }

  /** An element's name in upper case, without its namespace prefix. */
  public static String localName(String name) {
    return name.substring(name.indexOf(':') + 1).toUpperCase(Locale.ROOT);
  }
}
