package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ShortEncounter;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.encounter.internal.window.CollisionSampler;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Normal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Assesses one reading of a conjunction: chooses the model, collects warnings, gives the verdict.
 */
final class ReadingAssessor {
  /** Every warning forbids a clear verdict except these, which are only advice. */
  private static final Set<Code> ADVICE =
      EnumSet.of(
          Code.MODELS_DISAGREE,
          Code.LONG_ENCOUNTER,
          Code.NO_VELOCITY_COVARIANCE,
          Code.INVALID_VELOCITY_COVARIANCE,
          Code.UNBOUND_ORBIT,
          Code.ASSUMED_COVARIANCE,
          Code.NO_EARTH_ORIENTATION,
          Code.THRESHOLD_BELOW_RADIUS,
          Code.PC_METHOD_REPLACED,
          Code.GRAVER_READING,
          Code.SIMULATION_DISAGREES,
          Code.DRAG_ERROR_IGNORED,
          Code.VELOCITIES_IGNORED,
          Code.ORBIT_QUALITY,
          Code.CONTRADICTS_HISTORY,
          Code.SIGMAS_TOO_SMALL,
          Code.RECTILINEAR_DEPARTS,
          Code.PARAMETERS_OMITTED);

  /** Two Pc differ materially beyond this ratio. Real events are either within 1.1 or beyond 2. */
  private static final double MATERIAL_RATIO = 1.5;

  /** Two Pc are not compared if both are below this fraction of the Pc threshold. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Settings settings;
  private final Conjunction conjunction;
  private final List<Warning> warnings;

  private final boolean sharesDrag;
  private final double grossErrorRate;
  private final boolean grossErrorsBelowLevel;

  ReadingAssessor(Settings settings, Conjunction conjunction, boolean sharesDrag) {
    this.sharesDrag = sharesDrag;
    this.grossErrorRate = Settings.grossErrorRate(conjunction);
    this.grossErrorsBelowLevel = grossErrorRate < settings.level;
    this.settings = settings.withLevelReducedBy(grossErrorRate);
    this.conjunction = conjunction;
    this.warnings = new ArrayList<>(conjunction.getWarnings());
  }

  Outcome assess() {
    var plane = new ModelResult(Model.PLANE, conjunction, settings);
    ModelResult chosen = settings.model == Model.PLANE ? null : attempt(settings.model);
    ModelResult deciding = chosen == null ? plane : chosen;
    if (deciding.getModel() == Model.CURVED) {
      // The curved model propagates to the closest approach, so the states need not be near it.
      if (conjunction.getPrimary().hasVelocityCovariance()
          && conjunction.getSecondary().hasVelocityCovariance()) {
        warnings.removeIf(warning -> warning.getCode() == Code.OFF_CLOSEST_APPROACH);
      }
      compare(Code.MODELS_DISAGREE, plane, deciding);
    } else {
      checkStraightLines(deciding);
    }
    deciding
        .pcRejection()
        .ifPresent(why -> warn(Code.PC_METHOD_REPLACED, why + "; the Pc given is not its result."));
    if (settings.thresholdFor(conjunction) < conjunction.getHardBodyRadius()) {
      warn(
          Code.THRESHOLD_BELOW_RADIUS,
          "The threshold is below the hard-body radius, so CLEAR does not rule out a collision.");
    }
    SimulatedPc simulation = null;
    CollisionSampler.Result simulated = simulate(deciding);
    if (simulated != null) {
      simulation = new SimulatedPc(simulated.pc(), simulated.standardError(), simulated.samples());
      deciding = reconcile(deciding, simulated);
    }
    AllowanceCheck check = AllowanceCheck.of(conjunction, deciding, settings);
    Verdict verdict = withStatedHighRisk(numericalVerdict(deciding));
    checkStatedPc(verdict);
    if (verdict == Verdict.CLEAR) {
      checkAllowance(check);
      warnings.replaceAll(w -> ADVICE.contains(w.getCode()) ? w : w.withChangedVerdict());
      if (warnings.stream().anyMatch(ReadingAssessor::forbidsClear)) {
        verdict = Verdict.UNRESOLVED;
      }
    }
    boolean heldByGrossErrors = verdict == Verdict.CLEAR && !grossErrorsBelowLevel;
    if (heldByGrossErrors) {
      verdict = Verdict.UNRESOLVED;
      String message =
          "The pass would be CLEAR, but the chance that an element set is simply wrong, "
              + Figures.chance(grossErrorRate)
              + ", is above the level.";
      warnings.add(Warning.of(Code.GROSS_ERRORS, message).withChangedVerdict());
    }
    return new Outcome(
        conjunction,
        sharesDrag,
        plane,
        deciding,
        check,
        simulation,
        verdict,
        grossErrorsBelowLevel && isClearable(),
        grossErrorRate,
        grossErrorsBelowLevel,
        heldByGrossErrors,
        List.copyOf(warnings));
  }

  /** Whether smaller errors could make the pass clear. They can cure only the ALLOWANCE warning. */
  private boolean isClearable() {
    return warnings.stream().noneMatch(w -> w.getCode() != Code.ALLOWANCE && forbidsClear(w));
  }

