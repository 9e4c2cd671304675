package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * The state transition matrix from one date along a known path whose forces are unknown.
 *
 * <p>The variational equations under J2 are restarted from the path at every step, so they follow
 * it through drag and burns. A two-body matrix, as in Orekit's {@code StateCovarianceBlender},
 * tilts a covariance that is 100 km long by metres within a minute, which can triple Pc.
 */
final class TabulatedTransition {
  /** The step, in radians of orbital motion, which leaves the matrix nine digits. */
  private static final double STEP = 0.1;

  private final Function<AbsoluteDate, PVCoordinates> path;
  private final Gravity gravity;
  private final AbsoluteDate origin;

  /** By the seconds from the origin: the inertial state, and then the matrix's six columns. */
  private final NavigableMap<Double, double[]> nodes = new TreeMap<>();

  TabulatedTransition(
      Function<AbsoluteDate, PVCoordinates> path, Gravity gravity, AbsoluteDate origin) {
    this.path = path;
    this.gravity = gravity;
    this.origin = origin;
  }

  /** The matrix from the RTN axes at the origin to those at a date, either way in time. */
  RealMatrix to(AbsoluteDate date) {
    double time = date.durationFrom(origin);
    Map.Entry<Double, double[]> node = nodeTowards(time);
    double[] y = gravity.step(node.getValue(), time - node.getKey());
    double[][] axes = StateVectors.rtnAxes(path.apply(date));
    RealMatrix matrix = new Array2DRowRealMatrix(6, 6);
    for (int j = 0; j < 6; j++) {
      matrix.setColumn(j, StateVectors.rotate(axes, Arrays.copyOfRange(y, 6 + 6 * j, 12 + 6 * j)));
    }
    return matrix;
  }

  /** The last node on the way from the origin to a time. */
  private synchronized Map.Entry<Double, double[]> nodeTowards(double time) {
    if (nodes.isEmpty()) {
      PVCoordinates start = path.apply(origin);
      double[] columns = MathArrays.concatenate(LocalAxes.matrix(start).getData());
      nodes.put(0.0, MathArrays.concatenate(StateVectors.of(start), columns));
    }
    while (true) {
      var node =
          Objects.requireNonNull(time < 0 ? nodes.ceilingEntry(time) : nodes.floorEntry(time));
      double step = Math.copySign(STEP / Gravity.rate(StateVectors.toPv(node.getValue())), time);
      double next = node.getKey() + step;
      if (Math.abs(next) > Math.abs(time)) {
        return node;
      }
      double[] y = gravity.step(node.getValue(), step);
      System.arraycopy(StateVectors.of(path.apply(origin.shiftedBy(next))), 0, y, 0, 6);
      nodes.put(next, y);
    }
  }
}
