package dev.nearmiss.report.internal;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Explanation;
import dev.nearmiss.report.internal.content.ObjectFacts;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.orekit.time.AbsoluteDate;

/** The full text for one event, which is used when a report has no other. */
final class TextBlock {
  private static final int LABEL_WIDTH = 18;

  /** A smaller allowance, in metres, is not worth a line. */
  private static final double LEAST_ALLOWANCE = 1e-3;

  private final Lines lines;
  private final EventResult event;
  private final ConjunctionResult result;
  private final Assessment assessment;
  private final Style style;

  TextBlock(Lines lines, EventResult event, Style style) {
    this.lines = lines;
    this.event = event;
    this.result = event.deciding();
    this.assessment = result.assessment();
    this.style = style;
  }

  void write() {
    lines.paragraph(
        result.hasPassed(style)
            ? "PASSED. This pass is over. It was " + result.verdict() + "."
            : result.verdict() + ". " + Explanation.headline(assessment));
    lines.blank();
    origin();
    geometry();
    risk();
    if (event.count() > 1) {
      history();
    }
    lines.blank().paragraph(Explanation.reasons(result));
    for (Warning warning : result.warnings()) {
      lines
          .blank()
          .paragraph((warning.changedVerdict() ? "Deciding warning " : "Warning ") + warning);
    }
    event
        .conflictWords(style)
        .ifPresent(words -> lines.blank().paragraph("Warning CONFLICT: " + words));
    nextStep(lines.blank(), "", event, style);
  }

  static void nextStep(Lines lines, String indent, EventResult event, Style style) {
    lines.hanging(indent + "Next: ", event.step(style));
    List<String> command = event.command(style);
    if (!command.isEmpty()) {
      lines.command(indent + "  ", command);
    }
  }

  private void origin() {
    line("Source", result.source());
    AbsoluteDate created = result.created();
    String by = result.update().getOriginator().map(name -> " by " + name).orElse("");
    if (created != null) {
      String lead = created.isAfter(result.tca()) ? "after" : result.lead(created) + " before";
      line(
          "Created",
          (result.isAnonymous() ? "" : style.date(created, 0) + by + ", ") + lead + " TCA");
    }
    OptionalDouble shift = result.update().getPrimaryShift();
    String moved =
        shift.isEmpty()
            ? ""
            : ", with which the primary moved " + Words.small(shift.getAsDouble()) + " m";
    result.update().getEphemerisName().ifPresent(name -> line("Ephemeris", name + moved));
  }

  private void history() {
    lines.blank().hanging("  ", event.messages().orElse("") + ". Trend: " + event.trend() + ".");
    historyRow("Created (UTC)", "Lead", "Verdict", "Miss m", "Pc", "p", "Message");
    for (EventResult.Message message : event.history()) {
      AbsoluteDate created = message.created();
      historyRow(
          created == null || result.isAnonymous() ? "-" : style.shortDate(created),
          result.lead(created),
          message.verdict().name(),
          amount(message.miss()),
          probability(message.pc()),
          probability(message.pValue()),
          (message.name().isEmpty() ? "" : message.name() + ", ")
              + (message.current() ? "current, from " + message.sender() : "superseded"));
    }
  }

  private void historyRow(String... cells) {
    String figures =
        String.format(Locale.ROOT, "  %-19s %7s  %-10s %7s %9s %9s  ", (Object[]) cells);
    lines.hanging(figures, cells[cells.length - 1]);
  }

  private void geometry() {
    Conjunction conjunction = assessment.getConjunction();
    if (result.isAnonymous()) {
      line("Objects", result.names());
    }
    object("Primary", result.primary());
    object("Secondary", result.secondary());
    line(
        "TCA",
        (result.isAnonymous() ? "not given" : style.date(conjunction.getDate(), 3))
            + ", at "
            + amount(conjunction.getRelativeSpeed())
            + " m/s");
    Explanation.window(assessment, style).ifPresent(span -> line("Window", span));
    Explanation.riskiestTime(assessment, style).ifPresent(time -> line("Riskiest time", time));
    ConjunctionResult.Limits interval = result.interval(style);
    // A message's window can hold a closer approach than the one at TCA.
    String miss = amount(conjunction.getMissDistance());
    String least =
        assessment.getWindow().isPresent() ? amount(assessment.getInference().getEstimate()) : miss;
    line(
        "Miss distance",
        (least.equals(miss) ? miss : miss + " m at TCA; at the nearest " + least)
            + " m, "
            + Words.percent(style.confidence())
            + " interval "
            + interval
            + (interval.upper() == null ? "" : " m"));
    line("Miss vector", Words.components(result.missRtn()) + " m (radial, in-track, cross-track)");
    line(
        "Hard-body radius", amount(result.radius()) + " m (source: " + result.radiusSource() + ")");
    if (assessment.getAllowance().getMetres() >= LEAST_ALLOWANCE) {
      line("Allowance", Explanation.allowance(assessment));
    }
  }

  private void object(String role, ObjectFacts object) {
    if (!result.isAnonymous()) {
      line(role, object.label());
    }
    line(result.isAnonymous() ? role : "", object.describe());
  }

  private void risk() {
    ErrorLaw law = assessment.getAssessor().getErrorLaw();
    line(
        "p",
        probability(assessment.getPValue())
            + " ("
            + (assessment.getWindow().isPresent()
                    && assessment.getAssessor().getMethod() == Method.EXACT
                ? "window"
                : Words.name(assessment.getAssessor().getMethod()))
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
      line("Plane model", figures(assessment.getPlaneResult()));
    }
    assessment
        .getSharedDrag()
        .ifPresent(
            shared ->
                line(
                    "With shared drag",
                    figures(shared.getDecidingResult()) + ", " + shared.getVerdict()));
    Explanation.simulation(assessment).ifPresent(found -> line("Simulated Pc", found));
    result.statedPc().ifPresent(stated -> line("Provider's Pc", Words.stated(stated)));
    if (style.compare()) {
      result.comparison().forEach(attempt -> line(attempt.getMethodName(), Words.outcome(attempt)));
    }
  }

  private static String figures(ModelResult result) {
    return "p "
        + probability(result.getPValue())
        + ", Pc "
        + probability(result.getProbabilityOfCollision().getValue());
  }

  private void line(String label, String value) {
    lines.hanging("  " + Lines.cell(label, LABEL_WIDTH), value);
  }
}
