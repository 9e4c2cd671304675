package dev.nearmiss.propagation.internal.arcs;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * A burn that a trajectory's motion contains.
 *
 * @param duration in seconds; 0 for an impulse
 * @param deltaV in m/s, on the object's RTN axes
 */
public record KnownBurn(AbsoluteDate start, double duration, Vector3D deltaV, Kind kind) {
  /** How a burn is known. */
  public enum Kind {
    /** A file, a propagator or a caller gives its date and size. */
    SCHEDULED,
    /** A propagator's event triggers it, so its date or size changes if the orbit does. */
    STATE_DEPENDENT,
    /** Only the states show it. */
    INFERRED
  }

  /** An impulse between two inertial states at one date. */
  public static KnownBurn impulse(
      AbsoluteDate date, PVCoordinates before, PVCoordinates after, Kind kind) {
    Vector3D change = after.getVelocity().subtract(before.getVelocity());
    return new KnownBurn(date, 0, LocalAxes.of(before).applyTo(change), kind);
  }

  public AbsoluteDate end() {
    return start.shiftedBy(duration);
  }

  public boolean dependsOnState() {
    return kind == Kind.STATE_DEPENDENT;
  }

  /** Whether two burns overlap, or come within some seconds of each other. */
  public boolean isWithin(double seconds, KnownBurn other) {
    return start.durationFrom(other.end()) <= seconds && other.start.durationFrom(end()) <= seconds;
  }
}
