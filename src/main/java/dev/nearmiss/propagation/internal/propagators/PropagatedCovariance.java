package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.forces.ForceModel;
import org.orekit.forces.maneuvers.Maneuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A covariance, given at a date c, that is propagated linearly. Let Φ be the state transition
 * matrix and S the state's sensitivity to the force parameters. Then C(t) = M C(c) Mᵀ, where M = [Φ
 * S](t) [Φ S; 0 I](c)⁻¹. Orekit's own provider needs c to be the initial date, and ignores the
 * parameters.
 */
final class PropagatedCovariance implements Uncertainty {
  /**
   * Orekit's matrix ignores that an impulse's direction follows the orbit. The relative error is
   * about the total Δv over the orbital speed, and is accepted up to this value.
   */
  private static final double SMALL_BURNS = 1e-5;

  private final Transition transition;
  private final RealMatrix inverse;
  private final RealMatrix reference;

  /** Whether the matrix leaves out how a burn depends on the state. */
  private final boolean missesBurn;

  private PropagatedCovariance(
      Transition transition, StateCovariance covariance, boolean missesBurn) {
    this.missesBurn = missesBurn;
    Orbit orbit = transition.provider().orbitAt(covariance.getDate());
    this.transition = transition;
    this.reference = JointCovariance.local(covariance, orbit, transition);
    RealMatrix square = MatrixUtils.createRealIdentityMatrix(reference.getRowDimension());
    square.setSubMatrix(derivative(covariance.getDate()).getData(), 0, 0);
    // The columns have different units, so Hipparchus's absolute test for singularity is switched
    // off.
    this.inverse = new LUDecomposition(square, Double.MIN_NORMAL).getSolver().getInverse();
  }

  private RealMatrix derivative(AbsoluteDate date) {
    return transition.at(date).getSubMatrix(0, 5, 0, reference.getRowDimension() - 1);
  }

  /** Runs a propagator over a span, and as far as its covariance's date. */
  static ProviderArcs.Result propagate(
      Propagator propagator, StateCovariance covariance, TimeInterval span) {
    AbsoluteDate from = Dates.earlier(span.getStartDate(), covariance.getDate());
    AbsoluteDate to = Dates.later(span.getEndDate(), covariance.getDate());
    var log = new PropagationLog(propagator);
    Transition orekits = log.during(() -> Transition.of(propagator, from, to));
    List<KnownBurn> burns = log.burns();
    boolean triggered =
        burns.stream().anyMatch(KnownBurn::dependsOnState) || hasSwitchedForce(propagator);
    boolean dsst = propagator instanceof DSSTPropagator;
    DifferencedTransition runs =
        dsst
                || (propagator instanceof NumericalPropagator
                    && (triggered || hasLargeImpulses(propagator, burns)))
            ? DifferencedTransition.of(
                propagator, orekits.parameters(), TimeInterval.of(from, to), burns)
            : null;
    boolean repeated = runs != null && runs.repeats(burns);
    StateProvider motion = log.withErrorBound(orekits.provider());
    var propagated =
        new PropagatedCovariance(
            new Transition(
                motion,
                orekits.parameters(),
                runs != null && (dsst || repeated) ? runs::at : orekits.derivatives()),
            covariance,
            triggered && !repeated);
    var arc = new Arc(span.getStartDate(), span.getEndDate(), motion, propagated, motion.frame());
    if (runs != null && triggered && repeated) {
      RealMatrix initial = LocalAxes.map(propagated.inverse, propagated.reference);
      arc = arc.plusAllowance(Allowance.Cause.DYNAMICS, new Nonlinearity(runs, initial)::at);
    }
    return new ProviderArcs.Result(arc, burns);
  }

  /** Whether a force of the user's own is switched by an event. It may be a thruster. */
  private static boolean hasSwitchedForce(Propagator propagator) {
    return propagator instanceof NumericalPropagator numerical
        && numerical.getAllForceModels().stream()
            .filter(force -> !(force instanceof Maneuver))
            .filter(force -> !force.getClass().getName().startsWith("org.orekit."))
            .flatMap(ForceModel::getEventDetectors)
            .anyMatch(detector -> !detector.dependsOnTimeOnly());
  }

  private static boolean hasLargeImpulses(Propagator propagator, List<KnownBurn> burns) {
    return burns.stream()
            .filter(burn -> burn.duration() == 0)
            .mapToDouble(burn -> burn.deltaV().getNorm())
            .sum()
        > SMALL_BURNS * propagator.getInitialState().getVelocity().getNorm();
  }

  @Override
  public ObjectState qualify(ObjectState given) {
    ObjectState state =
        missesBurn
            ? given.withWarning(
                Warning.of(
                    Warning.Code.UNBOUNDED_ERROR,
                    "has a burn that depends on its state, and that a second run of its propagator does not repeat. The covariance therefore leaves out the error of that burn's date."))
            : given;
    return reference.getRowDimension() == 6 + transition.parameters().size()
        ? state
        : state.withWarning(
            Warning.of(
                Warning.Code.PARAMETERS_OMITTED,
                "has a covariance that leaves out its propagator's selected parameters ("
                    + transition.describeParameters()
                    + "), so its error may be far greater than stated."));
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    RealMatrix m = derivative(date).multiply(inverse);
    return LocalAxes.covariance(LocalAxes.map(m, reference), date);
  }
}
