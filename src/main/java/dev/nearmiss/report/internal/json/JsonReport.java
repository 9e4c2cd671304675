package dev.nearmiss.report.internal.json;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.ModelResult;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** Everything about each event, as an array of objects. */
public final class JsonReport implements Report {
  private final Json array;
  private final Style style;

  public JsonReport(Writer out, Style style) {
    this.array = new Json(out);
    this.style = style;
  }

  @Override
  public Row prepare(Entry entry) {
    String element = Json.of(event(entry));
    return () -> array.add(element);
  }

  @Override
  public void finish() throws IOException {
    array.finish();
  }

  private Fields event(Entry entry) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Fields event =
        new Fields()
            .put("source", entry.source())
            .put("messageId", entry.messageId())
            .put("created", entry.created() == null ? null : style.date(entry.created(), 6))
            .put("tca", style.date(conjunction.getDate(), 6))
            .put("primary", object(conjunction.getPrimary()))
            .put("secondary", object(conjunction.getSecondary()))
            .put("missDistance", conjunction.getMissDistance())
            .put("relativeSpeed", conjunction.getRelativeSpeed())
            .put("hardBodyRadius", conjunction.getHardBodyRadius())
            .put("hardBodyRadiusSource", entry.radiusSource())
            .put("threshold", assessment.getThreshold())
            .put("level", assessment.getAssessor().getLevel())
            .put("pcThreshold", assessment.getAssessor().getPcThreshold())
            .put("confidence", style.confidence())
            .put("method", Words.key(assessment.getAssessor().getMethod()))
            .put("errors", assessment.getAssessor().getErrorLaw().toString())
            .put("verdict", assessment.getVerdict().name())
            .put("model", Words.name(assessment.getModel()))
            .put("pValue", assessment.getPValue())
            .put("pc", assessment.getProbabilityOfCollision().getValue())
            .put("statedPc", Defined.orNull(() -> entry.statedPc().orElse(Double.NaN)))
            .put("dilution", dilution(assessment.getDilution()))
            .put("models", models(assessment));
    if (style.compare()) {
      var values = new Fields();
      var failures = new Fields();
      for (PcAttempt attempt : assessment.comparePcMethods()) {
        String name = attempt.getMethodName();
        values.put(name, attempt.getResult().map(ProbabilityOfCollision::getValue).orElse(null));
        attempt.getFailure().ifPresent(why -> failures.put(name, why));
      }
      event.put("classicalPc", values).put("classicalPcFailures", failures);
    }
    return event.put(
        "warnings", assessment.getWarnings().stream().map(JsonReport::warning).toList());
  }

  private static Fields object(ObjectState state) {
    return new Fields()
        .put("id", state.getId().orElse(null))
        .put("name", state.getName().orElse(null));
  }

  private static Fields warning(Warning warning) {
    return new Fields().put("code", warning.getCode().name()).put("message", warning.getMessage());
  }

  private static Fields dilution(Dilution dilution) {
    return new Fields()
        .put("diluted", dilution.isDiluted())
        .put("maximumPc", dilution.getMaximumPc())
        .put("covarianceFactor", dilution.getCovarianceFactor());
  }

  private Fields models(Assessment assessment) {
    double threshold = assessment.getThreshold();
    Fields models = new Fields().put("plane", model(assessment.getPlaneResult(), threshold));
    if (assessment.getModel() != Model.PLANE) {
      models.put(
          Words.name(assessment.getModel()), model(assessment.getDecidingResult(), threshold));
    }
    return models;
  }

  private Fields model(ModelResult result, double threshold) {
    Inference inference = result.getInference();
    var methods = new Fields();
    for (Method method : Method.values()) {
      methods.put(
          Words.key(method),
          new Fields()
              .put("pivot", Defined.orNull(() -> inference.getPivot(method, threshold)))
              .put("pValue", Defined.orNull(() -> inference.getPValue(method, threshold)))
              .put("lower", Defined.lower(inference, method, style))
              .put("upper", Defined.upper(inference, method, style)));
    }
    EncounterPlane plane = result.getPlane();
    return new Fields()
        .put("miss", List.of(plane.getMajorMiss(), plane.getMinorMiss()))
        .put("sigma", List.of(plane.getMajorSigma(), plane.getMinorSigma()))
        .put("pc", result.getProbabilityOfCollision().getValue())
        .put("pcMethod", result.getProbabilityOfCollision().getProbabilityOfCollisionMethodName())
        .put("approachTime", style.date(result.getApproachDate(), 6))
        .put("estimate", inference.getEstimate())
        .put("modifiedEstimate", Defined.orNull(inference::getModifiedEstimate))
        .put("methods", methods);
  }
}
