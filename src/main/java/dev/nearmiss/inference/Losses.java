package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;

/**
 * What each outcome of a decision costs, in any one unit. Waiting out a safe pass costs nothing.
 */
public final class Losses {
  private final double collision;
  private final double needlessManoeuvre;
  private final double neededManoeuvre;

  private Losses(double collision, double needlessManoeuvre, double neededManoeuvre) {
    this.collision = collision;
    this.needlessManoeuvre = needlessManoeuvre;
    this.neededManoeuvre = neededManoeuvre;
  }

  /**
   * Creates a table of losses.
   *
   * @param collision the loss of doing nothing on a collision course: the paper's l₀₁
   * @param needlessManoeuvre the loss of manoeuvring when the pass was safe: l₁₀
   * @param neededManoeuvre the loss of manoeuvring on a collision course: l₁₁
   * @return the table
   * @throws NearmissException if one action is the better whatever happens
   */
  public static Losses of(double collision, double needlessManoeuvre, double neededManoeuvre) {
    Check.positive("the loss of a collision", collision);
    Check.positive("the loss of a needless manoeuvre", needlessManoeuvre);
    Check.nonNegative("the loss of a needed manoeuvre", neededManoeuvre);
    Check.positive("a collision's loss less a needed manoeuvre's", collision - neededManoeuvre);
    return new Losses(collision, needlessManoeuvre, neededManoeuvre);
  }

  /**
   * {@return the probability, or p-value, above which manoeuvring has the smaller expected loss}
   */
  public double getLevel() {
    return needlessManoeuvre / (needlessManoeuvre + collision - neededManoeuvre);
  }

  /**
   * Computes the expected loss of doing nothing.
   *
   * @param probability the probability of a collision course, or the p-value that stands for it
   * @return the expected loss
   */
  public double getExpectedLossOfWaiting(double probability) {
    return checked(probability) * collision;
  }

  /**
   * Computes the expected loss of manoeuvring.
   *
   * @param probability the probability of a collision course, or the p-value that stands for it
   * @return the expected loss
   */
  public double getExpectedLossOfManoeuvring(double probability) {
    return checked(probability) * neededManoeuvre + (1 - probability) * needlessManoeuvre;
  }

  private static double checked(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new NearmissException("the probability must be from 0 to 1, but is " + probability);
    }
    return probability;
  }
}
