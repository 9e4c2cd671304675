package dev.nearmiss.propagation.internal.tables;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The Earth's gravity, well enough to follow an object from one state of a table to the next and to
 * carry a covariance along. What it leaves out is measured on the table itself.
 */
public enum Gravity implements OrdinaryDifferentialEquation {
  /** For tables of Keplerian motion. */
  CENTRAL(0),
  /** For all others. */
  OBLATE(-Constants.WGS84_EARTH_C20);

  private static final double MU = Constants.WGS84_EARTH_MU;
  private static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;

  /** The least angle, in radians of orbital motion, over which a table's gravity is tried. */
  private static final double TRIAL_ANGLE = 0.05;

  /** The places in a table at which its gravity is tried. Some may hold a burn. */
  private static final int TRIALS = 9;

  /** Half the base of a difference, in metres, which leaves the gradient ten digits. */
  private static final double HALF_BASE = 50;

  private final double j2;

  Gravity(double j2) {
    this.j2 = j2;
  }

  /** The oblate Earth's, unless a point mass explains most of a table's velocities far better. */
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
      central += CENTRAL.misfit(from, to) < OBLATE.misfit(from, to) / 10 ? 1 : 0;
    }
    return central > TRIALS / 2 ? CENTRAL : OBLATE;
  }

  private double misfit(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return coast(from, to.getDate()).getVelocity().distance(to.getVelocity());
  }

  /** How far, in radians, the motion turns in a step, at the faster of its ends' rates. */
  public static double angle(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return to.durationFrom(from) * Math.max(rate(from), rate(to));
  }

  /** The rate, in radians a second, at which the motion turns at most. */
  public static double rate(PVCoordinates pv) {
    double radius = pv.getPosition().getNorm();
    return Math.sqrt(Math.max(pv.getVelocity().getNormSq(), MU / radius)) / radius;
  }

  /** The acceleration, in m/s², at some metres from the centre. */
  static double strength(double radius) {
    return MU / (radius * radius);
  }

  /**
   * The size, in m/s², of the natural forces that this leaves out: the rest of the field, the tides
   * of the Moon and the Sun, and sunlight. A greater change of acceleration is taken for a burn.
   */
  static double remainder(double radius) {
    return 4e-5 * strength(radius) * RADIUS * RADIUS / (radius * radius) + 3e-13 * radius + 1e-6;
  }

  /** Where an inertial state leads at an earlier or later date. */
  public PVCoordinates coast(TimeStampedPVCoordinates state, AbsoluteDate date) {
    return new Coast(this, state, date.durationFrom(state)).end();
  }

  @Override
  public int getDimension() {
    return 6;
  }

  @Override
  public double[] computeDerivatives(double time, double[] y) {
    Vector3D a = at(new Vector3D(y[0], y[1], y[2]));
    return new double[] {y[3], y[4], y[5], a.getX(), a.getY(), a.getZ()};
  }

  /** The acceleration's derivative by the position, which is symmetric. */
  public double[][] gradient(Vector3D position) {
    double[][] rows = new double[3][];
    Vector3D[] axes = {Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K};
    for (int i = 0; i < 3; i++) {
      Vector3D half = axes[i].scalarMultiply(HALF_BASE);
      rows[i] =
          at(position.add(half))
              .subtract(at(position.subtract(half)))
              .scalarMultiply(0.5 / HALF_BASE)
              .toArray();
    }
    return rows;
  }

  /** −μ/r³ (x (1 + k − 5 k z²/r²), y likewise, z (1 + 3 k − 5 k z²/r²)), with k = 3/2 J₂ R²/r². */
  Vector3D at(Vector3D position) {
    double inverse = 1 / position.getNormSq();
    double z = position.getZ();
    double k = 1.5 * j2 * RADIUS * RADIUS * inverse;
    double pull = -MU * inverse * Math.sqrt(inverse);
    double flat = pull * (1 + k - 5 * k * z * z * inverse);
    return new Vector3D(flat * position.getX(), flat * position.getY(), (flat + 2 * k * pull) * z);
  }
}
