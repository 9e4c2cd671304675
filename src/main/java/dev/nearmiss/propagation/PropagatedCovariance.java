package dev.nearmiss.propagation;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.AbstractMatricesHarvester;
import org.orekit.propagation.AbstractPropagator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.AbstractAnalyticalMatricesHarvester;
import org.orekit.propagation.analytical.AbstractAnalyticalPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A covariance carried by a propagator's state transition matrix: C(t) = M C(c) Mᵀ with M = Φ(t)
 * Φ(c)⁻¹. Orekit's own provider fails unless the covariance's date c is the initial date. Φ is the
 * derivative of the Cartesian state by any six initial parameters, which cancel in M.
 */
final class PropagatedCovariance implements Uncertainty {
  private static final String MATRIX = "nearmiss-transition";

  private final Function<AbsoluteDate, RealMatrix> transition;
  private final RealMatrix inverse;
  private final RealMatrix reference;
  private final Frame frame;

  private PropagatedCovariance(
      Motion motion, Function<AbsoluteDate, RealMatrix> transition, StateCovariance covariance) {
    Orbit orbit = motion.orbitAt(covariance.getDate());
    StateCovariance local = ObjectState.of(orbit, covariance).getCovariance();
    if (Uncertainty.isPositionOnly(local)) {
      throw new NearmissException(
          "a covariance with no velocity variances cannot be propagated; give all of it, or state"
              + " constant standard deviations instead");
    }
    this.transition = transition;
    this.frame = motion.frame();
    this.reference = local.changeCovarianceFrame(orbit, frame).getMatrix();
    // The columns mix units, so no absolute threshold on the pivots has a meaning.
    this.inverse =
        new LUDecomposition(transition.apply(covariance.getDate()), Double.MIN_NORMAL)
            .getSolver()
            .getInverse();
  }

  /** Runs a propagator over a span, and as far as its covariance's date. */
  static Arc propagate(Propagator propagator, StateCovariance covariance, TimeInterval span) {
    AbsoluteDate from = Dates.earlier(span.getStartDate(), covariance.getDate());
    AbsoluteDate to = Dates.later(span.getEndDate(), covariance.getDate());
    if (!PropagatedMotion.initialState(propagator).getFrame().isPseudoInertial()) {
      throw new NearmissException("a covariance can be propagated only in an inertial frame");
    }
    MatricesHarvester harvester = harvester(propagator);
    Motion motion;
    Function<AbsoluteDate, RealMatrix> transition;
    if (harvester instanceof AbstractAnalyticalMatricesHarvester analytical) {
      // Left in place, the harvester would differentiate every state that the propagator gives.
      clearMatrices(propagator);
      motion = withoutManeuvers((AbstractAnalyticalPropagator) propagator, from, to);
      transition = date -> differentiate(propagator, analytical, motion.orbitAt(date));
    } else {
      PropagatedMotion integrated;
      try {
        integrated = PropagatedMotion.integrate(propagator, from, to);
      } finally {
        clearMatrices(propagator);
      }
      motion = integrated;
      boolean numerical = propagator instanceof NumericalPropagator;
      transition =
          numerical
              ? date -> stored(harvester, integrated.stateAt(date))
              : date -> harvested(harvester, integrated.stateAt(date));
    }
    var uncertainty = new PropagatedCovariance(motion, transition, covariance);
    return new Arc(span.getStartDate(), span.getEndDate(), motion, uncertainty, motion.frame());
  }

  private static MatricesHarvester harvester(Propagator propagator) {
    clearMatrices(propagator);
    try {
      return propagator.setupMatricesComputation(MATRIX, null, null);
    } catch (UnsupportedOperationException e) {
      throw new NearmissException(
          propagator.getClass().getSimpleName()
              + " has no state transition matrix to carry a covariance; state constant standard"
              + " deviations instead",
          e);
    }
  }

  private static void clearMatrices(Propagator propagator) {
    if (propagator instanceof AbstractPropagator clearable) {
      clearable.clearMatricesComputation();
    }
  }

  /** Orekit differentiates an analytical orbit from its initial state, as if it never changed. */
  private static Motion withoutManeuvers(
      AbstractAnalyticalPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    if (propagator.getEventDetectors().isEmpty()) {
      return PropagatedMotion.of(propagator, from, to);
    }
    if (propagator.getEventDetectors().stream().noneMatch(ImpulseManeuver.class::isInstance)) {
      Orbit first = propagator.propagateOrbit(from);
      Orbit last = propagator.propagateOrbit(to);
      Motion motion = PropagatedMotion.of(propagator, from, to);
      if (passes(motion, first) && passes(motion, last)) {
        return motion;
      }
    }
    throw new NearmissException(
        "an analytical propagator cannot carry a covariance through a manoeuvre; use a"
            + " NumericalPropagator");
  }

  private static boolean passes(Motion motion, Orbit orbit) {
    return motion.at(orbit.getDate()).getPosition().distance(orbit.getPosition()) < 1;
  }

  private static RealMatrix differentiate(
      Propagator propagator, AbstractAnalyticalMatricesHarvester harvester, Orbit orbit) {
    var state = new SpacecraftState(orbit);
    synchronized (propagator) {
      harvester.setReferenceState(state);
      return harvester.toSquareMatrix(harvester.getAdditionalData(state));
    }
  }

  /**
   * A numerical propagator integrates Φ as it is wanted here. Its harvester would convert that to
   * whatever orbit type the propagator has by then.
   */
  private static RealMatrix stored(MatricesHarvester harvester, SpacecraftState state) {
    return ((AbstractMatricesHarvester) harvester).toSquareMatrix(state.getAdditionalState(MATRIX));
  }

  private static RealMatrix harvested(MatricesHarvester harvester, SpacecraftState state) {
    double[][] toCartesian = new double[6][6];
    harvester
        .getOrbitType()
        .convertType(state.getOrbit())
        .getJacobianWrtParameters(harvester.getPositionAngleType(), toCartesian);
    return new Array2DRowRealMatrix(toCartesian, false)
        .multiply(harvester.getStateTransitionMatrix(state));
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    RealMatrix m = transition.apply(date).multiply(inverse);
    return new StateCovariance(
        m.multiply(reference).multiplyTransposed(m),
        date,
        frame,
        OrbitType.CARTESIAN,
        PositionAngleType.MEAN);
  }
}
