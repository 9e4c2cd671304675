package dev.nearmiss;

import dev.nearmiss.internal.Figures;

/**
 * How wrong the covariances could be before a verdict changes. It is no forecast: better tracking
 * will move the miss too. Nor does it lift a warning that forbids a clear verdict.
 */
public final class Margin {
  private final double factor;
  private final double leastFactor;
  private final double primaryShare;

  Margin(double factor, double leastFactor, double primaryShare) {
    this.factor = factor;
    this.leastFactor = leastFactor;
    this.primaryShare = primaryShare;
  }

  /**
   * {@return the greatest factor on both objects' standard deviations at which p, with the
   * allowance, would still meet the level; 0 if there is none} At 3, the pass stays clear with
   * errors three times those stated. At 0.4, this miss would be clear if they shrank to 0.4.
   */
  public double getFactor() {
    return factor;
  }

  /** {@return the least such factor of all readings, and so the one at which the verdict turns} */
  public double getLeastFactor() {
    return leastFactor;
  }

  /** {@return the primary's share, from 0 to 1, of the variance that could close the miss} */
  public double getPrimaryShare() {
    return primaryShare;
  }

  @Override
  public String toString() {
    return "margin "
        + Figures.plain(factor)
        + ", mostly the "
        + (primaryShare > 0.5 ? "primary" : "secondary")
        + "'s error";
  }
}
