package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import dev.nearmiss.accuracy.CovarianceRealism;
import dev.nearmiss.accuracy.ErrorStatistics;
import dev.nearmiss.report.internal.content.AccuracyReport;
import dev.nearmiss.report.internal.content.Fields;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measured accuracy as a page: the findings, a plot of each axis by age, and the tables. */
public final class AccuracyPage {
  private static final List<String> AXES = List.of("Radial", "In-track", "Cross-track");
  private static final int MOST_ROWS = 200;

  private AccuracyPage() {}

  public static void write(Writer out, AccuracyReport report) throws IOException {
    List<ErrorStatistics> ages = report.accuracy().getByAge();
    List<DomContent> plots = new ArrayList<>();
    for (int axis = 0; axis < AXES.size(); axis++) {
      plots.add(errors(ages, axis));
    }
    if (ages.stream().anyMatch(age -> age.getRealism().isPresent())) {
      plots.add(scales(ages));
    }
    Page.write(
        out,
        "Accuracy of predicted orbits",
        Stream.of(
            Markup.asOfToday(),
            p(Markup.words(report.subject())),
            each(report.findings(), finding -> p(Markup.words(finding)).withClass("finding")),
            div(h2("Errors by age"), Markup.grid(plots)).withClass("block"),
            Markup.note(
                "A prediction's age counts from an element set's epoch or an ephemeris's first"
                    + " state. R, T and N are the radial, in-track and cross-track errors in metres."
                    + " Count is the number of predictions, RMS the root mean square of their"
                    + " errors, and Sigma what their covariances expect it to be. An error is gross"
                    + " if it lies outside the ellipsoid that should hold 99.99% of errors."),
            table("By age", report.ageTable()),
            table("The objects with the largest errors", report.objectTable(MOST_ROWS)),
            table("The largest gross errors", report.grossTable(MOST_ROWS)),
            report.remarks().isEmpty()
                ? text("")
                : div(h2("Remarks"), ul(each(report.remarks(), one -> li(Markup.words(one)))))));
  }

  private static DomContent table(String heading, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return text("");
    }
    return Markup.titled(heading, Markup.tableOf(rows));
  }

  private static Fields at(ErrorStatistics age) {
    return new Fields().put("days", (age.getFromAge() + age.getToAge()) / 2 / 86_400);
  }

  private static DomContent errors(List<ErrorStatistics> ages, int axis) {
    List<Fields> points =
        ages.stream()
            .map(
                age ->
                    at(age)
                        .put("rms", age.getRms().toArray()[axis])
                        .put("median", age.getMedian().toArray()[axis])
                        .put("sigma", age.getSigmas().map(all -> all.toArray()[axis]).orElse(null)))
            .toList();
    return Markup.plot(
        "errorsByAge",
        AXES.get(axis) + " error",
        "A root mean square far above the median comes from a few large errors.",
        new Fields().put("ages", points));
  }

  private static DomContent scales(List<ErrorStatistics> ages) {
    List<Fields> points = new ArrayList<>();
    for (ErrorStatistics age : ages) {
      CovarianceRealism test = age.getRealism().orElse(null);
      if (test != null) {
        points.add(
            at(age)
                .put("scale", test.getSigmaScale())
                .put("lower", test.getLowerSigmaScale())
                .put("upper", test.getUpperSigmaScale()));
      }
    }
    return Markup.plot(
        "scaleByAge",
        "Factor that the stated sigmas need",
        "Right covariances need 1 at every age. A trend means that they grow at the wrong rate.",
        new Fields().put("ages", points));
  }
}
