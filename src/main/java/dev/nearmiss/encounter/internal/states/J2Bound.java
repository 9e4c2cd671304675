package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;

/** What two-body orbits leave out of a pair's relative motion: chiefly the Earth's oblateness. */
public final class J2Bound {
  private static final double J2 = -Constants.WGS84_EARTH_C20;
  private static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;

  /** The rest of the Earth's field changes the effect by far less than this factor. */
  private static final double SAFETY = 1.5;

  private J2Bound() {}

  /** The share of gravity that the oblateness adds at a position, at most. */
  public static double share(Vector3D position) {
    double square = position.getNormSq();
    double sin2 = position.getZ() * position.getZ() / square;
    return 1.5 * J2 * Math.min(1, RADIUS * RADIUS / square) * Math.max(1, 2 * sin2);
  }

  /**
   * How far, in metres, the oblateness moves one object from the other in a given time. A shift
   * along their relative path only changes when they meet, so a short one does not count.
   *
   * @param states both objects' inertial positions and velocities, in turn
   */
  public static double drift(double[] states, double mu, double seconds) {
    double[] y = join(states, states);
    double turningTime = 0;
    for (double left = Math.abs(seconds); left > 0; ) {
      double radius = Math.sqrt(y[0] * y[0] + y[1] * y[1] + y[2] * y[2]);
      turningTime = radius * Math.sqrt(radius / mu);
      double step = Math.min(left, 0.2 * turningTime);
      y = rungeKutta(y, mu, Math.copySign(step, seconds));
      left -= step;
    }
    double[] gap = new double[3];
    double[] velocity = new double[3];
    for (int i = 0; i < 3; i++) {
      gap[i] = (y[18 + i] - y[12 + i]) - (y[6 + i] - y[i]);
      velocity[i] = y[9 + i] - y[3 + i];
    }
    double delay = dot(gap, velocity) / Math.max(Double.MIN_NORMAL, dot(velocity, velocity));
    double longest = 0.02 * turningTime;
    return SAFETY * norm(combine(1, gap, -Math.max(-longest, Math.min(longest, delay)), velocity));
  }

  /** The first pair feels a round Earth and the second an oblate one, so a step's errors cancel. */
  private static double[] rungeKutta(double[] y, double mu, double step) {
    double[] k1 = rates(y, mu);
    double[] k2 = rates(combine(1, y, step / 2, k1), mu);
    double[] k3 = rates(combine(1, y, step / 2, k2), mu);
    double[] k4 = rates(combine(1, y, step, k3), mu);
    Arrays.setAll(k1, i -> y[i] + step / 6 * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]));
    return k1;
  }

  private static double[] rates(double[] y, double mu) {
    double[] rates = new double[24];
    for (int i = 0; i < 24; i += 6) {
      double inverse = 1 / (y[i] * y[i] + y[i + 1] * y[i + 1] + y[i + 2] * y[i + 2]);
      double central = -mu * inverse * Math.sqrt(inverse);
      double oblate = i < 12 ? 0 : 1.5 * J2 * RADIUS * RADIUS * inverse;
      double across = 1 + oblate * (1 - 5 * y[i + 2] * y[i + 2] * inverse);
      for (int k = 0; k < 3; k++) {
        rates[i + k] = y[i + 3 + k];
        rates[i + 3 + k] = central * y[i + k] * (k == 2 ? across + 2 * oblate : across);
      }
    }
    return rates;
  }
}
