package dev.nearmiss.report.internal.content;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.Margin;
import dev.nearmiss.encounter.Allowance;
import java.util.ArrayList;
import java.util.List;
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
          case HIGH_RISK ->
              assessment.getProbabilityOfCollision().getValue()
                      < assessment.getAssessor().getPcThreshold()
                  ? "Pc is " + pc + " here, but a warning calls for action."
                  : "Pc is " + pc + ", at or above its threshold of " + pcThreshold + ".";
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

  /** The margin and whose error matters most, after a space; nothing if the next step says it. */
  public static String margin(Assessment assessment, Margin margin) {
    double factor = margin.getLeastFactor();
    String finding;
    if (NextStep.of(assessment, Optional.of(margin)).givesMargin()) {
      return "";
    }
    if (factor == 0) {
      finding = "No better tracking could make this miss CLEAR. ";
    } else if (factor < 1) {
      finding = "This miss needs errors " + times(factor) + " those stated to be CLEAR. ";
    } else {
      finding = "The test alone would pass " + reserve(margin) + ". ";
    }
    return " " + finding + "The " + dominant(margin) + "'s error dominates.";
  }

  static String reserve(Margin margin) {
    double factor = margin.getLeastFactor();
    return Double.isFinite(factor)
        ? "with errors up to " + times(factor) + " those stated"
        : "with errors of any size";
  }

  /** A factor, rounded down so that the sentence around it stays true. */
  static String times(double factor) {
    return Words.down(factor, factor < 1 ? 2 : 3) + " times";
  }

  static String dominant(Margin margin) {
    return margin.getPrimaryShare() > 0.5 ? "primary" : "secondary";
  }

  /** The allowance with its largest cause. */
  public static String allowance(Assessment assessment) {
    Allowance allowance = assessment.getAllowance();
    return Words.small(allowance.getMetres())
        + " m"
        + allowance
            .getLargestCause()
            .map(cause -> " (largest cause: " + Words.name(cause).replace('-', ' ') + ")")
            .orElse("");
  }

  public static Optional<String> window(Assessment assessment, Style style) {
    return assessment
        .getWindow()
        .map(
            span -> style.date(span.getStartDate(), 0) + " to " + style.date(span.getEndDate(), 0));
  }

  public static Optional<String> simulation(Assessment assessment) {
    return assessment
        .getSimulation()
        .map(
            found -> Words.stated(found.getPc()) + " +- " + Words.stated(found.getStandardError()));
  }

  /** What only some results have, in phrases. */
  public static List<String> asides(Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    List<String> phrases = new ArrayList<>();
    window(assessment, style).ifPresent(span -> phrases.add("judged from " + span));
    entry
        .update()
        .getPrimaryShift()
        .ifPresent(metres -> phrases.add("the primary moved " + Words.small(metres) + " m"));
    simulation(assessment).ifPresent(pc -> phrases.add("simulated Pc " + pc));
    return List.copyOf(phrases);
  }

  private static boolean isWithheld(Assessment assessment) {
    return assessment.getPValue() <= assessment.getAssessor().getLevel();
  }

  private static String tested(Assessment assessment) {
    return assessment.getThreshold() == assessment.getReading().getHardBodyRadius()
        ? "a collision"
        : "a pass within " + amount(assessment.getThreshold()) + " m";
  }
}
