package dev.nearmiss.internal.dynamics;

import org.hipparchus.util.MathUtils;
import org.orekit.frames.Frame;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;

/**
 * The curved model's elements, (n, ex, ey, hx, hy, mean longitude), referred to an object's own RTN
 * axes. There its inclination is zero, far from the elements' one singularity, whatever the orbit.
 * States here are on those axes too.
 */
public final class EquinoctialElements {
  private final EquinoctialOrbit orbit;

  private EquinoctialElements(EquinoctialOrbit orbit) {
    this.orbit = orbit;
  }

  /** The elements of an orbit, on its own RTN axes. */
  public static EquinoctialElements of(Orbit orbit) {
    double[] state = StateVectors.of(orbit.getPVCoordinates());
    return ofState(StateVectors.rotate(StateVectors.rtnAxes(state), state), orbit.getMu());
  }

  /** The elements of a state that is already on the reference axes. */
  public static EquinoctialElements ofState(double[] state, double mu) {
    return new EquinoctialElements(
        new EquinoctialOrbit(
            StateVectors.toPv(state), Frame.getRoot(), AbsoluteDate.ARBITRARY_EPOCH, mu));
  }

  /** Other elements, with the same central attraction. */
  public EquinoctialElements with(double[] e) {
    double a = Math.cbrt(orbit.getMu() / (e[0] * e[0]));
    return new EquinoctialElements(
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

  /** These elements minus others, with the difference in longitude from −π to π. */
  public double[] minus(EquinoctialElements other) {
    double[] change = values();
    double[] base = other.values();
    for (int i = 0; i < 6; i++) {
      change[i] -= base[i];
    }
    change[5] = MathUtils.normalizeAngle(change[5], 0);
    return change;
  }

  private EquinoctialElements after(double seconds) {
    if (seconds == 0) {
      return this;
    }
    double[] later = values();
    later[5] += later[0] * seconds;
    return with(later);
  }

  /** The state some seconds later. */
  public double[] stateAfter(double seconds) {
    return StateVectors.of(after(seconds).orbit.getPVCoordinates());
  }

  /** The derivative of the state some seconds later with respect to these elements. */
  public double[][] stateByElements(double seconds) {
    double[][] jacobian = Matrices.zeros(6, 6);
    after(seconds).orbit.getJacobianWrtParameters(PositionAngleType.MEAN, jacobian);
    for (double[] row : jacobian) {
      row[0] = row[0] / meanMotionByAxis() + row[5] * seconds;
    }
    return jacobian;
  }

  /** The derivative of these elements with respect to the state. */
  public double[][] byState() {
    double[][] jacobian = Matrices.zeros(6, 6);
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