  /** The rectilinear model may be chosen, but may not clear a pass that the curved one does not. */
  private static boolean forbidsClear(Warning warning) {
    return !ADVICE.contains(warning.getCode())
        || (warning.getCode() == Code.RECTILINEAR_DEPARTS && warning.changedVerdict());
  }

  private void checkStraightLines(ModelResult deciding) {
    boolean warned = warnings.stream().anyMatch(w -> !ADVICE.contains(w.getCode()));
    if (!warned && !(conjunction.getRegime() instanceof ShortEncounter)) {
      warn(
          Code.SLOW_PAIR_UNCHECKED,
          "The pair has no brief closest approach, so only the curved model can rule out a collision.");
    }
    ModelResult curved = deciding.getModel() == Model.RECTILINEAR ? attempt(Model.CURVED) : null;
    if (curved != null) {
      compare(Code.RECTILINEAR_DEPARTS, deciding, curved);
    }
  }

  private CollisionSampler.@Nullable Result simulate(ModelResult deciding) {
    try {
      return settings.seed.isEmpty()
          ? null
          : Simulator.run(conjunction, deciding.getLikelihood(), settings.seed.getAsLong());
    } catch (NearmissException e) {
      warn(Code.NOT_CONVERGED, "The simulation failed: " + e.getMessage() + ".");
      return null;
    }
  }

  /** If the simulation and the model disagree, warns and keeps the larger Pc. */
  private ModelResult reconcile(ModelResult model, CollisionSampler.Result simulated) {
    boolean matters = Math.max(simulated.pc(), pc(model)) > NEGLIGIBLE * settings.pcThreshold;
    if (!matters || !Simulator.disagree(simulated, model.getProbabilityOfCollision())) {
      return model;
    }
    ModelResult worse =
        simulated.pc() > pc(model) ? new ModelResult(model, CheckedPc.sampled(simulated)) : model;
    Warning warning =
        Warning.of(
            Code.SIMULATION_DISAGREES,
            "The simulation gives Pc "
                + Figures.chance(simulated.pc())
                + " and the "
                + name(model.getModel())
                + " model "
                + Figures.chance(pc(model))
                + "; the larger is used.");
    warnings.add(
        numericalVerdict(worse) == numericalVerdict(model)
            ? warning
            : warning.withChangedVerdict());
    return worse;
  }

  /** A message that Nearmiss wrote can state HIGH_RISK for a reason that its states do not show. */
  private Verdict withStatedHighRisk(Verdict verdict) {
    if (verdict == Verdict.HIGH_RISK
        || warnings.stream().noneMatch(w -> w.getCode() == Code.STATED_HIGH_RISK)) {
      return verdict;
    }
    warnings.replaceAll(w -> w.getCode() == Code.STATED_HIGH_RISK ? w.withChangedVerdict() : w);
    return Verdict.HIGH_RISK;
  }

