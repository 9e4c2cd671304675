package dev.nearmiss;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds up the risk of a pair that meets again and again. The passes share their orbit errors, so
 * they are not independent. The sum of their Pc is an upper bound however they are correlated, and
 * is exact if no error leads to two collisions.
 */
final class RepeatedRisk {
  private RepeatedRisk() {}

  static List<Assessment> addUp(List<Assessment> passes, double threshold) {
    double sum = 0;
    int riskiest = 0;
    boolean flagged = false;
    for (int i = 0; i < passes.size(); i++) {
      sum += pc(passes.get(i));
      riskiest = pc(passes.get(i)) > pc(passes.get(riskiest)) ? i : riskiest;
      flagged |= passes.get(i).getVerdict() == Verdict.HIGH_RISK;
    }
    double total = Math.min(sum, 1);
    List<Assessment> all = new ArrayList<>();
    for (int i = 0; i < passes.size(); i++) {
      boolean raised = i == riskiest && !flagged && total >= threshold;
      all.add(new Assessment(passes.get(i), total, raised ? warning(passes.size(), total) : null));
    }
    return List.copyOf(all);
  }

  private static double pc(Assessment pass) {
    return pass.getProbabilityOfCollision().getValue();
  }

  private static Warning warning(int passes, double total) {
    return Warning.of(
            Warning.Code.REPEATED_RISK,
            "These two objects meet "
                + passes
                + " times, with a total Pc of "
                + Figures.chance(total)
                + ", which is high risk. This is the riskiest of those passes.")
        .withChangedVerdict();
  }
}
