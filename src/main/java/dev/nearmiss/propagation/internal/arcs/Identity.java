package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.Identifiers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Which object a trajectory belongs to.
 *
 * @param tle the element set that it was made from, if any
 */
public record Identity(@Nullable String id, @Nullable String name, @Nullable TLE tle) {
  public static final Identity NONE = new Identity(null, null, null);

  /**
   * Two estimates of one object's position or velocity agree to this fraction: 140 km, low down.
   */
  public static final double SAME_STATE = 0.02;

  /** How far two sets of labels go to show that they are one object's. */
  public enum Match {
    /** They are different objects' labels. */
    NO,
    /** They are alike, but different objects may share them. */
    WEAK,
    /** They have one assigned identifier, and nothing speaks against it. */
    STRONG
  }

  public static Identity of(TLE tle) {
    return new Identity(Integer.toString(tle.getSatelliteNumber()), null, tle);
  }

  public Identity withId(String other) {
    return new Identity(other, name, tle);
  }

  public Identity withName(String other) {
    return new Identity(id, other, tle);
  }

  public boolean isAssigned() {
    return Identifiers.isAssigned(id);
  }

  public Match match(Identity other) {
    if (id == null || other.id == null) {
      return Match.NO;
    }
    String own = Identifiers.canonical(id);
    String theirs = Identifiers.canonical(other.id);
    if (!own.equals(theirs) && !own.equals(other.designator()) && !theirs.equals(designator())) {
      return Match.NO;
    }
    boolean namesAgree = name == null || other.name == null || name.equalsIgnoreCase(other.name);
    if (!isAssigned() || !other.isAssigned()) {
      return namesAgree ? Match.WEAK : Match.NO;
    }
    if (tle != null && other.tle != null) {
      // A newer set for the same object has a new epoch.
      boolean update =
          designator().equals(other.designator()) && !tle.getDate().isEqualTo(other.tle);
      return namesAgree && update ? Match.STRONG : Match.WEAK;
    }
    // An operator and a catalogue seldom spell a name alike. Two ephemerides can both have a
    // tool's default identifier, such as 1 or 12345.
    return tle != null || other.tle != null ? Match.STRONG : Match.WEAK;
  }

  /** A TLE's international designator, which is what an OEM has for an identifier; or nothing. */
  private String designator() {
    return tle == null
        ? ""
        : String.format(
            Locale.ROOT,
            "%d-%03d%s",
            tle.getLaunchYear(),
            tle.getLaunchNumber(),
            tle.getLaunchPiece());
  }

  public ObjectState label(ObjectState state) {
    ObjectState labelled = id == null ? state : state.withId(id);
    return name == null ? labelled : labelled.withName(name);
  }

  /** The name and identifier for a message, or the given words if it has neither. */
  public String describe(String otherwise) {
    if (name == null) {
      return id == null ? otherwise : "object " + id;
    }
    return id == null ? name : name + " (" + id + ")";
  }
}
