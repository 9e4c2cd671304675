package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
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
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Refuses sources of mean elements, whose positions are kilometres from the object's. They can be
 * recognized by the secular drift of the node, the perigee and the anomaly under J2, which moves
 * the position but is missing from the velocity.
 */
public final class MeanElements {
  /** The number of dates at which a source is tested. */
  private static final int TRIALS = 5;

  /**
   * The least drift that counts, in m²: a fifth of J₂ R². With mean elements, the rate of the
   * position differs from the velocity v by v J₂ R²/r² or more.
   */
  private static final double DRIFT = 8.8e9;

  /** The fraction by which other forces and a long step may change the drift. */
  private static final double TOLERANCE = 0.05;

  /** The seconds that a table's step needs for the drift to stand out from rounding. */
  private static final double SHORTEST = 30;

  private MeanElements() {}

  public static void refuse(Propagator propagator) {
    if (propagator instanceof DSSTPropagator dsst
        ? isMean(dsst)
        : propagator instanceof IntegratedEphemeris ephemeris && movesOffItsVelocity(ephemeris)) {
      throw refusal();
    }
  }

  /**
   * Refuses a source whose states have that drift. Only sources that may wrap a propagator are
   * tested.
   */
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
      return driftsEverywhere(
          share ->
              new Step(
                  Gravity.J2,
                  at.apply(share * span),
                  at.apply(share * span + Math.min(1, span / 20))));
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

  /**
   * A generated ephemeris does not say which elements it gives, so its velocities are compared with
   * the rate of its positions.
   */
  private static boolean movesOffItsVelocity(IntegratedEphemeris ephemeris) {
    double span = ephemeris.getMaxDate().durationFrom(ephemeris.getMinDate());
    double half = Math.min(0.5, span / TRIALS / 4);
    for (int trial = 0; trial < TRIALS; trial++) {
      AbsoluteDate date = ephemeris.getMinDate().shiftedBy(span * (trial + 0.5) / TRIALS);
      PVCoordinates before = ephemeris.basicPropagate(date.shiftedBy(-half)).getPVCoordinates();
      PVCoordinates after = ephemeris.basicPropagate(date.shiftedBy(half)).getPVCoordinates();
      Vector3D expected = before.getVelocity().add(after.getVelocity()).scalarMultiply(half);
      double drift = expected.distance(after.getPosition().subtract(before.getPosition()));
      if (drift <= expected.getNorm() * DRIFT / after.getPosition().getNormSq()) {
        return false;
      }
    }
    return true;
  }

  /** Refuses a table of inertial states that has the secular drift at every date tested. */
  static void refuse(List<TimeStampedPVCoordinates> states) {
    int last = states.size() - 1;
    if (last > 0 && driftsEverywhere(share -> stepFrom(states, (int) (share * last)))) {
      throw new NearmissException(
          "its states are those of mean elements, which are kilometres from the true position; give osculating ones");
    }
  }

  private static Step stepFrom(List<TimeStampedPVCoordinates> states, int first) {
    int end = first + 1;
    while (end < states.size() - 1 && states.get(end).durationFrom(states.get(first)) < SHORTEST) {
      end++;
    }
    return new Step(Gravity.J2, states.get(first), states.get(end));
  }

  /**
   * Whether every trial step has the drift. The function gives the step that starts at a fraction
   * of the source's span.
   */
  private static boolean driftsEverywhere(DoubleFunction<Step> source) {
    return IntStream.range(0, TRIALS)
        .allMatch(trial -> hasSecularDrift(source.apply((trial + 0.5) / TRIALS)));
  }

  private static boolean hasSecularDrift(Step step) {
    var expected = new Vector3D(step.seconds / 2, rate(step.from), step.seconds / 2, rate(step.to));
    return step.positionResidual.distance(expected) < TOLERANCE * expected.getNorm();
  }

  /**
   * The drift in m/s, to the first order in J₂. It is NaN on an open orbit, which then shows no
   * drift.
   */
  private static Vector3D rate(PVCoordinates pv) {
    double mu = Constants.WGS84_EARTH_MU;
    Vector3D position = pv.getPosition();
    Vector3D normal = pv.getMomentum().normalize();
    double a = 1 / (2 / position.getNorm() - pv.getVelocity().getNormSq() / mu);
    double p = pv.getMomentum().getNormSq() / mu;
    double k =
        -0.75
            * Constants.WGS84_EARTH_C20
            * Math.pow(Constants.WGS84_EARTH_EQUATORIAL_RADIUS / p, 2);
    double n = Math.sqrt(mu / (a * a * a));
    double cos = normal.getZ();
    return new Vector3D(
        -2 * k * n * cos,
        Vector3D.PLUS_K.crossProduct(position),
        k * n * (5 * cos * cos - 1),
        normal.crossProduct(position),
        k * Math.sqrt(p / a) * (3 * cos * cos - 1),
        pv.getVelocity());
  }
}
