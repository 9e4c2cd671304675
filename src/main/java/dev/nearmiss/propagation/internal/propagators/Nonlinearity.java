package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * Bounds the error of a linear covariance after a burn that depends on the state. On a nearly
 * circular orbit, the date of the apogee is far from linear in the state, and an event may even be
 * missed. So the propagator is run from both ends of each principal axis of the 99.99% ellipsoid.
 * For each axis, the larger distance of a run from the linear prediction is added to the bound.
 */
final class Nonlinearity {

  private final DifferencedTransition runs;
  private final List<Axis> axes = new ArrayList<>();

  /**
   * One semi-axis of the ellipsoid, in the initial state and the parameters, with the runs from its
   * two ends.
   */
  private record Axis(RealVector change, StateProvider plus, StateProvider minus) {}

  /** Takes the covariance of the initial state, on inertial axes, and of the parameters. */
  Nonlinearity(DifferencedTransition runs, RealMatrix covariance) {
    this.runs = runs;
    double[] sigmas = new double[covariance.getRowDimension()];
    Arrays.setAll(sigmas, i -> Math.sqrt(covariance.getEntry(i, i)));
    var eigen = new EigenDecompositionSymmetric(JointCovariance.correlations(covariance));
    for (int i = 0; i < sigmas.length; i++) {
      RealVector change =
          eigen
              .getEigenvector(i)
              .ebeMultiply(new ArrayRealVector(sigmas))
              .mapMultiply(
                  Uncertainty.ELLIPSOID_SIGMAS * Math.sqrt(Math.max(0, eigen.getEigenvalue(i))));
      axes.add(new Axis(change, run(change), run(change.mapMultiply(-1))));
    }
  }

  private StateProvider run(RealVector change) {
    double[] changes = change.toArray();
    PVCoordinates start = displaced(runs.initial(), Arrays.copyOf(changes, 6));
    System.arraycopy(StateVectors.of(new PVCoordinates(runs.initial(), start)), 0, changes, 0, 6);
    return runs.run(changes).motion();
  }

  /** Adds a change through the orbital elements, as the curved model does with a covariance. */
  private static PVCoordinates displaced(PVCoordinates pv, double[] change) {
    double[][] rtn = StateVectors.rtnAxes(pv);
    var elements =
        EquinoctialElements.ofState(
            StateVectors.rotate(rtn, StateVectors.of(pv)), Constants.WGS84_EARTH_MU);
    double[] step = Matrices.times(elements.byState(), StateVectors.rotate(rtn, change));
    double[] moved = elements.with(Matrices.combine(1, elements.values(), 1, step)).stateAfter(0);
    return StateVectors.toPv(StateVectors.rotate(Matrices.transpose(rtn), moved));
  }

  /** The bound at a date, in metres. */
  double at(AbsoluteDate date) {
    Transition.Derivative nominal = runs.at(date);
    double sum = 0;
    for (Axis axis : axes) {
      RealVector linear =
          nominal
              .matrix()
              .getSubMatrix(0, 5, 0, axis.change.getDimension() - 1)
              .operate(axis.change);
      Vector3D plus = displaced(nominal.pv(), linear.toArray()).getPosition();
      Vector3D minus = displaced(nominal.pv(), linear.mapMultiply(-1).toArray()).getPosition();
      sum +=
          Math.max(
              plus.distance(axis.plus.at(date).getPosition()),
              minus.distance(axis.minus.at(date).getPosition()));
    }
    return sum;
  }
}
