package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.blockDiagonal;
import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.encounter.internal.states.RtnCovariance.Quality;
import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/**
 * Maps an object's covariance to its state after a manoeuvre, some seconds later. The covariance is
 * held constant in equinoctial elements or, if it has no velocity part, on the RTN axes. Each of
 * the thruster's errors is then added as an independent error.
 */
final class CovarianceMapping {
  private final double[][] map;
  private final double[][] covariance;

  /** Takes the manoeuvre's effect on the state, on the orbit's RTN axes. */
  CovarianceMapping(Orbit orbit, StateCovariance given, Deviation.Effect effect, double seconds) {
    RtnCovariance rtn =
        RtnCovariance.of(given, orbit.getPVCoordinates(), orbit.getFrame(), orbit.getMu());
    double[][] jacobian = MatrixUtils.createRealIdentityMatrix(6).getData();
    List<double[]> errors = new ArrayList<>();
    if (orbit.isElliptical()) {
      EquinoctialElements before = EquinoctialElements.of(orbit);
      EquinoctialElements after =
          EquinoctialElements.ofState(
              combine(1, before.stateAfter(0), 1, effect.change()), orbit.getMu());
      double[][] toRtn =
          times(
              blockDiagonal(StateVectors.rtnAxes(after.stateAfter(seconds))),
              after.stateByElements(seconds));
      double[] moved = times(toRtn, after.minus(before));
      errors.add(combine(effect.sizeError(), moved, 0, moved));
      effect
          .pointing()
          .forEach(
              pointingError -> errors.add(times(toRtn, times(before.byState(), pointingError))));
      jacobian = rtn.quality() == Quality.FULL ? times(toRtn, before.byState()) : jacobian;
    }
    this.map = jacobian;
    this.covariance = Matrices.congruence(map, rtn.matrix());
    // The burn's error is not added where the covariance is missing or invalid, because that would
    // make it look valid.
    int size =
        switch (rtn.quality()) {
          case FULL, INVALID_VELOCITY -> 6;
          case POSITION_ONLY -> 3;
          case INVALID_POSITION, ZERO -> 0;
        };
    for (double[] error : errors) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariance[i][j] += error[i] * error[j];
        }
      }
    }
  }

  /** The matrix that takes a state error on the old RTN axes to one on the new axes. */
  double[][] map() {
    return map;
  }

  StateCovariance covariance(AbsoluteDate date) {
    return new StateCovariance(new Array2DRowRealMatrix(covariance), date, LOFType.QSW_INERTIAL);
  }
}
