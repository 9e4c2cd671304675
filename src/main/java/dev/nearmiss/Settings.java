package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;

/** What an assessment is made with. Changed only while an assessor is being derived. */
final class Settings {
  double level = 1e-4;
  double pcThreshold = 1e-4;
  OptionalDouble threshold = OptionalDouble.empty();
  Model model = Model.CURVED;
  Method method = Method.EXACT;
  ErrorLaw law = ErrorLaw.NORMAL;
  @Nullable ShortTermEncounter2DPOCMethod pcMethod;

  Settings copy() {
    var copy = new Settings();
    copy.level = level;
    copy.pcThreshold = pcThreshold;
    copy.threshold = threshold;
    copy.model = model;
    copy.method = method;
    copy.law = law;
    copy.pcMethod = pcMethod;
    return copy;
  }

  double thresholdFor(Conjunction conjunction) {
    return threshold.orElse(conjunction.getHardBodyRadius());
  }
}
