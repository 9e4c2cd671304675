package dev.nearmiss.events;

import dev.nearmiss.Assessment;
import dev.nearmiss.propagation.Trajectory;

/** One close approach that a {@link Screener} found, with its verdict. */
public final class Approach {
  private final Trajectory primary;
  private final Trajectory secondary;
  private final String source;
  private final Assessment assessment;

  Approach(Trajectory primary, Trajectory secondary, String source, Assessment assessment) {
    this.primary = primary;
    this.secondary = secondary;
    this.source = source;
    this.assessment = assessment;
  }

  /** {@return the primary, as it was given} */
  public Trajectory getPrimary() {
    return primary;
  }

  /** {@return the other object, as it was given; it may be a later one of the primaries} */
  public Trajectory getSecondary() {
    return secondary;
  }

  /** {@return the name of the secondary's file, or an empty text if none was given} */
  public String getSource() {
    return source;
  }

  /** {@return the verdict and its evidence, with the pair's total Pc} */
  public Assessment getAssessment() {
    return assessment;
  }

  @Override
  public String toString() {
    return assessment.getConjunction() + ": " + assessment;
  }
}
