package dev.nearmiss.report.internal.content;

import dev.nearmiss.accuracy.Accuracy;
import dev.nearmiss.accuracy.CovarianceRealism;
import dev.nearmiss.accuracy.ErrorStatistics;
import dev.nearmiss.accuracy.GrossError;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Identity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * Measured accuracy as records, tables and sentences, which all formats share.
 *
 * @param remarks the measurement's remarks, and the refusals of input
 */
public record AccuracyReport(
    Accuracy accuracy, boolean againstTruth, List<String> remarks, TimeScale utc) {
  /** A covariance fails the realism test below this p-value. */
  private static final double REALISM_LEVEL = 0.02;

  /**
   * One record: the errors of one object or of all objects, in one range of ages or at all ages.
   */
  public record Row(Accuracy of, ErrorStatistics errors) {
    boolean allAges() {
      return errors == of.getOverall();
    }
  }

  /**
   * The records: first those for all objects together, and then each object's. Each of these groups
   * starts with its record for all ages.
   */
  public List<Row> rows() {
    return Stream.concat(Stream.of(accuracy), severalObjects().stream())
        .flatMap(
            one ->
                Stream.concat(Stream.of(one.getOverall()), one.getByAge().stream())
                    .map(errors -> new Row(one, errors)))
        .toList();
  }

  private List<Accuracy> severalObjects() {
    return accuracy.getObjects().size() > 1 ? accuracy.getObjects() : List.of();
  }

  public FieldList<Row> fields() {
    FieldList<Optional<CovarianceRealism>> realism =
        new FieldList<Optional<CovarianceRealism>>()
            .add("realismPValue", test -> test.map(CovarianceRealism::getPValue))
            .add("scaleSigma", test -> test.map(CovarianceRealism::getSigmaScale))
            .add("scaleSigmaLower", test -> test.map(CovarianceRealism::getLowerSigmaScale))
            .add("scaleSigmaUpper", test -> test.map(CovarianceRealism::getUpperSigmaScale))
            .add("scaledPValue", test -> test.map(CovarianceRealism::getScaledPValue));
    return new FieldList<Row>()
        .add("id", row -> row.of.getId())
        .add("name", row -> row.of.getName())
        .add("objects", row -> Math.max(1, row.of.getObjects().size()))
        .add("allAges", Row::allAges)
        .add("fromAge", row -> row.errors.getFromAge())
        .add("toAge", row -> row.errors.getToAge())
        .add("predictions", row -> row.errors.getPredictions())
        .add("comparisons", row -> row.errors.getComparisons())
        .vector("rmsRtn", row -> row.errors.getRms())
        .vector("medianRtn", row -> row.errors.getMedian())
        .vector("sigmaRtn", row -> row.errors.getSigmas().orElse(null))
        .add("coverage", row -> row.errors.getCoverage())
        .add("grossErrorRate", row -> row.errors.getGrossErrorRate())
        .addAll(realism, row -> row.errors.getRealism())
        .json("grossErrors", this::grossErrorsOf)
        .json("remarks", row -> row.errors == accuracy.getOverall() ? remarks : List.of());
  }

  private List<Fields> grossErrorsOf(Row row) {
    if (!row.allAges() || row.of.getObjects().size() > 1) {
      return List.of();
    }
    return row.of.getGrossErrors().stream()
        .map(
            gross ->
                new Fields()
                    .put("predictionStart", date(gross.getPredictionStart()))
                    .put("date", date(gross.getDate()))
                    .put("errorRtn", DoubleStream.of(gross.getError().toArray()).boxed().toList()))
        .toList();
  }

  private String date(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc, 0) + "Z";
  }

  /** What was compared with what. */
  public String subject() {
    ErrorStatistics all = accuracy.getOverall();
    return Figures.count(all.getPredictions(), "prediction")
        + " of "
        + (severalObjects().isEmpty() ? name(accuracy) : accuracy.getObjects().size() + " objects")
        + (againstTruth ? ", against the true orbits" : ", against later predictions")
        + ": "
        + Figures.count(all.getComparisons(), "position")
        + " compared.";
  }

  private static String name(Accuracy object) {
    return Words.printable(Identity.from(object.getId(), object.getName()).describe("one object"));
  }

  /** The findings on the covariances and on gross errors, a paragraph each. */
  public List<String> findings() {
    ErrorStatistics all = accuracy.getOverall();
    List<String> findings = new ArrayList<>();
    all.getRealism().map(AccuracyReport::realism).ifPresent(findings::add);
    all.getCoverage()
        .ifPresent(
            share ->
                findings.add(
                    "The 95% ellipsoids hold "
                        + percent(share)
                        + "% of the errors. They are those of the stated covariances or, for element"
                        + " sets, of the measured errors that a screening uses."));
    int gross = accuracy.getGrossErrors().size();
    findings.add(
        gross == 0
            ? "No prediction has a gross error."
            : gross
                + (gross == 1 ? " prediction has" : " predictions have")
                + " a gross error, such as an unknown burn causes. That is "
                + percent(all.getGrossErrorRate())
                + "% of the positions.");
    return findings;
  }

  private static String realism(CovarianceRealism test) {
    boolean fails = test.getPValue() < REALISM_LEVEL;
    String advice;
    if (test.getLowerSigmaScale() > 1) {
      advice = "They are too small, so CLEAR cannot be relied on without that factor.";
    } else if (test.getUpperSigmaScale() < 1) {
      advice = "They are larger than they need be.";
    } else {
      advice = "The interval holds 1, so these data do not show that they need scaling.";
    }
    return "The stated covariances "
        + (fails ? "fail" : "pass")
        + " the realism test (p "
        + Words.probability(test.getPValue())
        + "). The scale-sigma that fits them is "
        + test
        + ". "
        + advice
        + (test.getScaledPValue() < REALISM_LEVEL
            ? " They fail the test even when scaled, so their shape or their growth is wrong too:"
                + " compare each axis with its sigma, age by age."
            : "");
  }

  /** The table of errors by age, with its headings as the first row. */
  public List<List<String>> ageTable() {
    boolean days = accuracy.getOverall().getToAge() > 4 * 86_400;
    double unit = days ? 86_400 : 3600;
    List<List<String>> rows = new ArrayList<>();
    rows.add(headings(days ? "Age (d)" : "Age (h)"));
    for (ErrorStatistics errors : accuracy.getByAge()) {
      String from = Words.digits(errors.getFromAge() / unit, 4);
      rows.add(cells(from + "-" + Words.digits(errors.getToAge() / unit, 4), errors));
    }
    return rows;
  }

  /** The table of the objects, those with the largest errors first; empty if there is only one. */
  public List<List<String>> objectTable(int most) {
    List<List<String>> rows = new ArrayList<>();
    severalObjects().stream()
        .sorted(Comparator.comparingDouble(one -> -one.getOverall().getRms().getNorm()))
        .limit(most)
        .forEach(
            one ->
                rows.add(cells(one.getId().or(one::getName).orElse("unnamed"), one.getOverall())));
    return headed(headings("Object"), rows);
  }

  private static List<List<String>> headed(List<String> headings, List<List<String>> rows) {
    return rows.isEmpty() ? rows : Stream.concat(Stream.of(headings), rows.stream()).toList();
  }

  /**
   * The column headings. After the RMS errors come the stated sigmas if their realism was tested,
   * and otherwise the median errors.
   */
  private List<String> headings(String first) {
    List<String> headings = new ArrayList<>(List.of(first, "Count", "RMS R", "RMS T", "RMS N"));
    headings.addAll(
        accuracy.getOverall().getRealism().isPresent()
            ? List.of("Sigma R", "Sigma T", "Sigma N")
            : List.of("Median R", "Median T", "Median N"));
    headings.add("Gross %");
    accuracy.getOverall().getRealism().ifPresent(test -> headings.add("Scale"));
    return headings;
  }

  private List<String> cells(String first, ErrorStatistics errors) {
    List<String> cells = new ArrayList<>(List.of(first, "" + errors.getPredictions()));
    cells.addAll(sizes(errors.getRms()));
    cells.addAll(
        accuracy.getOverall().getRealism().isPresent()
            ? errors.getSigmas().map(AccuracyReport::sizes).orElse(List.of("-", "-", "-"))
            : sizes(errors.getMedian()));
    cells.add(percent(errors.getGrossErrorRate()));
    if (accuracy.getOverall().getRealism().isPresent()) {
      cells.add(errors.getRealism().map(test -> Words.digits(test.getSigmaScale(), 3)).orElse("-"));
    }
    return cells;
  }

  /** The table of the largest gross errors; empty if there is none. */
  public List<List<String>> grossTable(int most) {
    record Found(Accuracy object, GrossError error) {}
    List<List<String>> rows =
        accuracy.getObjects().stream()
            .flatMap(one -> one.getGrossErrors().stream().map(error -> new Found(one, error)))
            .sorted(Comparator.comparingDouble(found -> -found.error.getError().getNorm()))
            .limit(most)
            .map(
                found ->
                    List.of(
                        found.object.getId().or(found.object::getName).orElse("unnamed"),
                        date(found.error.getPredictionStart()),
                        date(found.error.getDate()),
                        Words.components(found.error.getError())))
            .toList();
    return headed(List.of("Object", "Predicted from", "First gross at", "Error R, T, N (m)"), rows);
  }

  private static List<String> sizes(Vector3D vector) {
    return DoubleStream.of(vector.toArray()).mapToObj(Words::small).toList();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f", 100 * share);
  }
}
