package dev.nearmiss.report.internal.content;

import dev.nearmiss.inference.Method;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.PcDistribution;
import dev.nearmiss.study.Rate;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Tail;
import dev.nearmiss.study.Truth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calibration of one event.
 *
 * @param simulation the seed and threads, for a report that simulates more
 * @param pcRule how often the classical rule, Pc below the threshold, called the pass safe, if the
 *     truth is at the threshold; otherwise null
 */
public record Study(
    ConjunctionResult result,
    Style style,
    Simulation simulation,
    Truth truth,
    Calibration calibration,
    @Nullable PcDistribution pcRule) {

  /** How often one test erred, in one tail and at one level. */
  public record Row(String method, Tail tail, double level, Rate rate) {}

  /** A row for each method, tail and level, and one for the classical rule. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Method method : Method.values()) {
      for (Tail tail : Tail.values()) {
        for (double level : calibration.getLevels()) {
          rows.add(
              new Row(
                  Words.key(method), tail, level, calibration.getErrorRate(method, tail, level)));
        }
      }
    }
    if (pcRule != null) {
      double pcThreshold = result.assessment().getAssessor().getPcThreshold();
      rows.add(new Row("pc", Tail.LEFT, pcThreshold, pcRule.getRateBelowThreshold()));
    }
    return rows;
  }

  public FieldList<Row> fields() {
    return new FieldList<Row>()
        .add("method", Row::method)
        .add("tail", row -> Words.name(row.tail))
        .add("level", Row::level)
        .add("rate", row -> row.rate.getValue())
        .add("standardError", row -> row.rate.getStandardError())
        .add("model", row -> Words.name(result.assessment().getModel()))
        .add("trueDistance", row -> truth.getDistance())
        .add("samples", row -> calibration.getSamples())
        .add("failures", row -> calibration.getFailures());
  }

  /** What was simulated, in a sentence or two. */
  public String description() {
    return calibration.getSamples()
        + " simulated observations under the "
        + Words.name(result.assessment().getModel())
        + " model, of a true miss of "
        + Words.amount(truth.getDistance())
        + (pcRule == null ? " m, as observed." : " m, at the threshold.")
        + (calibration.getFailures() == 0
            ? ""
            : " The fit failed on " + calibration.getFailures() + " more, which are left out.");
  }

  /**
   * A sentence on how often the classical rule called the pass safe; empty if that was not studied.
   */
  public String pcRuleFinding() {
    return pcRule == null
        ? ""
        : "The classical rule, Pc below "
            + Words.probability(result.assessment().getAssessor().getPcThreshold())
            + ", called this pass safe in "
            + percent(pcRule.getRateBelowThreshold())
            + " percent of the samples.";
  }

  /** The heading of one tail's table. */
  public static String heading(Tail tail) {
    return tail == Tail.LEFT
        ? "Left tail: the pass is called safer than it is"
        : "Right tail: the pass is called closer than it is";
  }

  /** A rate in percent, with its standard error. */
  public static String percent(Rate rate) {
    return Words.digits(100 * rate.getValue(), 3)
        + " ("
        + Words.digits(100 * rate.getStandardError(), 1)
        + ")";
  }
}
