package dev.nearmiss.events.internal;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * Checks that the operator's trajectory belongs to a message's primary. Another object's trajectory
 * would miss the secondary by far, and give a false CLEAR. {@link Identity} compares the labels,
 * and this class adds the checks on the orbit.
 */
final class EphemerisCheck {
  /**
   * The greatest distance, in metres, between the trajectory and the message's primary at TCA, if
   * they have no identifier in common.
   */
  private static final double UNNAMED = 100e3;

  /**
   * The greatest distance if their identifiers agree. A burn of 1 m/s moves a low orbit this far in
   * four days.
   */
  private static final double NAMED = 1000e3;

  /** The greatest angle between their orbits' planes, in degrees. */
  private static final double TILT = 1;

  private EphemerisCheck() {}

  /**
   * Whether the trajectory's identifier is that of the message's secondary, and not its primary.
   */
  static boolean isSecondary(ConjunctionMessage message, Trajectory trajectory) {
    Identity given = Identity.from(trajectory.getId(), trajectory.getName());
    return !given.sharesIdentifier(identity(message.getConjunction().getPrimary(), given))
        && given.sharesIdentifier(identity(message.getConjunction().getSecondary(), given));
  }

  /**
   * The identity of a message's object. A provider may use an identifier of its own, so the
   * catalogue number is used unless the trajectory has that identifier.
   */
  private static Identity identity(ObjectState object, Identity given) {
    Identity own = Identity.from(object.getId(), object.getName());
    Optional<String> number = object.getDetails().getCatalogueNumber();
    return (given.sharesIdentifier(own) || number.isEmpty()
            ? own
            : Identity.from(number, object.getName()))
        .withDesignator(object.getDetails().getDesignator().orElse(null));
  }

  /**
   * Says why the trajectory cannot be the primary's, if it cannot.
   *
   * @param own the trajectory's state at the message's TCA, in the message's frame
   */
  static Optional<String> doubt(
      ConjunctionMessage message, Trajectory trajectory, PVCoordinates own) {
    var primary = message.getConjunction().getPrimary();
    var secondary = message.getConjunction().getSecondary();
    Identity given = Identity.from(trajectory.getId(), trajectory.getName());
    Identity first = identity(primary, given);
    String id = Identity.spelled(given.id());
    boolean named = given.sharesIdentifier(first);
    Optional<String> conflict = given.contradictedBy(first);
    if (conflict.isPresent()) {
      return Optional.of("it is for " + id + ", and the message's primary is " + conflict.get());
    }
    PVCoordinates stated = primary.getOrbit().getPVCoordinates();
    double distance = own.getPosition().distance(stated.getPosition());
    if (distance > (named ? NAMED : UNNAMED)) {
      return Optional.of(
          "at TCA it is "
              + Math.round(distance / 1000)
              + " km from the message's primary"
              + (named ? "" : ", and does not bear its identifier"));
    }
    double tilt = Math.toDegrees(Vector3D.angle(own.getMomentum(), stated.getMomentum()));
    if (tilt > TILT) {
      return Optional.of(
          "its orbit is at " + Math.round(tilt) + " degrees to that of the message's primary");
    }
    PVCoordinates other = secondary.getOrbit().getPVCoordinates();
    boolean follows =
        own.getPosition().distance(other.getPosition()) < distance / 100
            && own.getVelocity().distance(other.getVelocity())
                < own.getVelocity().distance(stated.getVelocity());
    return !named && follows ? Optional.of("it follows the message's secondary") : Optional.empty();
  }
}
