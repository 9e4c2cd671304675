package dev.nearmiss.events.internal;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.join;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.internal.dynamics.SunAndMoon;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;

/**
 * What forces other than J2 do to a message's secondary during a slow encounter, as measured on the
 * primary's ephemeris beside it. Times are seconds from the message's TCA.
 *
 * <p>In each step the ephemeris departs from J2 by some residual. The part that the Sun and the
 * Moon explain acts on the secondary too. A small remainder may be natural, and then acts on both
 * objects, or may be gentle thrust, which acts on the primary alone. Nothing tells the two apart,
 * so both are offered, with an allowance that covers a mixture. A large remainder is a burn, and
 * hides the natural forces, which are then only bounded.
 */
final class OtherForces {
  /**
   * By Hill's equations, an error of velocity moves an object up to 4 times as far as in free
   * space.
   */
  private static final double VELOCITY_GROWTH = 4;

  /** Thrust and natural forces can partly cancel, so each may exceed their sum. */
  private static final double CANCELLATION = 2;

  /** The steps on either side of TCA on which the models of gravity are tried. */
  private static final int TRIALS = 6;

  private final SegmentedEphemeris primary;
  private final Frame frame;
  private final AbsoluteDate tca;
  private final Gravity gravity;
  private final boolean withTides;
  private final NavigableMap<Double, Node> nodes = new TreeMap<>();

  /**
   * The secondary at one time.
   *
   * @param y its state under gravity, the change by the Sun and Moon, and that by the small
   *     remainder
   * @param largestRest the greatest displacement by that rest so far, in metres
   * @param sizeOfRest the drift by the sizes of the small remainders, in which nothing cancels
   * @param unknown the drift by the bounds on forces that were not measured
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(double[] y, double largestRest, Drift sizeOfRest, Drift unknown) {}

  /** The speed and the distance that some changes of velocity add up to, if all are aligned. */
  private record Drift(double speed, double metres) {
    static final Drift NONE = new Drift(0, 0);

    Drift after(double step, double change) {
      return new Drift(speed + change, metres + (speed + change / 2) * Math.abs(step));
    }
  }

  /** Takes the secondary's state at TCA, and the times to cover. */
  OtherForces(
      SegmentedEphemeris primary,
      Frame frame,
      AbsoluteDate tca,
      double[] secondary,
      double from,
      double to) {
    this.primary = primary;
    this.frame = frame;
    this.tca = tca;
    double step = CoastingObject.stepAt(secondary);
    // Simulated ephemerides often leave out the Sun and the Moon, or even J2.
    this.gravity =
        misfit(Gravity.CENTRAL, false, step) < misfit(Gravity.J2, false, step) / 10
            ? Gravity.CENTRAL
            : Gravity.J2;
    this.withTides = misfit(gravity, true, step) < misfit(gravity, false, step) / 2;
    var first = new Node(Arrays.copyOf(secondary, 18), 0, Drift.NONE, Drift.NONE);
    nodes.put(0.0, first);
    extend(first, -1, -from);
    extend(first, 1, to);
  }

  /** A bound, in metres, on the effect of all forces but J2 within some seconds of a state. */
  static double bound(double[] state, double seconds) {
    double radius = StateVectors.position(state).getNorm();
    return VELOCITY_GROWTH * Gravity.remainder(radius) * seconds * seconds / 2;
  }

  Gravity gravity() {
    return gravity;
  }

  /**
   * The median residual of the velocity near TCA; infinite if the ephemeris is too short to tell.
   */
  private double misfit(Gravity law, boolean tides, double step) {
    double[] misfits = new double[2 * TRIALS];
    int count = 0;
    for (int i = -TRIALS; i < TRIALS; i++) {
      double[] start = primaryAt(i * step);
      double[] end = primaryAt((i + 1) * step);
      if (start != null && end != null) {
        double[] rest = combine(1, end, -1, law.step(start, step));
        rest = tides ? combine(1, rest, -1, tide(law, start, i * step, step)) : rest;
        misfits[count++] = StateVectors.velocity(rest).getNorm();
      }
    }
    Arrays.sort(misfits, 0, count);
    return count == 0 ? Double.POSITIVE_INFINITY : misfits[count / 2];
  }

