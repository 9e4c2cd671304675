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
 * Estimates what forces other than J2 do to a message's secondary during a slow encounter. They are
 * measured on the ephemeris of the primary, which is close by. Times are seconds from the message's
 * TCA.
 *
 * <p>In each step, the ephemeris differs from motion under J2. The part that the Sun and the Moon
 * explain is applied to the secondary too. What remains is called the residual. A small residual
 * may be a natural force, which acts on both objects, or low thrust, which acts on the primary
 * alone. These cannot be told apart, so both cases are assessed, with an allowance that covers any
 * mixture. A large residual is a burn. It hides the natural forces, so during it they are only
 * bounded.
 */
final class OtherForces {
  /**
   * By Hill's equations, a velocity error moves an orbiting object up to 4 times as far as it would
   * in free space.
   */
  private static final double VELOCITY_GROWTH = 4;

  /**
   * Thrust and natural forces can partly cancel, so either may be larger than the residual, which
   * is their sum. This factor allows for that.
   */
  private static final double CANCELLATION = 2;

  /** The number of steps on either side of TCA that are used to choose the force model. */
  private static final int TRIALS = 6;

  private final SegmentedEphemeris primary;
  private final Frame frame;
  private final AbsoluteDate tca;
  private final Gravity gravity;
  private final boolean includesSunAndMoon;
  private final NavigableMap<Double, Node> nodes = new TreeMap<>();

  /**
   * The secondary at one time.
   *
   * @param y three vectors of six: its state under gravity, the change due to the Sun and the Moon,
   *     and the change due to the small residuals
   * @param residualDisplacement the greatest displacement due to the small residuals so far, in
   *     metres
   * @param residualDrift the drift if all the small residuals pointed the same way, so that none
   *     cancelled
   * @param unknown the same for the bounds on the forces that could not be measured
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(
      double[] y, double residualDisplacement, Drift residualDrift, Drift unknown) {}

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
        medianResidual(Gravity.CENTRAL, false, step) < medianResidual(Gravity.J2, false, step) / 10
            ? Gravity.CENTRAL
            : Gravity.J2;
    this.includesSunAndMoon =
        medianResidual(gravity, true, step) < medianResidual(gravity, false, step) / 2;
    var first = new Node(Arrays.copyOf(secondary, 18), 0, Drift.NONE, Drift.NONE);
    nodes.put(0.0, first);
    extend(first, -1, -from);
    extend(first, 1, to);
  }

  /** A bound, in metres, on the effect of all forces but J2 within some seconds of a state. */
  static double bound(double[] state, double seconds) {
    double radius = StateVectors.position(state).getNorm();
    return VELOCITY_GROWTH * Gravity.unmodelledAcceleration(radius) * seconds * seconds / 2;
  }

  Gravity gravity() {
    return gravity;
  }

  /**
   * The median residual of the velocity near TCA; infinite if the ephemeris is too short to tell.
   */
  private double medianResidual(Gravity model, boolean withSunAndMoon, double step) {
    double[] residuals = new double[2 * TRIALS];
    int count = 0;
    for (int i = -TRIALS; i < TRIALS; i++) {
      double[] start = primaryAt(i * step);
      double[] end = primaryAt((i + 1) * step);
      if (start != null && end != null) {
        double[] residual = combine(1, end, -1, model.step(start, step));
        residual =
            withSunAndMoon
                ? combine(1, residual, -1, sunAndMoon(model, start, i * step, step))
                : residual;
        residuals[count++] = StateVectors.velocity(residual).getNorm();
      }
    }
    Arrays.sort(residuals, 0, count);
    return count == 0 ? Double.POSITIVE_INFINITY : residuals[count / 2];
  }

  private double @Nullable [] primaryAt(double time) {
    AbsoluteDate date = tca.shiftedBy(time);
    Arc arc = primary.find(date);
    return arc == null ? null : StateVectors.of(arc.at(date, frame));
  }

  /** The change that the Sun and the Moon make to a state within one step. */
  private double[] sunAndMoon(Gravity model, double[] state, double time, double step) {
    Vector3D middle = StateVectors.position(model.step(state, step / 2));
    Vector3D pull = SunAndMoon.acceleration(tca.shiftedBy(time + step / 2), middle);
    return join(
        pull.scalarMultiply(step * step / 2).toArray(), pull.scalarMultiply(step).toArray());
  }

  /**
   * Integrates in one direction, to three steps past the end, because {@link #allowanceAt} looks
   * that far ahead.
   */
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
    double natural = Gravity.unmodelledAcceleration(radius) * Math.abs(step);
    // Outside the ephemeris both objects are propagated under gravity alone, so the missing forces
    // are nearly the same for both.
    double unknown = natural * differingFraction(start == null ? end : start, node.y);
    double size = 0;
    if (start != null && end != null) {
      double[] residual = combine(1, end, -1, gravity.step(start, step));
      if (includesSunAndMoon) {
        residual = combine(1, residual, -1, sunAndMoon(gravity, start, time, step));
        add(y, 6, sunAndMoon(gravity, Arrays.copyOf(node.y, 6), time, step));
      }
      if (StateVectors.velocity(residual).getNorm() <= natural && unknown < natural) {
        add(y, 12, residual);
        size = StateVectors.velocity(residual).getNorm();
      } else {
        unknown = natural;
      }
    }
    double displaced = StateVectors.position(Arrays.copyOfRange(y, 12, 18)).getNorm();
    return new Node(
        y,
        Math.max(node.residualDisplacement, displaced),
        node.residualDrift.after(step, size),
        node.unknown.after(step, unknown));
  }

  /**
   * The fraction of the natural forces that may differ between two objects. The forces are taken to
   * change completely over a distance of half the altitude.
   */
  private static double differingFraction(double @Nullable [] first, double[] second) {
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
   * The change that the other forces have made to the secondary's state by a time.
   *
   * @param natural whether the small residuals are natural forces, and so act on the secondary too
   */
  double[] offsetAt(double time, boolean natural) {
    Map.Entry<Double, Node> before = Objects.requireNonNull(nodes.floorEntry(time));
    Map.Entry<Double, Node> after = Objects.requireNonNull(nodes.higherEntry(time));
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    double[] y = combine(1 - share, before.getValue().y, share, after.getValue().y);
    return combine(1, Arrays.copyOfRange(y, 6, 12), natural ? 1 : 0, Arrays.copyOfRange(y, 12, 18));
  }

  /**
   * The allowance at a time, in metres. It is taken two steps further from TCA, because the search
   * over the window uses one value for a whole cell of its grid.
   */
  double allowanceAt(double time) {
    NavigableMap<Double, Node> outwards =
        time < 0 ? nodes.headMap(time, false).descendingMap() : nodes.tailMap(time, false);
    Node node =
        outwards.values().stream().skip(2).findFirst().orElse(outwards.lastEntry().getValue());
    return CANCELLATION * Math.max(node.residualDisplacement, node.residualDrift.metres)
        + VELOCITY_GROWTH * node.unknown.metres;
  }

  /** The secondary's greatest displacement, in metres, if the small residuals act on it too. */
  double residualDisplacement() {
    return Math.max(
        nodes.firstEntry().getValue().residualDisplacement,
        nodes.lastEntry().getValue().residualDisplacement);
  }
}
