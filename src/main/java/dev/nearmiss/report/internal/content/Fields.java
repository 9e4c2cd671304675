package dev.nearmiss.report.internal.content;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The members of a JSON object, in order. Each is a string, a number, a boolean, null, a list, or
 * another such object.
 */
public final class Fields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  public Fields put(String name, @Nullable Object value) {
    values.put(name, value);
    return this;
  }

  /** Adds a value; if it and the earlier one of that name are both objects, they are joined. */
  public Fields merge(String name, @Nullable Object value) {
    if (values.get(name) instanceof Fields known && value instanceof Fields more) {
      known.values.putAll(more.values);
      return this;
    }
    return put(name, value);
  }

  public Map<String, @Nullable Object> values() {
    return Collections.unmodifiableMap(values);
  }
}
