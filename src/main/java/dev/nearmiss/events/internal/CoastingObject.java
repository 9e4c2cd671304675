package dev.nearmiss.events.internal;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.Coordinates;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * An object that is known at one date, propagated from there under gravity with its covariance and
 * its allowance. Times are seconds from that date. The caller allows for the other forces.
 */
final class CoastingObject {
  private final ObjectState origin;
  private final Estimate estimate;
  private final Gravity gravity;

  /** By time: the state, and then the six columns of a square root of its covariance. */
  private final NavigableMap<Double, double[]> nodes = new TreeMap<>();

  CoastingObject(ObjectState origin, Gravity gravity) {
    // The drag error is used only for its correlation with the primary's, which an ephemeris does
    // not state.
    this.origin =
        origin.getDragError().isPresent() ? origin.withDragError(PVCoordinates.ZERO) : origin;
    this.estimate = Coordinates.of(origin.getOrbit(), origin.getCovariance());
    this.gravity = gravity;
    double[] first = StateVectors.of(estimate.pv());
    for (double[] column : transpose(estimate.inertialRoot())) {
      first = Matrices.join(first, column);
    }
    nodes.put(0.0, first);
  }

  Frame frame() {
    return estimate.frame();
  }

  AbsoluteDate dateAt(double time) {
    return origin.getDate().shiftedBy(time);
  }

  /**
   * The length of an integration step from a state, in seconds. The error of one step is under a
   * millimetre.
   */
  static double stepAt(double[] state) {
    return Gravity.stepAt(state) / 2;
  }

  /** The position and velocity at a time. */
  double[] stateAt(double time) {
    return propagated(time, 6);
  }

  private double[] propagated(double time, int size) {
    Map.Entry<Double, double[]> node = nodeBefore(time);
    return gravity.step(Arrays.copyOf(node.getValue(), size), time - node.getKey());
  }

  private synchronized Map.Entry<Double, double[]> nodeBefore(double time) {
    Map.Entry<Double, double[]> last = time < 0 ? nodes.firstEntry() : nodes.lastEntry();
    while (Math.abs(last.getKey()) + stepAt(last.getValue()) < Math.abs(time)) {
      double step = Math.copySign(stepAt(last.getValue()), time);
      last = Map.entry(last.getKey() + step, gravity.step(last.getValue(), step));
      StateVectors.aboveGround(StateVectors.toPv(last.getValue()));
      nodes.put(last.getKey(), last.getValue());
    }
    return Objects.requireNonNull(time < 0 ? nodes.ceilingEntry(time) : nodes.floorEntry(time));
  }

  /**
   * The whole state at a date. A covariance of the position alone keeps its values on the RTN axes.
   *
   * @param offset what other forces have added to the position and velocity
   * @param more a further allowance
   */
  ObjectState at(AbsoluteDate date, double[] offset, Allowance more) {
    double time = date.durationFrom(origin);
    double[] y = propagated(time, 42);
    double[] state = combine(1, offset, 1, y);
    double[][] covariance = estimate.covariance().matrix();
    if (origin.hasVelocityCovariance()) {
      double[][] axes = StateVectors.rtnAxes(state);
      double[][] columns = new double[6][];
      Arrays.setAll(
          columns, j -> StateVectors.rotate(axes, Arrays.copyOfRange(y, 6 + 6 * j, 12 + 6 * j)));
      covariance = times(transpose(columns), columns);
    }
    return origin
        .withEstimate(
            new CartesianOrbit(StateVectors.toPv(state), frame(), date, estimate.mu()),
            new StateCovariance(new Array2DRowRealMatrix(covariance), date, LOFType.QSW_INERTIAL))
        .withAllowance(grownAllowance(time).plus(more));
  }

  private Allowance grownAllowance(double time) {
    double growth = StateVectors.errorGrowth(time / estimate.timeScale());
    // The rounding of a covariance is inferred from its digits. Propagation hides those, so the
    // allowance for it is added here.
    double digits = origin.hasVelocityCovariance() ? estimate.covariance().rounding() : 0;
    Allowance grown = Allowance.of(Cause.ROUNDING, growth * digits);
    for (Cause cause : Cause.values()) {
      grown = grown.plus(Allowance.of(cause, growth * origin.getAllowance().getMetres(cause)));
    }
    return grown;
  }
}
