package dev.nearmiss.internal;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * The labels of a space object, and the rules for whether two sets of labels mean one object.
 * Labels are kept as they were written. They are compared without regard to letter case or leading
 * zeros, and a placeholder such as UNKNOWN identifies nothing.
 *
 * @param id a catalogue number, an international designator or any other text
 * @param designator the international designator, if it was stated beside the identifier
 * @param tle the element set that the object's trajectory comes from, if any
 */
public record Identity(
    @Nullable String id, @Nullable String name, @Nullable String designator, @Nullable TLE tle) {
  public static final Identity NONE = of(null, null);

  /** Two estimates of one object's state agree to this fraction, which is 140 km in low orbit. */
  public static final double SAME_STATE = 0.02;

  /** What writers put where they have no identifier or name. */
  private static final Set<String> PLACEHOLDERS =
      Set.of("UNKNOWN", "UNK", "NA", "N/A", "NONE", "NULL", "TBA", "TBD");

  /** A year since 1957, a launch from 001 to 899, and a piece. Launches 000 and 999 are made up. */
  private static final Pattern DESIGNATOR =
      Pattern.compile("(19[5-9]|20\\d)\\d-(?!000)[0-8]\\d\\d[A-Z]{1,3}");

  /** CelesTrak appends tags to names, such as [PM] for the set that holds after a manoeuvre. */
  private static final Pattern TAGS = Pattern.compile("(?<=\\S)( *\\[(PM|DTC|[-+?])])+$");

  /** How strongly two identities show that they belong to one object. */
  public enum Match {
    /** They belong to different objects. */
    NO,
    /** They are alike, but different objects may share them. */
    WEAK,
    /** They have the same catalogued identifier, and no other label contradicts it. */
    STRONG
  }

  public static Identity of(@Nullable String id, @Nullable String name) {
    return new Identity(id, name, null, null);
  }

  public static Identity of(TLE tle) {
    String launch = Integer.toString(1000 + tle.getLaunchNumber()).substring(1);
    String designator = tle.getLaunchYear() + "-" + launch + tle.getLaunchPiece();
    return new Identity(Integer.toString(tle.getSatelliteNumber()), null, designator, tle);
  }

  /** The identity of a state or trajectory, from its {@code getId()} and {@code getName()}. */
  public static Identity from(Optional<String> id, Optional<String> name) {
    return of(id.orElse(null), name.orElse(null));
  }

  public Identity withId(String other) {
    return new Identity(other, name, designator, tle);
  }

  public Identity withName(String other) {
    return new Identity(id, other, designator, tle);
  }

  public Identity withDesignator(@Nullable String other) {
    return new Identity(id, name, other, tle);
  }

  /**
   * A map key for the object, or null if its identifier is missing or a placeholder. An identifier
   * that is neither a number nor a designator may be shared by a whole launch, so the name is then
   * part of the key.
   */
  public @Nullable String key() {
    String own = spelled(id);
    String called = plainName();
    return own == null || called == null || isNumber(own) || isDesignator(own)
        ? own
        : own + " " + called;
  }

  /** Whether a label that a user typed is this object's number, designator or name. */
  public boolean hasLabel(String label) {
    String text = canonical(label);
    return (id != null && text.equals(canonical(id)))
        || (designator != null && text.equals(canonical(designator)))
        || (name != null && (text.equals(canonical(name)) || text.equals(plainName())));
  }

  /** Whether the two have an identifier in common, which may be one's designator. */
  public boolean sharesIdentifier(Identity other) {
    String own = spelled(id);
    String theirs = spelled(other.id);
    return (own != null && (own.equals(theirs) || own.equals(other.realDesignator())))
        || (theirs != null && theirs.equals(realDesignator()));
  }

  /**
   * The label of another identity that rules out this one: a different catalogue number if this
   * identifier is a number, or a different designator if it is a designator.
   */
  public Optional<String> contradictedBy(Identity other) {
    String own = spelled(id);
    for (String theirs : new @Nullable String[] {spelled(other.id), spelled(other.designator)}) {
      if (own != null
          && theirs != null
          && !own.equals(theirs)
          && ((isNumber(own) && isNumber(theirs)) || (isDesignator(own) && isDesignator(theirs)))) {
        return Optional.of(theirs);
      }
    }
    return Optional.empty();
  }

  /** Whether both have a name, and the names differ in more than letter case and tags. */
  public boolean isNamedOtherwise(Identity other) {
    String own = plainName();
    String theirs = other.plainName();
    return own != null && theirs != null && !own.equals(theirs);
  }

  /** Compares the identities of two trajectories. */
  public Match match(Identity other) {
    if (id == null || other.id == null) {
      return Match.NO;
    }
    String own = canonical(id);
    String theirs = canonical(other.id);
    if (!own.equals(theirs) && !own.equals(other.designator) && !theirs.equals(designator)) {
      return Match.NO;
    }
    if (!isAssigned() || !other.isAssigned()) {
      return isNamedOtherwise(other) ? Match.NO : Match.WEAK;
    }
    if (tle != null && other.tle != null) {
      // Another element set for the same object has another epoch, or a tag after the same name.
      boolean tagged = name != null && other.name != null && !name.equalsIgnoreCase(other.name);
      boolean update =
          Objects.equals(designator, other.designator)
              && (tagged || !tle.getDate().isEqualTo(other.tle));
      return update && !isNamedOtherwise(other) ? Match.STRONG : Match.WEAK;
    }
    // An operator and a catalogue seldom spell a name alike. Two ephemerides can both have a
    // tool's default identifier, such as 1 or 12345.
    return tle != null || other.tle != null ? Match.STRONG : Match.WEAK;
  }

  /**
   * Whether the identifier is of a kind that a catalogue gives to one object only. Any other text
   * may be a tool's default. The numbers from 70000 to 99999 and from 270000 to 339999 are lent to
   * launches and to objects that are not catalogued.
   */
  public boolean isAssigned() {
    String text = id == null ? "" : canonical(id);
    if (!isNumber(text)) {
      return DESIGNATOR.matcher(text).matches();
    }
    int number = Integer.parseInt(text);
    return (number > 0 && number < 70_000) || (number >= 100_000 && number < 270_000);
  }

  /** The name and identifier for a message, or the given words if it has neither. */
  public String describe(String otherwise) {
    if (name == null) {
      return id == null ? otherwise : "object " + id;
    }
    return id == null ? name : name + " (" + id + ")";
  }

  /** The name in upper case and without tags, or null if it is missing or a placeholder. */
  public @Nullable String plainName() {
    String text = spelled(name);
    return text == null || !text.endsWith("]") ? text : TAGS.matcher(text).replaceFirst("");
  }

  private @Nullable String realDesignator() {
    return designator != null && isDesignator(designator) ? canonical(designator) : null;
  }

  /** The label, or null if it is missing or a placeholder such as UNKNOWN. */
  public static @Nullable String unlessPlaceholder(@Nullable String label) {
    return label == null || spelled(label) == null ? null : label;
  }

  /** The spelling by which labels are compared: in upper case, and a number with no padding. */
  public static String canonical(String label) {
    String text = label.strip().toUpperCase(Locale.ROOT);
    return isNumber(text) ? Integer.toString(Integer.parseInt(text)) : text;
  }

  /**
   * The {@linkplain #canonical canonical} spelling, or null if the label is missing or a
   * placeholder.
   */
  public static @Nullable String spelled(@Nullable String label) {
    String text = label == null ? "" : canonical(label);
    return isPlaceholder(text) ? null : text;
  }

  /** After any zeros, a placeholder is empty, a word like UNKNOWN, five or more nines, or "-?.". */
  private static boolean isPlaceholder(String label) {
    int start = 0;
    while (start < label.length() && label.charAt(start) == '0') {
      start++;
    }
    String text = label.substring(start);
    return consistsOf(text, "-?.")
        || (text.length() >= 5 && consistsOf(text, "9"))
        || PLACEHOLDERS.contains(text);
  }

  private static boolean consistsOf(String text, String characters) {
    for (int i = 0; i < text.length(); i++) {
      if (characters.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a label is an international designator, such as 1998-067A. */
  public static boolean isDesignator(String label) {
    return DESIGNATOR.matcher(canonical(label)).matches();
  }

  /** Whether a label is a catalogue number: up to nine digits, after any zeros. */
  public static boolean isNumber(String label) {
    String text = label.strip();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9' || (c != '0' && i < text.length() - 9)) {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
