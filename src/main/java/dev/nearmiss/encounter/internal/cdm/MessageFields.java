package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one message, still as text, whether it came as KVN, XML, JSON or CSV. Keys that
 * Nearmiss does not use are dropped.
 */
public final class MessageFields {

  private static final Set<String> HEADER_KEYS =
      new HashSet<>(
          List.of(
              "MESSAGE_ID",
              "ORIGINATOR",
              "CREATION_DATE",
              "TCA",
              "TCA_FRACTION",
              "TIME_SYSTEM",
              "MISS_DISTANCE",
              "COLLISION_PROBABILITY",
              "TCA_ISO",
              "RELATIVE_SPEED",
              "RELATIVE_POSITION_R",
              "MIN_RNG"));

  private static final Set<String> OBJECT_KEYS = objectKeys();

  private static final Set<String> COMMENTS_ON_THE_PAIR =
      Set.of(CommentKeys.ALTERNATIVE_RADIUS, CommentKeys.WINDOW, CommentKeys.CROSS_COVARIANCE);

  private final KeyBlock header = KeyBlock.ofObject("", "");
  private final List<KeyBlock> objects = new ArrayList<>(2);
  private KeyBlock lastSection = header;
  private @Nullable Field unterminated;
  private boolean row;

  /** Creates the fields of a Kelvins row or an element set, whose keys all go in the header. */
  public static MessageFields ofRow() {
    var fields = new MessageFields();
    fields.row = true;
    return fields;
  }

  public boolean isRow() {
    return row;
  }

  private static Set<String> objectKeys() {
    Set<String> keys = new HashSet<>(StateKeys.STATE);
    keys.addAll(StateKeys.RTN);
    keys.addAll(StateKeys.XYZ);
    keys.addAll(List.of("OBJECT", "OBJECT_DESIGNATOR", "OBJECT_NAME", "ORBIT_CENTER", "HBR"));
    keys.addAll(List.of("REF_FRAME", "ALT_COV_REF_FRAME", "CSIG3EIGVEC3", "EPHEMERIS_NAME"));
    keys.addAll(List.of("INTERNATIONAL_DESIGNATOR", "AREA_PC", "COVARIANCE_METHOD", "OBJECT_TYPE"));
    keys.addAll(List.of("WEIGHTED_RMS", "RESIDUALS_ACCEPTED", "TIME_LASTOB_END", "SEDR"));
    keys.addAll(List.of("MANEUVERABLE", "OPERATOR_ORGANIZATION", "OPERATOR_CONTACT_POSITION"));
    keys.addAll(List.of("OPERATOR_PHONE", "OPERATOR_EMAIL"));
    keys.addAll(List.of("CSCALE_FACTOR_MIN", "CSCALE_FACTOR", "CSCALE_FACTOR_MAX", "CATALOG_NAME"));
    keys.addAll(List.of("AREA_PC_MAX", "OEB_MAX", "OEB_INT", "OEB_MIN", "THRUST_ACCELERATION"));
    return keys;
  }

  /** Tells whether an upper-case key, without an object's prefix, is one that is read. */
  public static boolean isNeeded(String key) {
    return HEADER_KEYS.contains(key)
        || OBJECT_KEYS.contains(key)
        || CommentKeys.ofField(key) != null;
  }

  public KeyBlock header() {
    return header;
  }

  public List<KeyBlock> objects() {
    return objects;
  }

  public KeyBlock addObject(String defaultLabel, String prefix) {
    var object = KeyBlock.ofObject(defaultLabel, prefix);
    objects.add(object);
    return object;
  }

  /**
   * Stores a field of an object, or of the header if that is null. Returns null for an unused key.
   */
  public @Nullable Field put(@Nullable KeyBlock object, Field field) {
    KeyBlock section = blockFor(object, field.key());
    if (section == null) {
      String key = CommentKeys.ofField(field.key());
      if (key != null && object != null && !field.isBlank()) {
        object.add(new Field(key, field.text(), field.unit(), field.line()));
      }
      return null;
    }
    section.add(field);
    lastSection = section;
    return field;
  }

  public void putUnit(@Nullable KeyBlock object, Field unit) {
    KeyBlock section = blockFor(object, unit.key());
    String key = CommentKeys.ofColumn(unit.key());
    if (section != null && !unit.isBlank()) {
      section.addUnit(unit);
    } else if (key != null && !unit.isBlank()) {
      (object == null ? header : object).addUnit(new Field(key, unit.text(), "", unit.line()));
    }
  }

  private @Nullable KeyBlock blockFor(@Nullable KeyBlock object, String key) {
    if (OBJECT_KEYS.contains(key)) {
      return object == null && key.equals("HBR") ? header : object;
    }
    return HEADER_KEYS.contains(key) ? header : null;
  }

  /**
   * Stores the values that a comment states, one a line. A combined radius just above the first
   * OBJECT key, where NASA puts it, belongs to the header.
   */
  public void putComment(@Nullable KeyBlock object, String comment, long line) {
    KeyBlock owner =
        object == null || (objects.size() == 1 && object.object().isEmpty()) ? header : object;
    putComment(object, owner, comment, line);
  }

  /**
   * Stores a comment at the very end. A combined radius that was appended there goes to the header.
   */
  public void putLastComment(@Nullable KeyBlock object, String comment, long line) {
    putComment(object, header, comment, line);
  }

  private void putComment(@Nullable KeyBlock object, KeyBlock owner, String comment, long line) {
    if (comment.indexOf('\n') >= 0) {
      comment.lines().forEach(part -> putComment(object, owner, part, line));
      return;
    }
    Field field = CommentKeys.parse(comment, line);
    if (field == null) {
      return;
    }
    String key = field.key();
    if (key.equals(CommentKeys.COMBINED_RADIUS) || key.equals(CommentKeys.EFFECTIVE_RADIUS)) {
      owner.add(field);
    } else {
      (object == null || COMMENTS_ON_THE_PAIR.contains(key) ? header : object).add(field);
    }
  }

  /** Notes that the text ends in this field with no line end, so its value may be cut off. */
  public void markUnterminated(Field field) {
    unterminated = field;
  }

  /** Returns the field that {@link #markUnterminated} was given, if any. */
  public @Nullable Field unterminated() {
    return unterminated;
  }

  /** Returns the section of the field that was stored last. */
  public KeyBlock lastSection() {
    return lastSection;
  }
}