  private double @Nullable [] primaryAt(double time) {
    AbsoluteDate date = tca.shiftedBy(time);
    Arc arc = primary.find(date);
    return arc == null ? null : StateVectors.of(arc.at(date, frame));
  }

  /** The change of a state by the Sun and the Moon within one step. */
  private double[] tide(Gravity law, double[] state, double time, double step) {
    Vector3D middle = StateVectors.position(law.step(state, step / 2));
    Vector3D pull = SunAndMoon.acceleration(tca.shiftedBy(time + step / 2), middle);
    return join(
        pull.scalarMultiply(step * step / 2).toArray(), pull.scalarMultiply(step).toArray());
  }

  /** Goes three steps past the end, since the allowance at a time looks that far ahead. */
  private void extend(Node first, int direction, double seconds) {
    Node node = first;
    double time = 0;
    for (int beyond = 0; beyond < 3; beyond += Math.abs(time) > seconds ? 1 : 0) {
      double step = direction * CoastingObject.stepAt(node.y);
      node = advance(node, time, step);
      time += step;
      nodes.put(time, node);
    }
  }

  private Node advance(Node node, double time, double step) {
    double[] y = gravity.step(node.y, step);
    double[] start = primaryAt(time);
    double[] end = primaryAt(time + step);
    double radius = StateVectors.aboveGround(StateVectors.toPv(y)).getPosition().getNorm();
    double natural = Gravity.remainder(radius) * Math.abs(step);
    // Beyond the ephemeris both objects coast, and so lack the same forces.
    double unknown = natural * unshared(start == null ? end : start, node.y);
    double size = 0;
    if (start != null && end != null) {
      double[] rest = combine(1, end, -1, gravity.step(start, step));
      if (withTides) {
        rest = combine(1, rest, -1, tide(gravity, start, time, step));
        add(y, 6, tide(gravity, Arrays.copyOf(node.y, 6), time, step));
      }
      if (StateVectors.velocity(rest).getNorm() <= natural && unknown < natural) {
        add(y, 12, rest);
        size = StateVectors.velocity(rest).getNorm();
      } else {
        unknown = natural;
      }
    }
    double displaced = StateVectors.position(Arrays.copyOfRange(y, 12, 18)).getNorm();
    return new Node(
        y,
        Math.max(node.largestRest, displaced),
        node.sizeOfRest.after(step, size),
        node.unknown.after(step, unknown));
  }

  /** The share of the natural forces that may differ: the field varies over half the altitude. */
  private static double unshared(double @Nullable [] first, double[] second) {
    Vector3D position = StateVectors.position(second);
    double scale = (position.getNorm() - StateVectors.POLAR_RADIUS) / 2;
    return first == null ? 0 : Math.min(1, StateVectors.position(first).distance(position) / scale);
  }

  private static void add(double[] y, int from, double[] change) {
    for (int i = 0; i < 6; i++) {
      y[from + i] += change[i];
    }
  }

  /**
   * The change of the secondary's state at a time, with a small remainder taken as natural or not.
   */
  double[] offsetAt(double time, boolean natural) {
    Map.Entry<Double, Node> before = Objects.requireNonNull(nodes.floorEntry(time));
    Map.Entry<Double, Node> after = Objects.requireNonNull(nodes.higherEntry(time));
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    double[] y = combine(1 - share, before.getValue().y, share, after.getValue().y);
    return combine(1, Arrays.copyOfRange(y, 6, 12), natural ? 1 : 0, Arrays.copyOfRange(y, 12, 18));
  }

  /** The allowance, in metres, at a time and for two steps beyond, which its cell may span. */
  double allowanceAt(double time) {
    NavigableMap<Double, Node> outwards =
        time < 0 ? nodes.headMap(time, false).descendingMap() : nodes.tailMap(time, false);
    Node node =
        outwards.values().stream().skip(2).findFirst().orElse(outwards.lastEntry().getValue());
    return CANCELLATION * Math.max(node.largestRest, node.sizeOfRest.metres)
        + VELOCITY_GROWTH * node.unknown.metres;
  }

  /** The most, in metres, that the secondary moves if the small remainder acts on it too. */
  double largestRest() {
    return Math.max(
        nodes.firstEntry().getValue().largestRest, nodes.lastEntry().getValue().largestRest);
  }
}
