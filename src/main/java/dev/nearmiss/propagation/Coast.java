package dev.nearmiss.propagation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Where an inertial state leads under the Earth's central gravity and oblateness. It is good to
 * metres over a step of a table, and serves to check one, never to place an object.
 */
final class Coast implements OrdinaryDifferentialEquation {
  /** The longest step, in radians of orbital motion, which errs by centimetres. */
  private static final double STEP = 0.05;

  private Coast() {}

  /** The position, velocity and acceleration at an earlier or later date. */
  static PVCoordinates from(TimeStampedPVCoordinates state, AbsoluteDate date) {
    var integrator = new ClassicalRungeKuttaIntegrator(1);
    var equation = new Coast();
    double[] y = join(state.getPosition(), state.getVelocity());
    double left = date.durationFrom(state);
    while (left != 0) {
      double longest = STEP / TabulatedMotion.rate(split(y));
      double step = Math.abs(left) > longest ? Math.copySign(longest, left) : left;
      y = integrator.singleStep(equation, 0, y, step);
      left -= step;
    }
    PVCoordinates end = split(y);
    return new PVCoordinates(end.getPosition(), end.getVelocity(), gravity(end.getPosition()));
  }

  @Override
  public int getDimension() {
    return 6;
  }

  @Override
  public double[] computeDerivatives(double time, double[] y) {
    PVCoordinates pv = Arc.aboveGround(split(y));
    return join(pv.getVelocity(), gravity(pv.getPosition()));
  }

  private static Vector3D gravity(Vector3D position) {
    double mu = Constants.WGS84_EARTH_MU;
    double radius = position.getNorm();
    return J2OnlyPerturbation.computeAccelerationInJ2Frame(
            position, mu, Constants.WGS84_EARTH_EQUATORIAL_RADIUS, -Constants.WGS84_EARTH_C20)
        .add(-mu / (radius * radius * radius), position);
  }

  private static double[] join(Vector3D a, Vector3D b) {
    return new double[] {a.getX(), a.getY(), a.getZ(), b.getX(), b.getY(), b.getZ()};
  }

  private static PVCoordinates split(double[] y) {
    return new PVCoordinates(new Vector3D(y[0], y[1], y[2]), new Vector3D(y[3], y[4], y[5]));
  }
}
