package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.encounter.internal.states.Matrices.combine;
import static dev.nearmiss.encounter.internal.states.Matrices.dot;
import static dev.nearmiss.encounter.internal.states.Matrices.norm;
import static dev.nearmiss.encounter.internal.states.Matrices.times;

import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.Motion.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/** A scan of a window either side of the states' date for the times at which a pair could meet. */
final class CoincidenceScan {
  /** Samples to a turning time; relative motion has nothing faster than about a third of one. */
  private static final int SAMPLES_PER_TURN = 12;

  /** Bounds the work on nearly parabolic orbits; it resolves perigee up to e = 0.93. */
  private static final int MOST_SAMPLES = 2000;

  /** Interpolated points to a sample: a few seconds apart in low orbit. */
  private static final int SUBDIVISIONS = 32;

  private static final int MOST_STEPS = 12;

  /** The normal tail beyond this many standard deviations is zero in floating point. */
  private static final double NO_CHANCE = 40;

  /** Stands for the distance to a coincidence that could not be found. */
  private static final double UNREACHABLE = 1e9;

  private final CurvedMotion motion;
  private final CurvedMotion.@Nullable Pair estimated;
  private final double[] times;
  private final double softness;
  private final Coincidence[] samples;
  private final double[] roots;
  private final int[] valleys;

  /** Found when first asked for. Every thread finds the same, so races are benign. */
  private volatile @Nullable List<Coincidence> refined;

