package dev.nearmiss.internal.dynamics;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import java.util.Arrays;

/** What two-body orbits leave out of a pair's relative motion: chiefly J2. */
public final class J2Bound {
  /** The rest of the Earth's field changes the effect by far less than this factor. */
  private static final double SAFETY = 1.5;

  private J2Bound() {}

  /**
   * A bound, in metres, on how much J2 changes the relative position in a given time. A shift along
   * their relative path only changes when they meet, so a short one does not count.
   *
   * @param states both objects' inertial positions and velocities, in turn
   */
  public static double drift(double[] states, double mu, double seconds) {
    double[] y = join(states, states);
    double timeScale = 0;
    for (double left = Math.abs(seconds); left > 0; ) {
      double radius = Math.sqrt(y[0] * y[0] + y[1] * y[1] + y[2] * y[2]);
      timeScale = StateVectors.timeScale(radius, mu);
      double step = Math.min(left, 0.2 * timeScale);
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
    double longest = 0.02 * timeScale;
    return SAFETY * norm(combine(1, gap, -Math.max(-longest, Math.min(longest, delay)), velocity));
  }

  /** Integrates the pair without J2 and with it, in the same steps, so that their errors cancel. */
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
      (i < 12 ? Gravity.CENTRAL : Gravity.J2).rates(mu, y, i, rates);
    }
    return rates;
  }
}
