package dev.nearmiss.report.internal.content;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import java.util.Optional;

/** What an assessment found and why, in words for someone who has not read the paper. */
public final class Finding {
  /** A likeliest pass further than this from the stated TCA, in seconds, is worth mentioning. */
  private static final double OTHER_TIME = 1;

  private Finding() {}

  /** The time of the likeliest grazing pass, unless that is as good as the stated TCA. */
  public static Optional<String> riskiestTime(Assessment assessment, Style style) {
    var approach = assessment.getDecidingResult().getApproachDate();
    return approach.isCloseTo(assessment.getConjunction(), OTHER_TIME)
        ? Optional.empty()
        : Optional.of(style.date(approach, 3));
  }

  /** One sentence to stand beside the verdict. */
  public static String headline(Assessment assessment) {
    return switch (assessment.getVerdict()) {
      case HIGH_RISK -> "The collision probability calls for action.";
      case UNRESOLVED ->
          isWithheld(assessment)
              ? "The numbers look safe, but cannot be relied on."
              : "Pc is small, but the data do not rule out " + tested(assessment) + ".";
      case CLEAR -> "The data rule out " + tested(assessment) + ".";
    };
  }

  /** The reasons, in a few sentences. */
  public static String reasons(Assessment assessment) {
    String pc = probability(assessment.getProbabilityOfCollision().getValue());
    String pcThreshold = probability(assessment.getAssessor().getPcThreshold());
    String level = probability(assessment.getAssessor().getLevel());
    String test =
        "Were the objects to pass within "
            + amount(assessment.getThreshold())
            + " m, data that look this safe would still arise with the chance p, "
            + probability(assessment.getPValue())
            + ", which is ";
    String reasons =
        switch (assessment.getVerdict()) {
          case HIGH_RISK -> "Pc is " + pc + ", at or above its threshold of " + pcThreshold + ".";
          case UNRESOLVED ->
              isWithheld(assessment)
                  ? "Pc and p are both below their limits, but a warning forbids CLEAR."
                  : test + "above the level of " + level + ". Better tracking may settle it.";
          case CLEAR ->
              test + "within the level of " + level + ". That holds if the covariances are right.";
        };
    Dilution dilution = assessment.getDilution();
    return dilution.isDiluted()
        ? reasons
            + " Pc is diluted by the uncertainty: with a smaller covariance it could reach "
            + probability(dilution.getMaximumPc())
            + "."
        : reasons;
  }

  private static boolean isWithheld(Assessment assessment) {
    return assessment.getPValue() <= assessment.getAssessor().getLevel();
  }

  private static String tested(Assessment assessment) {
    return assessment.getThreshold() == assessment.getConjunction().getHardBodyRadius()
        ? "a collision"
        : "a pass within " + amount(assessment.getThreshold()) + " m";
  }
}
