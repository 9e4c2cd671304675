package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Check;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;

/**
 * Assesses conjunctions: a {@link Verdict} from the collision probability and from a test of the
 * miss distance. Immutable; one assessor serves any number of threads.
 */
public final class ConjunctionAssessor {
  private static final ConjunctionAssessor DEFAULTS = new ConjunctionAssessor(new Settings());

  /** Never changed once an assessor holds it. */
  private final Settings settings;

  private ConjunctionAssessor(Settings settings) {
    if (!settings.law.equals(ErrorLaw.NORMAL) && settings.method != Method.EXACT) {
      throw new NearmissException(
          settings.law + " errors need the EXACT method, but the method is " + settings.method);
    }
    this.settings = settings;
  }

  /**
   * {@return the default assessor: the exact test of the hard-body radius at the level 1e-4, a Pc
   * threshold of 1e-4, normal errors, and the curved model wherever it applies}
   */
  public static ConjunctionAssessor withDefaults() {
    return DEFAULTS;
  }

  private ConjunctionAssessor with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new ConjunctionAssessor(copy);
  }

  /**
   * Sets the level of the test.
   *
   * @param level the greatest p-value that is clear: the accepted chance of clearing a collision
   * @return a new assessor
   */
  public ConjunctionAssessor withLevel(double level) {
    return with(copy -> copy.level = Check.probability("the level", level));
  }

  /**
   * Sets the threshold of the classical rule.
   *
   * @param pcThreshold the least collision probability that is high risk
   * @return a new assessor
   */
  public ConjunctionAssessor withPcThreshold(double pcThreshold) {
    return with(copy -> copy.pcThreshold = Check.probability("the Pc threshold", pcThreshold));
  }

  /**
   * Sets a distance to test in place of the hard-body radius, such as 100 m to demand a wider miss.
   * Pc is unaffected.
   *
   * @param threshold the miss distance that a clear pass must be shown to exceed, in metres
   * @return a new assessor
   */
  public ConjunctionAssessor withThreshold(double threshold) {
    Check.positive("the threshold", threshold);
    return with(copy -> copy.threshold = OptionalDouble.of(threshold));
  }

  /**
   * Sets the model that decides the verdict. Where it does not apply or fails, the plane model
   * decides, with a warning.
   *
   * @param model the model
   * @return a new assessor
   */
  public ConjunctionAssessor withModel(Model model) {
    return with(copy -> copy.model = Objects.requireNonNull(model, "model"));
  }

  /**
   * Sets the test that decides the verdict. Only {@link Method#EXACT} keeps the rate of false
   * clears within the level on real covariances.
   *
   * @param method the test
   * @return a new assessor
   * @throws NearmissException if it is not the exact test and the errors are not normal
   */
  public ConjunctionAssessor withMethod(Method method) {
    return with(copy -> copy.method = Objects.requireNonNull(method, "method"));
  }

  /**
   * Sets the distribution of the errors in the exact test, to see whether a clear verdict survives
   * heavy tails. Pc is still computed for normal errors.
   *
   * @param law the law
   * @return a new assessor
   * @throws NearmissException if it is not normal and the test is not the exact one
   */
  public ConjunctionAssessor withErrorLaw(ErrorLaw law) {
    return with(copy -> copy.law = Objects.requireNonNull(law, "law"));
  }

  /**
   * Sets the method that computes Pc. Its result is checked: if it fails or is more than 1% off,
   * the right value is reported instead, with a warning. Calls to it are synchronized.
   *
   * @param pcMethod any of Orekit's methods, or one's own
   * @return a new assessor
   */
  public ConjunctionAssessor withPcMethod(ShortTermEncounter2DPOCMethod pcMethod) {
    return with(copy -> copy.pcMethod = Objects.requireNonNull(pcMethod, "pcMethod"));
  }

  /**
   * Sets whether the drag errors that two objects state are independent, shared, or tried both
   * ways.
   *
   * @param sharedDrag the choice
   * @return a new assessor
   */
  public ConjunctionAssessor withSharedDrag(SharedDrag sharedDrag) {
    return with(copy -> copy.sharedDrag = Objects.requireNonNull(sharedDrag, "sharedDrag"));
  }

  /**
   * Multiplies the standard deviations of every conjunction, as for a provider whose covariances
   * are known to be too small.
   *
   * @param ofPrimary the factor on the primary's standard deviations
   * @param ofSecondary the factor on the secondary's
   * @return a new assessor
   */
  public ConjunctionAssessor withSigmaScale(double ofPrimary, double ofSecondary) {
    return with(
        copy -> {
          copy.primaryScale = Check.positive("the primary's scale", ofPrimary);
          copy.secondaryScale = Check.positive("the secondary's scale", ofSecondary);
        });
  }

  /**
   * Sets the window for {@linkplain Conjunction#isSlow slow} pairs that have none of their own. The
   * default is half an orbit either way. A fast pass is assessed over this window only if it holds
   * a second risky approach.
   *
   * @param seconds the time to cover on either side of the conjunction's date
   * @return a new assessor
   */
  public ConjunctionAssessor withWindow(double seconds) {
    return with(copy -> copy.window = OptionalDouble.of(Check.positive("the window", seconds)));
  }

  /**
   * Checks every Pc by a Monte Carlo simulation that uses no encounter plane. If the model and the
   * simulation disagree, the larger Pc is used.
   *
   * @param seed the seed; the same one always gives the same results
   * @return a new assessor
   */
  public ConjunctionAssessor withSimulation(long seed) {
    return with(copy -> copy.seed = OptionalLong.of(seed));
  }

  /** {@return a new assessor that runs no simulation} */
  public ConjunctionAssessor withoutSimulation() {
    return with(copy -> copy.seed = OptionalLong.empty());
  }

  /**
   * Assesses a conjunction.
   *
   * @param conjunction the conjunction
   * @return the verdict and its evidence
   */
  public Assessment assess(Conjunction conjunction) {
    return new Assessment(this, conjunction, Readings.of(conjunction, settings));
  }

  /**
   * Assesses all the passes of one pair of objects, and gives each the pair's {@linkplain
   * Assessment#getTotalPc() total Pc}. If the total reaches the Pc threshold in any reading and no
   * pass is high risk by itself, the pass with the largest Pc is high risk, with a warning that
   * says why.
   *
   * @param passes the pair's conjunctions, each at another time
   * @return their assessments, in the same order
   */
  public List<Assessment> assessPasses(List<Conjunction> passes) {
    return RepeatedRisk.addUp(passes.stream().map(this::assess).toList(), settings.pcThreshold);
  }

  /** {@return the level of the test} */
  public double getLevel() {
    return settings.level;
  }

  /** {@return the least collision probability that is high risk} */
  public double getPcThreshold() {
    return settings.pcThreshold;
  }

  /** {@return the distance that is tested in place of the hard-body radius, if one was set} */
  public OptionalDouble getThreshold() {
    return settings.threshold;
  }

  /** {@return the model that decides wherever it applies} */
  public Model getModel() {
    return settings.model;
  }

  /** {@return the deciding test} */
  public Method getMethod() {
    return settings.method;
  }

  /** {@return the law of the errors in the exact test} */
  public ErrorLaw getErrorLaw() {
    return settings.law;
  }

  /** {@return how stated drag errors are read} */
  public SharedDrag getSharedDrag() {
    return settings.sharedDrag;
  }

  /** {@return the factor on the primary's standard deviations} */
  public double getPrimarySigmaScale() {
    return settings.primaryScale;
  }

  /** {@return the factor on the secondary's standard deviations} */
  public double getSecondarySigmaScale() {
    return settings.secondaryScale;
  }

  /** {@return the half-width of the window for slow pairs, in seconds, if it was set} */
  public OptionalDouble getWindow() {
    return settings.window;
  }

  /** {@return the seed of the simulation, if there is to be one} */
  public OptionalLong getSimulationSeed() {
    return settings.seed;
  }

  /** {@return the model, the test and its level, and the Pc threshold} */
  @Override
  public String toString() {
    return settings.model
        + " model, "
        + settings.method
        + " test at the level "
        + settings.level
        + ", Pc threshold "
        + settings.pcThreshold;
  }
}
