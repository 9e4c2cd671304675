package dev.nearmiss.study;

import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Counts how often each test rejects the true distance, and collects the pivots. */
@SuppressWarnings("EnumOrdinal")
final class ErrorTally implements Tally<ErrorTally> {
  private static final Method[] METHODS = Method.values();

  private final double distance;

  /** In descending order. */
  private final double[] levels;

  /** The standard normal's upper quantile at each level. */
  private final double[] bounds;

  private final long[][] left;
  private final long[][] right;
  private final Histogram[] pivots = new Histogram[METHODS.length];
  private final double[] pivot = new double[METHODS.length];
  private final double[] pValue = new double[METHODS.length];

  ErrorTally(double distance, double[] levels) {
    this.distance = distance;
    this.levels = levels;
    var normal = new NormalDistribution();
    this.bounds = Arrays.stream(levels).map(p -> -normal.inverseCumulativeProbability(p)).toArray();
    this.left = new long[METHODS.length][levels.length];
    this.right = new long[METHODS.length][levels.length];
    Arrays.setAll(pivots, i -> new Histogram());
  }

  @Override
  public void add(Likelihood observation) {
    Inference inference = Inference.of(observation);
    for (int m = 0; m < METHODS.length; m++) {
      // The exact p is at least the root's, and its upper limit is the root's.
      boolean exact = METHODS[m] == Method.EXACT;
      pivot[m] = exact ? pivot[Method.ROOT.ordinal()] : inference.getPivot(METHODS[m], distance);
      pValue[m] = pivot[m] < bounds[0] ? 1 : inference.getPValue(METHODS[m], distance);
    }
    for (int m = 0; m < METHODS.length; m++) {
      pivots[m].add(pivot[m]);
      for (int i = 0; i < levels.length && pValue[m] <= levels[i]; i++) {
        left[m][i]++;
      }
      for (int i = 0; i < levels.length && pivot[m] <= -bounds[i]; i++) {
        right[m][i]++;
      }
    }
  }

  @Override
  public void addAll(ErrorTally other) {
    for (int m = 0; m < METHODS.length; m++) {
      pivots[m].addAll(other.pivots[m]);
      for (int i = 0; i < levels.length; i++) {
        left[m][i] += other.left[m][i];
        right[m][i] += other.right[m][i];
      }
    }
  }

  @Override
  public long size() {
    return pivots[0].total();
  }

  Rate rate(Method method, Tail tail, int level) {
    return new Rate((tail == Tail.LEFT ? left : right)[method.ordinal()][level], size());
  }

  Histogram pivots(Method method) {
    return pivots[method.ordinal()];
  }
}
