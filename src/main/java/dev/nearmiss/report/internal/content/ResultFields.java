package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.Margin;
import dev.nearmiss.ModelResult;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.SimulatedPc;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Notice;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.TimeInterval;

/**
 * The fields of a result in JSON and CSV. A record has four parts, in this order: {@link #leading},
 * {@link #EVENT} if messages are grouped, {@link #NOTICES} and {@link #trailing}. A new field goes
 * at the end of the last.
 */
public final class ResultFields {

  /** Orekit's Pc methods, in the order of {@link Assessment#comparePcMethods()}. */
  private static final List<String> COMPARED =
      List.of(
          "Laas2015", "Patera2005", "Alfano2005", "Chan1997", "Alfriend1999", "Alfriend1999Max");

  /** The fields that an event has in addition to those of its deciding message. */
  public static final FieldList<EventResult> EVENT =
      new FieldList<EventResult>()
          .add("messages", EventResult::count)
          .add("previousVerdict", event -> event.previous().map(EventResult.Message::verdict))
          .add("conflict", event -> event.conflict().isPresent());

  /** The notices that a record carries. */
  public static final FieldList<List<Notice>> NOTICES =
      new FieldList<List<Notice>>()
          .json("notices", all -> all.stream().map(ResultFields::notice).toList())
          .csv(
              "notices",
              all -> all.stream().map(Notice::toString).collect(Collectors.joining(" | ")));

  /** An object's identifier and name. */
  public static final FieldList<ObjectState> IDENTITY =
      new FieldList<ObjectState>().add("id", ObjectState::getId).add("name", ObjectState::getName);

  private static final FieldList<ObjectFacts> FACTS =
      new FieldList<ObjectFacts>()
          .vector("sigmaRtn", ObjectFacts::sigmaRtn)
          .add("type", ObjectFacts::type)
          .add("manoeuvrable", ObjectFacts::manoeuvrable)
          .add("operator", ObjectFacts::operator)
          .add("dataAge", ObjectFacts::dataAge);

  private static final FieldList<Assessment> SHARED_DRAG =
      new FieldList<Assessment>()
          .add("pc", shared -> shared.getProbabilityOfCollision().getValue())
          .add("pValue", Assessment::getPValue)
          .add("verdict", Assessment::getVerdict);

  private static final FieldList<SimulatedPc> SIMULATION =
      new FieldList<SimulatedPc>()
          .add("pc", SimulatedPc::getPc)
          .add("standardError", SimulatedPc::getStandardError)
          .add("samples", SimulatedPc::getSamples);

  private ResultFields() {}

  /** All the fields of one result, with no notices: for a result within another record. */
  public static FieldList<ConjunctionResult> ofResult(Style style) {
    return leading(style).addAll(trailing(style), result -> result);
  }

  /** All the fields of {@code assess --group events}, for a record that adds its own to them. */
  public static <T> FieldList<T> ofEvent(
      Style style, Function<T, EventResult> event, Function<T, List<Notice>> notices) {
    return new FieldList<T>()
        .addAll(leading(style), event.andThen(EventResult::deciding))
        .addAll(EVENT, event)
        .addAll(NOTICES, notices)
        .addAll(trailing(style), event.andThen(EventResult::deciding));
  }

