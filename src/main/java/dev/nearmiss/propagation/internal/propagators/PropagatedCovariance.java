package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A covariance carried by a propagator's derivatives. With Φ the state's derivative by the initial
 * state and S that by the force parameters, C(t) = M C(c) Mᵀ, where M = [Φ S](t) [Φ S; 0 I](c)⁻¹.
 * Orekit's own provider fails unless the covariance's date c is the initial date, and knows of no
 * parameters.
 */
public final class PropagatedCovariance implements Uncertainty {
  private final Transition transition;
  private final RealMatrix inverse;
  private final RealMatrix reference;

  private PropagatedCovariance(Transition transition, StateCovariance covariance) {
    Orbit orbit = transition.provider().orbitAt(covariance.getDate());
    this.transition = transition;
    this.reference = JointCovariance.local(covariance, orbit, transition);
    RealMatrix square = MatrixUtils.createRealIdentityMatrix(reference.getRowDimension());
    square.setSubMatrix(derivative(covariance.getDate()).getData(), 0, 0);
    // The columns mix units, so no absolute threshold on the pivots has a meaning.
    this.inverse = new LUDecomposition(square, Double.MIN_NORMAL).getSolver().getInverse();
  }

  private RealMatrix derivative(AbsoluteDate date) {
    return transition.at(date).getSubMatrix(0, 5, 0, reference.getRowDimension() - 1);
  }

  /** Runs a propagator over a span, and as far as its covariance's date. */
  public static Arc propagate(
      Propagator propagator, StateCovariance covariance, TimeInterval span) {
    var transition =
        Transition.of(
            propagator,
            Dates.earlier(span.getStartDate(), covariance.getDate()),
            Dates.later(span.getEndDate(), covariance.getDate()));
    StateProvider provider = transition.provider();
    var uncertainty = new PropagatedCovariance(transition, covariance);
    return new Arc(span.getStartDate(), span.getEndDate(), provider, uncertainty, provider.frame());
  }

  @Override
  public ObjectState qualify(ObjectState state) {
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
    return LocalAxes.covariance(LocalAxes.carry(m, reference), date);
  }
}
