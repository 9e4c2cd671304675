package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Course;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A covariance carried by a propagator's state transition matrix: C(t) = M C(c) Mᵀ with M = Φ(t)
 * Φ(c)⁻¹. Orekit's own provider fails unless the covariance's date c is the initial date.
 */
public final class PropagatedCovariance implements Uncertainty {
  private final Transition transition;
  private final RealMatrix inverse;
  private final RealMatrix reference;

  private PropagatedCovariance(Transition transition, StateCovariance covariance) {
    Orbit orbit = transition.course().orbitAt(covariance.getDate());
    StateCovariance local = ObjectState.of(orbit, covariance).getCovariance();
    if (Uncertainty.isPositionOnly(local)) {
      throw new NearmissException(
          "a covariance with no velocity variances cannot be propagated; give all of it, or state"
              + " constant standard deviations instead");
    }
    this.transition = transition;
    this.reference = local.getMatrix();
    // The columns mix units, so no absolute threshold on the pivots has a meaning.
    this.inverse =
        new LUDecomposition(transition.at(covariance.getDate()), Double.MIN_NORMAL)
            .getSolver()
            .getInverse();
  }

  /** Runs a propagator over a span, and as far as its covariance's date. */
  public static Arc propagate(
      Propagator propagator, StateCovariance covariance, TimeInterval span) {
    var transition =
        Transition.of(
            propagator,
            Dates.earlier(span.getStartDate(), covariance.getDate()),
            Dates.later(span.getEndDate(), covariance.getDate()));
    Course course = transition.course();
    var uncertainty = new PropagatedCovariance(transition, covariance);
    return new Arc(span.getStartDate(), span.getEndDate(), course, uncertainty, course.frame());
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    RealMatrix m = transition.at(date).multiply(inverse);
    return LocalAxes.covariance(LocalAxes.carry(m, reference), date);
  }
}
