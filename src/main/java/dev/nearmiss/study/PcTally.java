package dev.nearmiss.study;

import dev.nearmiss.inference.Likelihood;
import java.math.BigDecimal;
import java.math.MathContext;

/** Collects the collision probabilities of simulated observations. */
final class PcTally implements Tally<PcTally> {
  private final double radius;
  private final double pcThreshold;
  private final Histogram logarithms = new Histogram();
  private long below;

  /** Exact, and so the same in any order. */
  private BigDecimal sum = BigDecimal.ZERO;

  PcTally(double radius, double pcThreshold) {
    this.radius = radius;
    this.pcThreshold = pcThreshold;
  }

  /** The collision probability in the fitted plane, under any model. */
  static double pc(Likelihood likelihood, double radius) {
    return likelihood.fit(radius).get(0).getPlane().getProbabilityOfCollision(radius).getValue();
  }

  @Override
  public void add(Likelihood observation) {
    double pc = pc(observation, radius);
    logarithms.add(Math.log10(pc));
    below += pc < pcThreshold ? 1 : 0;
    sum = sum.add(new BigDecimal(pc));
  }

  @Override
  public void addAll(PcTally other) {
    logarithms.addAll(other.logarithms);
    below += other.below;
    sum = sum.add(other.sum);
  }

  @Override
  public long size() {
    return logarithms.total();
  }

  double mean() {
    return sum.divide(BigDecimal.valueOf(size()), MathContext.DECIMAL64).doubleValue();
  }

  double quantile(double probability) {
    return Math.min(1, Math.pow(10, logarithms.quantile(probability)));
  }

  Rate belowThreshold() {
    return new Rate(below, size());
  }
}
