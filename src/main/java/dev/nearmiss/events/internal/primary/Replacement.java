package dev.nearmiss.events.internal.primary;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.propagation.Trajectory;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * A message's conjunction with another primary.
 *
 * @param shift the metres between the two primaries at the message's TCA
 */
public record Replacement(Conjunction conjunction, double shift) {
  /**
   * The furthest that the secondary is carried, in seconds. A pair whose closest approach moves
   * more is slow or far apart. It stays at the message's TCA, and the curved model follows both.
   */
  private static final double FURTHEST = 300;

  private static final double SETTLED = 1e-7;
  private static final int MOST_STEPS = 20;

  /** Takes the seconds on either side of TCA over which a slow pair will be judged, if set. */
  public static Replacement of(
      ConjunctionMessage message, Trajectory trajectory, String name, OptionalDouble window) {
    String which =
        message.getSource() + message.getMessageId().map(id -> " (" + id + ")").orElse("") + ": ";
    if (message.isAnonymous()) {
      throw new NearmissException(which + "has no real states, so " + name + " cannot be used");
    }
    Conjunction given = message.getConjunction();
    Conjunction found;
    try {
      found = at(given.getDate(), given, trajectory);
    } catch (OrekitException e) {
      throw new NearmissException(which + name + " does not cover TCA: " + e.getMessage(), e);
    }
    PVCoordinates own = found.getPrimary().getOrbit().getPVCoordinates(given.getFrame());
    SameObject.doubt(message, trajectory, own)
        .ifPresent(
            why -> {
              throw new NearmissException(which + name + " is another object's: " + why);
            });
    double shift = own.getPosition().distance(given.getPrimary().getOrbit().getPosition());
    try {
      return new Replacement(checked(closest(found, given, trajectory), trajectory, window), shift);
    } catch (OrekitException e) {
      throw new NearmissException(
          which + name + " does not cover the new closest approach: " + e.getMessage(), e);
    }
  }

  /** A slow pair is judged on two-body orbits about TCA, which would not see a burn. */
  private static Conjunction checked(
      Conjunction found, Trajectory trajectory, OptionalDouble window) {
    Orbit orbit = found.getPrimary().getOrbit();
    if (!found.isSlow()
        || !orbit.isElliptical()
        || !FreeFlight.isBroken(trajectory, orbit, window.orElse(orbit.getKeplerianPeriod() / 2))) {
      return found;
    }
    var warning =
        Warning.of(
            Warning.Code.UNBOUNDED_ERROR,
            "burns while the objects are close, and a message is not followed through a burn;"
                + " screen against the secondary's ephemeris.");
    return found.withStates(found.getPrimary().withWarning(warning), found.getSecondary());
  }

  /** Newton's iteration on the range rate. */
  private static Conjunction closest(Conjunction start, Conjunction given, Trajectory trajectory) {
    Conjunction found = start;
    for (int i = 0; i < MOST_STEPS && !found.isSlow(); i++) {
      PVCoordinates relative = found.getRelativeState();
      Vector3D velocity = relative.getVelocity();
      double step = -relative.getPosition().dotProduct(velocity) / velocity.getNormSq();
      AbsoluteDate next = found.getDate().shiftedBy(step);
      if (Math.abs(step) < SETTLED) {
        return found;
      }
      if (!next.isCloseTo(given, FURTHEST)) {
        break;
      }
      found = at(next, given, trajectory);
    }
    return start;
  }

  private static Conjunction at(AbsoluteDate date, Conjunction given, Trajectory trajectory) {
    ObjectState own = trajectory.getState(date);
    own = given.getPrimary().getId().map(own::withId).orElse(own);
    own = given.getPrimary().getName().map(own::withName).orElse(own);
    var found = Conjunction.of(own, carried(given.getSecondary(), date), given.getHardBodyRadius());
    return given.getAlternativeRadius().isPresent()
        ? found.withAlternativeRadius(given.getAlternativeRadius().getAsDouble())
        : found;
  }

  /** Carries a state and its covariance to a nearby date. */
  private static ObjectState carried(ObjectState state, AbsoluteDate date) {
    double seconds = date.durationFrom(state.getDate());
    if (seconds == 0) {
      return state;
    }
    Orbit orbit = state.getOrbit();
    StateCovariance covariance = state.getCovariance();
    var matrix =
        (state.hasVelocityCovariance() ? covariance.shiftedBy(orbit, seconds) : covariance)
            .getMatrix();
    return state
        .withEstimate(
            new CartesianOrbit(
                FreeFlight.after(orbit, seconds), orbit.getFrame(), date, orbit.getMu()),
            new StateCovariance(matrix, date, LOFType.QSW_INERTIAL))
        .withAllowance(
            state
                .getAllowance()
                .plus(Allowance.of(Allowance.Cause.DYNAMICS, FreeFlight.error(seconds))));
  }
}
