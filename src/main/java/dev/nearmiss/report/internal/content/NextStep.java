package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Margin;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.GrossErrors;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.stat.StatUtils;

/** What to do about a verdict. */
public final class NextStep {

  public static final String FROM_EPHEMERIDES =
      "plan a burn from both ephemerides, since a message cannot hold this slow pair";

  private static final List<String> AXES = List.of("radial", "in-track", "cross-track");

  /** The kinds of advice. Their names are stable, as values of the field {@code nextStep}. */
  public enum Code {
    NONE,
    PASSED,
    GET_DATA,
    GET_EPHEMERIS,
    GET_TRACKING,
    COORDINATE,
    PLAN_BURN,
    RAISE_LEVEL
  }

  private final Code code;
  private final String action;
  private final boolean burn;

  /**
   * A sentence on the largest sigma, and the value at which the verdict would change. It is empty
   * until {@link #explain} is called.
   */
  private String errors = "";

  private NextStep(Code code, String action, boolean burn) {
    this.code = code;
    this.action = action;
    this.burn = burn;
  }

  static NextStep of(ConjunctionResult result) {
    if (result.verdict() == Verdict.CLEAR) {
      return new NextStep(Code.NONE, "nothing.", false);
    }
    boolean unresolved = result.verdict() == Verdict.UNRESOLVED;
    Optional<NextStep> ofSets = forElementSets(result);
    if (ofSets.isPresent()) {
      return ofSets.get();
    }
    for (Warning warning : result.warnings()) {
      String remedy = remedy(warning, result.assessment());
      // Ask for better data first, unless the pass is HIGH_RISK even without this warning.
      if (!remedy.isEmpty() && (warning.changedVerdict() || unresolved)) {
        return new NextStep(Code.GET_DATA, remedy + ".", false);
      }
    }
    String operator = result.primary().operator();
    boolean oneOperator =
        operator != null && operator.equalsIgnoreCase(result.secondary().operator());
    String coordination = oneOperator ? "" : coordination(result.secondary());
    boolean ofElementSets = result.assessment().getGrossErrorRate() > 0;
    if (unresolved
        && (ofElementSets || result.margin().filter(NextStep::trackingCanClear).isPresent())) {
      return new NextStep(
          Code.GET_TRACKING,
          "get better tracking of "
              + (ofElementSets ? "this pair than element sets give" : leastKnown(result))
              + ", or plan a burn."
              + (coordination.isEmpty() ? "" : " Before any burn, " + coordination + "."),
          true);
    }
    return coordination.isEmpty()
        ? new NextStep(Code.PLAN_BURN, "plan a burn.", true)
        : new NextStep(Code.COORDINATE, coordination + ". Then plan a burn.", true);
  }

  /**
   * The advice for a pass whose verdict depends on the chance of a wrong element set. No burn can
   * lower that chance.
   */
  private static Optional<NextStep> forElementSets(ConjunctionResult result) {
    boolean held = result.assessment().isHeldByGrossErrors();
    Conjunction pair = result.conjunction();
    ObjectState worse =
        pair.getPrimary().getGrossErrorRate() > pair.getSecondary().getGrossErrorRate()
            ? pair.getPrimary()
            : pair.getSecondary();
    ObjectDetails.Type type = worse.getDetails().getType().orElse(ObjectDetails.Type.UNKNOWN);
    if (worse.getGrossErrorRate() > GrossErrors.WITHOUT_BURNS
        && type != ObjectDetails.Type.DEBRIS
        && type != ObjectDetails.Type.ROCKET_BODY) {
      String action =
          "get an ephemeris of "
              + Words.object(worse)
              + " from its operator, since it may manoeuvre and its element set would not show it."
              + (held ? "" : " Failing that, plan a burn.");
      return Optional.of(new NextStep(Code.GET_EPHEMERIS, action, !held));
    }
    if (!held) {
      return Optional.empty();
    }
    OptionalDouble level = GrossErrors.supportedLevel(result.assessment().getGrossErrorRate());
    String action =
        level.isPresent()
            ? "no burn is needed. These element sets support no level below "
                + level.getAsDouble()
                + ", so judge them with --level "
                + level.getAsDouble()
                + "."
            : "get newer element sets, or ephemerides. These support no level.";
    return Optional.of(
        new NextStep(level.isPresent() ? Code.RAISE_LEVEL : Code.GET_DATA, action, false));
  }

