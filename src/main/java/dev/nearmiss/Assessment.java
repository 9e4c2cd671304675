package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Inference;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A conjunction's verdict, and the evidence for it. If the input can be read in several ways, such
 * as with either of two stated radii, the figures are those of the usual reading unless another
 * gives a worse verdict.
 */
public final class Assessment {
  private final ConjunctionAssessor assessor;
  private final Conjunction conjunction;
  private final Readings readings;
  private final Outcome outcome;
  private final OptionalDouble totalPc;

  /** Set if the pass is HIGH_RISK only because of the total Pc of its pair's passes. */
  private final @Nullable Warning repeatedRisk;

  /** Every figure comes from the readings. The assessor is kept only for {@link #getAssessor}. */
  Assessment(ConjunctionAssessor assessor, Conjunction conjunction, Readings readings) {
    this.assessor = assessor;
    this.conjunction = conjunction;
    this.readings = readings;
    this.outcome = readings.deciding();
    this.totalPc = OptionalDouble.empty();
    this.repeatedRisk = null;
  }

  /** One pass among the several of a screened pair. */
  Assessment(Assessment pass, double totalPc, @Nullable Warning repeatedRisk) {
    this.assessor = pass.assessor;
    this.conjunction = pass.conjunction;
    this.readings = pass.readings;
    this.outcome = pass.outcome;
    this.totalPc = OptionalDouble.of(totalPc);
    this.repeatedRisk = repeatedRisk;
  }

  /** {@return the verdict} */
  public Verdict getVerdict() {
    return repeatedRisk == null ? outcome.verdict() : Verdict.HIGH_RISK;
  }

  /** {@return the model that decided: the chosen one, or the plane with a warning that says why} */
  public Model getModel() {
    return outcome.deciding().getModel();
  }

  /**
   * {@return the p-value of "the miss distance is at most the threshold": the deciding model's,
   * plus the {@linkplain #getGrossErrorRate() gross-error rate}, up to 1}
   */
  public double getPValue() {
    return Math.min(1, outcome.deciding().getPValue() + getGrossErrorRate());
  }

  /**
   * {@return the part of p that is the chance that either object's element set is simply wrong} A
   * pass can be clear only at a level above this rate. It is 0 for states with a stated or an
   * assumed covariance.
   */
  public double getGrossErrorRate() {
    return outcome.grossErrorRate();
  }

  /**
   * {@return whether the verdict is unresolved only because the gross-error rate reaches the level}
   * No burn would change that: it takes a higher level, or an ephemeris in place of an element set.
   */
  public boolean isHeldByGrossErrors() {
    return getVerdict() == Verdict.UNRESOLVED
        && readings.all().stream().allMatch(Outcome::heldByGrossErrors);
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
    return repeatedRisk == null
        ? readings.warnings()
        : Stream.concat(Stream.of(repeatedRisk), readings.warnings().stream()).toList();
  }

  /**
   * {@return the sum of Pc over all passes of this pair, up to 1, if it was {@linkplain
   * ConjunctionAssessor#assessPasses assessed with them}}
   */
  public OptionalDouble getTotalPc() {
    return totalPc;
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
    return outcome.check().threshold;
  }

  /** {@return the conjunction that was assessed, as it was given} */
  public Conjunction getConjunction() {
    return conjunction;
  }

  /**
   * {@return the reading that decided: the conjunction with the radius, scale factors and
   * correlation that gave the verdict}
   */
  public Conjunction getReading() {
    return outcome.conjunction();
  }

  /** {@return an assessment for each reading, the usual one first} */
  public List<Assessment> getReadings() {
    return readings.all().stream().map(this::alone).toList();
  }

  /**
   * {@return the assessment in which the objects share their drag error; empty unless both state
   * one and the assessor considers it}
   */
  public Optional<Assessment> getSharedDrag() {
    return readings.sharingDrag().map(this::alone);
  }

  /** The result of each reading, the usual one first. */
  List<Outcome> outcomes() {
    return readings.all();
  }

  private Assessment alone(Outcome reading) {
    return new Assessment(assessor, conjunction, Readings.of(reading));
  }

  /** {@return what was added to the threshold before a clear verdict could be granted} */
  public Allowance getAllowance() {
    return outcome.check().allowance();
  }

  /** {@return the time that the verdict covers, for a pair with no brief closest approach} */
  public Optional<TimeInterval> getWindow() {
    return outcome.deciding().window().map(used -> outcome.conjunction().getWindow().orElse(used));
  }

  /**
   * {@return the time in which the objects could collide} It is TCA alone for a short encounter.
   * Any other pair has its window, even if the model or the covariances did not allow an assessment
   * over it.
   */
  public TimeInterval getSpan() {
    AbsoluteDate tca = conjunction.getDate();
    return getWindow()
        .or(conjunction.getRegime()::getWindow)
        .orElseGet(() -> TimeInterval.of(tca, tca));
  }

  /** {@return the simulated Pc, if one was asked for and the covariances can be sampled} */
  public Optional<SimulatedPc> getSimulation() {
    return Optional.ofNullable(outcome.simulation());
  }

  /** {@return by what factor the standard deviations could grow, or must shrink; computed now} */
  public Margin getMargin() {
    return new Margin(readings);
  }

  /**
   * {@return the clearance, a normalized Mahalanobis distance; computed now} Take the smallest
   * orbit error that would reduce the miss to the threshold plus the allowance. The clearance is
   * its Mahalanobis length, divided by the length that errors exceed with a chance equal to the
   * level (4.29 for a short encounter at 1e-4). The least of all readings is given. At 1 or more,
   * the chance of a collision is within the level even if a burn was chosen from these same data.
   */
  public double getClearance() {
    return readings.all().stream().mapToDouble(one -> one.check().clearance()).min().orElseThrow();
  }

  /**
   * Forecasts the verdict at a deadline, from the reading that decides today. It takes about a
   * millisecond.
   *
   * @param created when today's estimate was made, such as the message's creation date
   * @param deadline when the decision is due
   * @return the chances; empty unless the deadline lies between that date and TCA, and empty for a
   *     slow pair, a doubtful or assumed covariance, or a risk that the states do not show
   */
  public Optional<Forecast> getForecast(AbsoluteDate created, AbsoluteDate deadline) {
    return repeatedRisk == null ? Forecast.of(outcome, created, deadline) : Optional.empty();
  }

  /** {@return the assessor, with the settings that led to the verdict} */
  public ConjunctionAssessor getAssessor() {
    return assessor;
  }

  /** {@return how the deciding model's Pc would grow with a smaller covariance; computed now} */
  public Dilution getDilution() {
    return Dilution.of(
        outcome.deciding().getPlane(),
        outcome.conjunction().getHardBodyRadius(),
        getProbabilityOfCollision().getValue());
  }

  /** {@return what each of Orekit's Pc methods gives in the classical plane; computed now} */
  public List<PcAttempt> comparePcMethods() {
    return PcAttempt.allOn(outcome.plane().getPlane(), outcome.conjunction().getHardBodyRadius());
  }

  @Override
  public String toString() {
    return getVerdict() + " (" + outcome.deciding() + ")";
  }
}
