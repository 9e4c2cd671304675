package dev.nearmiss.internal.text;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys and values of one part of a CCSDS message, in any order: an OEM's metadata, say, or one
 * object of a CDM.
 */
public final class KeyBlock {
  private final Map<String, List<Field>> values;
  private final Map<String, List<Field>> units = new HashMap<>();
  private final String block;
  private final long line;
  private final String defaultObject;
  private final String prefix;

  /** Creates a block with the name that error messages call it by, and its first line. */
  public KeyBlock(String block, long line) {
    this(block, line, "", "");
  }

  private KeyBlock(String block, long line, String defaultObject, String prefix) {
    // A CDM's object has some 45 keys that are read.
    this.values = new HashMap<>(block.isEmpty() ? 64 : 16);
    this.block = block;
    this.line = line;
    this.defaultObject = defaultObject;
    this.prefix = prefix;
  }

  /**
   * Creates the block of one object of a CDM, or the header's block if both texts are empty.
   *
   * @param defaultObject the object that it describes, unless an {@code OBJECT} key says otherwise
   * @param prefix what its keys start with in the file, such as {@code SAT1_}
   */
  public static KeyBlock ofObject(String defaultObject, String prefix) {
    return new KeyBlock("", 0, defaultObject, prefix);
  }

  public long line() {
    return line;
  }

  /** Adds a field that may be given only once. An empty one is passed over. */
  public void put(Field field) {
    if (field.text().isEmpty()) {
      return;
    }
    String key = field.key().replace("USABLE_", "USEABLE_");
    Field earlier = find(key);
    if (earlier == null) {
      append(values, key, field);
    } else if (!earlier.text().equalsIgnoreCase(field.text())
        || !earlier.unit().equals(field.unit())) {
      throw fault(field, "is given twice with different values; see line " + earlier.line());
    }
  }

  /** Adds a field and keeps any earlier ones under its key, for whoever reads it to compare. */
  public void add(Field field) {
    append(values, field.key(), field);
  }

  /** Adds the unit of a key, where the file gives that in a field of its own. */
  public void addUnit(Field field) {
    append(units, field.key(), field);
  }

  private static void append(Map<String, List<Field>> map, String key, Field field) {
    List<Field> earlier = map.put(key, List.of(field));
    if (earlier != null) {
      List<Field> fields = earlier.size() == 1 ? new ArrayList<>(earlier) : earlier;
      fields.add(field);
      map.put(key, fields);
    }
  }

  public List<Field> all(String key) {
    List<Field> fields = values.get(key);
    return fields == null ? List.of() : fields;
  }

  public List<Field> unitsOf(String key) {
    return units.getOrDefault(key, List.of());
  }

  public Set<String> keys() {
    return values.keySet();
  }

  /** The number of different keys. */
  public int size() {
    return values.size();
  }

  /** Tells whether a key is there with a value other than NaN, N/A and the like. */
  public boolean has(String key) {
    List<Field> fields = values.get(key);
    for (int i = 0; fields != null && i < fields.size(); i++) {
      if (!fields.get(i).isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** The first field under a key, or null. */
  public @Nullable Field find(String key) {
    List<Field> fields = values.get(key);
    return fields == null ? null : fields.get(0);
  }

  /** The first field under a key that must be there. */
  public Field get(String key) {
    Field field = find(key);
    if (field == null) {
      throw block.isEmpty()
          ? new NearmissException(name(key) + " is missing")
          : fault(line, block + " has no " + key);
    }
    return field;
  }

  /** A field, or one with a default text if the key is absent. */
  public Field get(String key, String otherwise) {
    Field field = find(key);
    return field == null ? new Field(key, otherwise, "", line) : field;
  }

  /** A needed word or date, which is refused if it is absent, empty or contradicted. */
  public Field single(String key) {
    Field first = get(key);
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

  /** The first text under a key that only labels the result, or null. */
  public @Nullable String label(String key) {
    Field field = find(key);
    return field == null || field.text().isEmpty() ? null : Text.normalize(field.text());
  }

  /** Refuses a key that is present with a value other than one of the given upper-case words. */
  public void require(String key, String... words) {
    Field field = find(key);
    if (field != null && !List.of(words).contains(word(field))) {
      throw fault(
          field, "must be " + String.join(" or ", words) + ", but is " + Text.quote(field.text()));
    }
  }

  /** Which object of a CDM this is, as the message calls it; empty for any other block. */
  public String object() {
    String stated = label("OBJECT");
    return stated == null ? defaultObject : stated;
  }

  /** A key as someone reading the file would look for it. */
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

  /** Refuses a field. One on line 0 came from another parser, which kept no line numbers. */
  public NearmissException refusal(Field field, String fault) {
    return new NearmissException(
        name(field.key()) + (field.line() == 0 ? " " : " on line " + field.line() + " ") + fault);
  }

  /** A value that is one of a list of words, in upper case. */
  public static String word(Field field) {
    return field.text().toUpperCase(Locale.ROOT);
  }

  /**
   * The SI value of a field. If it states no unit, its number is multiplied by {@code standard}.
   */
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
