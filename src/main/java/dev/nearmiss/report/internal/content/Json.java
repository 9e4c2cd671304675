package dev.nearmiss.report.internal.content;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON array that is written as it goes, an element to a line. */
public final class Json {
  /** Jackson's own digits for a double are the same on every JDK. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Writer out;
  private boolean empty = true;

  public Json(Writer out) {
    this.out = out;
  }

  /** Adds an element that {@link #of} made. */
  public void add(String element) throws IOException {
    out.write(empty ? "[\n" : ",\n");
    out.write(element);
    empty = false;
  }

  public void finish() throws IOException {
    out.write(empty ? "[]\n" : "\n]\n");
  }

  /** A value that is already JSON, which takes far less memory while it waits to be written. */
  public record Text(String json) {}

  public static String of(Object value) {
    var text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Joins two JSON objects that {@link #of} made into one. */
  public static String join(String object, String more) {
    return object.substring(0, object.length() - 1) + "," + more.substring(1);
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Fields fields) {
      json.writeStartObject();
      for (var field : fields.values().entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Text written) {
      json.writeRawValue(written.json);
    } else if (value instanceof String text) {
      json.writeString(Words.printable(text));
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }
}
