package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.Xml;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Hands each message of an XML document, alone or in a wrapper, to the reader of its kind. */
final class XmlMessages {
  private final FoundTrajectories found;
  private final long skippedLines;
  private final StringBuilder text = new StringBuilder();
  private @Nullable XmlPart message;
  private String kind = "";
  private @Nullable Field leaf;
  private int depth;

  XmlMessages(FoundTrajectories found, long skippedLines) {
    this.found = found;
    this.skippedLines = skippedLines;
  }

  void read(Reader input) throws IOException {
    try {
      XMLStreamReader xml = Xml.factory().createXMLStreamReader(input);
      while (xml.hasNext()) {
        event(xml, xml.next());
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException failure) {
        throw failure;
      }
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      throw fault(skippedLines + line, "the XML is cut off or not well formed");
    }
  }

  private void event(XMLStreamReader xml, int event) {
    long line = skippedLines + xml.getLocation().getLineNumber();
    if (event == XMLStreamConstants.DTD) {
      throw new NearmissException(Xml.NO_DOCTYPE);
    } else if (event == XMLStreamConstants.START_ELEMENT) {
      if (++depth > TextCursor.DEEPEST_NESTING) {
        throw fault(line, TextCursor.TOO_DEEP);
      }
      leaf = new Field(Xml.localName(xml.getLocalName()), "", Xml.unit(xml), line);
      text.setLength(0);
      start(leaf.key(), line);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
      end(Xml.localName(xml.getLocalName()));
      leaf = null;
    } else if (leaf != null && event != XMLStreamConstants.COMMENT && xml.hasText()) {
      text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      if (text.length() > TextCursor.LONGEST_MESSAGE) {
        throw fault(leaf, "is longer than 1 MB; the rest is not read");
      }
    }
  }

  private void start(String name, long line) {
    XmlPart next =
        switch (name) {
          case "OEM" -> new OemXml(found, line);
          case "OCM" -> new OcmBlocks(found, line);
          case "OMM" -> new OmmKeys(found, line);
          default -> null;
        };
    if (message != null && next != null) {
      throw fault(line, "an " + name + " starts inside another message");
    } else if (next != null) {
      message = next;
      kind = name;
    } else if (message != null) {
      message.open(name, line);
    } else if (name.equals("OPM") || name.equals("CDM")) {
      found.refuseOther(OtherFormat.valueOf(name), line);
    }
  }

  private void end(String name) {
    if (message != null && name.equals(kind)) {
      message.finish();
      message = null;
    } else if (message != null) {
      if (leaf != null) {
        message.value(new Field(name, Text.trim(text.toString()), leaf.unit(), leaf.line()));
      }
      message.close(name);
    }
  }
}
