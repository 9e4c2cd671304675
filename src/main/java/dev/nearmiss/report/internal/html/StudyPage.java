package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.nearmiss.Assessment;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Study;
import dev.nearmiss.report.internal.content.Words;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.PcDistribution;
import dev.nearmiss.study.Rate;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Tail;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** A calibration as a page: error rates, normal quantile plots, and the scatter of Pc. */
public final class StudyPage {
  private static final List<Double> FACTORS = List.of(0.01, 0.1, 0.25, 1.0, 4.0, 10.0, 100.0);
  private static final List<Double> BOX = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

  /**
   * The samples for each box of the box plot. That is enough for its quantiles, and fast enough
   * where each fit takes milliseconds.
   */
  private static final long BOX_SAMPLES = 1000;

  /** A quantile is plotted only if this many samples lie beyond it. */
  private static final int FEWEST_BEYOND = 5;

  private StudyPage() {}

  public static void write(Writer out, Study study) throws IOException {
    Assessment assessment = study.result().assessment();
    List<DomContent> plots = new ArrayList<>();
    for (Method method : List.of(Method.WALD, Method.ROOT, Method.MODIFIED_ROOT)) {
      plots.add(quantiles(study.calibration(), method));
    }
    Page.write(
        out,
        "Calibration",
        Stream.of(
            Markup.asOf(study.style(), Stream.of(study.result().created())),
            h2(Markup.words(study.result().names())),
            Markup.note("From " + Words.printable(study.result().source()) + "."),
            p(Markup.words(study.description() + " " + study.pcRuleFinding())).withClass("finding"),
            Markup.warnings(assessment.getWarnings()),
            h2("Error rates"),
            Markup.note(
                "In percent, with the standard error in brackets. A calibrated test matches its level. A rate marked ▲ exceeds it by more than three standard errors of a calibrated test."),
            div(rates(study.calibration(), Tail.LEFT), rates(study.calibration(), Tail.RIGHT))
                .withClass("halves"),
            div(h2("Normal quantile plots"), Markup.grid(plots)).withClass("block"),
            div(h2("The bias of Pc"), boxes(study)).withClass("block"),
            Markup.terms(assessment.getAssessor())));
  }

  private static DomContent rates(Calibration calibration, Tail tail) {
    List<String> headings =
        Stream.concat(Stream.of("Level"), Arrays.stream(Method.values()).map(Markup::label))
            .toList();
    Stream<DomContent> rows =
        calibration.getLevels().stream()
            .map(
                level ->
                    tr(
                        td(Words.digits(100 * level, 6)),
                        each(
                            List.of(Method.values()),
                            method ->
                                cell(
                                    calibration.getErrorRate(method, tail, level),
                                    level,
                                    calibration.getSamples()))));
    return Markup.titled(Study.heading(tail), Markup.tableOf("numbers", headings, rows));
  }

  private static DomContent cell(Rate rate, double level, long samples) {
    boolean excessive =
        rate.getValue() > level + 3 * Math.sqrt(level * (1 - level) / (double) samples);
    return excessive ? td("▲ " + Study.percent(rate)).withClass("excess") : td(Study.percent(rate));
  }

  private static DomContent quantiles(Calibration calibration, Method method) {
    var normal = new NormalDistribution();
    List<Double> scores =
        IntStream.rangeClosed(-20, 20)
            .mapToObj(i -> i / 5.0)
            .filter(
                z ->
                    normal.cumulativeProbability(-Math.abs(z)) * (double) calibration.getSamples()
                        >= FEWEST_BEYOND)
            .toList();
    return Markup.plot(
        "quantiles",
        Markup.label(method),
        "A calibrated pivot follows the diagonal. Above it on the right, the test clears too often.",
        EventPlots.curve(
                Markup.label(method),
                EventPlots.at(
                    scores,
                    z -> calibration.getPivotQuantile(method, normal.cumulativeProbability(z))))
            .put("x", scores));
  }

  private static DomContent boxes(Study study) {
    Assessment assessment = study.result().assessment();
    long samples =
        Math.min(BOX_SAMPLES, study.calibration().getSamples() + study.calibration().getFailures());
    Simulation simulation = study.simulation().withSamples(samples);
    List<Fields> boxes = new ArrayList<>();
    long failures = 0;
    for (double factor : FACTORS) {
      Fields box = new Fields().put("factor", factor);
      try {
        PcDistribution pc =
            simulation.samplePc(
                study.truth().withScaledCovariance(factor),
                assessment.getConjunction().getHardBodyRadius(),
                assessment.getAssessor().getPcThreshold());
        failures += pc.getFailures();
        if (pc.getFailures() < samples) {
          box.put("truth", pc.getPcAtTruth())
              .put("mean", pc.getMean())
              .put("quantiles", EventPlots.at(BOX, pc::getQuantile));
        }
      } catch (NearmissException e) {
        failures += samples;
      }
      boxes.add(box);
    }
    return Markup.plot(
        "boxes",
        "Estimated Pc as the covariance is scaled",
        samples
            + " simulated observations for each factor. A box spans the quartiles, with a bar at the median; whiskers reach the 5th and 95th percentiles."
            + (failures == 0
                ? ""
                : " The fit failed on " + failures + " in all, which are left out."),
        EventPlots.limits(assessment.getAssessor()).put("boxes", boxes));
  }
}
