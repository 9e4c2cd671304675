package dev.nearmiss.events.internal;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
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

  /** A smaller step of the velocity between two segments, in m/s, is rounding. */
  private static final double LEAST_BURN = 1e-4;

  private static final Set<Warning.Code> STATED =
      Set.of(Warning.Code.STATED_HIGH_RISK, Warning.Code.STATED_PC);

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
      boolean windowed = given.getWindow().isPresent();
      found = windowed ? found : closest(found, given, trajectory);
      return new Replacement(
          windowed || found.isSlow() ? overWindow(found, given, trajectory, window) : found, shift);
    } catch (OrekitException e) {
      throw new NearmissException(
          which + name + " does not cover the new closest approach: " + e.getMessage(), e);
    }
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

  /**
   * A slow pair keeps the message's window. It is judged there on two-body orbits, so neither a
   * burn of the new primary nor what the sender saw beyond those orbits may pass unremarked.
   */
  private static Conjunction overWindow(
      Conjunction found, Conjunction given, Trajectory trajectory, OptionalDouble asked) {
    ObjectState own = found.getPrimary();
    Orbit orbit = own.getOrbit();
    double half = orbit.isElliptical() ? asked.orElse(orbit.getKeplerianPeriod() / 2) : 0;
    AbsoluteDate date = found.getDate();
    TimeInterval window =
        given
            .getWindow()
            .orElseGet(() -> TimeInterval.of(date.shiftedBy(-half), date.shiftedBy(half)));
    for (Warning warning : given.getPrimary().getWarnings()) {
      boolean stands = given.getWindow().isPresent() && STATED.contains(warning.getCode());
      own = stands ? own.withWarning(warning) : own;
    }
    if (burnsWithin(window, trajectory)
        || (half > 0 && FreeFlight.isBroken(trajectory, orbit, half))) {
      own =
          own.withWarning(
              Warning.of(
                  Warning.Code.UNBOUNDED_ERROR,
                  "burns within the slow pair's window, which a message cannot follow: screen ephemerides of both objects."));
    }
    Conjunction marked = found.withStates(own, found.getSecondary());
    return given.getWindow().isPresent() ? marked.withWindow(window) : marked;
  }

  /** Finds the burns between segments, which may be too small to stand out from natural forces. */
  private static boolean burnsWithin(TimeInterval window, Trajectory trajectory) {
    List<Arc> arcs = Trajectories.ephemeris(trajectory).arcs();
    for (int i = 1; i < arcs.size(); i++) {
      Arc before = arcs.get(i - 1);
      Arc after = arcs.get(i);
      if (window.contains(after.start())) {
        Orbit left =
            before
                .provider()
                .orbitAt(before.end())
                .shiftedBy(after.start().durationFrom(before.end()));
        Vector3D velocity = after.at(after.start(), left.getFrame()).getVelocity();
        if (velocity.distance(left.getPVCoordinates().getVelocity()) > LEAST_BURN) {
          return true;
        }
      }
    }
    return false;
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
