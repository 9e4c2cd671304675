package dev.nearmiss.events.internal;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Trajectory;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Free flight for a few minutes: two-body motion, with the Earth's oblateness as a correction. */
final class FreeFlight {
  /** A bound, in m/s², on all other forces, and on the frame's pole being off. */
  private static final double OTHER_FORCES = 1e-3;

  /** A bound, in m/s³, on how fast the correction's own error grows. */
  private static final double JERK = 1e-5;

  /** How much natural forces change within a step, at most, in units of the local gravity. */
  private static final double ROUGHNESS = 1e-5;

  private static final int STEPS_PER_ORBIT = 200;

  private FreeFlight() {}

  static PVCoordinates after(Orbit orbit, double seconds) {
    PVCoordinates kepler = orbit.shiftedBy(seconds).getPVCoordinates();
    Vector3D first = oblateness(orbit.getPosition(), orbit);
    Vector3D last = oblateness(kepler.getPosition(), orbit);
    double square = seconds * seconds;
    return new PVCoordinates(
        new Vector3D(1, kepler.getPosition(), square / 3, first, square / 6, last),
        new Vector3D(1, kepler.getVelocity(), seconds / 2, first, seconds / 2, last));
  }

  /** How far off, in metres, the position from {@link #after} may be. */
  static double error(double seconds) {
    return seconds * seconds * (OTHER_FORCES / 2 + JERK * Math.abs(seconds) / 6);
  }

  private static Vector3D oblateness(Vector3D position, Orbit orbit) {
    return J2OnlyPerturbation.computeAccelerationInJ2Frame(
        position,
        orbit.getMu(),
        Constants.EGM96_EARTH_EQUATORIAL_RADIUS,
        -Constants.EGM96_EARTH_C20);
  }

  /**
   * Whether a trajectory burns within some seconds of an orbit's date. A burn is a step whose
   * departure from free flight stands out from both its neighbours'.
   */
  static boolean isBroken(Trajectory trajectory, Orbit centre, double seconds) {
    int half = (int) Math.ceil(STEPS_PER_ORBIT * seconds / centre.getKeplerianPeriod());
    double step = seconds / Math.max(2, half);
    Vector3D before = null;
    Vector3D middle = null;
    for (int i = -Math.max(2, half); i < Math.max(2, half); i++) {
      Vector3D next = departure(trajectory, centre.getDate().shiftedBy(i * step), step, centre);
      if (before != null
          && middle != null
          && next != null
          && new Vector3D(1, middle, -0.5, before, -0.5, next).getNorm() > ROUGHNESS) {
        return true;
      }
      before = middle;
      middle = next;
    }
    return false;
  }

  /** A step's mean unexplained acceleration over gravity; null beyond the trajectory. */
  private static @Nullable Vector3D departure(
      Trajectory trajectory, AbsoluteDate date, double step, Orbit centre) {
    try {
      Orbit from = trajectory.getState(date).getOrbit().inFrame(centre.getFrame());
      Orbit to = trajectory.getState(date.shiftedBy(step)).getOrbit();
      return to.getPVCoordinates(centre.getFrame())
          .getVelocity()
          .subtract(after(from, step).getVelocity())
          .scalarMultiply(from.getPosition().getNormSq() / (from.getMu() * step));
    } catch (NearmissException e) {
      return null;
    }
  }
}
