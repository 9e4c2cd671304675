package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Margin;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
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
  public static final String FROM_EPHEMERIDES =
      "plan a burn from both ephemerides with AvoidancePlanner in Java, since a message cannot hold this slow pair";

  static NextStep of(Assessment assessment, Optional<Margin> margin) {
    double factor = margin.map(Margin::getLeastFactor).orElse(0.0);
    boolean trackable = factor > 0 && factor < 1;
    String whose = margin.map(known -> leastKnown(assessment.getConjunction(), known)).orElse("");
    String need = trackable ? "CLEAR needs errors " + Finding.times(factor) + " today's" : "";
    if (assessment.getVerdict() == Verdict.CLEAR) {
      return margin
          .map(known -> "; it stays CLEAR " + Finding.reserve(known) + dominates(" (", whose))
          .map(words -> new NextStep("nothing" + words, false, true))
          .orElse(new NextStep("nothing", false, false));
    }
    for (Warning warning : assessment.getWarnings()) {
      String remedy = remedy(warning, assessment);
      // Better data come first, unless the risk shows even without them.
      if (!remedy.isEmpty()
          && (warning.changedVerdict() || assessment.getVerdict() == Verdict.UNRESOLVED)) {
        return new NextStep(remedy, false, false);
      }
    }
    if (outgrowsAMessage(assessment)) {
      return new NextStep(FROM_EPHEMERIDES, false, false);
    }
    if (!trackable) {
      return new NextStep("plan a burn", true, false);
    }
    return new NextStep(
        assessment.getVerdict() == Verdict.HIGH_RISK
            ? "plan a burn (" + need + dominates("; ", whose)
            : "get better tracking of " + whose + " (" + need + "), or plan a burn",
        true,
        true);
  }

  /** Whether a followed pair, as two states on two-body orbits, is too rough or looks safer. */
  private static boolean outgrowsAMessage(Assessment assessment) {
    Conjunction pair = assessment.getConjunction();
    if (!pair.isFollowing()) {
      return false;
    }
    double orbit = pair.getPrimary().getOrbit().getKeplerianPeriod();
    if (assessment.getWindow().filter(window -> window.duration() > 1.5 * orbit).isPresent()
        || !pair.getPrimary().hasVelocityCovariance()
        || !pair.getSecondary().hasVelocityCovariance()) {
      return true;
    }
    Conjunction states = pair.withStates(pair.getPrimary(), pair.getSecondary());
    return assessment
        .getVerdict()
        .isGraverThan(assessment.getAssessor().withoutSimulation().assess(states).getVerdict());
  }

  private static String remedy(Warning warning, Assessment assessment) {
    if (warning.getCode() == Warning.Code.NOT_CONVERGED
        && assessment.getAssessor().getWindow().isPresent()) {
      return "give a shorter --window, or screen ephemerides of both objects";
    }
    if (warning.getCode() != Warning.Code.ALLOWANCE) {
      return remedy(warning);
    }
    boolean bent =
        assessment.getAllowance().getLargestCause().equals(Optional.of(Allowance.Cause.CURVATURE));
    return bent
            && assessment.getAssessor().getModel() != Model.CURVED
            && Model.RECTILINEAR.appliesTo(assessment.getConjunction())
        ? "use the curved model"
        : remedy(assessment.getAllowance());
  }

  /** What a warning asks for; nothing if it is only advice. */
  public static String remedy(Warning warning) {
    return Glossary.term(warning.getCode().name()).remedy();
  }

  private static String dominates(String opening, String whose) {
    return opening + whose + "'s dominates)";
  }

  /** The object whose error dominates. */
  private static String leastKnown(Conjunction conjunction, Margin margin) {
    String role = Finding.dominant(margin);
    String id =
        Words.id(role.equals("primary") ? conjunction.getPrimary() : conjunction.getSecondary());
    return id.isEmpty() ? "the " + role : id;
  }

  private static String remedy(Allowance allowance) {
    String cure =
        switch (allowance.getLargestCause().orElse(Allowance.Cause.STATED)) {
          case INTERPOLATION -> "get an ephemeris with a shorter step";
          case ROUNDING -> "get times, states and covariances with more digits";
          case BURN -> "get an ephemeris with a new segment at each burn";
          case DYNAMICS -> "get a more exact ephemeris";
          case EARTH_ORIENTATION -> "give Earth orientation data with --orekit-data";
          case CURVATURE -> "get full 6x6 covariances";
          case STATED -> "ask the sender for more exact data";
        };
    return cure + ", to cut the allowance of " + Words.amount(allowance.getMetres()) + " m";
  }
}
