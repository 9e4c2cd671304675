package dev.nearmiss.propagation;

import dev.nearmiss.encounter.ObjectState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Which object a trajectory belongs to.
 *
 * @param designator a TLE's international designator, which is what an OEM has for an identifier
 */
record Identity(@Nullable String id, @Nullable String name, @Nullable String designator) {
  static final Identity NONE = new Identity(null, null, null);

  /**
   * Two estimates of one object's position or velocity agree to this fraction: 140 km, low down.
   */
  static final double SAME_STATE = 0.02;

  static Identity of(TLE tle) {
    String designator =
        String.format(
            Locale.ROOT,
            "%d-%03d%s",
            tle.getLaunchYear(),
            tle.getLaunchNumber(),
            tle.getLaunchPiece());
    return new Identity(Integer.toString(tle.getSatelliteNumber()), null, designator);
  }

  /**
   * Equal identifiers with different names are taken for a writer's default, not for one object.
   */
  boolean matches(Identity other) {
    if (id == null || other.id == null) {
      return false;
    }
    if (id.equals(other.id)) {
      return designator != null
          || other.designator != null
          || name == null
          || other.name == null
          || name.equalsIgnoreCase(other.name);
    }
    return id.equals(other.designator) || other.id.equals(designator);
  }

  ObjectState label(ObjectState state) {
    ObjectState labelled = id == null ? state : state.withId(id);
    return name == null ? labelled : labelled.withName(name);
  }

  /** The name and identifier for a message, or the given words if it has neither. */
  String describe(String otherwise) {
    if (name == null) {
      return id == null ? otherwise : "object " + id;
    }
    return id == null ? name : name + " (" + id + ")";
  }
}
