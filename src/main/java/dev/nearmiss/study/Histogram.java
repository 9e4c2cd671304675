package dev.nearmiss.study;

import dev.nearmiss.internal.Check;

/**
 * Estimates quantiles in constant memory. Unlike those of a streaming estimator, they do not depend
 * on the order of the values. The bins are evenly spaced in x / (4 + |x|), so they are 0.001 wide
 * at 0, 0.004 at ±4 and 0.12 at ±40.
 */
final class Histogram {
  private static final int HALF = 4096;
  private static final double KNEE = 4;

  /** The first and the last count the infinities. */
  private final long[] counts = new long[2 * HALF + 2];

  private long total;

  void add(double x) {
    double u = x / (KNEE + Math.abs(x));
    int last = counts.length - 1;
    int bin = Math.min(last - 1, 1 + (int) ((u + 1) * HALF));
    counts[Double.isFinite(x) ? bin : x < 0 ? 0 : last]++;
    total++;
  }

  void addAll(Histogram other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
    }
    total += other.total;
  }

  long total() {
    return total;
  }

  double quantile(double probability) {
    double rank = Check.probability("the probability", probability) * total;
    int bin = 0;
    long below = 0;
    while (below + counts[bin] < rank) {
      below += counts[bin++];
    }
    if (bin == 0 || bin == counts.length - 1) {
      return bin == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    double u = (bin - 1 + (rank - below) / counts[bin]) / HALF - 1;
    return KNEE * u / (1 - Math.abs(u));
  }
}
