package dev.nearmiss.internal.dynamics;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The Earth's gravity, with or without J2, for states in an inertial frame whose z axis is near the
 * pole. It serves for short arcs, for differences between neighbouring orbits, and for state
 * transition matrices. Whoever uses it bounds or measures the forces that it leaves out.
 */
public enum Gravity {
  /** A point mass, for Keplerian motion. */
  CENTRAL(0),
  /** A point mass and J2. */
  J2(-Constants.WGS84_EARTH_C20);

  private static final double MU = Constants.WGS84_EARTH_MU;
  private static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;

  /**
   * The shortest arc, in radians of orbital motion, on which both models are compared with a table.
   */
  private static final double TRIAL_ANGLE = 0.05;

  /**
   * The number of arcs that are compared. The majority decides, since some arcs may hold a burn.
   */
  private static final int TRIALS = 9;

  /**
   * Half the step of the central difference, in metres. The gradient is then good to ten digits.
   */
  private static final double HALF_STEP = 50;

  /**
   * The integration step, in radians of orbital motion. A transition matrix is then good to nine
   * digits.
   */
  private static final double STEP = 0.1;

  /** Its single steps keep no state, so all threads may share it. */
  private static final LutherIntegrator INTEGRATOR = new LutherIntegrator(1);

  private final double j2;

  Gravity(double j2) {
    this.j2 = j2;
  }

  /** J2, unless a point mass explains most of a table's velocities far better. */
  public static Gravity of(List<TimeStampedPVCoordinates> states) {
    int central = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int first = (int) ((states.size() - 1L) * trial / TRIALS);
      TimeStampedPVCoordinates from = states.get(first);
      int last = first + 1;
      while (last < states.size() - 1 && angle(from, states.get(last)) < TRIAL_ANGLE) {
        last++;
      }
      TimeStampedPVCoordinates to = states.get(last);
      central += CENTRAL.velocityResidual(from, to) < J2.velocityResidual(from, to) / 10 ? 1 : 0;
    }
    return central > TRIALS / 2 ? CENTRAL : J2;
  }

  private double velocityResidual(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return coast(from, to.getDate()).getVelocity().distance(to.getVelocity());
  }

  /** The orbital angle between two states, in radians, at the higher of their two angular rates. */
  public static double angle(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return to.durationFrom(from) * Math.max(rate(from), rate(to));
  }

  /** An upper bound on the angular rate of the orbital motion, in rad/s. */
  public static double rate(PVCoordinates pv) {
    double radius = pv.getPosition().getNorm();
    return Math.sqrt(Math.max(pv.getVelocity().getNormSq(), MU / radius)) / radius;
  }

  /** The central acceleration μ/r², in m/s², at a radius in metres. */
  public static double centralAcceleration(double radius) {
    return MU / (radius * radius);
  }

  /**
   * The size, in m/s², of the natural forces that this leaves out: the rest of the field, the tides
   * of the Moon and the Sun, and solar radiation pressure. A greater change of acceleration is
   * taken for a burn.
   */
  public static double unmodelledAcceleration(double radius) {
    return 4e-5 * centralAcceleration(radius) * RADIUS * RADIUS / (radius * radius)
        + 3e-13 * radius
        + 1e-6;
  }

  /** Propagates a state to an earlier or later date, to a micrometre a step. */
  public PVCoordinates coast(TimeStampedPVCoordinates state, AbsoluteDate date) {
    return new Coast(this, state, date.durationFrom(state)).end();
  }

  /**
   * Takes one integration step. Each further six numbers after the state are a small change of it,
   * such as a column of the transition matrix, and follow the variational equations.
   */
  public double[] step(double[] states, double seconds) {
    return INTEGRATOR.singleStep(new Equations(this, states.length), 0, states, seconds);
  }

  /** The time scale 1/n, in seconds, of a circular orbit through a state's position. */
  public static double timeScale(double[] state) {
    return StateVectors.timeScale(StateVectors.position(state).getNorm(), MU);
  }

  /** The seconds that one integration step may last from a state. */
  public static double stepAt(double[] state) {
    return STEP * timeScale(state);
  }

  private record Equations(Gravity gravity, int dimension) implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return dimension;
    }

    @Override
    public double[] computeDerivatives(double time, double[] y) {
      double[] rate = new double[dimension];
      gravity.rates(MU, y, 0, rate);
      if (dimension > 6) {
        double[][] g = gravity.gradient(StateVectors.position(y));
        for (int k = 6; k < dimension; k += 6) {
          for (int i = 0; i < 3; i++) {
            rate[k + i] = y[k + 3 + i];
            rate[k + 3 + i] = g[i][0] * y[k] + g[i][1] * y[k + 1] + g[i][2] * y[k + 2];
          }
        }
      }
      return rate;
    }
  }

  /**
   * The gravity gradient: the symmetric derivative of the acceleration with respect to the
   * position.
   */
  public double[][] gradient(Vector3D position) {
    double[][] rows = new double[3][];
    Vector3D[] axes = {Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K};
    for (int i = 0; i < 3; i++) {
      Vector3D half = axes[i].scalarMultiply(HALF_STEP);
      rows[i] =
          at(position.add(half))
              .subtract(at(position.subtract(half)))
              .scalarMultiply(0.5 / HALF_STEP)
              .toArray();
    }
    return rows;
  }

  /** The acceleration at a position, in m/s². */
  public Vector3D at(Vector3D position) {
    double[] rate = new double[6];
    rates(MU, new double[] {position.getX(), position.getY(), position.getZ(), 0, 0, 0}, 0, rate);
    return StateVectors.velocity(rate);
  }

  /**
   * Writes the derivative of the state that starts at an index. The acceleration is −μ/r³ (x (1 + k
   * − 5 k z²/r²), y likewise, z (1 + 3 k − 5 k z²/r²)), with k = 3/2 J₂ R²/r².
   */
  void rates(double mu, double[] y, int from, double[] into) {
    double z = y[from + 2];
    double inverse = 1 / (y[from] * y[from] + y[from + 1] * y[from + 1] + z * z);
    double k = 1.5 * j2 * RADIUS * RADIUS * inverse;
    double central = -mu * inverse * Math.sqrt(inverse);
    double equatorial = central * (1 + k - 5 * k * z * z * inverse);
    System.arraycopy(y, from + 3, into, from, 3);
    into[from + 3] = equatorial * y[from];
    into[from + 4] = equatorial * y[from + 1];
    into[from + 5] = (equatorial + 2 * k * central) * z;
  }

  /** The greatest share of the central attraction that J2 adds at a position. */
  public static double j2Share(Vector3D position) {
    double square = position.getNormSq();
    double sin2 = position.getZ() * position.getZ() / square;
    return 1.5 * J2.j2 * Math.min(1, RADIUS * RADIUS / square) * Math.max(1, 2 * sin2);
  }
}
