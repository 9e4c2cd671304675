package dev.nearmiss.propagation.internal.search;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * An object's states on the grid that all objects of a search share, with a bound on how far it
 * strays from the cubic between two of them. Immutable.
 *
 * <p>With a and j the acceleration and jerk of a point mass's gravity, and Δ the change over a step
 * of h seconds, an object that only falls has, to the sixth order,
 *
 * <pre>
 *   V = Δv − h (a₀ + a₁)/2 + h² Δj/12 = 0
 *   X = Δx − h (v₀ + v₁)/2 + h² Δa/10 − h³ (j₀ + j₁)/120 = 0
 * </pre>
 *
 * <p>and is within h² D/32 of the cubic, where D is the larger error of the cubic's acceleration at
 * its ends. Any other force shows in V and X: an impulse moves the object by at most 4 h V/27, and
 * a jump, or two burns that cancel, by X. The bound adds these with a third or more to spare, and
 * what a further force could do unseen. No kind of orbit is assumed.
 */
final class Samples {
  /** The grid's step, in seconds. */
  static final double STEP = 600;

  /** The acceleration, in m/s², that may leave no trace in V and X: above the oblateness's. */
  private static final double UNSEEN = 0.05;

  private final long firstStep;
  private final double start;
  private final double end;
  private final @Nullable Lapse lapse;

  /** The position and velocity at each node. */
  private final double[] states;

  /** For each step: the error of its cubic, the same of its chord, and its shell. */
  private final double[] bounds;

  private final Shell shell;

  /** Samples a track between two times, or up to where it fails. */
  Samples(Track track, Frame frame, double from, double to) {
    firstStep = stepAt(from);
    start = from;
    int most = (int) ((long) Math.ceil(to / STEP) - firstStep);
    states = new double[6 * (most + 1)];
    int nodes = 0;
    double reached = from;
    Lapse met = null;
    while (nodes <= most && met == null) {
      double time = nodes == 0 ? from : Math.min((firstStep + nodes) * STEP, to);
      try {
        store(nodes, track.at(time, frame));
        nodes++;
        reached = time;
      } catch (Lapse e) {
        met = e;
        double last = nodes == 0 ? from : track.lastKnown(reached, time, frame);
        if (last > reached) {
          store(nodes++, track.at(last, frame));
          reached = last;
          met = e.at(last);
        }
      }
    }
    end = reached;
    lapse = met;
    bounds = new double[4 * Math.max(0, nodes - 1)];
    shell = bound();
  }

  static long stepAt(double time) {
    return (long) Math.floor(time / STEP);
  }

  private void store(int node, PVCoordinates pv) {
    store(6 * node, pv.getPosition());
    store(6 * node + 3, pv.getVelocity());
  }

  private void store(int offset, Vector3D vector) {
    states[offset] = vector.getX();
    states[offset + 1] = vector.getY();
    states[offset + 2] = vector.getZ();
  }

  private Shell bound() {
    var whole = new Shell(Double.POSITIVE_INFINITY, 0);
    double[] before = gravity(0);
    for (int k = 0; 4 * k < bounds.length; k++) {
      double[] after = gravity(k + 1);
      double h = to(firstStep + k) - from(firstStep + k);
      Cubic cubic = Cubic.through(states, 6 * k, h);
      double error = stray(6 * k, h, before, after);
      Shell bare = cubic.shell();
      var step = new Shell(bare.low() - error, bare.high() + error);
      bounds[4 * k] = error;
      bounds[4 * k + 1] = error + cubic.bulge();
      bounds[4 * k + 2] = step.low();
      bounds[4 * k + 3] = step.high();
      whole = whole.union(step);
      before = after;
    }
    return whole;
  }

  /** The acceleration and the jerk at a node. */
  private double[] gravity(int node) {
    double[] s = states;
    int at = 6 * node;
    double square = Cubic.square(s[at], s[at + 1], s[at + 2]);
    double factor = -Constants.WGS84_EARTH_MU / (square * Math.sqrt(square));
    double rise = 3 * (s[at] * s[at + 3] + s[at + 1] * s[at + 4] + s[at + 2] * s[at + 5]) / square;
    double[] gravity = new double[6];
    for (int i = 0; i < 3; i++) {
      gravity[i] = factor * s[at + i];
      gravity[3 + i] = factor * (s[at + 3 + i] - rise * s[at + i]);
    }
    return gravity;
  }

  private double stray(int offset, double h, double[] g0, double[] g1) {
    double first = 0;
    double last = 0;
    double kick = 0;
    double jump = 0;
    for (int i = 0; i < 3; i++) {
      double dx = states[offset + 6 + i] - states[offset + i];
      double v0 = states[offset + 3 + i];
      double v1 = states[offset + 9 + i];
      double d0 = 6 * dx - h * (4 * v0 + 2 * v1 + h * g0[i]);
      double d1 = -6 * dx + h * (2 * v0 + 4 * v1 - h * g1[i]);
      double v = v1 - v0 - h * (0.5 * (g0[i] + g1[i]) - h / 12 * (g1[3 + i] - g0[3 + i]));
      double bend = 0.1 * (g1[i] - g0[i]) - h / 120 * (g0[3 + i] + g1[3 + i]);
      double x = dx - h * (0.5 * (v0 + v1) - h * bend);
      first += d0 * d0;
      last += d1 * d1;
      kick += v * v;
      jump += x * x;
    }
    return Math.sqrt(Math.max(first, last)) / 24
        + h * Math.sqrt(kick) / 4
        + 2 * Math.sqrt(jump)
        + UNSEEN * h * h / 8;
  }

  /** The last time that was sampled. */
  double end() {
    return end;
  }

  /** Why the samples end early, if they do. */
  @Nullable Lapse lapse() {
    return lapse;
  }

  Shell shell() {
    return shell;
  }

  private double from(long step) {
    return Math.max(step * STEP, start);
  }

  private double to(long step) {
    return Math.min((step + 1) * STEP, end);
  }

  /** A quick test that two objects stay further apart than a distance throughout a step. */
  boolean isApart(Samples other, long step, double distance) {
    int own = (int) (step - firstStep);
    int their = (int) (step - other.firstStep);
    if (bounds[4 * own + 2] - other.bounds[4 * their + 3] > distance
        || other.bounds[4 * their + 2] - bounds[4 * own + 3] > distance) {
      return true;
    }
    if (!spans(step) || !other.spans(step)) {
      return false;
    }
    double[] a = states;
    double[] b = other.states;
    int i = 6 * own;
    int j = 6 * their;
    double clear = distance + bounds[4 * own + 1] + other.bounds[4 * their + 1];
    return Cubic.squareToChord(
            b[j] - a[i],
            b[j + 1] - a[i + 1],
            b[j + 2] - a[i + 2],
            b[j + 6] - a[i + 6],
            b[j + 7] - a[i + 7],
            b[j + 8] - a[i + 8])
        > clear * clear;
  }

  private boolean spans(long step) {
    return start <= step * STEP && end >= (step + 1) * STEP;
  }

  /** The cubic between two times within one step. */
  Cubic cubic(long step, double from, double to) {
    double origin = from(step);
    double h = to(step) - origin;
    Cubic whole = Cubic.through(states, 6 * (int) (step - firstStep), h);
    return to - from == h ? whole : whole.part((from - origin) / h, (to - origin) / h);
  }

  /** How far, in metres, the object can be from its cubic during a step. */
  double error(long step) {
    return bounds[4 * (int) (step - firstStep)];
  }

  /** The least distance from the centre during a step. */
  double radius(long step) {
    return bounds[4 * (int) (step - firstStep) + 2];
  }
}
