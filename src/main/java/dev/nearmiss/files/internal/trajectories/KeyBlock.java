package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Measure;
import dev.nearmiss.files.internal.text.Numeral;
import dev.nearmiss.files.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named values of one block of a message, in any order. */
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

  /** A value that only labels the result, or null. */
  public @Nullable String label(String key) {
    Field field = fields.get(key);
    return field == null ? null : Text.normalize(field.text());
  }

  /** A field, or what the standard gives in its absence. */
  public Field get(String key, String otherwise) {
    return fields.getOrDefault(key, new Field(key, otherwise, "", line));
  }

  /** Refuses a key that is there with any other than some upper-case words. */
  public void require(String key, String... words) {
    Field field = fields.get(key);
    if (field != null && !List.of(words).contains(word(field))) {
      throw fault(
          field, "must be " + String.join(" or ", words) + ", but is " + Text.quote(field.text()));
    }
  }

  /** A value that is one of a list of words, in upper case. */
  public static String word(Field field) {
    return field.text().toUpperCase(Locale.ROOT);
  }

  /** The SI value of a field, given that of the standard's unit. */
  public static double number(Field field, Measure measure, double standard) {
    Numeral numeral = Numeral.parse(field.text());
    if (numeral == null
        || !Double.isFinite(numeral.value())
        || !(numeral.rest().isEmpty() || numeral.rest().startsWith("["))) {
      throw fault(field, "must be a finite number, but is " + Text.quote(field.text()));
    }
    String unit = numeral.rest() + field.unit();
    double scale = measure.scaleOf(unit);
    if (Double.isNaN(scale)) {
      throw fault(field, "cannot have the unit " + Text.quote(unit));
    }
    return numeral.value() * (scale == 0 ? standard : scale);
  }
}
