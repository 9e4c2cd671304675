package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import java.util.Optional;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * An object's estimated position and velocity at any date. Implementations are safe to call from
 * several threads.
 */
public interface StateProvider {
  /** The inertial frame of {@link #at}. */
  Frame frame();

  /** The position (m) and velocity (m/s) at a date. */
  PVCoordinates at(AbsoluteDate date);

  /** A bound on the error that rounding, interpolation or integration adds at a date. */
  default Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.NONE;
  }

  /** The warning that every state from this provider gets, if any. */
  default Optional<Warning> warning() {
    return Optional.empty();
  }

  /** Whether the motion is that of an element set, and so has no burn at any time. */
  default boolean coasts() {
    return false;
  }

  /** An upper bound, in metres, on the allowance of every state from one date to a later one. */
  default double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    return 0;
  }

  /**
   * The orbit at a date. The acceleration is left out, because Orekit would use it for the rotation
   * rate of local frames.
   */
  default Orbit orbitAt(AbsoluteDate date) {
    PVCoordinates pv = at(date);
    return new CartesianOrbit(
        new PVCoordinates(pv.getPosition(), pv.getVelocity()),
        frame(),
        date,
        Constants.WGS84_EARTH_MU);
  }

  /** The frame itself if it is inertial, and otherwise its nearest inertial ancestor. */
  static Frame inertial(Frame frame) {
    return frame.isPseudoInertial() ? frame : inertial(frame.getParent());
  }
}
