package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Xml;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Collects the fields of one XML message. */
final class XmlTokens implements Xml.Handler {
  private static final String SEGMENT = "SEGMENT";

  private final MessageFields fields = new MessageFields();
  private final FlatKeys flat = new FlatKeys(fields);
  private @Nullable KeyBlock object;

  private XmlTokens() {}

  /** Reads a message that is nested {@code depth} elements deep in its file. */
  static MessageFields read(String xml, long firstLine, int depth) {
    if (xml.contains("<!DOCTYPE")) {
      throw new NearmissException(Xml.NO_DOCTYPE);
    }
    var tokens = new XmlTokens();
    try {
      Xml.read(new StringReader(xml), firstLine, depth, tokens);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tokens.fields;
  }

  @Override
  public void open(String name, long line) {
    if (name.equals(SEGMENT)) {
      object = fields.addObject("", "");
    }
  }

  @Override
  public void value(Field field) {
    if (field.key().equals("COMMENT")) {
      fields.putComment(object, field.text(), field.line());
    } else if (object == null) {
      flat.put(field.key(), field.text(), field.unit(), field.line());
    } else {
      fields.put(object, field);
    }
  }

  @Override
  public void close(String name) {
    object = name.equals(SEGMENT) ? null : object;
  }
}
