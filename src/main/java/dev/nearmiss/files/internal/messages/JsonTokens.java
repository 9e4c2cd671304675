package dev.nearmiss.files.internal.messages;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one JSON object. This class cannot be loaded without Jackson. */
final class JsonTokens {
  private static final String NO_VALUE = "{...}";

  private static final String PC = "COLLISION_PROBABILITY";
  private static final int SHORTEST_CDM = 100;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  private final MessageFields fields;
  private final FlatKeys flat;
  private final List<Field> embedded = new ArrayList<>(0);
  private final long firstLine;
  private @Nullable String key;

  private JsonTokens(long firstLine, MessageFields fields) {
    this.fields = fields;
    this.flat = new FlatKeys(fields);
    this.firstLine = firstLine;
  }

  static MessageFields read(String json, long firstLine, Schema schema) {
    var tokens = new JsonTokens(firstLine, schema.fields(List.of()));
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      tokens.members(parser, "");
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? Math.max(1, fault.getLocation().getLineNr())
              : 1;
      throw new NearmissException(
          "the JSON is not well formed on line "
              + (firstLine + line - 1)
              + (tokens.key == null ? "" : ", at or after " + Text.quote(tokens.key)),
          e);
    }
    return tokens.embedded.isEmpty() || tokens.hasStates() ? tokens.fields : tokens.unwrap();
  }

  private boolean hasStates() {
    return fields.objects().stream().anyMatch(object -> object.has("X"));
  }

  /** Reads the CDM that the object holds in a string. A Pc that stands beside it counts too. */
  private MessageFields unwrap() {
    if (embedded.size() > 1) {
      throw new NearmissException(
          "the object holds two messages, as "
              + embedded.get(0).key()
              + " and as "
              + embedded.get(1).key()
              + "; keep one");
    }
    Field text = embedded.get(0);
    MessageFields inner =
        text.text().startsWith("<")
            ? XmlTokens.read(text.text(), text.line(), 0)
            : KvnTokens.read(text.text().toCharArray(), text.line());
    fields.header().all(PC).forEach(inner.header()::add);
    return inner;
  }

  /** Stores the members of the open object under flat keys, with the prefix of their satellite. */
  private void members(JsonParser parser, String prefix) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      key = name;
      JsonToken value = parser.nextToken();
      long line = firstLine + parser.currentTokenLocation().getLineNr() - 1;
      if (value == JsonToken.START_OBJECT) {
        object(parser, prefix, name.toUpperCase(Locale.ROOT), line);
      } else if (value == JsonToken.START_ARRAY) {
        array(parser, prefix, name.toUpperCase(Locale.ROOT), line);
      } else if (!fields.isRow()
          && parser.getTextLength() > SHORTEST_CDM
          && JsonSplitter.EMBEDDED.matcher(parser.getText()).lookingAt()) {
        embedded.add(new Field(name, Text.trim(parser.getText()), "", line));
      } else {
        String full = name.equals("collisionProbability") ? PC : name;
        flat.put(prefix.isEmpty() ? full : prefix + full, text(parser), "", line);
      }
    }
  }

  private void object(JsonParser parser, String prefix, String name, long line) throws IOException {
    if (FlatKeys.nestedObject(name) > 0) {
      members(parser, "SAT" + FlatKeys.nestedObject(name) + "_");
    } else if (MessageFields.isNeeded(name) || FlatKeys.isOfObject(name)) {
      quantity(parser, prefix + name, line);
    } else if (!prefix.isEmpty() || FlatKeys.isPart(name)) {
      members(parser, prefix);
    } else {
      parser.skipChildren();
    }
  }

  /** Stores an object that holds a value and its unit, as in JSON that was converted from XML. */
  private void quantity(JsonParser parser, String name, long line) throws IOException {
    String value = NO_VALUE;
    String unit = "";
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String part = parser.currentName().toLowerCase(Locale.ROOT);
      parser.nextToken();
      String text = text(parser);
      if (part.contains("unit")) {
        unit = text;
      } else if (part.equals("value") || part.equals("#text")) {
        value = text;
      }
    }
    flat.put(name, value, unit, line);
  }

  private void array(JsonParser parser, String prefix, String name, long line) throws IOException {
    var vector = new StringJoiner(" ");
    int objects = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (name.endsWith("COMMENT") || name.endsWith("COMMENTS")) {
        flat.put(prefix + name, text(parser), "", line);
      } else if (FlatKeys.listsObjects(name) && parser.currentToken() == JsonToken.START_OBJECT) {
        members(parser, "SAT" + Math.min(++objects, 9) + "_");
      } else {
        vector.add(text(parser));
      }
    }
    if (!name.contains("COMMENT") || name.contains("VECTOR")) {
      flat.put(
          prefix + name,
          name.contains("VECTOR") || name.equals(PC) ? vector.toString() : NO_VALUE,
          "",
          line);
    }
  }

  /**
   * Returns a value as written. An array or an object gives a text that cannot be read as a number.
   */
  private static String text(JsonParser parser) throws IOException {
    if (parser.currentToken().isStructStart()) {
      parser.skipChildren();
      return NO_VALUE;
    }
    return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
  }
}
