package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import java.util.function.ToDoubleFunction;

/** How one event stands after a burn, at the worst of its readings. */
interface Risk {
  /** That of a burn that cannot be assessed, such as one that leads into the ground. */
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
        public double clearness() {
          return 0;
        }

        @Override
        public double calm() {
          return 0;
        }
      };

  double pc();

  /** From 1 up, the guarantee holds. */
  double clearance();

  /** From 1 up, the verdict is clear. */
  double clearness();

  /** From 1 up, Pc is below its threshold. */
  double calm();

  /** A chance against its limit, on a scale that is nearly linear in the miss: 1 is the limit. */
  static double score(double chance, double limit) {
    return Math.sqrt(Math.log(Math.min(1, Math.max(chance, 1e-300))) / Math.log(limit));
  }

  /** That of an assessment. */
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
    public double clearness() {
      double score = score(greatest(Assessment::getPValue), assessment.getAssessor().getLevel());
      return assessment.getVerdict() == Verdict.CLEAR ? Math.max(1, score) : Math.min(0.99, score);
    }

    @Override
    public double calm() {
      return score(pc(), assessment.getAssessor().getPcThreshold());
    }

    private double greatest(ToDoubleFunction<Assessment> figure) {
      return assessment.getReadings().stream().mapToDouble(figure).max().orElseThrow();
    }
  }
}
