package dev.nearmiss.files.internal.messages.fields;

import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is needed of one message, in any form, still as text. All other keys are dropped. */
public final class MessageFields {
  public static final String COMBINED_RADIUS = "COMMENT HBR";
  public static final String EFFECTIVE_RADIUS = "COMMENT EFFECTIVE_HBR";
  public static final String EXCLUSION_RADIUS = "COMMENT Exclusion Volume Radius";

  private static final Set<String> HEADER_KEYS =
      Set.of(
          "MESSAGE_ID",
          "ORIGINATOR",
          "CREATION_DATE",
          "TCA",
          "TIME_SYSTEM",
          "MISS_DISTANCE",
          "COLLISION_PROBABILITY",
          "MIN_RNG");

  private static final Set<String> OBJECT_KEYS = objectKeys();

  private static final Pattern RADIUS_COMMENT =
      Pattern.compile(
          "(?is)[=:\\s\\h]*+(HBR|EFFECTIVE[_\\h]++HBR|EXCLUSION[_\\h]++VOLUME[_\\h]++RADIUS)"
              + "\\h*+(\\[[^\\]]*+\\]|\\([^)]*+\\))?\\h*+(?:[=:]|(?<=\\h)(?=[-+.\\d]))(.*)");

  private final Section header = new Section("", "");
  private final List<Section> objects = new ArrayList<>(2);
  private Section lastSection = header;
  private @Nullable Field unended;

  private static Set<String> objectKeys() {
    Set<String> keys = new HashSet<>(StateKeys.STATE);
    keys.addAll(StateKeys.RTN);
    keys.addAll(StateKeys.XYZ);
    keys.addAll(List.of("OBJECT", "OBJECT_DESIGNATOR", "OBJECT_NAME", "ORBIT_CENTER", "HBR"));
    keys.addAll(List.of("REF_FRAME", "ALT_COV_REF_FRAME", "CSIG3EIGVEC3", "EPHEMERIS_NAME"));
    return keys;
  }

  public Section header() {
    return header;
  }

  public List<Section> objects() {
    return objects;
  }

  public Section addObject(String defaultLabel, String prefix) {
    var object = new Section(defaultLabel, prefix);
    objects.add(object);
    return object;
  }

  /** Files a field that was met in an object, or outside any, and returns it if it is needed. */
  public @Nullable Field put(@Nullable Section object, Field field) {
    Section section = home(object, field.key());
    if (section == null) {
      return null;
    }
    section.add(field);
    lastSection = section;
    return field;
  }

  public void putUnit(@Nullable Section object, Field unit) {
    Section section = home(object, unit.key());
    if (section != null && !unit.isBlank()) {
      section.addUnit(unit);
    }
  }

  private @Nullable Section home(@Nullable Section object, String key) {
    if (HEADER_KEYS.contains(key) || (object == null && key.equals("HBR"))) {
      return header;
    }
    return OBJECT_KEYS.contains(key) ? object : null;
  }

  /**
   * Files the radii that a comment states, one a line. What stands above the first object's label
   * also ends the relative metadata, and that is where NASA puts the combined radius.
   */
  public void putComment(@Nullable Section object, String comment, long line) {
    Section owner =
        object == null || (objects.size() == 1 && object.object().isEmpty()) ? header : object;
    putComment(object, owner, comment, line);
  }

  /** Files a comment below the last key of all, where a radius is added to a whole message. */
  public void putLastComment(@Nullable Section object, String comment, long line) {
    putComment(object, header, comment, line);
  }

  private void putComment(@Nullable Section object, Section owner, String comment, long line) {
    if (comment.indexOf('\n') >= 0) {
      comment.lines().forEach(part -> putComment(object, owner, part, line));
      return;
    }
    Matcher radius = RADIUS_COMMENT.matcher(comment);
    if (!radius.matches()) {
      return;
    }
    String name = radius.group(1).toUpperCase(Locale.ROOT);
    String unit = radius.group(2) == null ? "" : radius.group(2);
    String value = Text.trim(radius.group(3));
    if (name.endsWith("HBR")) {
      owner.add(
          new Field(name.equals("HBR") ? COMBINED_RADIUS : EFFECTIVE_RADIUS, value, unit, line));
    } else if (object != null) {
      object.add(new Field(EXCLUSION_RADIUS, value, unit, line));
    }
  }

  /** Notes that the text stops in the field that was filed last, with no line end after it. */
  public void stopIn(Field field) {
    unended = field;
  }

  /** Returns the needed field in which the text stops, if it stops in one. */
  public @Nullable Field unended() {
    return unended;
  }

  /** Returns the section of the field that was filed last. */
  public Section lastSection() {
    return lastSection;
  }
}
