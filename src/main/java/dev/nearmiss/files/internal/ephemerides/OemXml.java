package dev.nearmiss.files.internal.ephemerides;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.Xml;
import dev.nearmiss.files.internal.trajectories.FoundTrajectories;
import dev.nearmiss.files.internal.trajectories.KeyBlock;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Finds the blocks of the OEMs in an XML file, alone or in a wrapper. */
public final class OemXml {
  private static final List<String> ENTRIES = entryKeys();
  private static final List<String> BLOCKS =
      List.of("SEGMENT", "METADATA", "STATEVECTOR", "COVARIANCEMATRIX");

  private final FoundTrajectories found;
  private final long skippedLines;
  private final StringBuilder text = new StringBuilder();
  private @Nullable OemAssembler message;
  private @Nullable Field leaf;
  private KeyBlock keys = new KeyBlock("", 0);
  private String block = "";
  private boolean described;
  private int depth;

  public OemXml(FoundTrajectories found, long skippedLines) {
    this.found = found;
    this.skippedLines = skippedLines;
  }

  private static List<String> entryKeys() {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        keys.add("C" + OemAssembler.STATE.get(i) + "_" + OemAssembler.STATE.get(j));
      }
    }
    return List.copyOf(keys);
  }

  public void read(Reader input) throws IOException {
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
    if (name.equals("OEM")) {
      if (message != null) {
        throw fault(line, "an OEM starts inside another");
      }
      message = new OemAssembler(found, line);
      block = "";
    } else if (message != null && BLOCKS.contains(name)) {
      message.attempt(() -> open(name, line));
    } else if (message == null && name.matches("O[CMP]M|CDM")) {
      found.refuseOther(name, line);
    }
  }

  private void open(String name, long line) {
    boolean data = name.equals("STATEVECTOR") || name.equals("COVARIANCEMATRIX");
    if (!block.isEmpty() || (data && !described)) {
      throw fault(line, "the element " + name + " is out of place");
    }
    described = !name.equals("SEGMENT");
    block = described ? name : "";
    keys = new KeyBlock("the element " + name, line);
  }

  private void end(String name) {
    OemAssembler oem = message;
    Field open = leaf;
    if (oem == null) {
      return;
    }
    if (name.equals("OEM")) {
      oem.finish();
      message = null;
    } else if (name.equals(block)) {
      oem.attempt(() -> close(oem));
      block = "";
    } else if (open != null && !name.equals("COMMENT")) {
      oem.attempt(() -> put(new Field(name, Text.trim(text.toString()), open.unit(), open.line())));
    }
  }

  private void put(Field field) {
    String key = field.key();
    boolean ofCovariance =
        key.equals("EPOCH") || key.equals("COV_REF_FRAME") || ENTRIES.contains(key);
    // In a covariance an unknown key may be COV_REF_FRAME misspelt.
    if (block.equals("COVARIANCEMATRIX") ? !ofCovariance : block.isEmpty() && ofCovariance) {
      throw fault(field, "is out of place");
    }
    if (block.equals("METADATA") ? OemHeading.KEYS.contains(key) : !block.isEmpty()) {
      keys.put(field);
    }
  }

  private void close(OemAssembler oem) {
    if (block.equals("METADATA")) {
      oem.segment(keys);
    } else if (block.equals("STATEVECTOR")) {
      oem.state(keys.get("EPOCH"), OemAssembler.STATE.stream().map(keys::get).toList());
    } else {
      boolean full =
          ENTRIES.stream().skip(OemAssembler.POSITION_ENTRIES).anyMatch(k -> keys.find(k) != null);
      int count = full ? OemAssembler.ALL_ENTRIES : OemAssembler.POSITION_ENTRIES;
      oem.covariance(keys, ENTRIES.stream().limit(count).map(keys::get).toList());
    }
  }
}
