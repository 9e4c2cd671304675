package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One assessment in the making: which model decides, what to warn of, and the verdict. */
final class Judgement {
  private static final Set<Code> NEVER_CLEAR =
      EnumSet.of(
          Code.NOT_CONVERGED,
          Code.SLOW_PAIR_UNCHECKED,
          Code.NO_EARTH_ORIENTATION,
          Code.NOT_POSITIVE_DEFINITE,
          Code.ZERO_COVARIANCE,
          Code.OFF_CLOSEST_APPROACH);

  /** Two Pc differ materially beyond this ratio. Real events are either within 1.1 or beyond 2. */
  private static final double MATERIAL_RATIO = 1.5;

  /** No ratio matters when both Pc are below this share of the Pc threshold. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Settings settings;
  private final Conjunction conjunction;
  private final List<Warning> warnings;

  Judgement(Settings settings, Conjunction conjunction) {
    this.settings = settings;
    this.conjunction = conjunction;
    this.warnings = new ArrayList<>(conjunction.getWarnings());
  }

  /** What one reading of a conjunction comes to. */
  record Outcome(
      Conjunction conjunction,
      double threshold,
      ModelResult plane,
      ModelResult deciding,
      Verdict verdict,
      List<Warning> warnings) {}

  Outcome conclude() {
    var plane = new ModelResult(Model.PLANE, conjunction, settings);
    ModelResult chosen = settings.model == Model.PLANE ? null : attempt(settings.model);
    ModelResult deciding = chosen == null ? plane : chosen;
    if (deciding.getModel() == Model.CURVED) {
      // The curved model follows the orbits to their closest approach from wherever they start.
      warnings.removeIf(warning -> warning.getCode() == Code.OFF_CLOSEST_APPROACH);
      compare(Code.MODELS_DISAGREE, plane, deciding);
    } else if (deciding.getModel() == Model.RECTILINEAR) {
      ModelResult curved = attempt(Model.CURVED);
      if (curved != null) {
        compare(Code.RECTILINEAR_DEPARTS, deciding, curved);
      }
    }
    deciding
        .pcComplaint()
        .ifPresent(why -> warn(Code.PC_METHOD_REPLACED, why + "; the Pc given is not its result."));
    if (settings.thresholdFor(conjunction) < conjunction.getHardBodyRadius()) {
      warn(
          Code.THRESHOLD_BELOW_RADIUS,
          "The threshold is below the hard-body radius, so CLEAR does not rule out a collision.");
    }
    Verdict verdict = byNumbers(deciding);
    if (verdict == Verdict.CLEAR
        && warnings.stream().anyMatch(warning -> NEVER_CLEAR.contains(warning.getCode()))) {
      verdict = Verdict.UNRESOLVED;
    }
    return new Outcome(
        conjunction,
        settings.thresholdFor(conjunction),
        plane,
        deciding,
        verdict,
        List.copyOf(warnings));
  }

  /** A model's result, or null with a warning that says why there is none. */
  private @Nullable ModelResult attempt(Model model) {
    if (!model.appliesTo(conjunction)) {
      return null;
    }
    try {
      return new ModelResult(model, conjunction, settings);
    } catch (NearmissException e) {
      warn(
          Code.NOT_CONVERGED,
          "The "
              + name(model)
              + " model failed, so curvature is unchecked: "
              + e.getMessage()
              + ".");
      return null;
    }
  }

  private Verdict byNumbers(ModelResult result) {
    if (pc(result) >= settings.pcThreshold) {
      return Verdict.HIGH_RISK;
    }
    return result.getPValue() <= settings.level ? Verdict.CLEAR : Verdict.UNRESOLVED;
  }

  private void compare(Code code, ModelResult straight, ModelResult curved) {
    double larger = Math.max(pc(straight), pc(curved));
    boolean material =
        larger > NEGLIGIBLE * settings.pcThreshold
            && larger > MATERIAL_RATIO * Math.min(pc(straight), pc(curved));
    if (material || byNumbers(straight) != byNumbers(curved)) {
      warn(
          code,
          String.format(
              Locale.ROOT,
              "Curvature matters: the %s model gives Pc %.2e (%s), the curved model %.2e (%s).",
              name(straight.getModel()),
              pc(straight),
              byNumbers(straight),
              pc(curved),
              byNumbers(curved)));
    }
  }

  private static double pc(ModelResult result) {
    return result.getProbabilityOfCollision().getValue();
  }

  private static String name(Model model) {
    return model.name().toLowerCase(Locale.ROOT);
  }

  private void warn(Code code, String message) {
    warnings.add(Warning.of(code, message));
  }
}
