package dev.nearmiss.testing;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Warning;
import java.util.List;

/** The parts of an assessment that tests look at most. */
public final class Verdicts {
  private Verdicts() {}

  public static double pc(Assessment assessment) {
    return assessment.getProbabilityOfCollision().getValue();
  }

  public static List<Warning.Code> codes(Assessment assessment) {
    return assessment.getWarnings().stream().map(Warning::getCode).toList();
  }

  public static Warning warning(Assessment assessment, Warning.Code code) {
    return assessment.getWarnings().stream()
        .filter(w -> w.getCode() == code)
        .findFirst()
        .orElseThrow();
  }
}
