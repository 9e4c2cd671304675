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

/** Where an object is thought to be. Implementations are safe to call from several threads. */
public interface StateProvider {
  /** The inertial frame of {@link #at}. */
  Frame frame();

  /** The position (m) and velocity (m/s) at a date. */
  PVCoordinates at(AbsoluteDate date);

  /** How far the position at a date may be from what the source means. */
  default Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.NONE;
  }

  /** What every state must warn of, if anything. */
  default Optional<Warning> warning() {
    return Optional.empty();
  }

  /** Whether it is the free flight of an element set, with no burn at any time. */
  default boolean coasts() {
    return false;
  }

  /** An upper bound, in metres, on the allowance of every state between two dates in order. */
  default double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    return 0;
  }

  /** The orbit at a date, with no acceleration: one would corrupt Orekit's local frames. */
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
