package dev.nearmiss.report.internal;

import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.PlanView;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Plans for people, side by side in 100 columns. */
public final class PlanText implements PlanLayout {
  private static final String INDENT = "  ";

  private final List<String> blocks = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private boolean burns;
  private boolean needsScreening;

  @Override
  public void add(PlanView view) {
    var lines = new Lines().paragraph(view.heading()).blank();
    view.plans().forEach(row -> sideBySide(row, lines));
    for (Plan plan : view.avoidance().getPlans()) {
      if (plan.getBurns().size() > 1) {
        lines
            .blank()
            .hanging(INDENT, PlanView.label(plan))
            .table(INDENT + INDENT, view.burns(plan));
      }
    }
    view.shortfalls().forEach(words -> lines.blank().hanging(INDENT, words));
    for (PlanView.Approach approach : view.approaches()) {
      lines.blank().hanging(INDENT, approach.heading());
      figures(PlanView.FIGURES, lines);
      approach.stages().forEach(stage -> figures(stage.cells(), lines));
      approach.stages().get(approach.stages().size() - 1).assessment().getWarnings().stream()
          .filter(PlanView::isShownWithPlan)
          .forEach(one -> lines.hanging(INDENT + INDENT, one.getCode() + ": " + one.getMessage()));
    }
    view.omissions().ifPresent(words -> lines.blank().hanging(INDENT, words));
    List<List<String>> deadlines = view.deadlines();
    if (!deadlines.isEmpty()) {
      lines.blank();
      deadlines.forEach(row -> sideBySide(row, lines));
    }
    view.limits().ifPresent(words -> lines.blank().hanging(INDENT, words));
    blocks.add(lines.toString());
    remarks.addAll(view.avoidance().getRemarks());
    burns |= view.hasBurn();
    needsScreening |= view.needsScreening();
  }

  private static void sideBySide(List<String> row, Lines lines) {
    lines.hanging(
        INDENT,
        String.format(
            Locale.ROOT,
            row.size() > 3
                ? "%-16s %-26s %-26s %s"
                : row.size() > 2 ? "%-29s %-32s %s" : "%-29s %s",
            row.toArray()));
  }

  private static void figures(List<String> row, Lines lines) {
    lines.hanging(
        INDENT + INDENT, String.format(Locale.ROOT, "%-11s %-10s %8s %9s %9s %10s", row.toArray()));
  }

  @Override
  public void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException {
    String alarm = PlanLayout.alarm(notices);
    if (blocks.isEmpty()) {
      out.write("No plan was made.\n");
    } else if (!alarm.isEmpty()) {
      out.write(alarm + "\n\n");
    }
    out.write(String.join("\n", blocks));
    var lines = new Lines();
    if (burns) {
      lines.blank().paragraph(PlanView.LEGEND);
    }
    if (needsScreening) {
      lines.blank().paragraph(PlanLayout.reminder(rescreening));
      if (!rescreening.isEmpty()) {
        lines.command(INDENT, rescreening);
      }
    }
    TextLayout.list(PlanLayout.withRemarks(notices, remarks), lines);
    out.write(lines.toString());
  }
}
