package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Figures;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** The Pc, p-value and inference that one model gives for a conjunction. */
public final class ModelResult {
  private final Model model;
  private final Likelihood likelihood;
  private final Inference inference;
  private final Fit fit;
  private final AbsoluteDate date;
  private final CheckedPc pc;
  private final DoubleSupplier test;

  /** Computed on first use. Threads that race compute the same value. */
  private volatile double pValue = Double.NaN;

  private final ErrorLaw law;

  ModelResult(Model model, Conjunction conjunction, Settings settings) {
    this.model = model;
    this.likelihood = model.getLikelihood(conjunction);
    this.inference = Inference.of(likelihood, settings.law);
    double radius = conjunction.getHardBodyRadius();
    double threshold = settings.thresholdFor(conjunction);
    this.law = settings.law;
    this.date = conjunction.getDate();
    this.fit = likelihood.fit(radius).get(0);
    this.pc =
        CheckedPc.of(
            likelihood, fit, radius, settings.negligiblePc(conjunction), settings.pcMethod);
    // Over many approaches, Pc can exceed the p of the riskiest one. Never report p below Pc.
    double least = likelihood.isOverWindow() && threshold >= radius ? pc.result().getValue() : 0;
    this.test = () -> Math.max(least, settings.pValue(likelihood, threshold));
  }

  /** The same result with a larger Pc. If p is below that Pc, it is raised to it. */
  ModelResult(ModelResult result, ProbabilityOfCollision larger) {
    this.model = result.model;
    this.likelihood = result.likelihood;
    this.inference = result.inference;
    this.law = result.law;
    this.date = result.date;
    this.fit = result.fit;
    this.pc = new CheckedPc(larger, null);
    this.test = () -> Math.max(result.getPValue(), larger.getValue());
  }

  /** {@return the model} */
  public Model getModel() {
    return model;
  }

  /** {@return the conjunction's likelihood under the model, for pooling or for simulation} */
  public Likelihood getLikelihood() {
    return likelihood;
  }

  /** {@return the tests and intervals under the model} */
  public Inference getInference() {
    return inference;
  }

  /** {@return the p-value of "the miss distance is at most the threshold", by the chosen method} */
  public double getPValue() {
    if (Double.isNaN(pValue)) {
      pValue = test.getAsDouble();
    }
    return pValue;
  }

  /** {@return the model's collision probability, and its method} */
  public ProbabilityOfCollision getProbabilityOfCollision() {
    return pc.result();
  }

  /** {@return the encounter plane of the likeliest grazing pass, on its principal axes} */
  public EncounterPlane getPlane() {
    return fit.getPlane();
  }

  /** {@return the date of the likeliest grazing pass; under the plane model, the states' date} */
  public AbsoluteDate getApproachDate() {
    return date.shiftedBy(fit.getTimeShift());
  }

  /**
   * Gives the inference on the objects' distance at one date, for example to plot it over a window.
   *
   * @param date a date in the assessment's window
   * @return the tests and intervals for the distance at that date alone
   * @throws NearmissException if the result is not one over a window that holds the date
   */
  public Inference getInferenceAt(AbsoluteDate date) {
    double time = date.durationFrom(this.date);
    if (likelihood instanceof WindowLikelihood window
        && time > window.timeline().from() - 1e-6
        && time < window.timeline().to() + 1e-6) {
      return Inference.of(window.at(time), law);
    }
    throw new NearmissException("the distance at a date is known only within a result's window");
  }

  @Override
  public String toString() {
    return "p = "
        + Figures.chance(getPValue())
        + ", Pc = "
        + Figures.chance(pc.result().getValue())
        + ", "
        + model
        + " model";
  }

  Fit fit() {
    return fit;
  }

  Optional<TimeInterval> window() {
    return likelihood instanceof WindowLikelihood window
        ? Optional.of(
            TimeInterval.of(
                date.shiftedBy(window.timeline().from()), date.shiftedBy(window.timeline().to())))
        : Optional.empty();
  }

  /** Why the chosen Pc method's result was not used, if it was not. */
  Optional<String> pcRejection() {
    return Optional.ofNullable(pc.rejection());
  }
}
