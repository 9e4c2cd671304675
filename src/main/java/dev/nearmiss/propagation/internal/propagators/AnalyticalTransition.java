package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.analytical.AbstractAnalyticalMatricesHarvester;
import org.orekit.propagation.analytical.AbstractAnalyticalPropagator;
import org.orekit.propagation.analytical.EcksteinHechlerPropagator;
import org.orekit.propagation.analytical.FieldAbstractAnalyticalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.FieldPVCoordinates;

/**
 * The state transition matrix of an analytical propagator, by Orekit's automatic differentiation.
 */
final class AnalyticalTransition {
  private AnalyticalTransition() {}

  static Transition of(
      AbstractAnalyticalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    MatricesHarvester harvester = Transition.harvester(differentiable(propagator));
    List<String> names = harvester.getJacobiansColumnsNames();
    var differentiated = differentiate(harvester, 6 + names.size());
    // Left in place, a harvester would differentiate every state that the propagator gives.
    Transition.clearMatrices(propagator);
    return new Transition(withoutManeuvers(propagator, from, to), names, differentiated);
  }

  /**
   * Returns the propagator, or an equivalent copy if Orekit would differentiate the original
   * wrongly.
   */
  private static AbstractAnalyticalPropagator differentiable(
      AbstractAnalyticalPropagator propagator) {
    Orbit initial = propagator.getInitialState().getOrbit();
    if (propagator instanceof EcksteinHechlerPropagator model) {
      // Orekit's derivatives assume osculating initial elements, even if mean ones were given.
      double[] c = model.getCk0();
      return new EcksteinHechlerPropagator(
          model.getOsculatingCircularOrbit(initial.getDate()),
          model.getAttitudeProvider(),
          model.getReferenceRadius(),
          model.getMu(),
          c[2],
          c[3],
          c[4],
          c[5],
          c[6]);
    }
    return propagator;
  }

  /**
   * Creates one field propagator for all dates. Orekit's harvester creates a new one for each date,
   * and for a TLE that means fitting the TLE again each time.
   */
  private static Function<AbsoluteDate, Transition.Derivative> differentiate(
      MatricesHarvester harvester, int columns) {
    if (!(harvester instanceof AbstractAnalyticalMatricesHarvester source)) {
      throw new NearmissException("the propagator's state transition matrix is of an unknown kind");
    }
    var converter = source.getGradientConverter();
    FieldAbstractAnalyticalPropagator<Gradient> differentiated = converter.getPropagator();
    Gradient[] parameters = converter.getParameters(differentiated.getInitialState(), converter);
    var field = differentiated.getInitialState().getDate().getField();
    return date -> {
      FieldPVCoordinates<Gradient> pv;
      synchronized (differentiated) {
        pv =
            differentiated
                .propagateOrbit(new FieldAbsoluteDate<>(field, date), parameters)
                .getPVCoordinates();
      }
      RealMatrix matrix = new Array2DRowRealMatrix(6, columns);
      for (int i = 0; i < 6; i++) {
        Gradient entry = (i < 3 ? pv.getPosition() : pv.getVelocity()).toArray()[i % 3];
        for (int j = 0; j < columns; j++) {
          matrix.setEntry(i, j, entry.getPartialDerivative(j));
        }
      }
      return new Transition.Derivative(pv.toPVCoordinates(), matrix);
    };
  }

  /**
   * Runs the propagator, and refuses it if an event changes its orbit. Orekit's derivatives come
   * from the initial orbit alone, so they would be wrong after a manoeuvre.
   */
  private static StateProvider withoutManeuvers(
      AbstractAnalyticalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    if (propagator.getEventDetectors().isEmpty()) {
      return PropagatedStateProvider.of(propagator, from, to);
    }
    if (propagator.getEventDetectors().stream().noneMatch(ImpulseManeuver.class::isInstance)) {
      Orbit first = propagator.propagateOrbit(from);
      Orbit last = propagator.propagateOrbit(to);
      StateProvider provider = PropagatedStateProvider.of(propagator, from, to);
      if (agreesWith(provider, first) && agreesWith(provider, last)) {
        return provider;
      }
    }
    throw new NearmissException(
        "an analytical propagator cannot propagate a covariance through a manoeuvre; use a"
            + " NumericalPropagator");
  }

  private static boolean agreesWith(StateProvider provider, Orbit orbit) {
    return provider.at(orbit.getDate()).getPosition().distance(orbit.getPosition()) < 1;
  }
}
