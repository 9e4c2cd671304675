package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;
import static dev.nearmiss.internal.dynamics.Matrices.twice;

import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;

/**
 * How an orbit at one date answers a burn at any earlier one. One transition matrix, integrated
 * backwards, serves every date of the burn.
 */
final class DeltaVSensitivity {
  private final Dynamics dynamics;
  private final AbsoluteDate date;

  /** From the inertial state at the date to the elements on its RTN axes. */
  private final double[][] toElements;

  /** By the seconds after the date: the state, then the six columns of the matrix. */
  private final NavigableMap<Double, double[]> nodes = new TreeMap<>();

  DeltaVSensitivity(Dynamics dynamics, Orbit orbit, AbsoluteDate earliest) {
    this.dynamics = dynamics;
    this.date = orbit.getDate();
    double[] y = Arrays.copyOf(dynamics.stateOf(orbit), 42);
    this.toElements =
        times(EquinoctialElements.of(orbit).byState(), twice(StateVectors.rtnAxes(y)));
    for (int i = 0; i < 6; i++) {
      y[6 + 7 * i] = 1;
    }
    double end = earliest.durationFrom(date);
    double time = 0;
    nodes.put(time, y);
    while (time - Gravity.stepAt(y) > end) {
      double step = -Gravity.stepAt(y);
      y = dynamics.advance(y, step);
      time += step;
      double[] known = dynamics.onPath(date.shiftedBy(time));
      if (known != null) {
        System.arraycopy(known, 0, y, 0, 6);
      }
      nodes.put(time, y);
    }
  }

  private double[] at(AbsoluteDate burn, int size) {
    double time = Math.min(0, burn.durationFrom(date));
    Map.Entry<Double, double[]> node = Objects.requireNonNull(nodes.ceilingEntry(time));
    return dynamics.advance(Arrays.copyOf(node.getValue(), size), time - node.getKey());
  }

  /** The 6×3 derivative of the {@link EquinoctialElements} by a Δv on the RTN axes. */
  double[][] to(AbsoluteDate burn) {
    double[] y = at(burn, 42);
    // The matrix is symplectic, so the inverse's columns for the velocity are its own rows for the
    // position, rearranged.
    double[][] forward = new double[6][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        forward[i][j] = -y[6 + 6 * (i + 3) + j];
        forward[i + 3][j] = y[6 + 6 * i + j];
      }
    }
    return times(toElements, times(forward, transpose(StateVectors.rtnAxes(y))));
  }

  /** The direction of the velocity, on the RTN axes. */
  Vector3D heading(AbsoluteDate burn) {
    double[] y = at(burn, 6);
    Vector3D velocity = StateVectors.velocity(StateVectors.rotate(StateVectors.rtnAxes(y), y));
    return new Vector3D(velocity.getX(), velocity.getY(), 0).normalize();
  }

  /** The seconds in which the motion then turns by a radian. */
  double turningTime(AbsoluteDate burn) {
    return Gravity.timeScale(at(burn, 6));
  }

  /** Propagates a burn in full, and gives the change of the state at the date on its RTN axes. */
  double[] fly(Impulse burn) {
    return new Deviation(dynamics, at(burn.date(), 6), burn).at(date);
  }
}
