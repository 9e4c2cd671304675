package dev.nearmiss.study;

/** How often something happened in a simulation. */
public final class Rate {
  private final long count;
  private final long samples;

  Rate(long count, long samples) {
    this.count = count;
    this.samples = samples;
  }

  /** {@return the share of the samples, from 0 to 1} */
  public double getValue() {
    return (double) count / samples;
  }

  /**
   * {@return its binomial standard error, which understates the uncertainty of a count near zero}
   */
  public double getStandardError() {
    return Math.sqrt(getValue() * (1 - getValue()) / samples);
  }

  @Override
  public String toString() {
    return count + " of " + samples;
  }
}
