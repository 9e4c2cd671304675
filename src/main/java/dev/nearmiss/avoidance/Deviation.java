package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * The difference that a manoeuvre makes to the state, with no linearization. Each step integrates
 * the motion with and without the burns and subtracts the two, so the integrator's own errors
 * cancel. Thread-safe.
 */
final class Deviation {
  private final Dynamics dynamics;
  private final AbsoluteDate start;

  /** The manoeuvre, and then its pointing errors, which are integrated beside it. */
  private final List<BurnSequence> variants = new ArrayList<>();

  /**
   * The times at which a burn starts or ends. All times are seconds after the start of the first
   * burn.
   */
  private final NavigableSet<Double> switches = new TreeSet<>();

  /**
   * The nodes that have been integrated so far. At the start or end of a burn, a node holds the
   * values just after it.
   */
  private final NavigableMap<Double, Node> nodes = new TreeMap<>();

  /**
   * The state with no burn. For each variant, its difference from that state and its acceleration
   * on the TNW axes.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(double[] state, double[][] changes, Vector3D[] thrusts) {}

  /**
   * What a manoeuvre does to a state or to elements, and how uncertain that is.
   *
   * @param sizeError the standard deviation of the change, as a fraction of it
   * @param pointing the further changes for one standard deviation of each pointing error
   * @param since the start of the first burn; null if there is no need to check whether it moves a
   *     later, triggered burn
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Effect(
      double[] change, double sizeError, List<double[]> pointing, @Nullable AbsoluteDate since) {
    static final Effect NONE = new Effect(new double[6], 0, List.of(), null);

    /** Whether a state comes after a triggered burn that the manoeuvre would have moved. */
    boolean movesABurn(ObjectState state) {
      return since != null
          && state.getDetails().getLastTriggeredBurn().filter(since::isBefore).isPresent();
    }
  }

  /** Takes the state at the start of the first burn. */
  Deviation(Dynamics dynamics, double[] state, BurnSequence manoeuvre) {
    this.dynamics = dynamics;
    this.start = manoeuvre.start();
    variants.add(manoeuvre);
    variants.addAll(manoeuvre.pointingErrors());
    for (Burn burn : manoeuvre.burns()) {
      switches.add(burn.getStart().durationFrom(start));
      switches.add(burn.getEnd().durationFrom(start));
    }
    nodes.put(0.0, switched(state, new double[variants.size()][6], 0));
  }

  /** Applies the impulses at a time, and sets the thrust that begins then. */
  private Node switched(double[] state, double[][] before, double time) {
    double[][] changes = before.clone();
    var thrusts = new Vector3D[changes.length];
    Arrays.fill(thrusts, Vector3D.ZERO);
    for (int i = 0; i < changes.length; i++) {
      for (Burn burn : variants.get(i).burns()) {
        if (burn.getStart().durationFrom(start) != time) {
          continue;
        }
        double[] own = combine(1, state, 1, changes[i]);
        if (burn.getDuration() == 0) {
          double[] deltaV = Matrices.times(burn.getDeltaV().toArray(), StateVectors.rtnAxes(own));
          changes[i] = combine(1, changes[i], 1, Matrices.join(new double[3], deltaV));
        } else {
          Vector3D velocityDirection =
              Dynamics.velocityDirection(dynamics.coast(own, burn.getDuration() / 2));
          thrusts[i] =
              Dynamics.toTnw(burn.getDeltaV(), velocityDirection)
                  .scalarMultiply(1 / burn.getDuration());
        }
      }
    }
    return new Node(state, changes, thrusts);
  }

  /** The effect on the state at a date, on the RTN axes of the motion without the burns. */
  Effect at(AbsoluteDate date) {
    return date.isBefore(start) ? Effect.NONE : at(date, start, AbsoluteDate.FUTURE_INFINITY);
  }

  /**
   * The same for a date in the segment between {@code from} and {@code to}. An impulse at the very
   * end of the segment has not yet acted.
   */
  Effect at(AbsoluteDate date, AbsoluteDate from, AbsoluteDate to) {
    double time = date.durationFrom(start);
    double within =
        date.isBefore(to)
            ? Math.max(time, from.durationFrom(start))
            : Math.nextDown(to.durationFrom(start));
    Node node = nodeAt(time, within);
    double[][] axes = StateVectors.rtnAxes(node.state);
    List<double[]> all =
        Arrays.stream(node.changes).map(change -> StateVectors.rotate(axes, change)).toList();
    return new Effect(all.get(0), variants.get(0).sizeError(), all.subList(1, all.size()), start);
  }

  /** The change of the orbit's energy per unit mass by a date, in m²/s². */
  double energyChange(AbsoluteDate date) {
    double time = date.durationFrom(start);
    Node node = nodeAt(time, time);
    double[] change = node.changes[0];
    double[] midway = combine(1, node.state, 0.5, change);
    Vector3D gravity = dynamics.gravity().at(StateVectors.position(midway));
    return StateVectors.velocity(midway).dotProduct(StateVectors.velocity(change))
        - gravity.dotProduct(StateVectors.position(change));
  }

  /** The greatest distance along the track from the old orbit, in metres, up to a date. */
  synchronized double excursion(AbsoluteDate until) {
    double greatest = Math.abs(at(until).change()[1]);
    for (Node node : nodes.headMap(until.durationFrom(start), true).values()) {
      double[] along = StateVectors.rtnAxes(node.state)[1];
      greatest = Math.max(greatest, Math.abs(Matrices.dot(along, node.changes[0])));
    }
    return greatest;
  }

  /** The greatest distance from the old orbit in any direction, in metres, between two dates. */
  synchronized double greatestDistance(AbsoluteDate from, AbsoluteDate to) {
    double greatest = StateVectors.position(at(to).change()).getNorm();
    double last = to.durationFrom(start);
    for (Node node : nodes.subMap(Math.min(last, from.durationFrom(start)), last).values()) {
      greatest = Math.max(greatest, StateVectors.position(node.changes[0]).getNorm());
    }
    return greatest;
  }

  private Node nodeAt(double time, double within) {
    Map.Entry<Double, Node> before = nodeBefore(within);
    return advance(before.getValue(), time - before.getKey());
  }

  private synchronized Map.Entry<Double, Node> nodeBefore(double time) {
    double reached = nodes.lastKey();
    Node node = nodes.lastEntry().getValue();
    while (true) {
      double next = Objects.requireNonNullElse(switches.higher(reached), Double.POSITIVE_INFINITY);
      double step = dynamics.stepAt(node.state);
      boolean switching = next <= reached + step;
      if ((switching ? next : reached + step) > time) {
        return Objects.requireNonNull(nodes.floorEntry(time));
      }
      node = advance(node, switching ? next - reached : step);
      reached = switching ? next : reached + step;
      double[] known =
          dynamics.ephemeris() == null ? null : dynamics.onEphemeris(start.shiftedBy(reached));
      node = known == null ? node : new Node(known, node.changes, node.thrusts);
      node = switching ? switched(node.state, node.changes, reached) : node;
      nodes.put(reached, node);
    }
  }

  private Node advance(Node node, double seconds) {
    double[] without = dynamics.gravity().step(node.state, seconds);
    double[][] changes = new double[node.changes.length][];
    for (int i = 0; i < changes.length; i++) {
      double[] with =
          dynamics.step(combine(1, node.state, 1, node.changes[i]), seconds, node.thrusts[i]);
      changes[i] = combine(1, with, -1, without);
    }
    return new Node(without, changes, node.thrusts);
  }
}
