package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Inference;
import java.util.List;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** A conjunction's verdict, and the evidence for it. */
public final class Assessment {
  private final ConjunctionAssessor assessor;
  private final Judgement.Outcome outcome;

  Assessment(ConjunctionAssessor assessor, Judgement.Outcome outcome) {
    this.assessor = assessor;
    this.outcome = outcome;
  }

  /** {@return the verdict} */
  public Verdict getVerdict() {
    return outcome.verdict();
  }

  /** {@return the model that decided: the chosen one, or the plane with a warning that says why} */
  public Model getModel() {
    return outcome.deciding().getModel();
  }

  /** {@return the deciding model's p-value of "the miss distance is at most the threshold"} */
  public double getPValue() {
    return outcome.deciding().getPValue();
  }

  /** {@return the deciding model's collision probability, and the method that produced it} */
  public ProbabilityOfCollision getProbabilityOfCollision() {
    return outcome.deciding().getProbabilityOfCollision();
  }

  /** {@return the deciding model's tests and intervals, computed as they are asked for} */
  public Inference getInference() {
    return outcome.deciding().getInference();
  }

  /** {@return what to know before relying on the verdict} */
  public List<Warning> getWarnings() {
    return outcome.warnings();
  }

  /** {@return everything that the deciding model found} */
  public ModelResult getDecidingResult() {
    return outcome.deciding();
  }

  /** {@return everything that the plane model found, with the classical Pc, whichever decided} */
  public ModelResult getPlaneResult() {
    return outcome.plane();
  }

  /** {@return the distance that was tested, in metres} */
  public double getThreshold() {
    return outcome.threshold();
  }

  /** {@return the conjunction that was assessed} */
  public Conjunction getConjunction() {
    return outcome.conjunction();
  }

  /** {@return the assessor, with the settings that led to the verdict} */
  public ConjunctionAssessor getAssessor() {
    return assessor;
  }

  /** {@return how the deciding model's Pc would grow with a smaller covariance; computed now} */
  public Dilution getDilution() {
    return Dilution.of(outcome.deciding().planes(), outcome.conjunction().getHardBodyRadius());
  }

  /** {@return what each of Orekit's Pc methods gives in the classical plane; computed now} */
  public List<PcAttempt> comparePcMethods() {
    return PcAttempt.allOn(outcome.plane().getPlane(), outcome.conjunction().getHardBodyRadius());
  }

  @Override
  public String toString() {
    return outcome.verdict()
        + " (p = "
        + getPValue()
        + ", Pc = "
        + getProbabilityOfCollision().getValue()
        + ", "
        + getModel()
        + " model)";
  }
}
