package dev.nearmiss.study;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Method;
import java.util.List;

/** How often each test rejected a known truth. A calibrated test does so as often as its level. */
public final class Calibration {
  private final ErrorTally tally;
  private final List<Double> levels;
  private final long failures;

  Calibration(ErrorTally tally, List<Double> levels, long failures) {
    this.tally = tally;
    this.levels = levels;
    this.failures = failures;
  }

  /** {@return the one-sided levels that were tested, the greatest first} */
  public List<Double> getLevels() {
    return levels;
  }

  /**
   * Gives an error rate. In the right tail the exact test has the same rate as the root, because it
   * uses the root's upper limit.
   *
   * @param method the test
   * @param tail the side of the error
   * @param level one of {@link #getLevels()}
   * @return the share of the samples in which the test rejected the truth on that side
   */
  public Rate getErrorRate(Method method, Tail tail, double level) {
    int index = levels.indexOf(level);
    if (index < 0) {
      throw new NearmissException("the level must be one of " + levels + ", but is " + level);
    }
    return tally.rate(method, tail, index);
  }

  /**
   * Gives a quantile of a pivot at the truth, to plot against the standard normal's.
   *
   * @param method any but {@link Method#EXACT}, whose p-value is computed only where it could
   *     reject
   * @param probability the share of the samples below the quantile
   * @return the quantile, within 0.004 between −4 and 4
   */
  public double getPivotQuantile(Method method, double probability) {
    if (method == Method.EXACT) {
      throw new NearmissException("quantiles are kept for WALD, ROOT and MODIFIED_ROOT, not EXACT");
    }
    return tally.pivots(method).quantile(probability);
  }

  /** {@return the number of samples that the rates rest on} */
  public long getSamples() {
    return tally.size();
  }

  /**
   * {@return the number of further samples, left out because their fit failed; an assessment would
   * call none of them CLEAR}
   */
  public long getFailures() {
    return failures;
  }
}
