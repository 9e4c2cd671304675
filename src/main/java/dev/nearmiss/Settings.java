package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;

/** An assessor's settings. Changed only while an assessor is being derived. */
final class Settings {
  double level = 1e-4;
  double pcThreshold = 1e-4;
  OptionalDouble threshold = OptionalDouble.empty();
  Model model = Model.CURVED;
  Method method = Method.EXACT;
  ErrorLaw law = ErrorLaw.NORMAL;
  @Nullable ShortTermEncounter2DPOCMethod pcMethod;
  SharedDrag sharedDrag = SharedDrag.BOTH;
  double primaryScale = 1;
  double secondaryScale = 1;
  OptionalDouble window = OptionalDouble.empty();
  OptionalLong seed = OptionalLong.empty();

  Settings copy() {
    var copy = new Settings();
    copy.level = level;
    copy.pcThreshold = pcThreshold;
    copy.threshold = threshold;
    copy.model = model;
    copy.method = method;
    copy.law = law;
    copy.pcMethod = pcMethod;
    copy.sharedDrag = sharedDrag;
    copy.primaryScale = primaryScale;
    copy.secondaryScale = secondaryScale;
    copy.window = window;
    copy.seed = seed;
    return copy;
  }

  /**
   * Subtracts a gross-error rate from the level, since the rate is added to p. If the rate is at or
   * above the level, the level is kept, so that the test still shows whether the pass would
   * otherwise be clear.
   */
  Settings withLevelReducedBy(double grossErrorRate) {
    if (grossErrorRate == 0 || grossErrorRate >= level) {
      return this;
    }
    Settings rest = copy();
    rest.level -= grossErrorRate;
    return rest;
  }

  /**
   * Below this value Pc cannot affect the verdict, so it is sampled to 10% instead of 1%. With the
   * default level and Pc threshold it is 1e-10. For an element set with measured errors it is 1e-6,
   * because the chance that the set is wrong is then far larger than such a Pc.
   */
  double negligiblePc(Conjunction conjunction) {
    double deciding = Math.min(level, pcThreshold);
    return Math.max(deciding / 1e6, Math.min(grossErrorRate(conjunction), deciding) / 100);
  }

  /** The chance that either object's state is simply wrong. */
  static double grossErrorRate(Conjunction conjunction) {
    double first = conjunction.getPrimary().getGrossErrorRate();
    return Math.min(1, first + conjunction.getSecondary().getGrossErrorRate());
  }

  double thresholdFor(Conjunction conjunction) {
    return threshold.orElse(conjunction.getHardBodyRadius());
  }

  /** The p-value of a distance by the chosen test. Over a window, only the exact test is valid. */
  double pValue(Likelihood likelihood, double distance) {
    if (likelihood.isOverWindow()) {
      return Inference.of(likelihood, law).getPValue(Method.EXACT, distance);
    }
    // Wald's statistic is undefined at a zero miss, which is within any distance.
    return method == Method.WALD && likelihood.getEstimate() == 0
        ? 1
        : Inference.of(likelihood, law).getPValue(method, distance);
  }

  /** Whether the test is the exact one, of the radius, for normal errors. */
  boolean isDefaultTest() {
    return method == Method.EXACT && law.equals(ErrorLaw.NORMAL) && threshold.isEmpty();
  }
}
