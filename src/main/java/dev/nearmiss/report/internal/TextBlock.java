package dev.nearmiss.report.internal;

import static dev.nearmiss.report.internal.content.Words.amount;
import static dev.nearmiss.report.internal.content.Words.probability;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Digest;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Finding;
import dev.nearmiss.report.internal.content.Story;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.orekit.time.AbsoluteDate;

/** One event, explained. */
final class TextBlock {
  private static final int LABEL_WIDTH = 18;

  /** A smaller allowance, in metres, is not worth a line. */
  private static final double LEAST_ALLOWANCE = 1e-3;

  private final Lines lines;
  private final Entry entry;
  private final Assessment assessment;
  private final Style style;

  /** Takes the entry of the event's deciding message. */
  TextBlock(Lines lines, Entry entry, Style style) {
    this.lines = lines;
    this.entry = entry;
    this.assessment = entry.assessment();
    this.style = style;
  }

  void write(Story<?> story) {
    lines.paragraph(assessment.getVerdict() + ". " + Finding.headline(assessment)).blank();
    origin(story);
    geometry(story.digest());
    risk();
    if (story.event().count() > 1) {
      history(story);
    }
    String margin =
        Defined.margin(assessment).map(known -> Finding.margin(assessment, known)).orElse("");
    lines.blank().paragraph(Finding.reasons(assessment) + margin);
    for (Warning warning : assessment.getWarnings()) {
      lines
          .blank()
          .paragraph((warning.changedVerdict() ? "Deciding warning " : "Warning ") + warning);
    }
    story.conflict(style).ifPresent(words -> lines.blank().paragraph("Warning CONFLICT: " + words));
    nextStep(lines.blank(), "", story, style);
  }

  static void nextStep(Lines lines, String indent, Story<?> story, Style style) {
    List<String> command = story.command(style);
    String label = indent + "Next: ";
    lines.hanging(label, story.step() + (command.isEmpty() ? "." : ":"));
    if (!command.isEmpty()) {
      lines.command(indent + "  ", command);
    }
  }

  private void origin(Story<?> story) {
    line("Source", entry.source());
    AbsoluteDate created = entry.created();
    String by = entry.update().getOriginator().map(name -> " by " + name).orElse("");
    if (created != null) {
      Digest digest = story.digest();
      String lead = created.isAfter(digest.tca()) ? "after" : digest.lead(created) + " before";
      line(
          "Created",
          (digest.anonymous() ? "" : style.date(created, 0) + by + ", ") + lead + " TCA");
    }
    OptionalDouble shift = entry.update().getPrimaryShift();
    String moved =
        shift.isEmpty()
            ? ""
            : ", with which the primary moved " + Words.small(shift.getAsDouble()) + " m";
    entry.update().getEphemerisName().ifPresent(name -> line("Ephemeris", name + moved));
  }

  private <T> void history(Story<T> story) {
    lines.blank().hanging("  ", story.messages().orElse("") + ". Trend: " + story.trend() + ".");
    historyRow("Created (UTC)", "Lead", "Verdict", "Miss m", "Pc", "p", "");
    List<MessageRecord<T>> current = story.event().current();
    for (MessageRecord<T> note : story.event().history()) {
      AbsoluteDate created = note.created();
      historyRow(
          created == null || story.digest().anonymous() ? "-" : style.shortDate(created),
          story.digest().lead(created),
          note.verdict().name(),
          amount(note.miss()),
          probability(note.pc()),
          probability(note.pValue()),
          current.contains(note) ? "current, from " + Story.sender(note) : "superseded");
    }
  }

  private void historyRow(String... cells) {
    String figures =
        String.format(Locale.ROOT, "  %-19s %7s  %-10s %7s %9s %9s  ", (Object[]) cells);
    lines.hanging(figures, cells[cells.length - 1]);
  }

  private void geometry(Digest digest) {
    Conjunction conjunction = assessment.getConjunction();
    if (digest.anonymous()) {
      line("Objects", digest.names());
    } else {
      line("Primary", Words.object(conjunction.getPrimary()));
      line("Secondary", Words.object(conjunction.getSecondary()));
    }
    line(
        "TCA",
        (digest.anonymous() ? "not given" : style.date(conjunction.getDate(), 3))
            + ", at "
            + amount(conjunction.getRelativeSpeed())
            + " m/s");
    Finding.window(assessment, style).ifPresent(span -> line("Window", span));
    Finding.riskiestTime(assessment, style).ifPresent(time -> line("Riskiest time", time));
    Method method = assessment.getAssessor().getMethod();
    Double lower = Defined.lower(assessment.getInference(), method, style);
    Double upper = Defined.upper(assessment.getInference(), method, style);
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
            + Words.interval(lower, upper)
            + (upper == null ? "" : " m"));
    line("Hard-body radius", amount(entry.radius()) + " m (source: " + entry.radiusSource() + ")");
    if (assessment.getAllowance().getMetres() >= LEAST_ALLOWANCE) {
      line("Allowance", Finding.allowance(assessment));
    }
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
    Finding.simulation(assessment).ifPresent(found -> line("Simulated Pc", found));
    entry.statedPc().ifPresent(stated -> line("Provider's Pc", Words.stated(stated)));
    if (style.compare()) {
      assessment
          .comparePcMethods()
          .forEach(attempt -> line(attempt.getMethodName(), Words.outcome(attempt)));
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