  private static boolean trackingCanClear(Margin margin) {
    double factor = margin.getTurningFactor().orElse(0);
    return factor > 0 && factor < 1;
  }

  /** The advice to speak to an object's operator first; empty unless it can manoeuvre. */
  public static String coordination(ObjectFacts other) {
    if (!Boolean.TRUE.equals(other.manoeuvrable())) {
      return "";
    }
    return Words.printable(
        "coordinate first with "
            + Objects.requireNonNullElse(other.operator(), "the other operator")
            + (other.contact() == null ? "" : " (" + other.contact() + ")")
            + ", since "
            + other.idOr("the secondary")
            + " can manoeuvre");
  }

  /** Adds the sigma that matters most, and the value at which the verdict would change. */
  void explain(ConjunctionResult result) {
    double factor = result.turningFactor();
    if (!(factor > 0) || code == Code.GET_DATA || code == Code.GET_EPHEMERIS) {
      return;
    }
    Conjunction reading = result.assessment().getReading();
    double[] sigmas =
        ObjectFacts.sigmas(
                result.primaryDominates() ? reading.getPrimary() : reading.getSecondary())
            .toArray();
    double largest = StatUtils.max(sigmas);
    int axis = sigmas[1] == largest ? 1 : sigmas[0] == largest ? 0 : 2;
    String sigma = leastKnown(result) + "'s " + AXES.get(axis) + " σ is " + Words.length(largest);
    if (code == Code.NONE) {
      errors =
          Double.isFinite(factor)
              ? " It stays CLEAR with errors up to " + times(factor) + " as large (" + sigma + ")."
              : " It stays CLEAR with errors of any size.";
    } else if (factor < 1) {
      errors =
          " "
              + sigma.replaceFirst("^the ", "The ")
              + ". For CLEAR it would have to fall to about "
              + Words.length(factor * largest)
              + ", and the others in proportion.";
    }
  }

  /** A factor, rounded down so that the sentence around it stays true. */
  private static String times(double factor) {
    return Words.down(factor, 3) + " times";
  }

  public Code code() {
    return code;
  }

  /** The advice, in sentences that can follow "Next: ". */
  public String words() {
    return action + errors;
  }

  /** Whether the command that plans a burn should follow the words. */
  public boolean burn() {
    return burn;
  }

  /** The object whose error could do most to close the miss. */
  private static String leastKnown(ConjunctionResult result) {
    return result.primaryDominates()
        ? result.primary().idOr("the primary")
        : result.secondary().idOr("the secondary");
  }

  private static String remedy(Warning warning, Assessment assessment) {
    if (warning.getCode() == Warning.Code.NOT_CONVERGED
        && assessment.getAssessor().getWindow().isPresent()) {
      return "give a shorter --window, or screen ephemerides of both objects";
    }
    if (warning.getCode() != Warning.Code.ALLOWANCE) {
      return remedy(warning);
    }
    boolean curvatureDominates =
        assessment.getAllowance().getLargestCause().equals(Optional.of(Allowance.Cause.CURVATURE));
    return curvatureDominates
            && assessment.getAssessor().getModel() != Model.CURVED
            && Model.RECTILINEAR.appliesTo(assessment.getConjunction())
        ? "use the curved model"
        : remedy(assessment.getAllowance());
  }

  /** What to do about a warning; empty if it does not forbid CLEAR. */
  public static String remedy(Warning warning) {
    return Glossary.term(warning.getCode().name()).remedy();
  }

  private static String remedy(Allowance allowance) {
    String cure =
        switch (allowance.getLargestCause().orElse(Allowance.Cause.STATED)) {
          case INTERPOLATION -> "get an ephemeris with a shorter step";
          case ROUNDING -> "get times, states and covariances with more digits";
          case BURN -> "get an ephemeris with a new segment at each burn";
          case DYNAMICS -> "get exact ephemerides of both objects";
          case EARTH_ORIENTATION -> "give Earth orientation data with --orekit-data";
          case CURVATURE -> "get full 6x6 covariances";
          case STATED -> "ask the sender for more exact data";
        };
    return cure + ", to cut the allowance of " + Words.amount(allowance.getMetres()) + " m";
  }
}
