package dev.nearmiss.encounter;

import static dev.nearmiss.encounter.Matrices.combine;
import static dev.nearmiss.encounter.Matrices.dot;
import static dev.nearmiss.encounter.Matrices.norm;
import static dev.nearmiss.encounter.Matrices.times;

import dev.nearmiss.encounter.Motion.Passage;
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

/** A scan of half an orbit either way for the times at which a slow pair could meet. */
final class CoincidenceScan {
  /** Samples to a turning time; relative motion has nothing faster than about a third of one. */
  private static final int SAMPLES_PER_TURN = 12;

  /** Bounds the work on nearly parabolic orbits; it resolves perigee up to e = 0.93. */
  private static final int MOST_SAMPLES = 2000;

  private static final int MOST_STEPS = 12;

  /** Stands for the distance to a coincidence that could not be found. */
  private static final double UNREACHABLE = 1e9;

  private final CurvedMotion motion;
  private final double[] times;
  private final double softness;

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

  CoincidenceScan(CurvedMotion motion, double halfPeriod, double radius) {
    this.motion = motion;
    double turns = halfPeriod / motion.fastestTurningTime();
    int half = (int) Math.min(MOST_SAMPLES, Math.ceil(SAMPLES_PER_TURN * turns));
    this.times =
        IntStream.rangeClosed(-half, half).mapToDouble(i -> i * halfPeriod / half).toArray();
    // Keeps the covariance invertible, and is far too small to move a minimum.
    this.softness = 1e-3 * radius;
  }

  /** The date of the states, and the sampled times at which the estimated range is least. */
  List<Double> nominalMinima() {
    List<Double> minima = new ArrayList<>(List.of(0.0));
    CurvedMotion.Pair pair = motion.pair(new double[12]);
    if (pair != null) {
      double[] ranges = new double[times.length];
      for (int i = 0; i < times.length; i++) {
        ranges[i] = norm(pair.positionAt(times[i]));
      }
      localMinima(ranges).filter(i -> times[i] != 0).forEach(i -> minima.add(times[i]));
    }
    return minima;
  }

  /** The estimated range at a time, in metres. */
  double rangeAt(double time) {
    CurvedMotion.Pair pair = motion.pair(new double[12]);
    return pair == null ? Double.POSITIVE_INFINITY : norm(pair.positionAt(time));
  }

  /** The local minima over time of the distance to a coincidence, edges too, the nearest first. */
  List<Coincidence> coincidences() {
    // Outwards from the date of the states, each from its neighbour's solution.
    Coincidence[] found = new Coincidence[times.length];
    int middle = times.length / 2;
    found[middle] = at(0, new double[12]);
    for (int i = 1; i <= middle; i++) {
      found[middle + i] = near(times[middle + i], found[middle + i - 1]);
      found[middle - i] = near(times[middle - i], found[middle - i + 1]);
    }
    double[] roots = Arrays.stream(found).mapToDouble(Coincidence::root).toArray();
    return localMinima(roots)
        .filter(i -> roots[i] < UNREACHABLE)
        .mapToObj(i -> refine(i, found[i]))
        .sorted(Comparator.comparingDouble(Coincidence::root))
        .toList();
  }

  private static IntStream localMinima(double[] values) {
    int last = values.length - 1;
    return IntStream.rangeClosed(0, last)
        .filter(i -> i == 0 || values[i] < values[i - 1])
        .filter(i -> i == last || values[i] <= values[i + 1]);
  }

  private Coincidence refine(int i, Coincidence sample) {
    double from = times[Math.max(0, i - 1)];
    double to = times[Math.min(times.length - 1, i + 1)];
    return near(
        new BrentOptimizer(1e-9, 1e-3 * (to - from))
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(time -> near(time, sample).root),
                GoalType.MINIMIZE,
                new SearchInterval(from, to, times[i]))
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
