package dev.nearmiss.propagation.internal.search;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.utils.PVCoordinates;

/**
 * An object's states every ten minutes, at times that all objects of a search share. For each step
 * it also has a bound on how far the object can be from the cubic through the step's two states.
 * Immutable.
 */
final class Grid {
  /** The grid's step, in seconds. */
  static final double STEP = 600;

  /**
   * If an interpolated node could be wrong by more than this many metres, it is propagated instead.
   */
  private static final double MOST_NODE_ERROR = 15_000;

  /** Where the cubic's bound is above this, as in a re-entry, the quintic is not relied on. */
  private static final double MOST_QUINTIC_ERROR = 20_000;

  private static final int BOUNDS = 5;

  private final boolean coasts;
  private final long firstStep;
  private final double start;
  private final double end;
  private final @Nullable PropagationFailure failure;

  /** The position and velocity at each node. */
  private final double[] states;

  /**
   * Five bounds for each step, in metres: the object's distance from the cubic, its distance from
   * the chord, its least and its greatest distance from the Earth's centre, and its distance from
   * the quintic.
   */
  private final double[] bounds;

  private final ApogeePerigee apogeePerigee;

  /**
   * Samples a track between two times, or up to where it fails.
   *
   * @param coasting whether the object makes no burn, so that every second node can be interpolated
   */
  Grid(Track track, Frame frame, Span span, boolean coasting) {
    coasts = track.arc().provider().coasts();
    firstStep = stepAt(span.from());
    start = span.from();
    int most = (int) ((long) Math.ceil(span.to() / STEP) - firstStep);
    states = new double[6 * (most + 1)];
    double[] nodeErrors = new double[most + 2];
    int nodes = 0;
    double reached = start;
    PropagationFailure met = null;
    while (nodes <= most && met == null) {
      double time = nodes == 0 ? start : Math.min((firstStep + nodes) * STEP, span.to());
      boolean between = time - reached == STEP && time + STEP <= span.to();
      if (coasting && between && interpolate(track, nodes, nodeErrors)) {
        nodes += 2;
        reached = time + STEP;
        continue;
      }
      try {
        store(nodes, track.at(time, frame));
        nodes++;
        reached = time;
      } catch (PropagationFailure e) {
        met = e;
        double last = nodes == 0 ? start : track.lastKnown(reached, time, frame);
        if (last > reached) {
          store(nodes++, track.at(last, frame));
          reached = last;
          met = e.at(last);
        }
      }
    }
    end = reached;
    failure = met;
    bounds = new double[BOUNDS * Math.max(0, nodes - 1)];
    apogeePerigee = bound(nodeErrors);
  }

  /**
   * Propagates to the next node, and interpolates this one if the error bound allows. That halves
   * the calls to SGP4, which take most of a search's time. Returns false if a propagation fails.
   */
  private boolean interpolate(Track track, int node, double[] nodeErrors) {
    double time = (firstStep + node) * STEP;
    try {
      store(node + 1, track.at(time + STEP, track.frame()));
      var bound = new InterpolationErrorBound(states, 6 * (node - 1), 6 * (node + 1), 2 * STEP);
      if (bound.middleError() < MOST_NODE_ERROR) {
        nodeErrors[node] = bound.middleError();
        bound.storeMiddle(6 * node);
      } else {
        store(node, track.at(time, track.frame()));
      }
      return true;
    } catch (PropagationFailure e) {
      // The caller then propagates node by node, meets the same failure, and finds where it begins.
      return false;
    }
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

  private ApogeePerigee bound(double[] nodeErrors) {
    InterpolationErrorBound bound = null;
    Cubic cubic = null;
    double[] squares = new double[7];
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (int k = 0; BOUNDS * k < bounds.length; k++) {
      double h = to(firstStep + k) - from(firstStep + k);
      if (bound == null || cubic == null) {
        bound = new InterpolationErrorBound(states, 0, 6, h);
        cubic = Cubic.through(states, 0, h);
      } else {
        bound.advance(h);
        cubic.fit(states, 6 * k, h);
      }
      double ofNodes = nodeErrors[k] + nodeErrors[k + 1];
      double ofCubic = bound.cubicError();
      double error = ofCubic + ofNodes;
      cubic.storeSquares(squares);
      ApogeePerigee bare = ApogeePerigee.ofSquares(squares);
      bounds[BOUNDS * k] = error;
      bounds[BOUNDS * k + 1] = error + cubic.distanceFromChord();
      bounds[BOUNDS * k + 2] = bare.low() - error;
      bounds[BOUNDS * k + 3] = bare.high() + error;
      bounds[BOUNDS * k + 4] =
          coasts && ofCubic < MOST_QUINTIC_ERROR ? bound.quinticError() + ofNodes : error;
      lowest = Math.min(lowest, bare.low() - error);
      highest = Math.max(highest, bare.high() + error);
    }
    return new ApogeePerigee(lowest, highest);
  }

  PVCoordinates firstState() {
    return new PVCoordinates(
        new Vector3D(states[0], states[1], states[2]),
        new Vector3D(states[3], states[4], states[5]));
  }

  /** The last time that was sampled. */
  double end() {
    return end;
  }

  /** Why the samples end early, if they do. */
  @Nullable PropagationFailure failure() {
    return failure;
  }

  ApogeePerigee apogeePerigee() {
    return apogeePerigee;
  }

  double from(long step) {
    return Math.max(step * STEP, start);
  }

  double to(long step) {
    return Math.min((step + 1) * STEP, end);
  }

  /** A quick test that two objects stay further apart than a distance throughout a step. */
  boolean isApart(Grid other, long step, double distance) {
    int own = (int) (step - firstStep);
    int their = (int) (step - other.firstStep);
    if (bounds[BOUNDS * own + 2] - other.bounds[BOUNDS * their + 3] > distance
        || other.bounds[BOUNDS * their + 2] - bounds[BOUNDS * own + 3] > distance) {
      return true;
    }
    if (!spans(step) || !other.spans(step)) {
      return false;
    }
    double[] a = states;
    double[] b = other.states;
    int i = 6 * own;
    int j = 6 * their;
    double clear = distance + bounds[BOUNDS * own + 1] + other.bounds[BOUNDS * their + 1];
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
    return bounds[BOUNDS * (int) (step - firstStep)];
  }

  /** The path during as much of a step as is sampled. */
  Quintic quintic(long step) {
    int k = (int) (step - firstStep);
    double error = bounds[BOUNDS * k + 4];
    return Quintic.through(states, 6 * k, to(step) - from(step), error != error(step), error);
  }

  /** The least distance from the Earth's centre during a step. */
  double radius(long step) {
    return bounds[BOUNDS * (int) (step - firstStep) + 2];
  }
}
