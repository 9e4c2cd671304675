package dev.nearmiss.avoidance.internal;

import org.hipparchus.util.MathUtils;
import org.orekit.frames.Frame;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;

/**
 * The curved model's elements, (n, ex, ey, hx, hy, mean longitude), referred to the RTN axes that
 * an object has without the burn. States here are on those axes too.
 */
public final class Elements {
  private final EquinoctialOrbit orbit;

  private Elements(EquinoctialOrbit orbit) {
    this.orbit = orbit;
  }

  /** Those of an orbit, on its own axes. */
  public static Elements of(Orbit orbit) {
    double[] state = Dynamics.join(orbit.getPVCoordinates());
    return ofState(Dynamics.turn(Dynamics.axes(state), state), orbit.getMu());
  }

  static Elements ofState(double[] state, double mu) {
    return new Elements(
        new EquinoctialOrbit(
            Dynamics.split(state), Frame.getRoot(), AbsoluteDate.ARBITRARY_EPOCH, mu));
  }

  /** Other values, about the same body. */
  public Elements with(double[] e) {
    double a = Math.cbrt(orbit.getMu() / (e[0] * e[0]));
    return new Elements(
        new EquinoctialOrbit(
            a,
            e[1],
            e[2],
            e[3],
            e[4],
            e[5],
            PositionAngleType.MEAN,
            orbit.getFrame(),
            orbit.getDate(),
            orbit.getMu()));
  }

  public double[] values() {
    return new double[] {
      orbit.getKeplerianMeanMotion(),
      orbit.getEquinoctialEx(),
      orbit.getEquinoctialEy(),
      orbit.getHx(),
      orbit.getHy(),
      orbit.getLM()
    };
  }

  /** These less others, the longitude by the shorter way. */
  double[] minus(Elements other) {
    double[] change = values();
    double[] base = other.values();
    for (int i = 0; i < 6; i++) {
      change[i] -= base[i];
    }
    change[5] = MathUtils.normalizeAngle(change[5], 0);
    return change;
  }

  private Elements after(double seconds) {
    if (seconds == 0) {
      return this;
    }
    double[] later = values();
    later[5] += later[0] * seconds;
    return with(later);
  }

  /** The state some seconds later. */
  public double[] stateAfter(double seconds) {
    return Dynamics.join(after(seconds).orbit.getPVCoordinates());
  }

  /** The derivative of that state by these elements. */
  public double[][] stateByElements(double seconds) {
    double[][] jacobian = new double[6][6];
    after(seconds).orbit.getJacobianWrtParameters(PositionAngleType.MEAN, jacobian);
    for (double[] row : jacobian) {
      row[0] = row[0] / meanMotionByAxis() + row[5] * seconds;
    }
    return jacobian;
  }

  /** The derivative of these elements by the state. */
  double[][] byState() {
    double[][] jacobian = new double[6][6];
    orbit.getJacobianWrtCartesian(PositionAngleType.MEAN, jacobian);
    for (int j = 0; j < 6; j++) {
      jacobian[0][j] *= meanMotionByAxis();
    }
    return jacobian;
  }

  private double meanMotionByAxis() {
    return -1.5 * orbit.getKeplerianMeanMotion() / orbit.getA();
  }
}
