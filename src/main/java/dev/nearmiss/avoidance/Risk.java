package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The risk of one conjunction after a burn, in the worst case that its input allows. */
interface Risk {
  /** The risk after a burn that cannot be assessed, such as one that leads into the ground. */
  Risk FAILED =
      new Risk() {
        @Override
        public double pc() {
          return 1;
        }

        @Override
        public double clearance() {
          return 0;
        }

        @Override
        public double pValueScore() {
          return 0;
        }

        @Override
        public double thresholdScore() {
          return 0;
        }

        @Override
        public double missDistance() {
          return 0;
        }
      };

  double pc();

  /** The clearance, which is at least 1 if the guarantee of {@link Target#CLEAR} holds. */
  double clearance();

  /** A score that is at least 1 if p is at or below the significance level. */
  double pValueScore();

  /** A score that is at least 1 if Pc is below the threshold of high risk. */
  double thresholdScore();

  /** The estimated least distance, in metres. */
  double missDistance();

  /**
   * Scores a probability against its limit. The score is 1 at the limit, and grows nearly in
   * proportion to the miss distance.
   */
  static double score(double probability, double limit) {
    return Math.sqrt(Math.log(Math.min(1, Math.max(probability, 1e-300))) / Math.log(limit));
  }

  /**
   * Whether a pass is clear, or would be except for the chance of a grossly wrong element set or
   * the warning about a triggered burn.
   */
  static boolean isClear(Assessment assessment) {
    List<Warning> decisive =
        assessment.getWarnings().stream().filter(Warning::changedVerdict).toList();
    return assessment.getVerdict() == Verdict.CLEAR
        || assessment.isHeldByGrossErrors()
        || (assessment.getVerdict() == Verdict.UNRESOLVED
            && !decisive.isEmpty()
            && decisive.stream().allMatch(Encounter::isAboutMovedBurn));
  }

  /** The risk that a full assessment found. */
  record Assessed(Assessment assessment) implements Risk {
    @Override
    public double pc() {
      return greatest(reading -> reading.getProbabilityOfCollision().getValue());
    }

    @Override
    public double clearance() {
      return assessment.getClearance();
    }

    @Override
    public double pValueScore() {
      double level = assessment.getAssessor().getLevel();
      double rate = assessment.getGrossErrorRate();
      double p = greatest(reading -> reading.getDecidingResult().getPValue());
      double score = score(rate < level ? p + rate : p, level);
      return isClear(assessment) ? Math.max(1, score) : Math.min(0.99, score);
    }

    @Override
    public double thresholdScore() {
      return score(pc(), assessment.getAssessor().getPcThreshold());
    }

    @Override
    public double missDistance() {
      return assessment.getWindow().isEmpty()
          ? assessment.getConjunction().getMissDistance()
          : ClosestApproach.of(assessment).getPosition().getNorm();
    }

    private double greatest(ToDoubleFunction<Assessment> figure) {
      return assessment.getReadings().stream().mapToDouble(figure).max().orElseThrow();
    }
  }
}
