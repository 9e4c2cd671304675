package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.Identifiers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a message says of which satellite an object is. Two satellites taken for one would share a
 * burn, and one taken for two would get a burn that ignores half its events.
 *
 * @param key null if it has only placeholders
 * @param inclination in whole degrees
 */
record Label(
    @Nullable String key, @Nullable String designator, @Nullable String name, long inclination) {

  static Label of(ObjectState object, Optional<String> designator) {
    String name = Identifiers.spelled(object.getName().orElse(null));
    String key = Identifiers.key(object.getId().orElse(null), name);
    return new Label(
        key == null ? name : key,
        designator.filter(Identifiers::isDesignator).map(Identifiers::canonical).orElse(null),
        name,
        Math.round(Math.toDegrees(object.getOrbit().getI())));
  }

  boolean matches(Label other) {
    if (key == null || other.key == null) {
      return false;
    }
    // Even a number can be a tool's default, which shows in another name on another orbit.
    boolean renamed = name != null && other.name != null && !name.equals(other.name);
    return (key.equals(other.key) || key.equals(other.designator) || other.key.equals(designator))
        && !(renamed && Math.abs(inclination - other.inclination) > 1);
  }
}
