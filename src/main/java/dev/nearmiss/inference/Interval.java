package dev.nearmiss.inference;

/** A two-sided confidence interval for the miss distance. */
public final class Interval {
  private final double lower;
  private final double upper;

  Interval(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** {@return the lower limit, in metres; 0 if the data do not rule out a direct hit} */
  public double getLower() {
    return lower;
  }

  /** {@return the upper limit, in metres} */
  public double getUpper() {
    return upper;
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "] m";
  }
}
