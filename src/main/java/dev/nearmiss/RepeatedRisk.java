package dev.nearmiss;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds up the risk of a pair that meets again and again. The passes share their orbit errors, so
 * they are not independent. The sum of their Pc is an upper bound however they are correlated, and
 * is exact if no error leads to two collisions.
 *
 * <p>If the passes can be read in several ways, as with a stated scale factor, the total is high
 * risk if it reaches the threshold in any reading.
 */
final class RepeatedRisk {
  /** In place of a reading's index: the reading that decides each pass. */
  private static final int DECIDING = -1;

  /** A sum of Pc, and the index of the pass that adds most to it. */
  private record Total(double pc, int riskiest) {}

  private RepeatedRisk() {}

  static List<Assessment> addUp(List<Assessment> passes, double threshold) {
    boolean flagged = false;
    int readings = 0;
    for (Assessment pass : passes) {
      flagged |= pass.getVerdict() == Verdict.HIGH_RISK;
      readings = flagged ? 0 : Math.max(readings, pass.outcomes().size());
    }
    Total total = total(passes, DECIDING);
    String reading = "";
    for (int k = 0; readings > 1 && k < readings && total.pc < threshold; k++) {
      Total other = total(passes, k);
      if (other.pc >= threshold) {
        total = other;
        reading = " in the worst case that the input allows";
      }
    }
    List<Assessment> all = new ArrayList<>();
    for (int i = 0; i < passes.size(); i++) {
      boolean raised = i == total.riskiest && !flagged && total.pc >= threshold;
      all.add(
          new Assessment(
              passes.get(i), total.pc, raised ? warning(passes.size(), total.pc, reading) : null));
    }
    return List.copyOf(all);
  }

  /** Adds up one reading's Pc. A pass with fewer readings counts with its deciding one. */
  private static Total total(List<Assessment> passes, int reading) {
    double sum = 0;
    double largest = 0;
    int riskiest = 0;
    for (int i = 0; i < passes.size(); i++) {
      Assessment pass = passes.get(i);
      ModelResult result =
          reading == DECIDING || reading >= pass.outcomes().size()
              ? pass.getDecidingResult()
              : pass.outcomes().get(reading).deciding();
      double pc = result.getProbabilityOfCollision().getValue();
      sum += pc;
      riskiest = pc > largest ? i : riskiest;
      largest = Math.max(largest, pc);
    }
    return new Total(Math.min(sum, 1), riskiest);
  }

  private static Warning warning(int passes, double total, String reading) {
    return Warning.of(
            Warning.Code.REPEATED_RISK,
            "These two objects meet "
                + passes
                + " times, with a total Pc of "
                + Figures.chance(total)
                + reading
                + ", which is high risk. This is the riskiest of those passes.")
        .withChangedVerdict();
  }
}
