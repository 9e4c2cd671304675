package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Field;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named values of one block of an OEM, in any order. */
public final class KeyBlock {
  private final Map<String, Field> fields = new HashMap<>();
  private final String block;
  private final long line;

  /** Takes what messages should call the block, and its first line. */
  public KeyBlock(String block, long line) {
    this.block = block;
    this.line = line;
  }

  public long line() {
    return line;
  }

  public void put(Field field) {
    if (field.text().isEmpty()) {
      return;
    }
    Field earlier = fields.putIfAbsent(field.key().replace("USABLE_", "USEABLE_"), field);
    if (earlier != null
        && !(earlier.text().equalsIgnoreCase(field.text())
            && earlier.unit().equals(field.unit()))) {
      throw fault(field, "is given twice with different values; see line " + earlier.line());
    }
  }

  public @Nullable Field find(String key) {
    return fields.get(key);
  }

  public Field get(String key) {
    Field field = fields.get(key);
    if (field == null) {
      throw fault(line, block + " has no " + key);
    }
    return field;
  }

  /** A value that is one of a list of words, in upper case. */
  public static String word(Field field) {
    return field.text().toUpperCase(Locale.ROOT);
  }
}