  private void checkStatedPc(Verdict verdict) {
    double stated = conjunction.getStatedPc().orElse(0);
    if (stated >= settings.pcThreshold && verdict != Verdict.HIGH_RISK) {
      warn(
          Code.STATED_PC,
          "The provider states a Pc of "
              + Figures.chance(stated)
              + ", which is high risk. It may have data that the message lacks: ask the provider why.");
    }
  }

  private void checkAllowance(AllowanceCheck check) {
    try {
      double p = check.pValue();
      if (!(p <= settings.level)) {
        warn(
            Code.ALLOWANCE,
            "Errors that the covariance leaves out may reach "
                + Figures.metres(check.allowance().getMetres())
                + ", and then p is "
                + Figures.chance(p)
                + check.allowance().getLargestCause().map(ReadingAssessor::describe).orElse("")
                + ".");
      }
    } catch (NearmissException e) {
      warn(Code.NOT_CONVERGED, "The test with the allowance failed: " + e.getMessage() + ".");
    }
  }

  private static String describe(Allowance.Cause cause) {
    return ". The largest cause is "
        + switch (cause) {
          case INTERPOLATION -> "interpolation: get a table with a shorter step";
          case ROUNDING ->
              "rounding: get a file with more digits in its dates, states and covariances";
          case BURN -> "a burn that the table does not mark: get a table with a segment for it";
          case DYNAMICS -> "forces that are not modelled: screen ephemerides of both objects";
          case EARTH_ORIENTATION -> "missing Earth orientation: supply those data";
          case CURVATURE -> "the curvature of an orbit: use the curved model, with 6x6 covariances";
          case STATED -> "a bound that came with the states";
        };
  }

  /** A model's result, or null with a warning that says why there is none. */
  private @Nullable ModelResult attempt(Model model) {
    if (!model.appliesTo(conjunction)) {
      return null;
    }
    try {
      var result = new ModelResult(model, conjunction, settings);
      // The test needs a fit of its own where the threshold is not the radius, and that can fail.
      result.getLikelihood().fit(settings.thresholdFor(conjunction));
      return result;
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

  /** The verdict from Pc and p alone, before the allowance and the warnings. */
  private Verdict numericalVerdict(ModelResult result) {
    if (pc(result) >= settings.pcThreshold) {
      return Verdict.HIGH_RISK;
    }
    // A shortcut that saves computing p: the exact p exceeds the normal tail beyond the root, and
    // Birnbaum's formula is a lower bound on that tail.
    double r = Math.max(0, result.fit().getRoot());
    double belowTail = 2 * Normal.density(r) / (r + Math.sqrt(r * r + 4));
    boolean surelyAboveLevel = settings.isDefaultTest() && belowTail > settings.level;
    return !surelyAboveLevel && result.getPValue() <= settings.level
        ? Verdict.CLEAR
        : Verdict.UNRESOLVED;
  }

  private void compare(Code code, ModelResult straight, ModelResult curved) {
    double larger = Math.max(pc(straight), pc(curved));
    boolean material =
        larger > NEGLIGIBLE * settings.pcThreshold
            && larger > MATERIAL_RATIO * Math.min(pc(straight), pc(curved));
    boolean differ = numericalVerdict(straight) != numericalVerdict(curved);
    if (material || differ) {
      Warning warning =
          Warning.of(
              code,
              "Curvature matters: the "
                  + name(straight.getModel())
                  + " model gives Pc "
                  + Figures.chance(pc(straight))
                  + " ("
                  + numericalVerdict(straight)
                  + "), the curved model "
                  + Figures.chance(pc(curved))
                  + " ("
                  + numericalVerdict(curved)
                  + ").");
      boolean decisive =
          code == Code.MODELS_DISAGREE || numericalVerdict(straight) == Verdict.CLEAR;
      warnings.add(differ && decisive ? warning.withChangedVerdict() : warning);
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
