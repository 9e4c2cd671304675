package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.tables.SecularDrift;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.AdapterPropagator;
import org.orekit.propagation.integration.IntegratedEphemeris;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTNewtonianAttraction;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Refuses sources of mean elements, whose positions are kilometres from the object's. */
public final class MeanElements {
  /** The places at which a generated ephemeris is tried. */
  private static final int TRIALS = 5;

  /** A fifth of J₂ R², in m². Mean elements drift from their velocity by v J₂ R²/r² or more. */
  private static final double DRIFT = 8.8e9;

  private MeanElements() {}

  public static void refuse(Propagator propagator) {
    if (propagator instanceof DSSTPropagator dsst
        ? isMean(dsst)
        : propagator instanceof IntegratedEphemeris ephemeris && outruns(ephemeris)) {
      throw refusal();
    }
  }

  /** Refuses the motion of a source that may wrap another, if the oblateness gives it away. */
  public static void refuse(
      PVCoordinatesProvider source, StateProvider provider, AbsoluteDate start, AbsoluteDate end) {
    boolean wraps =
        !(source instanceof Propagator)
            || source instanceof BoundedPropagator
            || source instanceof AdapterPropagator;
    if (wraps
        && Dates.isFinite(start)
        && Dates.isFinite(end)
        && drifts(provider, start, end.durationFrom(start))) {
      throw refusal();
    }
  }

  private static boolean drifts(StateProvider provider, AbsoluteDate start, double span) {
    DoubleFunction<TimeStampedPVCoordinates> at =
        time ->
            new TimeStampedPVCoordinates(start.shiftedBy(time), provider.at(start.shiftedBy(time)));
    try {
      return SecularDrift.showsIn(
          share ->
              new SecularDrift.Stretch(
                  at.apply(share * span), at.apply(share * span + Math.min(1, span / 20))));
    } catch (OrekitException | MathRuntimeException e) {
      // A date that the source cannot give is reported where it is needed.
      return false;
    }
  }

  private static NearmissException refusal() {
    return new NearmissException(
        "the propagator gives mean elements, which are kilometres from the true position; create"
            + " it as new DSSTPropagator(integrator, PropagationType.OSCULATING)");
  }

  private static boolean isMean(DSSTPropagator dsst) {
    return dsst.getPropagationType() == PropagationType.MEAN
        && !dsst.getAllForceModels().stream().allMatch(DSSTNewtonianAttraction.class::isInstance);
  }

  /** An ephemeris does not say which elements it gives, so its positions' rate must tell. */
  private static boolean outruns(IntegratedEphemeris ephemeris) {
    double span = ephemeris.getMaxDate().durationFrom(ephemeris.getMinDate());
    double half = Math.min(0.5, span / TRIALS / 4);
    for (int trial = 0; trial < TRIALS; trial++) {
      AbsoluteDate date = ephemeris.getMinDate().shiftedBy(span * (trial + 0.5) / TRIALS);
      PVCoordinates before = ephemeris.basicPropagate(date.shiftedBy(-half)).getPVCoordinates();
      PVCoordinates after = ephemeris.basicPropagate(date.shiftedBy(half)).getPVCoordinates();
      Vector3D flown = before.getVelocity().add(after.getVelocity()).scalarMultiply(half);
      double drift = flown.distance(after.getPosition().subtract(before.getPosition()));
      if (drift <= flown.getNorm() * DRIFT / after.getPosition().getNormSq()) {
        return false;
      }
    }
    return true;
  }
}
