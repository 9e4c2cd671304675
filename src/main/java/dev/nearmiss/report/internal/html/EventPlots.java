package dev.nearmiss.report.internal.html;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.ModelResult;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import dev.nearmiss.study.CovarianceScaling;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Computes the data for one event's plots. A point that cannot be computed leaves a gap. A plot is
 * left out if its curve does not pass through the reported value. For example, a slow pair's Pc is
 * not the Pc of any single plane.
 */
final class EventPlots {
  /**
   * The number of steps in each grid. It is small because each fit of a slow pair takes
   * milliseconds.
   */
  private static final int STEPS = 24;

  /**
   * The significance functions get a finer grid within the likelihood root's confidence interval of
   * this coverage.
   */
  private static final double COVERAGE = 1 - 1e-6;

  /**
   * The relative difference within which a curve agrees with the reported value. A page shows three
   * digits.
   */
  private static final double SAME = 5e-4;

  private final Assessment assessment;

  EventPlots(Assessment assessment) {
    this.assessment = assessment;
  }

  /** The limits on p and Pc, which most plots mark. */
  static Fields limits(ConjunctionAssessor assessor) {
    return new Fields()
        .put("level", assessor.getLevel())
        .put("pcThreshold", assessor.getPcThreshold());
  }

  List<DomContent> planes() {
    ModelResult result = assessment.getDecidingResult();
    return List.of(
        wholePlane(result),
        Markup.plot(
            "disc",
            "Around the hard body",
            "The same plane, to scale. The nearest colliding point is the one fewest standard deviations from the estimate; an estimate within the disc has none.",
            geometry(result.getPlane())));
  }

  private DomContent wholePlane(ModelResult result) {
    EncounterPlane plane = result.getPlane();
    return Markup.plot(
        "plane",
        "Encounter plane, " + Words.name(result.getModel()) + " model",
        (result.getModel() == Model.PLANE
                ? ""
                : "The plane is fitted where contact is likeliest, so its miss can differ from that at TCA. ")
            + "Standard deviations are "
            + Words.amount(plane.getMajorSigma())
            + " m and "
            + Words.amount(plane.getMinorSigma())
            + " m. Each axis has its own scale.",
        geometry(plane));
  }

  /** The data for a plot of an encounter plane, with the nearest colliding point if it has one. */
  Fields geometry(EncounterPlane plane) {
    double radius = assessment.getReading().getHardBodyRadius();
    Fields fields =
        new Fields()
            .put("radius", radius)
            .put("miss", List.of(plane.getMajorMiss(), plane.getMinorMiss()))
            .put("sigma", List.of(plane.getMajorSigma(), plane.getMinorSigma()));
    return fields.put(
        "offset",
        plane.getEstimate() <= radius
            ? null
            : at(List.of(0.0, 1.0), axis -> plane.fit(radius).get(0).getOffset()[(int) axis]));
  }

  /** The plots of dilution and significance, which are slow because each needs many fits. */
  List<DomContent> evidence() {
    List<DomContent> plots = new ArrayList<>(dilution());
    if (tests(assessment.getDecidingResult(), assessment.getPValue())) {
      plots.addAll(significance());
      plots.addAll(disagreement());
    }
    return plots;
  }

  /** Whether a model's significance function reproduces the reported p-value at the threshold. */
  private boolean tests(ModelResult result, double pValue) {
    Method method = assessment.getAssessor().getMethod();
    return gives(() -> result.getInference().getPValue(method, assessment.getThreshold()), pValue);
  }

  private static boolean gives(DoubleSupplier curve, double value) {
    Double plotted = Defined.orNull(curve);
    return plotted != null && Math.abs(plotted - value) <= SAME * value + 1e-300;
  }

  private List<DomContent> significance() {
    Inference inference = assessment.getInference();
    List<Double> distances = distances(List.of(inference));
    List<Fields> curves = new ArrayList<>();
    List<Fields> pivots = new ArrayList<>();
    for (Method method : Method.values()) {
      curves.add(
          curve(
              Markup.label(method),
              at(distances, distance -> inference.getPValue(method, distance))));
      pivots.add(
          curve(
              Markup.label(method),
              at(distances, distance -> inference.getPivot(method, distance))));
    }
    double critical =
        -new NormalDistribution().inverseCumulativeProbability(assessment.getAssessor().getLevel());
    return List.of(
        Markup.plot(
            "significance",
            "Significance, probability scale",
            "For each true miss distance, the chance that the pass would look as safe as it does. CLEAR needs that below the level at the threshold. The deciding test: "
                + Markup.label(assessment.getAssessor().getMethod())
                + ".",
            over(distances, curves)),
        Markup.plot(
            "pivots",
            "Significance, normal scale",
            "The same evidence in standard deviations, where higher is safer. The exact test has no value beyond the estimate.",
            over(distances, pivots).put("critical", critical)));
  }

