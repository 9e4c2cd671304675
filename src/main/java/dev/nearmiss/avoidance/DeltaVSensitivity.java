package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.blockDiagonal;
import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * The first-order change of an orbit's {@link EquinoctialElements} for any earlier burn. One state
 * transition matrix, integrated backwards, gives the effect of an impulse at any date. The effect
 * of a finite burn is the difference between two values of its running integral. Thread-safe.
 */
final class DeltaVSensitivity {
  private final Dynamics dynamics;
  private final AbsoluteDate date;

  /** The Jacobian of the elements with respect to the inertial state, at the orbit's date. */
  private final double[][] toElements;

  /** The lead time of each node: its seconds before the orbit's date, in increasing order. */
  private final double[] leads;

  /** At each lead: the state, then the six columns of the transition matrix. */
  private final List<double[]> nodes = new ArrayList<>();

  private final Map<AbsoluteDate, Impulse> impulses = new ConcurrentHashMap<>();

  /** Built on first use. Every thread would build the same table, so a race does no harm. */
  private volatile @Nullable List<Row> table;

  /**
   * The 6×3 derivative of the elements with respect to a Δv on the RTN axes, and the direction of
   * the velocity on those axes.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Impulse(double[][] derivative, Vector3D velocityDirection) {}

  /**
   * At one node: the same derivative on the TNW axes, stored row by row, and its integral over the
   * lead time.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(double[] derivative, double[] integral, Vector3D velocityDirection) {}

  /** Takes the interval in which burns may lie. */
  DeltaVSensitivity(Dynamics dynamics, Orbit orbit, TimeInterval span) {
    this.dynamics = dynamics;
    this.date = orbit.getDate();
    double[] y = Arrays.copyOf(dynamics.stateOf(orbit), 42);
    this.toElements =
        times(EquinoctialElements.of(orbit).byState(), blockDiagonal(StateVectors.rtnAxes(y)));
    for (int i = 0; i < 6; i++) {
      y[6 + 7 * i] = 1;
    }
    double shortest = date.durationFrom(span.getEndDate());
    double longest = date.durationFrom(span.getStartDate());
    List<Double> kept = new ArrayList<>();
    double lead = 0;
    while (kept.size() < 2 || kept.get(kept.size() - 1) <= longest) {
      double step = Gravity.stepAt(y);
      if (lead + step > shortest) {
        kept.add(lead);
        nodes.add(y);
      }
      y = dynamics.gravity().step(y, -step);
      lead += step;
      double[] known = dynamics.onEphemeris(date.shiftedBy(-lead));
      if (known != null) {
        System.arraycopy(known, 0, y, 0, 6);
      }
    }
    this.leads = kept.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The index of the node that starts the step which contains a lead time. */
  private int index(double lead) {
    int found = Arrays.binarySearch(leads, lead);
    return Math.max(0, Math.min(leads.length - 2, found < 0 ? -found - 2 : found));
  }

  private double lead(AbsoluteDate burn) {
    return Math.max(0, date.durationFrom(burn));
  }

  private double[] at(AbsoluteDate burn, int size) {
    double lead = lead(burn);
    int i = index(lead);
    return dynamics.gravity().step(Arrays.copyOf(nodes.get(i), size), leads[i] - lead);
  }

  private Impulse impulse(AbsoluteDate burn) {
    return impulses.computeIfAbsent(burn, key -> impulse(at(key, 42)));
  }

  private Impulse impulse(double[] y) {
    // The effect of a Δv needs the velocity columns of the inverse matrix. The matrix is
    // symplectic, so those are its own position rows, transposed and with one block's sign changed.
    double[][] forward = new double[6][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        forward[i][j] = -y[6 + 6 * (i + 3) + j];
        forward[i + 3][j] = y[6 + 6 * i + j];
      }
    }
    return new Impulse(
        times(toElements, times(forward, transpose(StateVectors.rtnAxes(y)))),
        Dynamics.velocityDirection(y));
  }

  private List<Row> table() {
    List<Row> rows = table;
    if (rows == null) {
      rows = new ArrayList<>();
      for (int i = 0; i < leads.length; i++) {
        Impulse impulse = impulse(nodes.get(i));
        double[] derivative = new double[18];
        for (int k = 0; k < 6; k++) {
          Vector3D row =
              Dynamics.toTnw(new Vector3D(impulse.derivative[k]), impulse.velocityDirection);
          System.arraycopy(row.toArray(), 0, derivative, 3 * k, 3);
        }
        double[] integral = new double[18];
        if (i > 0) {
          Row last = rows.get(i - 1);
          double[] sum = combine(1, last.derivative, 1, derivative);
          integral = combine(1, last.integral, (leads[i] - leads[i - 1]) / 2, sum);
        }
        rows.add(new Row(derivative, integral, impulse.velocityDirection));
      }
      table = rows;
    }
    return rows;
  }

  /**
   * The change that a manoeuvre makes to the elements. Thrust after the orbit's date has no effect.
   */
  double[] change(BurnSequence manoeuvre) {
    double[] sum = new double[6];
    for (Burn burn : manoeuvre.burns()) {
      if (!burn.getStart().isBefore(date)) {
        break;
      }
      if (burn.getDuration() == 0) {
        double[][] derivative = impulse(burn.getStart()).derivative;
        sum = combine(1, sum, 1, times(derivative, burn.getDeltaV().toArray()));
      } else {
        double lead = lead(burn.getStart());
        Vector3D thrust =
            Dynamics.toTnw(burn.getDeltaV(), velocityDirection(lead - burn.getDuration() / 2))
                .scalarMultiply(1 / burn.getDuration());
        addIntegral(sum, lead, thrust, 1);
        addIntegral(sum, Math.max(0, lead - burn.getDuration()), thrust, -1);
      }
    }
    return sum;
  }

  /** Adds the running integral at a lead, with the derivative taken as linear between nodes. */
  private void addIntegral(double[] sum, double lead, Vector3D thrust, int sign) {
    int i = index(lead);
    Row near = table().get(i);
    Row far = table().get(i + 1);
    double seconds = lead - leads[i];
    double share = seconds / (leads[i + 1] - leads[i]) / 2;
    double[] a = thrust.toArray();
    for (int k = 0; k < 18; k++) {
      double mean = near.derivative[k] + share * (far.derivative[k] - near.derivative[k]);
      sum[k / 3] += sign * a[k % 3] * (near.integral[k] + seconds * mean);
    }
  }

  private Vector3D velocityDirection(double lead) {
    int i = index(lead);
    double share = Math.max(0, Math.min(1, (lead - leads[i]) / (leads[i + 1] - leads[i])));
    return new Vector3D(
            1 - share,
            table().get(i).velocityDirection,
            share,
            table().get(i + 1).velocityDirection)
        .normalize();
  }

  /**
   * Creates a burn from a direction on the TNW axes. Adding the zero vector turns any -0.0 into
   * 0.0.
   */
  Burn burn(AbsoluteDate start, double duration, Vector3D way, double size, Burn.Errors errors) {
    Vector3D velocityDirection =
        duration == 0
            ? impulse(start).velocityDirection
            : velocityDirection(lead(start) - duration / 2);
    Vector3D rtn = Dynamics.toRtn(way, velocityDirection).scalarMultiply(size).add(Vector3D.ZERO);
    return new Burn(start, duration, rtn, Burn.Purpose.AVOID, errors);
  }

  /** The time scale 1/n of the motion at a date, in seconds. */
  double timeScale(AbsoluteDate burn) {
    return Gravity.timeScale(at(burn, 6));
  }
}
