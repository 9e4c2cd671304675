package dev.nearmiss.files.internal.text;

import java.util.Locale;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamReader;

/** The JDK's XML parser, set up safely, and the names and units of its elements. */
public final class Xml {
  public static final String NO_DOCTYPE = "a DOCTYPE is not allowed in the XML of a message";

  private Xml() {}

  /** A parser that reads no DTD and no external entity. */
  public static XMLInputFactory factory() {
    // A factory is not thread-safe. Prefixes may be declared on a wrapper that was left behind.
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }

  /** The unit that the open element states, or none. */
  public static String unit(XMLStreamReader reader) {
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