  /** The plane model beside the deciding one, if they differ in a way that matters. */
  private List<DomContent> disagreement() {
    ModelResult plane = assessment.getPlaneResult();
    double level = assessment.getAssessor().getLevel();
    double pcThreshold = assessment.getAssessor().getPcThreshold();
    boolean differ =
        assessment.getWarnings().stream()
                .anyMatch(warning -> warning.getCode() == Warning.Code.MODELS_DISAGREE)
            || (plane.getPValue() > level) != (assessment.getPValue() > level)
            || (plane.getProbabilityOfCollision().getValue() >= pcThreshold)
                != (assessment.getVerdict() == Verdict.HIGH_RISK);
    if (!differ || assessment.getModel() == Model.PLANE || !tests(plane, plane.getPValue())) {
      return List.of();
    }
    Method method = assessment.getAssessor().getMethod();
    List<Double> distances = distances(List.of(plane.getInference(), assessment.getInference()));
    List<Fields> curves =
        Stream.of(plane, assessment.getDecidingResult())
            .map(
                result ->
                    curve(
                        Words.name(result.getModel()) + " model",
                        at(
                            distances,
                            distance -> result.getInference().getPValue(method, distance))))
            .toList();
    return List.of(
        wholePlane(plane),
        Markup.plot(
            "significance",
            "Plane against " + Words.name(assessment.getModel()),
            "The deciding test under both models, which differ on this event.",
            over(distances, curves)));
  }

  private List<DomContent> dilution() {
    var scaling = CovarianceScaling.of(assessment);
    if (!gives(() -> scaling.getPc(1), assessment.getProbabilityOfCollision().getValue())
        || !gives(() -> scaling.getPValue(1), assessment.getPValue())) {
      return List.of();
    }
    Double peak = Defined.orNull(() -> assessment.getDilution().getCovarianceFactor());
    var grid = new TreeSet<Double>();
    double lowest = -4;
    if (peak != null && peak > 0) {
      grid.add(peak);
      lowest = Math.min(lowest, Math.floor(Math.log10(peak)) - 1);
    }
    for (int i = 0; i <= STEPS; i++) {
      grid.add(Math.pow(10, lowest * i / STEPS));
      grid.add(Math.pow(10, 4.0 * i / STEPS));
    }
    List<Double> factors = List.copyOf(grid);
    return List.of(
        Markup.plot(
            "dilution",
            "Dilution",
            "Pc and p had the covariance been smaller or larger. Beyond its peak, Pc falls only because the data get poorer.",
            limits(assessment.getAssessor())
                .put("x", factors)
                .put("p", at(factors, scaling::getPValue))
                .put("pc", at(factors, scaling::getPc))));
  }

  static List<DomContent> history(EventResult event, Style style) {
    List<Fields> points = new ArrayList<>();
    for (EventResult.Message message : event.history()) {
      AbsoluteDate created = message.created();
      if (created != null) {
        points.add(
            new Fields()
                .put("hours", event.deciding().tca().durationFrom(created) / 3600)
                .put("miss", message.miss())
                .put("lower", message.interval().lower())
                .put("upper", message.interval().upper())
                .put("p", message.pValue())
                .put("pc", message.pc()));
      }
    }
    if (points.size() < 2) {
      return List.of();
    }
    Fields data =
        limits(event.deciding().assessor())
            .put("threshold", event.deciding().threshold())
            .put("messages", points);
    return List.of(
        Markup.plot(
            "missHistory",
            "History of the miss distance",
            "Each message's estimate, with its " + Words.percent(style.confidence()) + " interval.",
            data),
        Markup.plot(
            "riskHistory",
            "History of p and Pc",
            "Each message is assessed alone. The newest is on the right.",
            data));
  }

  /**
   * The distances to plot. They are evenly spaced on a logarithmic scale, with more where each
   * significance function rises.
   */
  private List<Double> distances(List<Inference> inferences) {
    double threshold = assessment.getThreshold();
    double scale = threshold > 0 ? threshold : assessment.getReading().getHardBodyRadius();
    double least = Math.pow(10, Math.floor(Math.log10(scale / 2)));
    var grid = new TreeSet<Double>(List.of(least, scale, 4 * scale));
    for (Inference inference : inferences) {
      Double lower = Defined.orNull(() -> inference.getLowerLimit(Method.ROOT, COVERAGE));
      Double upper = Defined.orNull(() -> inference.getUpperLimit(Method.ROOT, COVERAGE));
      double from = lower == null ? 0 : lower;
      double to = upper == null ? 2 * inference.getEstimate() : upper;
      for (int i = 0; i <= STEPS; i++) {
        grid.add(Math.max(least, from + (to - from) * i / STEPS));
      }
    }
    double ratio = grid.last() / least;
    for (int i = 1; i < STEPS; i++) {
      grid.add(least * Math.pow(ratio, (double) i / STEPS));
    }
    return List.copyOf(grid);
  }

  private Fields over(List<Double> distances, List<Fields> curves) {
    return limits(assessment.getAssessor())
        .put("threshold", assessment.getThreshold())
        .put("x", distances)
        .put("curves", curves);
  }

  static Fields curve(String name, List<@Nullable Double> values) {
    return new Fields().put("name", name).put("y", values);
  }

  /** A function's values, with null where it has none. */
  static List<@Nullable Double> at(List<Double> arguments, DoubleUnaryOperator function) {
    List<@Nullable Double> values = new ArrayList<>();
    for (double argument : arguments) {
      values.add(Defined.orNull(() -> function.applyAsDouble(argument)));
    }
    return values;
  }
}
