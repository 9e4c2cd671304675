package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.Identity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a message says of which satellite an object is. Two satellites taken for one would share a
 * burn, and one taken for two would get a burn that ignores half its events.
 *
 * @param inclination in whole degrees
 */
record SatelliteLabel(Identity identity, long inclination) {
  static SatelliteLabel of(ObjectState object, Optional<String> designator) {
    Identity stated = Identity.from(object.getId(), object.getName());
    String key = stated.key() == null ? stated.plainName() : stated.key();
    return new SatelliteLabel(
        Identity.of(key, stated.plainName()).withDesignator(designator.orElse(null)),
        Math.round(Math.toDegrees(object.getOrbit().getI())));
  }

  /** Null if it has only placeholders. */
  @Nullable String key() {
    return identity.id();
  }

  boolean matches(SatelliteLabel other) {
    // Even a number can be a tool's default, which shows in another name on another orbit.
    return key() != null
        && other.key() != null
        && identity.sharesIdentifier(other.identity)
        && !(identity.isNamedOtherwise(other.identity)
            && Math.abs(inclination - other.inclination) > 1);
  }
}
