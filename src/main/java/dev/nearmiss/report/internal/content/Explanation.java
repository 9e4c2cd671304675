package dev.nearmiss.report.internal.content;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.encounter.Allowance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What an assessment found and why, in words for someone who has not read the paper. */
public final class Explanation {
  /**
   * The time of the most likely contact is reported if it is more than this many seconds from TCA.
   */
  private static final double OTHER_TIME = 1;

  private Explanation() {}

  /** The time of the most likely contact, unless that is within a second of the stated TCA. */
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

  /** The reasons for the verdict of an explained result, in a few sentences. */
  public static String reasons(ConjunctionResult result) {
    Assessment assessment = result.assessment();
    String pc = probability(result.pc());
    double pcThreshold = result.assessor().getPcThreshold();
    String level = probability(result.assessor().getLevel());
    String test =
        "If the objects really passed within "
            + amount(assessment.getThreshold())
            + " m, tracking would still look this safe with a chance of p = "
            + probability(result.pValue())
            + ". That is ";
    String reasons =
        switch (result.verdict()) {
          case HIGH_RISK ->
              result.pc() < pcThreshold
                  ? "Pc is " + pc + " here, but a warning calls for action."
                  : "Pc is "
                      + pc
                      + ", at or above its threshold of "
                      + probability(pcThreshold)
                      + ".";
          case UNRESOLVED ->
              isWithheld(assessment)
                  ? assessment.isHeldByGrossErrors()
                      ? "The miss is safe if both element sets are right, but p includes the chance that one is not."
                      : "Pc and p are both below their limits, but a warning forbids CLEAR."
                  : test + "above the level of " + level + "." + tracking(result);
          case CLEAR ->
              test + "within the level of " + level + ", provided that the covariances are right.";
        };
    if (assessment.getGrossErrorRate() > 0 && !assessment.isHeldByGrossErrors()) {
      reasons +=
          " p includes a chance of "
              + probability(assessment.getGrossErrorRate())
              + " that an element set is simply wrong.";
    }
    Dilution dilution = result.dilution();
    return dilution.isDiluted()
        ? reasons
            + " Pc is diluted by the uncertainty: with a smaller covariance it could reach "
            + probability(dilution.getMaximumPc())
            + "."
        : reasons;
  }

  private static String tracking(ConjunctionResult result) {
    if (result.turningFactor() == 0) {
      return " Smaller errors alone would not make it CLEAR.";
    }
    return result.nextStep().code() == NextStep.Code.GET_TRACKING
        ? " Better tracking may settle it."
        : "";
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

  /** Phrases for the figures that only some results have, such as a window or a simulated Pc. */
  public static List<String> notes(ConjunctionResult result, Style style) {
    Assessment assessment = result.assessment();
    List<String> phrases = new ArrayList<>();
    window(assessment, style).ifPresent(span -> phrases.add("judged from " + span));
    result
        .update()
        .getPrimaryShift()
        .ifPresent(metres -> phrases.add("the primary moved " + Words.small(metres) + " m"));
    assessment
        .getTotalPc()
        .ifPresent(
            total -> {
              if (total > 1.1 * result.pc() && total >= result.assessor().getPcThreshold() / 100) {
                phrases.add("Pc " + probability(total) + " over all this pair's passes");
              }
            });
    simulation(assessment).ifPresent(pc -> phrases.add("simulated Pc " + pc));
    if (style.compare()) {
      result
          .comparison()
          .forEach(attempt -> phrases.add(attempt.getMethodName() + " " + Words.outcome(attempt)));
    }
    return List.copyOf(phrases);
  }

  private static boolean isWithheld(Assessment assessment) {
    return assessment.getPValue() <= assessment.getAssessor().getLevel()
        || assessment.isHeldByGrossErrors();
  }

  private static String tested(Assessment assessment) {
    return assessment.getThreshold() == assessment.getReading().getHardBodyRadius()
        ? "a collision"
        : "a pass within " + amount(assessment.getThreshold()) + " m";
  }
}
