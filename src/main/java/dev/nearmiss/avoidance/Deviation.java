package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.orekit.time.AbsoluteDate;

/**
 * The difference that a burn makes from its date on, with no linearization. Each step takes the
 * motion with the burn less that without it, so the integrator's own errors cancel too.
 */
final class Deviation {
  private final Dynamics dynamics;
  private final AbsoluteDate start;

  /** By the seconds after the burn, as far as has been asked for. */
  private final NavigableMap<Double, Node> nodes = new TreeMap<>();

  @SuppressWarnings("ArrayRecordComponent")
  private record Node(double[] state, double[] change) {}

  Deviation(Dynamics dynamics, double[] state, Impulse burn) {
    this.dynamics = dynamics;
    this.start = burn.date();
    double[] deltaV = Matrices.times(burn.deltaV().toArray(), StateVectors.rtnAxes(state));
    nodes.put(0.0, new Node(state, Matrices.join(new double[3], deltaV)));
  }

  /** The change of the state, on the RTN axes of the motion without the burn. */
  double[] at(AbsoluteDate date) {
    double time = Math.max(0, date.durationFrom(start));
    Map.Entry<Double, Node> before = nodeBefore(time);
    Node node = advance(before.getValue(), time - before.getKey());
    return StateVectors.rotate(StateVectors.rtnAxes(node.state), node.change);
  }

  private synchronized Map.Entry<Double, Node> nodeBefore(double time) {
    double reached = nodes.lastKey();
    Node node = nodes.lastEntry().getValue();
    while (reached + Gravity.stepAt(node.state) <= time) {
      double step = Gravity.stepAt(node.state);
      node = advance(node, step);
      reached += step;
      double[] known = dynamics.onPath(start.shiftedBy(reached));
      node = known == null ? node : new Node(known, node.change);
      nodes.put(reached, node);
    }
    return Objects.requireNonNull(nodes.floorEntry(time));
  }

  private Node advance(Node node, double seconds) {
    double[] without = dynamics.advance(node.state, seconds);
    double[] with = dynamics.advance(combine(1, node.state, 1, node.change), seconds);
    return new Node(without, combine(1, with, -1, without));
  }
}
