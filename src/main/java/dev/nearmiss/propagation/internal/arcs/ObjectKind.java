package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectDetails;
import java.util.regex.Pattern;

/**
 * An object's type, size and ability to manoeuvre, with the defaults for what is not stated.
 *
 * @param burnsKnown whether the user knows of all its burns, as with one's own satellite
 */
public record ObjectKind(ObjectDetails details, boolean burnsKnown) {
  public static final ObjectKind UNKNOWN = new ObjectKind(ObjectDetails.NONE, false);

  /** The words by which catalogues mark the names of debris and of rocket bodies. */
  private static final Pattern DEBRIS = Pattern.compile("(?i)(?<![^ (])DEB(RIS)?(?![^ ()])");

  private static final Pattern ROCKET_BODY = Pattern.compile("(?i)(?<![^ (])R/B(?![^ ()])");

  public ObjectKind withDetails(ObjectDetails other) {
    return new ObjectKind(other, burnsKnown);
  }

  /** Takes the type from a catalogue name such as "COSMOS 2251 DEB", unless a type was stated. */
  public ObjectKind named(String name) {
    if (details.getType().isPresent()) {
      return this;
    }
    if (DEBRIS.matcher(name).find()) {
      return withDetails(details.withType(ObjectDetails.Type.DEBRIS));
    }
    return ROCKET_BODY.matcher(name).find()
        ? withDetails(details.withType(ObjectDetails.Type.ROCKET_BODY))
        : this;
  }

  /** Whether the object may burn without the user's knowledge. One of unknown type may. */
  public boolean mayBurn() {
    boolean inert = is(ObjectDetails.Type.DEBRIS) || is(ObjectDetails.Type.ROCKET_BODY);
    return !burnsKnown && details.getManoeuvrable().orElse(!inert);
  }

  /** The object's own radius, in metres. The defaults are those of Space-Track's messages. */
  public double radius() {
    return details.getRadius().orElse(is(ObjectDetails.Type.DEBRIS) ? 1 : 5);
  }

  private boolean is(ObjectDetails.Type type) {
    return details.getType().orElse(null) == type;
  }
}
