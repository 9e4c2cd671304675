package dev.nearmiss.propagation.internal.interpolation;

import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The Earth's gravity, well enough to check a table and to carry a covariance along it, but never
 * to place an object. It is good to metres over a step of a table.
 */
public enum Gravity implements OrdinaryDifferentialEquation {
  /** For tables of Keplerian motion. */
  CENTRAL(0),
  /** For all others. */
  OBLATE(-Constants.WGS84_EARTH_C20);

  /** The longest step, in radians of orbital motion, which errs by centimetres. */
  private static final double STEP = 0.05;

  /** The places in a table at which its gravity is tried. Some may hold a burn. */
  private static final int TRIALS = 9;

  /** Half the base of a difference, in metres, which leaves the gradient ten digits. */
  private static final double HALF_BASE = 50;

  private final double j2;

  Gravity(double j2) {
    this.j2 = j2;
  }

  /** The oblate Earth's, unless a point mass explains most of a table's velocities far better. */
  static Gravity of(List<TimeStampedPVCoordinates> states) {
    int central = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int first = (int) ((states.size() - 1L) * trial / TRIALS);
      TimeStampedPVCoordinates from = states.get(first);
      int last = first + 1;
      while (last < states.size() - 1 && TabulatedCourse.angle(from, states.get(last)) < STEP) {
        last++;
      }
      TimeStampedPVCoordinates to = states.get(last);
      central += CENTRAL.misfit(from, to) < OBLATE.misfit(from, to) / 10 ? 1 : 0;
    }
    return central > TRIALS / 2 ? CENTRAL : OBLATE;
  }

  private double misfit(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return coast(from, to.getDate()).getVelocity().distance(to.getVelocity());
  }

  /** Where an inertial state leads at an earlier or later date. */
  PVCoordinates coast(TimeStampedPVCoordinates state, AbsoluteDate date) {
    var integrator = new ClassicalRungeKuttaIntegrator(1);

    double[] y = join(state.getPosition(), state.getVelocity());
    double left = date.durationFrom(state);
    while (left != 0) {
      double longest = STEP / TabulatedCourse.rate(split(y));
      double step = Math.abs(left) > longest ? Math.copySign(longest, left) : left;
      y = integrator.singleStep(this, 0, y, step);
      left -= step;
    }
    return split(y);
  }

  @Override
  public int getDimension() {
    return 6;
  }

  @Override
  public double[] computeDerivatives(double time, double[] y) {
    PVCoordinates pv = Arc.aboveGround(split(y));
    return join(pv.getVelocity(), at(pv.getPosition()));
  }

  /** The acceleration's derivative by the position, which is symmetric. */
  public double[][] gradient(Vector3D position) {
    double[][] rows = new double[3][];
    Vector3D[] axes = {Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K};
    for (int i = 0; i < 3; i++) {
      rows[i] =
          at(position.add(HALF_BASE, axes[i]))
              .subtract(at(position.subtract(HALF_BASE, axes[i])))
              .scalarMultiply(0.5 / HALF_BASE)
              .toArray();
    }
    return rows;
  }

  private Vector3D at(Vector3D position) {
    double mu = Constants.WGS84_EARTH_MU;
    double radius = position.getNorm();
    return J2OnlyPerturbation.computeAccelerationInJ2Frame(
            position, mu, Constants.WGS84_EARTH_EQUATORIAL_RADIUS, j2)
        .add(-mu / (radius * radius * radius), position);
  }

  private static double[] join(Vector3D a, Vector3D b) {
    return new double[] {a.getX(), a.getY(), a.getZ(), b.getX(), b.getY(), b.getZ()};
  }

  private static PVCoordinates split(double[] y) {
    return new PVCoordinates(new Vector3D(y[0], y[1], y[2]), new Vector3D(y[3], y[4], y[5]));
  }
}
