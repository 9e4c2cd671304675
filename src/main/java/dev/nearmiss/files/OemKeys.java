package dev.nearmiss.files;

import static dev.nearmiss.files.FoundTrajectories.fault;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named values of one block of an OEM, in any order. */
final class OemKeys {
  private final Map<String, Field> fields = new HashMap<>();
  private final String block;
  private final long line;

  /** Takes what messages should call the block, and its first line. */
  OemKeys(String block, long line) {
    this.block = block;
    this.line = line;
  }

  long line() {
    return line;
  }

  void put(Field field) {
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

  @Nullable Field find(String key) {
    return fields.get(key);
  }

  Field get(String key) {
    Field field = fields.get(key);
    if (field == null) {
      throw fault(line, block + " has no " + key);
    }
    return field;
  }

  /** A value that is one of a list of words, in upper case. */
  static String word(Field field) {
    return field.text().toUpperCase(Locale.ROOT);
  }
}
