package dev.nearmiss.study;

/**
 * How the estimated Pc scatters over repeated observations of one truth. Most estimates are below
 * the Pc at the truth.
 */
public final class PcDistribution {
  private final PcTally tally;
  private final double pcAtTruth;
  private final long failures;

  PcDistribution(PcTally tally, double pcAtTruth, long failures) {
    this.tally = tally;
    this.pcAtTruth = pcAtTruth;
    this.failures = failures;
  }

  /** {@return the Pc of an observation that happens to be exact} */
  public double getPcAtTruth() {
    return pcAtTruth;
  }

  /** {@return the mean of the estimated Pc} */
  public double getMean() {
    return tally.mean();
  }

  /**
   * Gives a quantile of the estimated Pc.
   *
   * @param probability the share of the samples below the quantile
   * @return the quantile, within 1% above 1e-4 and within 10% above 1e-20
   */
  public double getQuantile(double probability) {
    return tally.quantile(probability);
  }

  /** {@return how often Pc was below its threshold, so that the classical rule called it safe} */
  public Rate getRateBelowThreshold() {
    return tally.belowThreshold();
  }

  /** {@return the number of samples that are left out because their fit failed} */
  public long getFailures() {
    return failures;
  }
}
