package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.twice;

import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.encounter.internal.states.RtnCovariance.Quality;
import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/**
 * Carries an object's errors to where a burn puts it, and some seconds on. They keep their values
 * in the elements or, with no velocity covariance to form those, on the RTN axes. The burn's own
 * error joins them as one more standard deviation: its effect, times the stated fraction.
 */
final class CovarianceMapping {
  private final double[][] map;
  private final double[][] covariance;

  /**
   * Carries one covariance.
   *
   * @param change what the burn does to the state, on the orbit's RTN axes
   */
  CovarianceMapping(
      Orbit orbit, StateCovariance given, double[] change, double error, double seconds) {
    RtnCovariance rtn =
        RtnCovariance.of(given, orbit.getPVCoordinates(), orbit.getFrame(), orbit.getMu());
    double[][] carrying = MatrixUtils.createRealIdentityMatrix(6).getData();
    double[] effect = new double[6];
    if (orbit.isElliptical()) {
      EquinoctialElements before = EquinoctialElements.of(orbit);
      EquinoctialElements after =
          EquinoctialElements.ofState(combine(1, before.stateAfter(0), 1, change), orbit.getMu());
      double[][] toRtn =
          times(
              twice(StateVectors.rtnAxes(after.stateAfter(seconds))),
              after.stateByElements(seconds));
      effect = times(toRtn, after.minus(before));
      carrying = rtn.quality() == Quality.FULL ? times(toRtn, before.byState()) : carrying;
    }
    this.map = carrying;
    this.covariance = Matrices.congruence(map, rtn.matrix());
    // The burn's error must not make a covariance seem whole where it was missing or impossible.
    int size =
        switch (rtn.quality()) {
          case FULL, INVALID_VELOCITY -> 6;
          case POSITION_ONLY -> 3;
          case INVALID_POSITION, ZERO -> 0;
        };
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariance[i][j] += error * error * (effect[i] * effect[j]);
      }
    }
  }

  /** Takes an error from the old RTN axes to the new. */
  double[][] map() {
    return map;
  }

  StateCovariance covariance(AbsoluteDate date) {
    return new StateCovariance(new Array2DRowRealMatrix(covariance), date, LOFType.QSW_INERTIAL);
  }
}
