package dev.nearmiss.files.internal.messages.forms;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.fields.FlatKeys;
import dev.nearmiss.files.internal.messages.fields.MessageFields;
import dev.nearmiss.files.internal.text.Text;
import java.io.IOException;
import java.util.Locale;

/** Reads the fields of one JSON object. This class cannot be loaded without Jackson. */
final class JsonTokens {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  private JsonTokens() {}

  static MessageFields read(String json, long firstLine) {
    var fields = new MessageFields();
    var flat = new FlatKeys(fields);
    String key = null;
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        key = parser.currentName();
        JsonToken value = parser.nextToken();
        long line = firstLine + parser.currentTokenLocation().getLineNr() - 1;
        if (value == JsonToken.START_ARRAY && key.toUpperCase(Locale.ROOT).endsWith("COMMENT")) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            flat.put(key, text(parser), "", line);
          }
        } else {
          flat.put(key, text(parser), "", line);
        }
      }
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? Math.max(1, fault.getLocation().getLineNr())
              : 1;
      throw new NearmissException(
          "the JSON is not well formed on line "
              + (firstLine + line - 1)
              + (key == null ? "" : ", at or after " + Text.quote(key)),
          e);
    }
    return fields;
  }

  /** Returns a value as written. An array or an object gives a text that passes for no number. */
  private static String text(JsonParser parser) throws IOException {
    if (parser.currentToken().isStructStart()) {
      parser.skipChildren();
      return "{...}";
    }
    return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
  }
}
