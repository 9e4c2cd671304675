package dev.nearmiss.report.internal;

import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Action;
import dev.nearmiss.fleet.Decision;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.TriageView;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A triage for people: what was refused and what must be done, and then a row for each event. */
final class TriageText {
  private static final String INDENT = "  ";

  /** More refusals than this would push what must be done off the first screen. */
  private static final int MOST_AT_THE_TOP = 3;

  private TriageText() {}

  static void write(TriageView view, Writer out) throws IOException {
    List<Notice> notices = new ArrayList<>(view.result().getNotices());
    out.write(top(view, notices).toString());
    Map<String, Mark> marks = new TreeMap<>();
    List<Decision> listed = view.listed();
    if (!listed.isEmpty()) {
      out.write(
          "\n"
              + row("Action", "Deadline (UTC)", "Objects", "TCA (UTC)", "Miss m", "Pc", "Verdict"));
    }
    for (Decision decision : listed) {
      EventResult event = view.event(decision);
      event.marks().forEach(mark -> marks.put(mark.word(), mark));
      out.write("\n" + rows(view, decision, event));
    }
    var lines = new Lines();
    view.omissions().forEach(sentence -> lines.blank().paragraph(sentence));
    if (!listed.isEmpty()) {
      lines.blank().paragraph(TriageView.LEGEND);
      TextLayout.explainMarks(marks.values(), lines);
    }
    notices.addAll(view.planRemarks());
    TextLayout.list(notices, lines);
    out.write(lines.toString());
  }

  /**
   * The top of the report. The refusals that it shows are removed from {@code notices}, so that
   * they are not repeated at the end.
   */
  private static Lines top(TriageView view, List<Notice> notices) {
    var lines = new Lines().paragraph(view.summary());
    List<Notice> refused =
        notices.stream().filter(each -> each.getKind() == Notice.Kind.REFUSED).toList();
    if (!refused.isEmpty()) {
      List<Notice> shown = refused.subList(0, Math.min(MOST_AT_THE_TOP, refused.size()));
      TextLayout.list(shown, lines);
      notices.removeAll(shown);
      if (refused.size() > shown.size()) {
        lines.hanging("  - ", "and " + (refused.size() - shown.size()) + " more: see the end");
      }
    }
    List<String> toDo = view.toDo();
    if (!toDo.isEmpty()) {
      lines.blank().paragraph("To do:");
      toDo.forEach(item -> lines.hanging("  - ", item));
    }
    List<String> outlook = new ArrayList<>(view.outlook());
    if (notices.stream().anyMatch(each -> each.getKind() == Notice.Kind.UNSEARCHED)) {
      outlook.add("See also \"" + Notices.heading(Notice.Kind.UNSEARCHED) + "\" at the end.");
    }
    return outlook.isEmpty() ? lines : lines.blank().paragraph(String.join(" ", outlook));
  }

  private static String rows(TriageView view, Decision decision, EventResult event) {
    ConjunctionResult result = event.deciding();
    Action action = decision.getAction();
    List<String> phrases =
        new ArrayList<>(
            List.of(decision.getSatellite() + " and " + Words.object(decision.getOther())));
    event.messages().ifPresent(phrases::add);
    if (event.previous().isPresent()) {
      phrases.add(event.trend());
    }
    if (view.result().getEarlierRun().isPresent()) {
      phrases.add(
          decision
              .getPreviousAction()
              .map(was -> was + " in the earlier run")
              .orElse("new since the earlier run"));
    }
    var words = new StringBuilder(String.join("; ", phrases));
    event.marks().forEach(mark -> words.append(" [").append(mark).append(']'));
    var lines = new Lines().hanging(INDENT, words.toString());
    if (action.compareTo(Action.NONE) < 0) {
      TextLayout.geometry(lines, INDENT, result);
    }
    view.advice(decision, event).forEach(sentence -> lines.hanging(INDENT, sentence));
    return row(
            action.name(),
            action.compareTo(Action.NONE) < 0 ? view.date(decision.getDeadline()) : "-",
            result.ids(),
            result.when(view.style()),
            Words.amount(result.missDistance()),
            Words.brief(result.pc()),
            result.verdict().name())
        + lines;
  }

  private static String row(String... cells) {
    cells[2] = Lines.cell(cells[2], 21);
    return String.format(Locale.ROOT, "%-6s %-16s %s %-19s %7s %8s %s\n", (Object[]) cells);
  }
}
