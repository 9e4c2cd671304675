package dev.nearmiss;

import dev.nearmiss.internal.Figures;
import java.util.function.DoubleSupplier;

/**
 * How wrong the covariances could be before a verdict changes. It is no forecast: better tracking
 * will move the miss too. Nor does it lift a warning that forbids a clear verdict.
 */
public final class Margin {
  private final double factor;
  private final DoubleSupplier leastFactor;
  private final DoubleSupplier primaryShare;

  Margin(double factor, DoubleSupplier leastFactor, DoubleSupplier primaryShare) {
    this.factor = factor;
    this.leastFactor = leastFactor;
    this.primaryShare = primaryShare;
  }

  /**
   * {@return the greatest factor on both objects' standard deviations at which p, with the input's
   * allowance, would still meet the level; 0 if there is none} At 3, the pass stays clear with
   * errors three times those stated. At 0.4, this miss would be clear if they shrank to 0.4.
   */
  public double getFactor() {
    return factor;
  }

  /**
   * {@return the factor at which the verdict turns; computed now} It is the least of all readings,
   * and also allows for the Earth's oblateness along errors of a hundred kilometres and more.
   */
  public double getLeastFactor() {
    return leastFactor.getAsDouble();
  }

  /** {@return the primary's share, from 0 to 1, of the variance that could close the miss} */
  public double getPrimaryShare() {
    return primaryShare.getAsDouble();
  }

  @Override
  public String toString() {
    return "margin "
        + Figures.plain(factor)
        + ", mostly the "
        + (getPrimaryShare() > 0.5 ? "primary" : "secondary")
        + "'s error";
  }
}
