package dev.nearmiss;

import dev.nearmiss.internal.Figures;
import java.util.OptionalDouble;

/**
 * How wrong the covariances could be before a verdict changes. It is not a forecast, because better
 * tracking will move the miss too. It also ignores any warning that forbids a clear verdict.
 */
public final class Margin {
  private final double factor;
  private final Readings readings;

  /** Computed on first use. Threads that race compute the same value. */
  private volatile double leastFactor;

  Margin(Readings readings) {
    this.readings = readings;
    Outcome deciding = readings.deciding();
    this.factor = deciding.grossErrorsBelowLevel() ? deciding.check().marginOnTwoBodyOrbits() : 0;
    this.leastFactor = deciding.grossErrorsBelowLevel() ? Double.NaN : 0;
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
   * {@return the greatest factor at which p meets the level and Pc stays below its threshold, in
   * every reading; computed now} Unlike {@link #getFactor()}, it includes the allowance for J2,
   * which matters for in-track errors of 100 km and more.
   */
  public double getLeastFactor() {
    if (Double.isNaN(leastFactor)) {
      leastFactor =
          readings.all().stream().mapToDouble(one -> one.check().clearFactor()).min().orElseThrow();
    }
    return leastFactor;
  }

  /**
   * {@return the factor on both objects' standard deviations at which the verdict turns to or from
   * clear; computed now} This is the one margin to show to an operator. It is {@link
   * #getLeastFactor()}, but is empty if no tracking could clear this miss: the estimate is within
   * the tested distance, a warning forbids a clear verdict, or the gross-error rate is above the
   * level.
   */
  public OptionalDouble getTurningFactor() {
    boolean possible = readings.all().stream().allMatch(Outcome::clearable);
    return possible && getLeastFactor() > 0
        ? OptionalDouble.of(getLeastFactor())
        : OptionalDouble.empty();
  }

  /**
   * {@return the primary's share, from 0 to 1, of the variance in the direction of the likeliest
   * collision}
   */
  public double getPrimaryShare() {
    return readings.deciding().check().primaryShare();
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
