package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Figures;
import java.util.List;
import java.util.Optional;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.AbsoluteDate;

/** What one model makes of a conjunction. */
public final class ModelResult {
  private final Model model;
  private final Likelihood likelihood;
  private final Inference inference;
  private final List<EncounterPlane> planes;
  private final AbsoluteDate approachDate;
  private final CheckedPc pc;
  private final double pValue;

  ModelResult(Model model, Conjunction conjunction, Settings settings) {
    this.model = model;
    this.likelihood = model.getLikelihood(conjunction);
    this.inference = Inference.of(likelihood, settings.law);
    List<Fit> fits = likelihood.fit(conjunction.getHardBodyRadius());
    this.planes = fits.stream().map(Fit::getPlane).toList();
    this.approachDate = conjunction.getDate().shiftedBy(fits.get(0).getTimeShift());
    this.pc = CheckedPc.of(planes, conjunction.getHardBodyRadius(), settings.pcMethod);
    this.pValue = settings.pValue(likelihood, settings.thresholdFor(conjunction));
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
    return pValue;
  }

  /** {@return the model's collision probability, summed over its approaches, and its method} */
  public ProbabilityOfCollision getProbabilityOfCollision() {
    return pc.result();
  }

  /** {@return the encounter plane of the likeliest grazing pass, on its principal axes} */
  public EncounterPlane getPlane() {
    return planes.get(0);
  }

  /** {@return the date of the likeliest grazing pass; under the plane model, the states' date} */
  public AbsoluteDate getApproachDate() {
    return approachDate;
  }

  /**
   * Gives what the data say of the distance at one date, as for a plot across a window.
   *
   * @param date a date in the assessment's window
   * @return the tests and intervals for the distance at that date alone
   * @throws NearmissException if the result is not one over a window that holds the date
   */
  public Inference getInferenceAt(AbsoluteDate date) {
    throw new NearmissException("only a result over a window has a distance at each date");
  }

  @Override
  public String toString() {
    return "p = "
        + Figures.chance(pValue)
        + ", Pc = "
        + Figures.chance(pc.result().getValue())
        + ", "
        + model
        + " model";
  }

  List<EncounterPlane> planes() {
    return planes;
  }

  /** Why the chosen Pc method's result was not used, if it was not. */
  Optional<String> pcComplaint() {
    return Optional.ofNullable(pc.complaint());
  }
}
