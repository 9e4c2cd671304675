package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.ModelResult;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.SimulatedPc;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.internal.Pass;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Records;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** Everything about each result, as an array of objects. */
public final class JsonLayout implements Layout<String> {
  /** The main fields, which a record with no conjunction has too. */
  private static final List<String> UNDEFINED =
      List.of("source", "tca", "primary", "secondary", "missDistance", "pValue", "pc");

  private final Json array;
  private final Style style;
  private final boolean grouped;

  public JsonLayout(Writer out, Style style, boolean grouped) {
    this.array = new Json(out);
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public String prepare(Entry entry) {
    return Json.of(of(entry, style));
  }

  @Override
  public void write(Pass<String> result, Notices notices) throws IOException {
    String known = result.deciding().content();
    String rest = Json.of(with(grouped ? Records.ofEvent(result) : new Fields(), notices));
    array.add(known.substring(0, known.length() - 1) + "," + rest.substring(1));
  }

  @Override
  public void finish(Notices notices) throws IOException {
    Optional<String> verdict = Records.standIn(notices);
    if (verdict.isPresent()) {
      var fields = new Fields();
      UNDEFINED.forEach(name -> fields.put(name, null));
      fields.put("verdict", verdict.get()).put("warnings", List.of());
      array.add(Json.of(with(fields, notices)));
    }
    array.finish();
  }

  private static Fields with(Fields fields, Notices notices) {
    return fields.put(
        "notices",
        notices.take().stream()
            .map(
                one ->
                    new Fields().put("kind", one.getKind().name()).put("message", one.getMessage()))
            .toList());
  }

  /** The fields of one assessment. */
  public static Fields of(Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Fields event =
        new Fields()
            .put("source", entry.source())
            .put("messageId", entry.messageId())
            .put("created", Records.date(entry.update().getCreationDate(), style))
            .put("tca", style.date(conjunction.getDate(), 6))
            .put("primary", object(conjunction.getPrimary()))
            .put("secondary", object(conjunction.getSecondary()))
            .put("missDistance", conjunction.getMissDistance())
            .put("relativeSpeed", conjunction.getRelativeSpeed())
            .put("hardBodyRadius", entry.radius())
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
            .put("models", models(assessment, style));
    Records.addGrounds(event, entry, style)
        .put("sharedDrag", assessment.getSharedDrag().map(JsonLayout::sharedDrag).orElse(null))
        .put("simulation", assessment.getSimulation().map(JsonLayout::simulation).orElse(null));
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
        "warnings", assessment.getWarnings().stream().map(JsonLayout::warning).toList());
  }

  private static Fields object(ObjectState state) {
    return new Fields()
        .put("id", state.getId().orElse(null))
        .put("name", state.getName().orElse(null));
  }

  private static Fields warning(Warning warning) {
    return new Fields()
        .put("code", warning.getCode().name())
        .put("message", warning.getMessage())
        .put("changedVerdict", warning.changedVerdict());
  }

  private static Fields sharedDrag(Assessment shared) {
    return new Fields()
        .put("pc", shared.getProbabilityOfCollision().getValue())
        .put("pValue", shared.getPValue())
        .put("verdict", shared.getVerdict().name());
  }

  private static Fields simulation(SimulatedPc simulated) {
    return new Fields()
        .put("pc", simulated.getPc())
        .put("standardError", simulated.getStandardError())
        .put("samples", simulated.getSamples());
  }

  private static Fields dilution(Dilution dilution) {
    return new Fields()
        .put("diluted", dilution.isDiluted())
        .put("maximumPc", dilution.getMaximumPc())
        .put("covarianceFactor", dilution.getCovarianceFactor());
  }

  private static Fields models(Assessment assessment, Style style) {
    double threshold = assessment.getThreshold();
    Fields models = new Fields().put("plane", model(assessment.getPlaneResult(), threshold, style));
    if (assessment.getModel() != Model.PLANE) {
      models.put(
          Words.name(assessment.getModel()),
          model(assessment.getDecidingResult(), threshold, style));
    }
    return models;
  }

  private static Fields model(ModelResult result, double threshold, Style style) {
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
