package dev.nearmiss.encounter.internal.motion;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.orekit.orbits.KeplerianAnomalyUtility;

/**
 * Two-body motion from equinoctial elements (n, ex, ey, hx, hy, λ), with the position's partial
 * derivatives. Orekit's field orbits would double the time of a verdict.
 *
 * <p>With F the eccentric longitude, β = 1/(1 + √(1 − e²)) and W = ex sin F − ey cos F, the
 * position on the orbit's own axes f and g is X = a (cos F − ex + β ey W), Y = a (sin F − ey − β ex
 * W).
 */
final class KeplerOrbit {
  /** Up to this eccentricity, one sine and one cosine solve Kepler's equation. */
  private static final double NEARLY_CIRCULAR = 0.1;

  private final UncertainElements object;
  private final double n;
  private final double ex;
  private final double ey;
  private final double hx;
  private final double hy;
  private final double longitude;
  private final double a;
  private final double eccentricity;
  private final double eta;
  private final double beta;

  /** The orbit's own axes f, g and its normal w, as three inertial vectors in a row. */
  private final double[] axes = new double[9];

  /**
   * The state at some seconds from the epoch. x to vy are on the axes f and g; the arrays are
   * inertial.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record State(
      double time,
      double cos,
      double sin,
      double x,
      double y,
      double vx,
      double vy,
      double[] position,
      double[] velocity) {}

  /** The orbit at the pair's standardized errors. */
  KeplerOrbit(UncertainElements object, double[] z) {
    this.object = object;
    double[] elements = object.elementsAt(z);
    n = elements[0];
    ex = elements[1];
    ey = elements[2];
    hx = elements[3];
    hy = elements[4];
    longitude = elements[5];
    a = object.axisAt(n);
    eccentricity = Math.sqrt(ex * ex + ey * ey);
    eta = Math.sqrt((1 - eccentricity) * (1 + eccentricity));
    beta = 1 / (1 + eta);
    double k = 1 / (1 + hx * hx + hy * hy);
    for (int i = 0; i < 3; i++) {
      double[] row = object.toInertial()[i];
      axes[i] = k * ((1 + hx * hx - hy * hy) * row[0] + 2 * hx * hy * row[1] - 2 * hy * row[2]);
      axes[i + 3] = k * (2 * hx * hy * row[0] + (1 - hx * hx + hy * hy) * row[1] + 2 * hx * row[2]);
      axes[i + 6] = k * (2 * hy * row[0] - 2 * hx * row[1] + (1 - hx * hx - hy * hy) * row[2]);
    }
  }

  boolean isClosed() {
    return n > 0 && eccentricity < 1;
  }

  State at(double time) {
    double mean = longitude + n * time;
    if (eccentricity > NEARLY_CIRCULAR) {
      double periapsis = FastMath.atan2(ey, ex);
      double f =
          periapsis
              + KeplerianAnomalyUtility.ellipticMeanToEccentric(eccentricity, mean - periapsis);
      return state(time, Math.cos(f), Math.sin(f));
    }
    // Newton's method on d = F − λ = ex sin F − ey cos F, with Taylor series for cos d and sin d.
    double cosMean = Math.cos(mean);
    double sinMean = Math.sin(mean);
    double cos = cosMean;
    double sin = sinMean;
    double d = 0;
    double step;
    do {
      step = (ex * sin - ey * cos - d) / (1 - ex * cos - ey * sin);
      d += step;
      double s = d * d;
      double cosD =
          1
              + s
                  * (-1 / 2.0
                      + s
                          * (1 / 24.0
                              + s * (-1 / 720.0 + s * (1 / 40320.0 - s * (1 / 3628800.0)))));
      double sinD =
          d * (1 + s * (-1 / 6.0 + s * (1 / 120.0 + s * (-1 / 5040.0 + s * (1 / 362880.0)))));
      cos = cosMean * cosD - sinMean * sinD;
      sin = sinMean * cosD + cosMean * sinD;
    } while (step * step * eccentricity > 1e-17);
    return state(time, cos, sin);
  }

  private State state(double time, double cos, double sin) {
    double w = ex * sin - ey * cos;
    double c = ex * cos + ey * sin;
    double x = a * (cos - ex + beta * ey * w);
    double y = a * (sin - ey - beta * ex * w);
    double speed = n * a / (1 - c);
    double vx = speed * (beta * ey * c - sin);
    double vy = speed * (cos - beta * ex * c);
    return new State(time, cos, sin, x, y, vx, vy, inertial(x, y), inertial(vx, vy));
  }

  private double[] inertial(double x, double y) {
    return new double[] {
      x * axes[0] + y * axes[3], x * axes[1] + y * axes[4], x * axes[2] + y * axes[5]
    };
  }

  /** The unit normal of the orbit's plane. */
  double[] normal() {
    return Arrays.copyOfRange(axes, 6, 9);
  }

  /**
   * Adds a multiple of the 3×12 derivative of the inertial position with respect to z to a matrix.
   * A change of hx or hy tilts the orbital plane, and also rotates f and g within it.
   */
  void differentiate(State s, double factor, double[][] into) {
    double w = ex * s.sin - ey * s.cos;
    double byEx = beta * (beta * ex * w / eta + s.sin);
    double byEy = beta * (beta * ey * w / eta - s.cos);
    double xByEx = a * (ey * byEx - 1);
    double yByEx = -a * (beta * w + ex * byEx);
    double xByEy = a * (beta * w + ey * byEy);
    double yByEy = -a * (1 + ex * byEy);
    double k = 2 / (1 + hx * hx + hy * hy);
    double period = 1 / n;
    double[][] root = object.root();
    double[] intoX = into[0];
    double[] intoY = into[1];
    double[] intoZ = into[2];
    for (int j = 0, at = object.from(); j < root[0].length; j++, at++) {
      double dn = root[0][j];
      double dEx = root[1][j];
      double dEy = root[2][j];
      double dHx = root[3][j];
      double dHy = root[4][j];
      double delay = period * (dn * s.time + dEx * s.sin - dEy * s.cos + root[5][j]);
      double growth = -2 / 3.0 * period * dn;
      double turn = k * (hx * dHy - hy * dHx);
      double x = factor * (delay * s.vx + growth * s.x + turn * s.y + xByEx * dEx + xByEy * dEy);
      double y = factor * (delay * s.vy + growth * s.y - turn * s.x + yByEx * dEx + yByEy * dEy);
      double z = factor * k * (s.y * dHx - s.x * dHy);
      intoX[at] += x * axes[0] + y * axes[3] + z * axes[6];
      intoY[at] += x * axes[1] + y * axes[4] + z * axes[7];
      intoZ[at] += x * axes[2] + y * axes[5] + z * axes[8];
    }
  }
}
