package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The keys of messages in JSON and CSV. Space-Track and TraCSS use flat ones, such as {@code
 * SAT1_X} and its {@code _UNIT}, and nested JSON is turned into those.
 */
public final class FlatKeys {
  /** A column that only ESA's Kelvins table has. */
  public static final String KELVINS = "T_J2K_SMA";

  private static final String COMMENT = "COMMENT";
  private static final int PREFIX = "SAT1_".length();

  private final MessageFields fields;
  private final @Nullable KeyBlock[] objects = new KeyBlock[10];

  public FlatKeys(MessageFields fields) {
    this.fields = fields;
  }

  /** Tells whether an upper-case key shows that its record is meant as a conjunction message. */
  public static boolean marksRecord(String key) {
    return isOfObject(key)
        || key.startsWith("SAT_1_")
        || key.equals("CCSDS_CDM_VERS")
        || key.equals("TRACSS_CDM_VERS")
        || key.equals("CDM_ID")
        || key.equals("MISS_DISTANCE");
  }

  /** Replaces the spaces in a column's name with underscores, but not those in its unit. */
  public static String joined(String name) {
    String key = withoutUnit(name);
    return key.replace(' ', '_') + name.substring(key.length());
  }

  /** Tells whether a column's name is a word, perhaps with a unit in brackets. */
  public static boolean looksLikeKey(String name) {
    String key = withoutUnit(name);
    boolean word = !key.isEmpty() && Text.isLetter(key.charAt(0));
    for (int i = 1; word && i < key.length(); i++) {
      word = Text.isWord(key.charAt(i));
    }
    return word;
  }

  public static boolean isOfObject(String key) {
    return key.length() > PREFIX
        && key.startsWith("SAT")
        && Text.isDigit(key.charAt(PREFIX - 2))
        && key.charAt(PREFIX - 1) == '_';
  }

  /** Returns 1 or 2 for a key of nested JSON that holds that object, and otherwise 0. */
  static int nestedObject(String key) {
    return switch (key) {
      case "OBJECT1", "OBJECT_1", "SAT1", "SAT_1", "PRIMARY" -> 1;
      case "OBJECT2", "OBJECT_2", "SAT2", "SAT_2", "SECONDARY" -> 2;
      default -> 0;
    };
  }

  /** Tells whether a key holds both objects in an array. */
  static boolean listsObjects(String key) {
    return key.equals("SEGMENT") || key.equals("SEGMENTS") || key.equals("OBJECTS");
  }

  /**
   * Tells whether a key of nested JSON holds a section that is not an object's, such as the header.
   */
  static boolean isPart(String key) {
    return key.equals("HEADER")
        || key.equals("BODY")
        || key.equals("METADATA")
        || key.startsWith("RELATIVE");
  }

  /**
   * Tells whether a JSON object under this key shows that the object around it is a message. The
   * key "primary" does not, since our own results have it too.
   */
  static boolean holdsMessagePart(String key) {
    return (nestedObject(key) > 0 && !key.endsWith("ARY"))
        || key.replace("_", "").startsWith("RELATIVEMETADATA");
  }

  /** Stores a value, which is empty for a null, and returns its field if it is needed. */
  public @Nullable Field put(String name, String value, String unit, long line) {
    String full = Text.trim(name).toUpperCase(Locale.ROOT);
    String key = withoutUnit(full).replace(' ', '_');
    String stated = unit.isEmpty() ? full.substring(key.length()) : unit;
    if (fields.isRow()) {
      var field = new Field(key, Text.trim(value), Text.trim(stated), line);
      fields.header().add(field);
      return field;
    }
    KeyBlock object = null;
    if (isOfObject(key)) {
      object = object(key.charAt(PREFIX - 2) - '0');
      key = key.substring(PREFIX);
    }
    if (key.endsWith("_UNIT") || key.endsWith("_UNITS")) {
      String measured = key.substring(0, key.lastIndexOf('_'));
      fields.putUnit(object, new Field(measured, Text.trim(value), "", line));
    } else if (key.startsWith(COMMENT)) {
      // Space-Track writes COMMENT_HBR as "HBR = 15". A user's own column may hold just "15".
      boolean bare = !value.isBlank() && !Text.isLetter(Text.trim(value).charAt(0));
      String text = bare ? key.substring(COMMENT.length()).replace('_', ' ') + "=" + value : value;
      fields.putComment(object, text, line);
    } else {
      return fields.put(object, new Field(key, Text.trim(value), Text.trim(stated), line));
    }
    return null;
  }

  private KeyBlock object(int number) {
    KeyBlock object = objects[number];
    if (object == null) {
      object = fields.addObject("OBJECT" + number, "SAT" + number + "_");
      objects[number] = object;
    }
    return object;
  }

  private static String withoutUnit(String name) {
    int bracket =
        name.endsWith("]") ? name.indexOf('[') : name.endsWith(")") ? name.indexOf('(') : -1;
    return bracket < 0 ? name : Text.trim(name.substring(0, bracket));
  }
}
