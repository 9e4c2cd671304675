package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.files.internal.text.Xml;
import dev.nearmiss.internal.text.Field;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Hands each message of an XML document, alone or in a wrapper, to the reader of its kind. */
final class XmlMessages implements Xml.Handler {
  private final FoundTrajectories found;
  private final long skippedLines;
  private @Nullable XmlParser message;
  private String kind = "";

  XmlMessages(FoundTrajectories found, long skippedLines) {
    this.found = found;
    this.skippedLines = skippedLines;
  }

  void read(Reader input) throws IOException {
    Xml.read(input, skippedLines + 1, 0, this);
  }

  @Override
  public void open(String name, long line) {
    XmlParser next =
        switch (name) {
          case "OEM" -> new OemXml(found, line);
          case "OCM" -> new OcmBlocks(found, line);
          case "OMM" -> new OmmReader(found, line);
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

  @Override
  public void value(Field field) {
    if (message != null && !field.key().equals(kind)) {
      message.value(field);
    }
  }

  @Override
  public void close(String name) {
    if (message != null && name.equals(kind)) {
      message.finish();
      message = null;
    } else if (message != null) {
      message.close(name);
    }
  }
}
