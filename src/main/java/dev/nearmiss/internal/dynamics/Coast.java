package dev.nearmiss.internal.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.orekit.utils.PVCoordinates;

/** An unpowered arc from an inertial state, either way in time, which can be read at any time. */
public final class Coast {
  /** The longest step, in radians of orbital motion. Its error is below a micrometre. */
  private static final double STEP = 0.024;

  private final Gravity gravity;
  private final List<Node> nodes = new ArrayList<>(3);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Node(double time, double[] y) {}

  public Coast(Gravity gravity, PVCoordinates state, double seconds) {
    this.gravity = gravity;
    var node = new Node(0, StateVectors.of(state));
    nodes.add(node);
    while (node.time != seconds) {
      double step = STEP / Gravity.rate(StateVectors.aboveGround(StateVectors.toPv(node.y)));
      double next =
          Math.abs(seconds - node.time) > step ? node.time + Math.copySign(step, seconds) : seconds;
      node = new Node(next, advance(node, next));
      nodes.add(node);
    }
  }

  public PVCoordinates end() {
    return StateVectors.toPv(nodes.get(nodes.size() - 1).y);
  }

  /** The state at some seconds from the start, which have the same sign as the arc's length. */
  public PVCoordinates at(double time) {
    int i = nodes.size() - 1;
    while (Math.abs(nodes.get(i).time) > Math.abs(time)) {
      i--;
    }
    return StateVectors.toPv(advance(nodes.get(i), time));
  }

  private double[] advance(Node from, double time) {
    return time == from.time ? from.y : gravity.step(from.y, time - from.time);
  }
}
