package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.tables.MeanElements;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.AbstractPropagator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.AbstractAnalyticalPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * A propagator's states with their state transition matrix. The matrix may come from a copy of the
 * propagator. It is expressed on that copy's own RTN axes, so it still holds if the copy drifts a
 * little from the original.
 *
 * @param parameters the names of the selected force parameters, in the order of their columns
 */
record Transition(
    StateProvider provider,
    List<String> parameters,
    Function<AbsoluteDate, Derivative> derivatives) {
  static final String NAME = "nearmiss-transition";

  /**
   * How far the copy may be from the original, as a fraction of the orbit's radius: 14 km in low
   * orbit.
   */
  private static final double FARTHEST = 2e-3;

  /**
   * An inertial state, and its Jacobian with respect to the initial state, in any six coordinates,
   * and to the parameters.
   */
  record Derivative(PVCoordinates pv, RealMatrix matrix) {}

  /**
   * Runs a propagator so that it covers the given dates, with the matrix that Orekit computes. For
   * DSST there is none, and {@link DifferencedTransition} has to supply it.
   */
  static Transition of(Propagator propagator, AbsoluteDate from, AbsoluteDate to) {
    if (!PropagatedStateProvider.initialState(propagator).getFrame().isPseudoInertial()) {
      throw new NearmissException("a covariance can be propagated only in an inertial frame");
    }
    MeanElements.refuse(propagator);
    try {
      if (propagator instanceof AbstractAnalyticalPropagator analytical) {
        return AnalyticalTransition.of(analytical, from, to);
      }
      if (propagator instanceof NumericalPropagator numerical) {
        return IntegratedTransition.of(numerical, from, to);
      }
      if (!(propagator instanceof DSSTPropagator)) {
        throw noMatrix(propagator);
      }
      List<String> names = harvester(propagator).getJacobiansColumnsNames();
      clearMatrices(propagator);
      return new Transition(
          PropagatedStateProvider.integrate(propagator, from, to),
          names,
          date -> {
            throw noMatrix(propagator);
          });
    } finally {
      clearMatrices(propagator);
    }
  }

  static MatricesHarvester harvester(Propagator propagator) {
    clearMatrices(propagator);
    try {
      MatricesHarvester harvester = propagator.setupMatricesComputation(NAME, null, null);
      if (harvester == null) {
        throw noMatrix(propagator);
      }
      return harvester;
    } catch (UnsupportedOperationException e) {
      throw noMatrix(propagator);
    }
  }

  private static NearmissException noMatrix(Propagator propagator) {
    return new NearmissException(
        propagator.getClass().getSimpleName()
            + " has no state transition matrix to propagate a covariance with; give the covariance as a function of the date, or state"
            + " constant standard deviations instead");
  }

  static void clearMatrices(Propagator propagator) {
    if (propagator instanceof AbstractPropagator clearable) {
      clearable.clearMatricesComputation();
    }
  }

  /**
   * The parameters' names for a message. Orekit's "Spandrag coefficient0" becomes "drag
   * coefficient".
   */
  String describeParameters() {
    return String.join(
        ", ", parameters.stream().map(name -> name.replaceFirst("^Span(.*)0$", "$1")).toList());
  }

  /** The Jacobian of the state at a date, on the RTN axes at that date. */
  RealMatrix at(AbsoluteDate date) {
    Derivative derivative = derivatives.apply(date);
    var position = provider.at(date).getPosition();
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