  /** The fields whose columns stand before the notices. */
  public static FieldList<ConjunctionResult> leading(Style style) {
    var list =
        new FieldList<ConjunctionResult>()
            .add("source", ConjunctionResult::source)
            .add("messageId", ConjunctionResult::messageId)
            .add("tca", r -> style.date(r.tca(), 6))
            .group("primary", r -> Optional.of(r.conjunction().getPrimary()), IDENTITY)
            .group("secondary", r -> Optional.of(r.conjunction().getSecondary()), IDENTITY)
            .add("missDistance", ConjunctionResult::missDistance)
            .add("relativeSpeed", r -> r.conjunction().getRelativeSpeed())
            .add("hardBodyRadius", ConjunctionResult::radius)
            .add("hardBodyRadiusSource", ConjunctionResult::radiusSource)
            .add("threshold", r -> r.assessment().getThreshold())
            .json("level", r -> r.assessor().getLevel())
            .json("pcThreshold", r -> r.assessor().getPcThreshold())
            .json("confidence", r -> style.confidence())
            .json("method", r -> Words.key(r.assessor().getMethod()))
            .json("errors", r -> r.assessor().getErrorLaw().toString())
            .add("verdict", ConjunctionResult::verdict)
            .add("model", r -> Words.name(r.assessment().getModel()))
            .add("pValue", ConjunctionResult::pValue)
            .add("pc", ConjunctionResult::pc)
            .add("statedPc", ConjunctionResult::statedPc)
            .csv("planePValue", r -> r.assessment().getPlaneResult().getPValue())
            .csv(
                "planePc",
                r -> r.assessment().getPlaneResult().getProbabilityOfCollision().getValue())
            .csv("lower", r -> r.interval(style).lower())
            .csv("upper", r -> r.interval(style).upper())
            .csv(
                "approachTime",
                r -> style.date(r.assessment().getDecidingResult().getApproachDate(), 6))
            .csv("diluted", r -> r.dilution().isDiluted())
            .csv("maximumPc", r -> r.dilution().getMaximumPc())
            .json("dilution", r -> dilution(r.dilution()))
            .json("models", r -> new Json.Text(Json.of(models(r.assessment(), style))))
            .json("warnings", r -> r.warnings().stream().map(ResultFields::warning).toList())
            .csv("warnings", r -> codes(r.warnings().stream()));
    if (style.compare()) {
      addComparison(list);
    }
    return list.csv(
            "changedVerdict", r -> codes(r.warnings().stream().filter(Warning::changedVerdict)))
        .add("created", r -> style.exactDate(Optional.ofNullable(r.created())))
        .add("originator", r -> r.update().getOriginator())
        .add("ephemeris", r -> r.update().getEphemerisName())
        .add("eventId", ConjunctionResult::anonymousEvent)
        .add("primaryShift", r -> r.update().getPrimaryShift())
        .add("allowance", r -> r.assessment().getAllowance().getMetres())
        .add("margin", r -> r.margin().map(Margin::getFactor))
        .add(
            "dominantError",
            r -> r.margin().map(known -> r.primaryDominates() ? "primary" : "secondary"))
        .add("windowStart", r -> style.exactDate(r.window().map(TimeInterval::getStartDate)))
        .add("windowEnd", r -> style.exactDate(r.window().map(TimeInterval::getEndDate)))
        .group("sharedDrag", r -> r.assessment().getSharedDrag(), SHARED_DRAG)
        .group("simulation", r -> r.assessment().getSimulation(), SIMULATION);
  }

  /** The fields whose columns stand after the notices. */
  public static FieldList<ConjunctionResult> trailing(Style style) {
    return new FieldList<ConjunctionResult>()
        .vector("missRtn", ConjunctionResult::missRtn)
        .group("primary", r -> Optional.of(r.primary()), FACTS)
        .group("secondary", r -> Optional.of(r.secondary()), FACTS)
        .add("nextStep", r -> r.hasPassed(style) ? NextStep.Code.PASSED : r.nextStep().code())
        .add("grossErrorRate", r -> r.assessment().getGrossErrorRate())
        .add("totalPc", r -> r.assessment().getTotalPc());
  }

  private static void addComparison(FieldList<ConjunctionResult> list) {
    for (int i = 0; i < COMPARED.size(); i++) {
      int index = i;
      list.csv(
          COMPARED.get(i),
          r -> pc(r.comparison().get(index)).<Object>map(value -> value).orElse("failed"));
    }
    list.json("classicalPc", r -> byMethod(r, ResultFields::pc, true))
        .json("classicalPcFailures", r -> byMethod(r, PcAttempt::getFailure, false));
  }

  private static Optional<Double> pc(PcAttempt attempt) {
    return attempt.getResult().map(ProbabilityOfCollision::getValue);
  }

  private static Fields byMethod(
      ConjunctionResult result, Function<PcAttempt, Optional<?>> value, boolean withNulls) {
    var fields = new Fields();
    for (PcAttempt attempt : result.comparison()) {
      if (withNulls || value.apply(attempt).isPresent()) {
        fields.put(attempt.getMethodName(), value.apply(attempt).orElse(null));
      }
    }
    return fields;
  }

  private static String codes(Stream<Warning> warnings) {
    return warnings.map(warning -> warning.getCode().name()).collect(Collectors.joining(" "));
  }

  private static Fields notice(Notice notice) {
    return new Fields().put("kind", notice.getKind().name()).put("message", notice.getMessage());
  }

  private static Fields warning(Warning warning) {
    return new Fields()
        .put("code", warning.getCode().name())
        .put("message", warning.getMessage())
        .put("changedVerdict", warning.changedVerdict());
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
