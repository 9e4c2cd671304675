package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Course;
import dev.nearmiss.propagation.internal.propagators.PropagatedCourse;
import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.AbstractPropagator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.AbstractAnalyticalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * A propagator's motion with its state transition matrix. The matrix may come from a twin of the
 * propagator; on the twin's own local axes, a small distance between the two does no harm.
 */
record Transition(Course course, Function<AbsoluteDate, Derivative> twin) {
  static final String NAME = "nearmiss-transition";

  /** How far a twin may stray, as a fraction of the orbit's radius: 14 km in low orbit. */
  private static final double FARTHEST = 2e-3;

  /** An inertial state, and its derivative by any six initial parameters. */
  record Derivative(PVCoordinates pv, RealMatrix matrix) {}

  /** Runs a propagator so that it covers the given dates. */
  static Transition of(Propagator propagator, AbsoluteDate from, AbsoluteDate to) {
    if (!PropagatedCourse.initialState(propagator).getFrame().isPseudoInertial()) {
      throw new NearmissException("a covariance can be propagated only in an inertial frame");
    }
    try {
      return propagator instanceof AbstractAnalyticalPropagator analytical
          ? AnalyticalTransition.of(analytical, from, to)
          : IntegratedTransition.of(propagator, from, to);
    } finally {
      clearMatrices(propagator);
    }
  }

  static MatricesHarvester harvester(Propagator propagator) {
    clearMatrices(propagator);
    try {
      return propagator.setupMatricesComputation(NAME, null, null);
    } catch (UnsupportedOperationException e) {
      throw new NearmissException(
          propagator.getClass().getSimpleName()
              + " has no state transition matrix to carry a covariance; state constant standard"
              + " deviations instead",
          e);
    }
  }

  static void clearMatrices(Propagator propagator) {
    if (propagator instanceof AbstractPropagator clearable) {
      clearable.clearMatricesComputation();
    }
  }

  /** The derivative of the state at a date, on the local axes there. */
  RealMatrix at(AbsoluteDate date) {
    Derivative derivative = twin.apply(date);
    var position = course.at(date).getPosition();
    double apart = position.distance(derivative.pv.getPosition());
    if (!(apart <= FARTHEST * position.getNorm())) {
      throw new NearmissException(
          "its state transition matrix is that of an orbit "
              + Math.round(apart / 1000)
              + " km away; start the propagator from an osculating state, or integrate it in"
              + " shorter steps");
    }
    return LocalAxes.matrix(derivative.pv).multiply(derivative.matrix);
  }
}
