package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.errors.OrekitException;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.AbstractMatricesHarvester;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.sampling.OrekitStepHandler;
import org.orekit.propagation.sampling.OrekitStepInterpolator;
import org.orekit.time.AbsoluteDate;

/**
 * The state transition matrix of a numerical propagator, which Orekit integrates along with the
 * state.
 */
final class IntegratedTransition {
  /**
   * The longest step that keeps the matrix accurate, in radians of orbital motion. Orekit's step
   * control ignores the matrix, and with steps of 1.3 radians the matrix is 1% off after seven
   * orbits.
   */
  private static final double LONGEST_STEP = 0.33;

  private IntegratedTransition() {}

  static Transition of(NumericalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    OrbitType type = propagator.getOrbitType();
    if (type == OrbitType.KEPLERIAN || type == OrbitType.CIRCULAR) {
      // Orekit starts the matrix from the Jacobian of these elements, which is singular on a
      // circular or an equatorial orbit. So take the matrix from a Cartesian copy.
      Transition.clearMatrices(propagator);
      return withCopy(inElements(propagator, from, to), propagator, from, to);
    }
    MatricesHarvester harvester = Transition.harvester(propagator);
    var steps = new LongestStep();
    PropagatedStateProvider provider;
    propagator.getMultiplexer().add(steps);
    try {
      provider = PropagatedStateProvider.integrate(propagator, from, to);
    } finally {
      propagator.getMultiplexer().remove(steps);
    }
    return steps.angle <= LONGEST_STEP
        ? stored(provider, provider, harvester)
        : withCopy(provider, propagator, from, to);
  }

  private static PropagatedStateProvider inElements(
      NumericalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    try {
      return PropagatedStateProvider.integrate(propagator, from, to);
    } catch (NearmissException e) {
      throw e;
    } catch (OrekitException | MathRuntimeException | IllegalArgumentException e) {
      throw new NearmissException(
          "the propagation failed in "
              + propagator.getOrbitType()
              + " elements; if the orbit is nearly circular or equatorial, where they can be"
              + " singular, set the orbit type to CARTESIAN: "
              + e.getMessage(),
          e);
    }
  }

  private static Transition withCopy(
      StateProvider provider, NumericalPropagator original, AbsoluteDate from, AbsoluteDate to) {
    NumericalPropagator copy = inShortSteps(original);
    MatricesHarvester harvester = Transition.harvester(copy);
    return stored(provider, PropagatedStateProvider.integrate(copy, from, to), harvester);
  }

  /**
   * Reads the matrices that were stored with the states, which are Cartesian. The harvester's own
   * getters would convert them to the propagator's orbit type.
   */
  private static Transition stored(
      StateProvider provider, PropagatedStateProvider run, MatricesHarvester harvester) {
    var reader = (AbstractMatricesHarvester) harvester;
    List<String> names = harvester.getJacobiansColumnsNames();
    return new Transition(
        provider,
        names,
        date -> {
          SpacecraftState state = run.stateAt(date);
          RealMatrix matrix = new Array2DRowRealMatrix(6, 6 + names.size());
          matrix.setSubMatrix(
              reader.toSquareMatrix(state.getAdditionalState(Transition.NAME)).getData(), 0, 0);
          for (int j = 0; j < names.size(); j++) {
            matrix.setColumn(6 + j, Arrays.copyOf(state.getAdditionalState(names.get(j)), 6));
          }
          return new Transition.Derivative(state.getPVCoordinates(), matrix);
        });
  }

  /**
   * A copy with the same forces and impulses, in Cartesian coordinates and with steps short enough
   * for the matrix.
   */
  private static NumericalPropagator inShortSteps(NumericalPropagator original) {
    NumericalPropagator copy = NumericalStateProvider.finer(original);
    original.getEventDetectors().stream()
        .filter(ImpulseManeuver.class::isInstance)
        .forEach(copy::addEventDetector);
    copy.setInitialState(original.getInitialState());
    return copy;
  }

  private static final class LongestStep implements OrekitStepHandler {
    private double angle;

    @Override
    public void handleStep(OrekitStepInterpolator step) {
      var from = step.getPreviousState().getPVCoordinates();
      var to = step.getCurrentState().getPVCoordinates();
      angle = Math.max(angle, Math.abs(Gravity.angle(from, to)));
    }
  }
}
