package dev.nearmiss.encounter.internal.motion;

import dev.nearmiss.encounter.internal.states.Matrices;
import org.orekit.orbits.KeplerianAnomalyUtility;

/**
 * Two-body motion from equinoctial elements (n, ex, ey, hx, hy, λ), with the position's derivatives
 * by them. Orekit's differentiated orbits would double the time of a verdict.
 *
 * <p>With F the eccentric longitude, β = 1/(1 + √(1 − e²)) and W = ex sin F − ey cos F, the
 * position on the orbit's own axes f and g is X = a (cos F − ex + β ey W), Y = a (sin F − ey − β ex
 * W).
 */
public final class KeplerOrbit {
  private final double n;
  private final double ex;
  private final double ey;
  private final double hx;
  private final double hy;
  private final double a;
  private final double eccentricity;
  private final double periapsis;
  private final double meanAnomaly;
  private final double eta;
  private final double beta;
  private final double[] f;
  private final double[] g;

  /** The state at a time after the elements' date, on the axes that the elements refer to. */
  @SuppressWarnings("ArrayRecordComponent")
  public record State(
      double time,
      double cos,
      double sin,
      double x,
      double y,
      double[] position,
      double[] velocity) {}

  public KeplerOrbit(double[] elements, double mu) {
    n = elements[0];
    ex = elements[1];
    ey = elements[2];
    hx = elements[3];
    hy = elements[4];
    a = Math.cbrt(mu / (n * n));
    eccentricity = Math.sqrt(ex * ex + ey * ey);
    periapsis = Math.atan2(ey, ex);
    meanAnomaly = elements[5] - periapsis;
    eta = Math.sqrt((1 - eccentricity) * (1 + eccentricity));
    beta = 1 / (1 + eta);
    double k = 1 / (1 + hx * hx + hy * hy);
    f = new double[] {k * (1 + hx * hx - hy * hy), k * 2 * hx * hy, k * -2 * hy};
    g = new double[] {k * 2 * hx * hy, k * (1 - hx * hx + hy * hy), k * 2 * hx};
  }

  public boolean isClosed() {
    return n > 0 && eccentricity < 1;
  }

  public State at(double time) {
    double longitude =
        periapsis
            + KeplerianAnomalyUtility.ellipticMeanToEccentric(eccentricity, meanAnomaly + n * time);
    double cos = Math.cos(longitude);
    double sin = Math.sin(longitude);
    double w = ex * sin - ey * cos;
    double c = ex * cos + ey * sin;
    double x = a * (cos - ex + beta * ey * w);
    double y = a * (sin - ey - beta * ex * w);
    double speed = n * a / (1 - c);
    double[] velocity =
        Matrices.combine(speed * (beta * ey * c - sin), f, speed * (cos - beta * ex * c), g);
    return new State(time, cos, sin, x, y, Matrices.combine(x, f, y, g), velocity);
  }

  /** The 3×6 derivative of a state's position by the elements. */
  public double[][] positionJacobian(State state) {
    double w = ex * state.sin - ey * state.cos;
    double byEx = beta * (beta * ex * w / eta + state.sin);
    double byEy = beta * (beta * ey * w / eta - state.cos);
    double k = 2 / (1 + hx * hx + hy * hy);
    double[] byHx = {hx * state.x + hy * state.y, hy * state.x - hx * state.y, state.y};
    double[] byHy = {hx * state.y - hy * state.x, hx * state.x + hy * state.y, -state.x};
    double[][] jacobian = new double[3][];
    for (int i = 0; i < 3; i++) {
      double p = state.position[i];
      double byLongitude = state.velocity[i] / n;
      jacobian[i] =
          new double[] {
            byLongitude * state.time - 2 * p / (3 * n),
            byLongitude * state.sin + a * ((ey * byEx - 1) * f[i] - (beta * w + ex * byEx) * g[i]),
            -byLongitude * state.cos + a * ((beta * w + ey * byEy) * f[i] - (1 + ex * byEy) * g[i]),
            k * (byHx[i] - hx * p),
            k * (byHy[i] - hy * p),
            byLongitude
          };
    }
    return jacobian;
  }
}
