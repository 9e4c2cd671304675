package dev.nearmiss.report.internal.text;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Finding;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;

/** One event, explained. */
final class TextBlock {
  private static final int WIDTH = 88;
  private static final int LABEL_WIDTH = 17;

  private final StringBuilder text = new StringBuilder();
  private final Assessment assessment;
  private final Style style;

  private TextBlock(Assessment assessment, Style style) {
    this.assessment = assessment;
    this.style = style;
  }

  static String of(Entry entry, Style style) {
    var block = new TextBlock(entry.assessment(), style);
    Assessment assessment = entry.assessment();
    block.paragraph(assessment.getVerdict() + ". " + Finding.headline(assessment));
    block.text.append('\n');
    block.geometry(entry);
    block.risk(entry);
    block.text.append('\n');
    block.paragraph(Finding.reasons(assessment));
    for (Warning warning : assessment.getWarnings()) {
      block.text.append('\n');
      block.paragraph("Warning " + warning);
    }
    return block.text.toString();
  }

  private void geometry(Entry entry) {
    Conjunction conjunction = assessment.getConjunction();
    line("Source", entry.source());
    line("Primary", Words.object(conjunction.getPrimary()));
    line("Secondary", Words.object(conjunction.getSecondary()));
    line(
        "TCA",
        style.date(conjunction.getDate(), 3)
            + ", at "
            + amount(conjunction.getRelativeSpeed())
            + " m/s");
    Finding.riskiestTime(assessment, style).ifPresent(time -> line("Riskiest time", time));
    Method method = assessment.getAssessor().getMethod();
    Double lower = Defined.lower(assessment.getInference(), method, style);
    Double upper = Defined.upper(assessment.getInference(), method, style);
    line(
        "Miss distance",
        amount(conjunction.getMissDistance())
            + " m, "
            + Words.percent(style.confidence())
            + " interval "
            + Words.interval(lower, upper)
            + (upper == null ? "" : " m"));
    line(
        "Hard-body radius",
        amount(conjunction.getHardBodyRadius()) + " m (source: " + entry.radiusSource() + ")");
  }

  private void risk(Entry entry) {
    ErrorLaw law = assessment.getAssessor().getErrorLaw();
    line(
        "p",
        probability(assessment.getPValue())
            + " ("
            + Words.name(assessment.getAssessor().getMethod())
            + " test"
            + (law.equals(ErrorLaw.NORMAL) ? ")" : ", " + law + " errors)"));
    var pc = assessment.getProbabilityOfCollision();
    line(
        "Pc",
        probability(pc.getValue())
            + " ("
            + Words.name(assessment.getModel())
            + " model, "
            + pc.getProbabilityOfCollisionMethodName()
            + ")");
    if (assessment.getModel() != Model.PLANE) {
      ModelResult plane = assessment.getPlaneResult();
      line(
          "Plane model",
          "p "
              + probability(plane.getPValue())
              + ", Pc "
              + probability(plane.getProbabilityOfCollision().getValue()));
    }
    entry.statedPc().ifPresent(stated -> line("Provider's Pc", Words.stated(stated)));
    if (style.compare()) {
      assessment
          .comparePcMethods()
          .forEach(attempt -> line(attempt.getMethodName(), Words.outcome(attempt)));
    }
  }

  private void line(String label, String value) {
    text.append("  ").append(label).append(" ".repeat(LABEL_WIDTH + 1 - label.length()));
    text.append(Words.inert(value)).append('\n');
  }

  private void paragraph(String words) {
    String rest = words;
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
      int cut = rest.lastIndexOf(' ', WIDTH);
      text.append(rest, 0, cut).append('\n');
      rest = rest.substring(cut + 1);
    }
    text.append(rest).append('\n');
  }
}
