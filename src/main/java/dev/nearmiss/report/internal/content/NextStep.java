package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Margin;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import java.util.Optional;

/**
 * What to do about a verdict.
 *
 * @param words a sentence with no closing stop
 * @param burn whether the command that plans a burn should follow it
 * @param givesMargin whether the words say how far the errors could grow, or must shrink
 */
public record NextStep(String words, boolean burn, boolean givesMargin) {
  private static final NextStep BURN = new NextStep("plan a burn", true, false);

  static NextStep of(Assessment assessment, Optional<Margin> margin) {
    if (assessment.getVerdict() == Verdict.HIGH_RISK) {
      return BURN;
    }
    if (assessment.getVerdict() == Verdict.CLEAR) {
      return new NextStep(
          "nothing" + margin.map(known -> "; it stays CLEAR " + Finding.reserve(known)).orElse(""),
          false,
          true);
    }
    for (Warning warning : assessment.getWarnings()) {
      String remedy =
          warning.getCode() == Warning.Code.ALLOWANCE
              ? remedy(assessment.getAllowance())
              : Glossary.term(warning.getCode().name()).remedy();
      if (!remedy.isEmpty()) {
        return new NextStep(remedy, false, false);
      }
    }
    double factor = margin.map(Margin::getLeastFactor).orElse(0.0);
    if (!(factor > 0 && factor < 1)) {
      return BURN;
    }
    Conjunction conjunction = assessment.getConjunction();
    String role = Finding.dominant(margin.orElseThrow());
    String id =
        Words.id(role.equals("primary") ? conjunction.getPrimary() : conjunction.getSecondary());
    return new NextStep(
        "get better tracking of "
            + (id.isEmpty() ? "the " + role : id)
            + " (CLEAR needs errors "
            + Finding.times(factor)
            + " today's), or plan a burn",
        true,
        true);
  }

  private static String remedy(Allowance allowance) {
    String cure =
        switch (allowance.getLargestCause().orElse(Allowance.Cause.STATED)) {
          case INTERPOLATION -> "get an ephemeris with a shorter step";
          case ROUNDING -> "get times and positions with more digits";
          case BURN -> "get an ephemeris with a new segment at each burn";
          case DYNAMICS -> "get a more exact ephemeris";
          case EARTH_ORIENTATION -> "give Earth orientation data with --orekit-data";
          case CURVATURE -> "get full 6x6 covariances";
          case STATED -> "ask the sender for more exact data";
        };
    return cure + ", to cut the allowance of " + Words.amount(allowance.getMetres()) + " m";
  }
}
