package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.Proposal;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers a batch's messages, plans from them, and writes the plans when the batch ends. */
final class Planning implements Report {
  private final PlanLayout layout;
  private final Writer out;
  private final List<Update> updates = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final List<String> shortfalls = new ArrayList<>();
  private List<Event> events = List.of();
  private List<String> rescreening = List.of();
  private @Nullable Avoidance last;

  Planning(PlanLayout layout, Writer out) {
    this.layout = layout;
    this.out = out;
  }

  @Override
  public Row prepare(ConjunctionResult entry) {
    return () -> updates.add(entry.update());
  }

  @Override
  public void notice(Notice notice) {
    notices.add(notice);
  }

  /** Plans for each primary, and returns the reasons why some got no plan. */
  List<String> plan(AvoidancePlanner planner, Style style) {
    List<String> refusals = new ArrayList<>();
    events = Event.group(updates);
    planner.planEvents(
        events,
        avoidance -> {
          var proposal = new Proposal(avoidance, style);
          layout.add(proposal);
          for (Plan plan : avoidance.getPlans()) {
            if (!plan.isReached()) {
              shortfalls.add(proposal.heading() + ". " + proposal.shortfall(plan));
            }
          }
          last = avoidance;
        },
        refusal -> refusals.add(Console.describe(refusal)));
    return refusals;
  }

  /** The last primary's plans: with one's own ephemeris, the only ones. */
  Optional<Avoidance> last() {
    return Optional.ofNullable(last);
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
  public Optional<Verdict> gravestEvent() {
    return events.stream().findFirst().map(Event::getVerdict);
  }
}
