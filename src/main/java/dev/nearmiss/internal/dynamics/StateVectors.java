package dev.nearmiss.internal.dynamics;

import dev.nearmiss.errors.NearmissException;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Inertial states as six numbers, the position and then the velocity, and their RTN axes. */
public final class StateVectors {
  /** The least distance, in metres, from the Earth's centre to its surface. */
  public static final double POLAR_RADIUS =
      Constants.WGS84_EARTH_EQUATORIAL_RADIUS * (1 - Constants.WGS84_EARTH_FLATTENING);

  /** The search for TCA stops at a step of this many seconds. */
  private static final double TCA_TOLERANCE = 1e-7;

  private static final int MOST_STEPS = 20;

  private StateVectors() {}

  public static double[] of(PVCoordinates pv) {
    Vector3D p = pv.getPosition();
    Vector3D v = pv.getVelocity();
    return new double[] {p.getX(), p.getY(), p.getZ(), v.getX(), v.getY(), v.getZ()};
  }

  public static PVCoordinates toPv(double[] state) {
    return new PVCoordinates(position(state), velocity(state));
  }

  public static Vector3D position(double[] state) {
    return new Vector3D(state[0], state[1], state[2]);
  }

  public static Vector3D velocity(double[] state) {
    return new Vector3D(state[3], state[4], state[5]);
  }

  /** Returns the radial, transverse and normal unit vectors, as rows. */
  public static double[][] rtnAxes(PVCoordinates pv) {
    Vector3D radial = pv.getPosition().normalize();
    Vector3D normal = pv.getMomentum().normalize();
    return new double[][] {
      radial.toArray(), normal.crossProduct(radial).toArray(), normal.toArray()
    };
  }

  public static double[][] rtnAxes(double[] state) {
    return rtnAxes(toPv(state));
  }

  /** Expresses a state, or a change of one, on other axes, which are given as rows. */
  public static double[] rotate(double[][] axes, double[] state) {
    return Matrices.times(Matrices.blockDiagonal(axes), state);
  }

  /** Refuses a state that no satellite can have. Orekit's propagators go on through the ground. */
  public static PVCoordinates aboveGround(PVCoordinates pv) {
    double squaredRadius = pv.getPosition().getNormSq();
    if (!Double.isFinite(squaredRadius + pv.getVelocity().getNormSq())) {
      throw new NearmissException("its position or velocity is not a finite number");
    }
    if (squaredRadius < POLAR_RADIUS * POLAR_RADIUS) {
      throw new NearmissException("it has decayed: its position is inside the Earth");
    }
    return pv;
  }

  /**
   * Finds the TCA of a fast pair by Newton's iteration on the range rate.
   *
   * @param relative the relative state at some seconds from now
   * @param limit the most seconds to look, either way
   * @return the seconds to TCA; empty if the iteration passes the limit or does not settle
   */
  public static OptionalDouble timeToClosestApproach(
      DoubleFunction<double[]> relative, double limit) {
    double seconds = 0;
    for (int i = 0; i < MOST_STEPS && Math.abs(seconds) < limit; i++) {
      double[] state = relative.apply(seconds);
      Vector3D velocity = velocity(state);
      double step = -position(state).dotProduct(velocity) / velocity.getNormSq();
      seconds += step;
      if (Math.abs(step) < TCA_TOLERANCE) {
        return OptionalDouble.of(seconds);
      }
    }
    return OptionalDouble.empty();
  }

  /** The time scale 1/n, in seconds, of a circular orbit of a given radius. */
  public static double timeScale(double radius, double mu) {
    return radius * Math.sqrt(radius / mu);
  }

  /**
   * The largest factor by which a position error grows over an orbital angle, by Hill's equations.
   */
  public static double errorGrowth(double radians) {
    return 1 + 6 * Math.abs(radians);
  }
}
