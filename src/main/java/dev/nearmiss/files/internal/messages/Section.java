package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The needed fields of one object, or of the message as a whole, with any repetitions. */
public final class Section {
  private final Map<String, List<Field>> values = new HashMap<>(64);
  private final Map<String, List<Field>> units = new HashMap<>();
  private final String defaultLabel;
  private final String prefix;

  /**
   * Creates an empty section.
   *
   * @param defaultLabel the object that it describes, unless an {@code OBJECT} key says otherwise
   * @param prefix what its keys start with in the file
   */
  public Section(String defaultLabel, String prefix) {
    this.defaultLabel = defaultLabel;
    this.prefix = prefix;
  }

  public void add(Field field) {
    append(values, field);
  }

  /** Adds the unit of a key, from a field of its own. */
  public void addUnit(Field field) {
    append(units, field);
  }

  private static void append(Map<String, List<Field>> map, Field field) {
    List<Field> fields = map.get(field.key());
    if (fields == null) {
      fields = new ArrayList<>(1);
      map.put(field.key(), fields);
    }
    fields.add(field);
  }

  public List<Field> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  public List<Field> unitsOf(String key) {
    return units.getOrDefault(key, List.of());
  }

  public int size() {
    return values.size();
  }

  /** Tells whether a key is there with a value. */
  public boolean has(String key) {
    for (Field field : all(key)) {
      if (!field.isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the first text under a key that only labels the result, or null. */
  public @Nullable String label(String key) {
    List<Field> fields = all(key);
    return fields.isEmpty() || fields.get(0).text().isEmpty()
        ? null
        : Text.normalize(fields.get(0).text());
  }

  /** Returns a needed word or date, refusing it if it is absent or contradicted. */
  public Field word(String key) {
    Field first = first(key);
    for (Field other : all(key)) {
      if (!other.text().equalsIgnoreCase(first.text())) {
        throw conflict(first, other);
      }
    }
    if (first.text().isEmpty()) {
      throw refusal(first, "is empty");
    }
    return first;
  }

  public Field first(String key) {
    List<Field> fields = all(key);
    if (fields.isEmpty()) {
      throw new NearmissException(name(key) + " is missing");
    }
    return fields.get(0);
  }

  /** Returns which object this is, as the message calls it; empty for the message as a whole. */
  public String object() {
    String stated = label("OBJECT");
    return stated == null ? defaultLabel : stated;
  }

  /** Returns a key as the message's reader would look for it. */
  public String name(String key) {
    return prefix.isEmpty() && !object().isEmpty() ? object() + " " + key : prefix + key;
  }

  public NearmissException conflict(Field first, Field other) {
    return refusal(
        first,
        "is given twice, as "
            + Text.quote(first.text())
            + " and, on line "
            + other.line()
            + ", as "
            + Text.quote(other.text()));
  }

  public NearmissException refusal(Field field, String fault) {
    return new NearmissException(name(field.key()) + " on line " + field.line() + " " + fault);
  }
}
