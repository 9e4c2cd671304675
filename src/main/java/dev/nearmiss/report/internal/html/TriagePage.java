package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Action;
import dev.nearmiss.fleet.Decision;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.ReportBuilder;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.TriageView;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A triage as a page: a summary for a manager, which prints as the first sheet, and then the
 * events.
 */
public final class TriagePage {

  private static final List<String> HEADINGS =
      List.of("Satellite", "Action", "Decide (UTC)", "Whether to avoid", "Cost in Δv");

  private final TriageView view;
  private final Style style;

  private TriagePage(TriageView view) {
    this.view = view;
    this.style = view.style();
  }

  public static void write(Writer out, TriageView view) throws IOException {
    new TriagePage(view).write(out);
  }

  private void write(Writer out) throws IOException {
    List<Decision> listed = view.listed();
    List<EventTable.Row> rows =
        listed.stream().limit(ReportBuilder.MOST_ON_A_PAGE).map(this::row).toList();
    var table = new EventTable(rows, style);
    List<Notice> notices = new ArrayList<>(view.result().getNotices());
    notices.addAll(view.planRemarks());
    var overview =
        div(
                brief(),
                h2("Events, the most urgent first"),
                each(view.omissions(), Markup::note),
                rows.size() < listed.size()
                    ? Markup.note("A page has room for only the first " + rows.size() + ".")
                    : text(""),
                rows.isEmpty() ? p("No event is listed.") : table.overview(),
                Markup.notices(notices))
            .withId("overview");
    Page.write(
        out,
        "Fleet triage",
        Stream.of(
                Stream.of(Markup.asOf(style, Stream.empty()), overview),
                table.views(),
                rows.stream().limit(1).map(row -> Markup.terms(row.event().deciding().assessor())))
            .flatMap(parts -> parts));
  }

  private DomContent brief() {
    List<DomContent> decisions = new ArrayList<>();
    for (Action action : List.of(Action.ACT, Action.WAIT)) {
      view.bySatellite(action).forEach(own -> decisions.add(decision(own)));
    }
    List<String> toDo = view.toDo();
    return div(
            Markup.alarm(refusals()),
            p(Markup.words(view.summary() + " " + String.join(" ", view.outlook())))
                .withClass("finding"),
            decisions.isEmpty()
                ? text("")
                : each(
                    h2("Decisions, by satellite"),
                    Markup.tableOf("decisions", HEADINGS, decisions.stream())),
            Markup.note(
                TriageView.LEGEND
                    + " Δv is the change of velocity that a plan's burns make: a measure of their fuel."),
            toDo.isEmpty()
                ? text("")
                : each(h2("To do now"), ul(each(toDo, item -> li(Markup.words(item))))))
        .withClass(decisions.isEmpty() ? "quiet" : "brief");
  }

  /**
   * A warning that an event may be missing, with the first refusal; empty if all input was used.
   */
  private String refusals() {
    List<String> refused = Notices.wordsOf(view.result().getNotices(), Notice.Kind.REFUSED);
    boolean unsearched =
        !Notices.wordsOf(view.result().getNotices(), Notice.Kind.UNSEARCHED).isEmpty();
    return ((refused.isEmpty()
                ? ""
                : Figures.count(refused.size(), "input")
                    + " refused, so an event may be missing. The first: "
                    + refused.get(0)
                    + ".")
            + (unsearched ? " Part of a screening was not searched." : ""))
        .strip();
  }

  /** One satellite's events of one action. The first is the most urgent. */
  private DomContent decision(List<Decision> own) {
    Decision first = own.get(0);
    boolean waits = first.getAction() == Action.WAIT;
    return tr(
        Markup.cell(first.getSatellite().toString()),
        td(Markup.badge(first.getAction())),
        Markup.cell(view.due(view.approval(first))),
        td(each(own, one -> div(Markup.words(threat(one))))),
        waits
            ? td(
                each(
                    own,
                    one ->
                        div(
                            Markup.words(
                                cost(one.getPlan())
                                    + " if decided now; at the deadline, "
                                    + cost(one.getPlanAtDeadline())))))
            : Markup.cell(cost(first.getPlan())));
  }

  private String threat(Decision decision) {
    Assessment assessment = decision.getDeciding().getAssessment();
    return Words.object(decision.getOther())
        + " at "
        + view.date(assessment.getConjunction().getDate())
        + ", Pc "
        + Words.probability(assessment.getProbabilityOfCollision().getValue())
        + (decision.getMarks().contains(Decision.Mark.STATED_PC)
            ? ", but the provider's is high"
            : "")
        + (decision.needsCoordination() ? "; coordinate with its operator first" : "");
  }

  private static String cost(Optional<Plan> plan) {
    return plan.map(TriagePage::cost).orElse("no plan");
  }

  private static String cost(Plan plan) {
    double all = plan.getBurns().stream().mapToDouble(Burn::getSize).sum();
    boolean returns =
        plan.getBurns().stream().anyMatch(one -> one.getPurpose() == Burn.Purpose.RETURN);
    return (all == 0 ? "no burn" : Words.deltaV(all))
        + (returns ? " with the return" : "")
        + (plan.isReached() ? "" : " (NOT enough)");
  }

  private EventTable.Row row(Decision decision) {
    EventResult event = view.event(decision);
    Action action = decision.getAction();
    boolean open = action.compareTo(Action.NONE) < 0;
    String due = open ? "The deadline is " + view.date(decision.getDeadline()) + " UTC. " : "";
    return new EventTable.Row(
        event,
        EventSection.prepare(event.deciding(), style),
        action.name(),
        open ? view.date(decision.getDeadline()) : "",
        decision.getMarks().stream().map(Enum::name).toList(),
        p(
                Markup.badge(action),
                Markup.words(" " + due + String.join(" ", view.advice(decision, event))))
            .withClass("next"));
  }
}