  /**
   * The least offset that makes both positions coincide at a time, its length in standard
   * deviations, and how fast that length falls, per metre, if a near miss will do.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Coincidence(double time, double[] offset, double root, double slope) {
    /** A lower estimate of the likelihood root for a pass at a distance. */
    double rootAt(double distance) {
      return root - slope * distance;
    }
  }

  CoincidenceScan(CurvedMotion motion, double window, double radius) {
    this.motion = motion;
    this.estimated = motion.pair(new double[12]);
    double turns = window / motion.fastestTurningTime();
    int half = (int) Math.min(MOST_SAMPLES, Math.max(2, Math.ceil(SAMPLES_PER_TURN * turns)));
    this.times = IntStream.rangeClosed(-half, half).mapToDouble(i -> i * window / half).toArray();
    // Keeps the covariance invertible, and is far too small to move a minimum.
    this.softness = 1e-3 * radius;
    this.samples = sample();
    this.roots = interpolate(samples);
    this.valleys = localMinima(roots).filter(i -> roots[i] < UNREACHABLE).toArray();
  }

  /** The date of the states, and the sampled times at which the estimated range is least. */
  List<Double> nominalMinima() {
    List<Double> minima = new ArrayList<>(List.of(0.0));
    if (estimated != null) {
      double[] ranges = Arrays.stream(times).map(this::rangeAt).toArray();
      localMinima(ranges).filter(i -> times[i] != 0).forEach(i -> minima.add(times[i]));
    }
    return minima;
  }

  /** The estimated range at a time, in metres. */
  double rangeAt(double time) {
    return estimated == null ? Double.POSITIVE_INFINITY : norm(estimated.positionAt(time));
  }

  /** Whether the distance to a coincidence has a single valley, no deeper than a root. */
  boolean hasNothingBelow(double root) {
    return valleys.length == 1 && roots[valleys[0]] >= root;
  }

  /** The local minima over time of the distance to a coincidence, edges too, the nearest first. */
  List<Coincidence> coincidences() {
    List<Coincidence> minima = refined;
    if (minima == null) {
      minima =
          Arrays.stream(valleys)
              .mapToObj(this::refine)
              .sorted(Comparator.comparingDouble(Coincidence::root))
              .toList();
      refined = minima;
    }
    return minima;
  }

  /** Works outwards from the date of the states, each from its neighbour's solution. */
  private Coincidence[] sample() {
    Coincidence[] found = new Coincidence[times.length];
    int middle = times.length / 2;
    found[middle] = at(0, new double[12]);
    for (int i = 1; i <= middle; i++) {
      found[middle + i] = near(times[middle + i], found[middle + i - 1]);
      found[middle - i] = near(times[middle - i], found[middle - i + 1]);
    }
    return found;
  }

  /**
   * The distance between the samples too. Its valleys can be a second wide, and two can lie between
   * neighbours, but the offset itself changes slowly: a cubic through four samples follows it.
   */
  private static double[] interpolate(Coincidence[] found) {
    int last = found.length - 1;
    double[] roots = new double[last * SUBDIVISIONS + 1];
    for (int i = 0; i < last; i++) {
      int first = Math.max(0, Math.min(i - 1, last - 3));
      double[][] nodes = new double[4][];
      Arrays.setAll(nodes, k -> found[first + k].offset);
      double travel = 0;
      double farthest = found[first].root;
      for (int k = 1; k < 4; k++) {
        travel += norm(combine(1, nodes[k], -1, nodes[k - 1]));
        farthest = Math.max(farthest, found[first + k].root);
      }
      boolean mayDip = farthest < Math.min(UNREACHABLE, travel + NO_CHANCE);
      for (int k = 0; k <= SUBDIVISIONS; k++) {
        double share = (double) k / SUBDIVISIONS;
        roots[i * SUBDIVISIONS + k] =
            mayDip
                ? norm(times(cubicWeights(i - first + share), nodes))
                : found[i].root + share * (found[i + 1].root - found[i].root);
      }
    }
    return roots;
  }

  /** Lagrange's weights at x, for nodes at 0, 1, 2 and 3. */
  private static double[] cubicWeights(double x) {
    double outer = x * (x - 3) / 2;
    double inner = (x - 1) * (x - 2) / 6;
    return new double[] {inner * (3 - x), outer * (x - 2), outer * (1 - x), inner * x};
  }

  private static IntStream localMinima(double[] values) {
    int last = values.length - 1;
    return IntStream.rangeClosed(0, last)
        .filter(i -> i == 0 || values[i] < values[i - 1])
        .filter(i -> i == last || values[i] <= values[i + 1]);
  }

  /** Finds the minimum in the valley around an interpolated point, within a sample either way. */
  private Coincidence refine(int i) {
    Coincidence sample = samples[(i + SUBDIVISIONS / 2) / SUBDIVISIONS];
    int left = i;
    while (left > Math.max(0, i - SUBDIVISIONS) && roots[left - 1] >= roots[left]) {
      left--;
    }
    int right = i;
    while (right < Math.min(roots.length - 1, i + SUBDIVISIONS)
        && roots[right + 1] >= roots[right]) {
      right++;
    }
    double step = (times[1] - times[0]) / SUBDIVISIONS;
    double from = times[0] + left * step;
    double to = times[0] + right * step;
    return near(
        new BrentOptimizer(1e-9, 1e-3 * (to - from))
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(time -> near(time, sample).root),
                GoalType.MINIMIZE,
                new SearchInterval(from, to, times[0] + i * step))
            .getPoint(),
        sample);
  }

  private Coincidence near(double time, Coincidence neighbour) {
    Coincidence found = neighbour.root < UNREACHABLE ? at(time, neighbour.offset) : neighbour;
    return found.root < UNREACHABLE ? found : at(time, new double[12]);
  }

  /** Gauss–Newton on the relative position ρ + J (z′ − z) = 0, for the shortest z′. */
  private Coincidence at(double time, double[] start) {
    double[] z = start;
    for (int i = 0; i < MOST_STEPS; i++) {
      CurvedMotion.Pair pair = motion.pair(z);
      if (pair == null) {
        break;
      }
      Passage passage = pair.at(time);
      double[] target = combine(1, times(passage.jacobian(), z), -1, passage.position());
      double[] force = solve(passage.jacobian(), target);
      double[] next = times(force, passage.jacobian());
      double root = Math.sqrt(dot(force, target));
      if (norm(combine(1, next, -1, z)) <= 1e-3 * (1 + root)) {
        return new Coincidence(time, next, root, root > 0 ? norm(force) / root : 0);
      }
      z = next;
    }
    return new Coincidence(time, z, UNREACHABLE, 0);
  }

  /** Solves (J Jᵀ + softness² I) x = b by elimination, which is stable on such a matrix. */
  private double[] solve(double[][] j, double[] b) {
    double[][] m = new double[3][];
    double[] x = b.clone();
    for (int i = 0; i < 3; i++) {
      m[i] = times(j, j[i]);
      m[i][i] += softness * softness;
    }
    for (int pivot = 0; pivot < 3; pivot++) {
      for (int i = 0; i < 3; i++) {
        if (i != pivot) {
          double factor = m[i][pivot] / m[pivot][pivot];
          m[i] = combine(1, m[i], -factor, m[pivot]);
          x[i] -= factor * x[pivot];
        }
      }
    }
    return new double[] {x[0] / m[0][0], x[1] / m[1][1], x[2] / m[2][2]};
  }
}
