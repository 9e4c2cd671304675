package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Course;
import dev.nearmiss.propagation.internal.interpolation.TabulatedCourse;
import dev.nearmiss.propagation.internal.propagators.PropagatedCourse;
import java.util.function.Function;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.errors.OrekitException;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.AbstractMatricesHarvester;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.sampling.OrekitStepHandler;
import org.orekit.propagation.sampling.OrekitStepInterpolator;
import org.orekit.time.AbsoluteDate;

/** The state transition matrix of a propagator that integrates it beside the state. */
final class IntegratedTransition {
  /**
   * The longest step that serves the matrix, in radians of orbital motion. Orekit's step control
   * ignores the matrix, which is 1% off after seven orbits in steps of 1.3 radians.
   */
  private static final double LONGEST_STEP = 0.33;

  private IntegratedTransition() {}

  static Transition of(Propagator propagator, AbsoluteDate from, AbsoluteDate to) {
    if (!(propagator instanceof NumericalPropagator numerical)) {
      MatricesHarvester harvester = Transition.harvester(propagator);
      PropagatedCourse course = PropagatedCourse.integrate(propagator, from, to);
      return new Transition(course, along(course, state -> harvested(harvester, state)));
    }
    OrbitType type = numerical.getOrbitType();
    if (type == OrbitType.KEPLERIAN || type == OrbitType.CIRCULAR) {
      // The matrix would start as these elements' Jacobian, which has no inverse where they are
      // singular: on a circular or an equatorial orbit.
      Transition.clearMatrices(propagator);
      return withTwin(inElements(numerical, from, to), numerical, from, to);
    }
    MatricesHarvester harvester = Transition.harvester(propagator);
    var steps = new LongestStep();
    PropagatedCourse course;
    propagator.getMultiplexer().add(steps);
    try {
      course = PropagatedCourse.integrate(propagator, from, to);
    } finally {
      propagator.getMultiplexer().remove(steps);
    }
    return steps.angle <= LONGEST_STEP
        ? new Transition(course, stored(course, harvester))
        : withTwin(course, numerical, from, to);
  }

  private static PropagatedCourse inElements(
      NumericalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    try {
      return PropagatedCourse.integrate(propagator, from, to);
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

  private static Transition withTwin(
      Course course, NumericalPropagator original, AbsoluteDate from, AbsoluteDate to) {
    NumericalPropagator twin = inShortSteps(original);
    MatricesHarvester harvester = Transition.harvester(twin);
    return new Transition(course, stored(PropagatedCourse.integrate(twin, from, to), harvester));
  }

  /**
   * The stored matrix is Cartesian; the harvester would convert it to the orbit type of the day.
   */
  private static Function<AbsoluteDate, Transition.Derivative> stored(
      PropagatedCourse course, MatricesHarvester harvester) {
    var reader = (AbstractMatricesHarvester) harvester;
    return along(course, state -> reader.toSquareMatrix(state.getAdditionalState(Transition.NAME)));
  }

  private static Function<AbsoluteDate, Transition.Derivative> along(
      PropagatedCourse course, Function<SpacecraftState, RealMatrix> matrix) {
    return date -> {
      SpacecraftState state = course.stateAt(date);
      return new Transition.Derivative(state.getPVCoordinates(), matrix.apply(state));
    };
  }

  /** The same forces and impulses in Cartesian coordinates, whose steps suit the matrix too. */
  private static NumericalPropagator inShortSteps(NumericalPropagator original) {
    var twin =
        new NumericalPropagator(
            new DormandPrince853Integrator(1e-6, 3600, 1e-6, 1e-12),
            original.getAttitudeProvider());
    twin.setOrbitType(original.getOrbitType() == null ? null : OrbitType.CARTESIAN);
    original.getAllForceModels().forEach(twin::addForceModel);
    original.getEventDetectors().stream()
        .filter(ImpulseManeuver.class::isInstance)
        .forEach(twin::addEventDetector);
    twin.setInitialState(original.getInitialState());
    return twin;
  }

  private static RealMatrix harvested(MatricesHarvester harvester, SpacecraftState state) {
    double[][] toCartesian = new double[6][6];
    harvester
        .getOrbitType()
        .convertType(state.getOrbit())
        .getJacobianWrtParameters(harvester.getPositionAngleType(), toCartesian);
    synchronized (harvester) {
      return new Array2DRowRealMatrix(toCartesian, false)
          .multiply(harvester.getStateTransitionMatrix(state));
    }
  }

  private static final class LongestStep implements OrekitStepHandler {
    private double angle;

    @Override
    public void handleStep(OrekitStepInterpolator step) {
      var from = step.getPreviousState().getPVCoordinates();
      var to = step.getCurrentState().getPVCoordinates();
      angle = Math.max(angle, Math.abs(TabulatedCourse.angle(from, to)));
    }
  }
}
