package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.PlanLayouts;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gathers a batch's messages and then their plans, and writes the plans when the batch ends. */
final class PlanReport implements Report {
  private final Format format;
  private final Style style;
  private final PlanLayout layout;
  private final Writer out;
  private final List<Update> updates = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  /**
   * The notices from planning. They are passed on to the batch, which sets the exit status from
   * them.
   */
  private final Set<Notice> kept = new LinkedHashSet<>();

  private final List<Update> conjunctions = new ArrayList<>();
  private final List<String> shortfalls = new ArrayList<>();
  private List<String> rescreening = List.of();

  private final List<PlanView> writable = new ArrayList<>();

  private int count;

  PlanReport(Format format, Style style, Writer out) {
    this.format = format;
    this.style = style;
    this.layout = PlanLayouts.of(format, style);
    this.out = out;
  }

  @Override
  public Row prepare(ConjunctionResult result) {
    return () -> updates.add(result.update());
  }

  @Override
  public void notice(Notice notice) {
    notices.add(notice);
  }

  List<Event> events() {
    return Event.group(updates);
  }

  /** Adds one satellite's plans to the report. */
  void add(Avoidance avoidance) {
    PlanView view = PlanLayouts.prepare(avoidance, format, style);
    layout.add(view);
    for (Plan plan : avoidance.getPlans()) {
      if (!plan.isReached()) {
        shortfalls.add(view.heading() + ". " + view.shortfall(plan));
      }
    }
    kept.addAll(avoidance.getScreeningNotices());
    conjunctions.addAll(avoidance.getBefore());
    // Plans take much memory, so at most three are kept. That is enough to tell whether exactly one
    // satellite burns.
    if (++count == 1 || (view.hasBurn() && writable.size() < 3)) {
      writable.add(view);
    }
  }

  void keep(Notice notice) {
    kept.add(notice);
  }

  void refuse(NearmissException refusal) {
    keep(Notice.of(Notice.Kind.REFUSED, Console.describe(refusal)));
  }

  void passOn(Batch batch) throws IOException {
    for (Notice notice : kept) {
      batch.notice(notice);
    }
  }

  /** How many satellites got plans. */
  int count() {
    return count;
  }

  /**
   * The plans whose ephemeris could be written: those of the only satellite or, if there are
   * several, those of satellites that burn.
   */
  List<PlanView> writable() {
    return count == 1 ? writable : writable.stream().filter(PlanView::hasBurn).toList();
  }

  /** Every conjunction that was planned for. */
  List<Update> conjunctions() {
    return conjunctions;
  }

  List<String> shortfalls() {
    return shortfalls;
  }

  void suggest(List<String> command) {
    rescreening = command;
  }

  @Override
  public void finish() throws IOException {
    layout.write(out, notices, rescreening);
  }

  @Override
  public Optional<Verdict> worstVerdict() {
    return events().stream().findFirst().map(Event::getVerdict);
  }
}
