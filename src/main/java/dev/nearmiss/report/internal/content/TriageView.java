package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Action;
import dev.nearmiss.fleet.Decision;
import dev.nearmiss.fleet.Satellite;
import dev.nearmiss.fleet.TriageResult;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;

/** A triage as text and HTML show it: which events are listed, and the sentences about them. */
public record TriageView(TriageResult result, Style style) {
  /** What the actions mean. */
  public static final String LEGEND =
      "ACT: the risk is high and no further message is due before the deadline. WAIT: the risk is high, but another message is due first."
          + " WATCH: the collision probability, Pc, is small, but a collision is not ruled out. NONE: it is ruled out."
          + " TCA is the time of closest approach. The miss vector and the standard deviations (σ) are radial, in-track and cross-track.";

  /** Takes the mildest verdict to list, or null for {@code UNRESOLVED}. */
  public static TriageView of(TriageResult result, @Nullable Verdict mildest) {
    DataContext context = result.getFleet().getDataContext();
    return new TriageView(
        result,
        Style.of(context)
            .withGrouping(Style.Grouping.EVENTS)
            .withNow(result.getNow())
            .withMildest(mildest));
  }

  /** The decisions that any format reports: all, or those that changed since an earlier run. */
  public List<Decision> reported() {
    return result.getDecisions().stream().filter(Decision::isChanged).toList();
  }

  /** The decisions that get a row in text and HTML. */
  public List<Decision> listed() {
    return reported().stream().filter(this::isListed).toList();
  }

  private boolean isListed(Decision decision) {
    Action mildest =
        style.mildest() == Verdict.CLEAR
            ? Action.PASSED
            : style.mildest() == Verdict.HIGH_RISK ? Action.WAIT : Action.WATCH;
    // An event that was listed in the earlier run is listed once more, to show that it is no longer
    // a concern.
    boolean wasListed =
        decision.getPreviousAction().filter(was -> was.compareTo(mildest) <= 0).isPresent();
    return decision.getAction().compareTo(mildest) <= 0
        || wasListed
        || decision.getMarks().stream().anyMatch(mark -> mark != Decision.Mark.LAPSED);
  }

  /** The event, with the update that decides the action as its deciding result. */
  public EventResult event(Decision decision) {
    return EventResult.of(decision.getEvent(), decision.getDeciding(), style);
  }

  /** The first sentence of a report. */
  public String summary() {
    String counts = counts(each -> true);
    return "Triage of "
        + Figures.count(result.getFleet().getSatellites().size(), "satellite")
        + " at "
        + date(result.getNow())
        + " UTC: "
        + (counts.isEmpty() ? "no events" : counts)
        + "."
        + result
            .getEarlierRun()
            .map(file -> " " + reported().size() + " changed since " + file + ".")
            .orElse("");
  }

  /** What is counted and not listed, in sentences. */
  public List<String> omissions() {
    List<String> sentences = new ArrayList<>();
    String unchanged = counts(each -> !each.isChanged());
    String hidden = counts(each -> each.isChanged() && !isListed(each));
    if (!unchanged.isEmpty()) {
      sentences.add("Unchanged, and not listed: " + unchanged + ".");
    }
    if (!hidden.isEmpty()) {
      sentences.add("Not listed: " + hidden + "; --show clear lists them.");
    }
    return sentences;
  }

  private String counts(Predicate<Decision> which) {
    var counts = new StringJoiner(", ");
    for (Action action : Action.values()) {
      long count = result.getDecisions(action).stream().filter(which).count();
      if (count > 0) {
        counts.add(count + " " + action);
      }
    }
    return counts.toString();
  }

  /** What must be done now: an item for each satellite that must act, the most urgent first. */
  public List<String> toDo() {
    return bySatellite(Action.ACT)
        .filter(own -> own.stream().anyMatch(Decision::isChanged))
        .map(this::toDo)
        .toList();
  }

  /** The decisions with one action, in a list for each satellite, the most urgent first. */
  public Stream<List<Decision>> bySatellite(Action action) {
    Map<Satellite, List<Decision>> bySatellite =
        result.getDecisions(action).stream()
            .collect(
                Collectors.groupingBy(
                    Decision::getSatellite, LinkedHashMap::new, Collectors.toList()));
    return bySatellite.values().stream();
  }

  private String toDo(List<Decision> own) {
    Decision first = own.get(0);
    var words =
        new StringBuilder(first.getSatellite() + ": decide " + due(first.getDeadline()) + " on ");
    words
        .append(
            own.stream()
                .map(each -> Words.object(each.getOther()))
                .distinct()
                .collect(Collectors.joining(", ")))
        .append(". ");
    own.stream()
        .filter(Decision::needsCoordination)
        .map(TriageView::coordination)
        .distinct()
        .forEach(advice -> words.append(advice).append(' '));
    return words
        .append(first.getPlan().map(plan -> plan(plan, first)).orElse("No plan could be made."))
        .toString();
  }

  private String plan(Plan plan, Decision decision) {
    if (plan.getBurns().isEmpty()) {
      return plan.isReached()
          ? "The data here call for no burn, so ask the provider why its Pc is high."
          : "No burn helps. " + plan.getShortfall().orElse("");
    }
    AbsoluteDate approval = approval(decision);
    return (plan.isReached() ? "Plan: " : "The best plan falls short: ")
        + PlanPhrases.burns(plan, style)
        + (approval.isBefore(decision.getDeadline())
            ? ". To fly this one, approve it " + due(approval) + ", or else run again"
            : "")
        + "."
        + plan.getShortfall().map(why -> " " + why).orElse("")
        + PlanPhrases.created(plan, decision);
  }

  /** What comes next for the fleet as a whole, in sentences. */
  public List<String> outlook() {
    List<String> sentences = new ArrayList<>();
    if (result.getDecisions().isEmpty()) {
      // Say this explicitly, because a mistyped id gives the same result as a day with no
      // conjunctions.
      sentences.add("No message about a satellite in the fleet file was assessed.");
    } else if (result.getDecisions(Action.ACT).isEmpty()) {
      boolean whole =
          result.getNotices().stream().noneMatch(each -> each.getKind() == Notice.Kind.REFUSED);
      sentences.add(
          whole
              ? "No burn must be decided now."
              : "No burn must be decided now for the input that was read.");
    }
    bySatellite(Action.ACT)
        .filter(own -> own.stream().noneMatch(Decision::isChanged))
        .map(own -> own.get(0))
        .forEach(
            first ->
                sentences.add(
                    first.getSatellite()
                        + " still needs action: decide "
                        + due(first.getDeadline())
                        + "."));
    result.getDecisions(Action.WAIT).stream()
        .findFirst()
        .ifPresent(
            next ->
                sentences.add(
                    "The next decision is for "
                        + next.getSatellite()
                        + ", "
                        + due(next.getDeadline())
                        + ", if the risk stays high."));
    long stale =
        result.getDecisions().stream()
            .map(Decision::getMarks)
            .filter(
                marks ->
                    marks.contains(Decision.Mark.OVERDUE)
                        || marks.contains(Decision.Mark.UPDATE_REFUSED))
            .count();
    if (stale > 0) {
      sentences.add(
          "The update of " + Figures.count(stale, "event") + " is overdue or was refused.");
    }
    return sentences;
  }

  /** What a row says about its action, in sentences. */
  public List<String> advice(Decision decision, EventResult event) {
    List<String> sentences = new ArrayList<>();
    decision.getMarks().forEach(mark -> sentences.add(mark(mark, decision)));
    event.conflictWords(style).ifPresent(sentences::add);
    switch (decision.getAction()) {
      case ACT ->
          decision.getPlan().ifPresent(plan -> sentences.add(PlanPhrases.after(plan, decision)));
      case WAIT -> {
        decision
            .getPlan()
            .ifPresent(
                plan ->
                    sentences.add(
                        "If decided now: "
                            + PlanPhrases.burns(plan, style)
                            + PlanPhrases.shortOf(plan)
                            + "."));
        decision
            .getPlanAtDeadline()
            .ifPresent(
                plan ->
                    sentences.add(
                        "If decided at the deadline: "
                            + PlanPhrases.burns(plan, style)
                            + PlanPhrases.shortOf(plan)
                            + "."));
        if (decision.needsCoordination()) {
          sentences.add(coordination(decision));
        }
      }
      case WATCH -> {
        if (event.verdict() == Verdict.UNRESOLVED) {
          sentences.add("Next: " + event.step(style));
        }
      }
      case NONE, PASSED -> {}
    }
    decision
        .getForecast()
        .filter(forecast -> decision.getAction() != Action.NONE)
        .ifPresent(
            forecast ->
                sentences.add(
                    "Forecast for the deadline: "
                        + chance(forecast.getHighRisk())
                        + " HIGH_RISK, "
                        + chance(forecast.getClear())
                        + " CLEAR."));
    return sentences;
  }

  private String mark(Decision.Mark mark, Decision decision) {
    return switch (mark) {
      case OVERDUE ->
          "OVERDUE: the newest message is "
              + Words.duration(
                  decision.getEvent().getCurrent().stream()
                      .flatMap(each -> each.getCreationDate().stream())
                      .mapToDouble(result.getNow()::durationFrom)
                      .min()
                      .orElseThrow())
              + " old, and one is due every "
              + Words.duration(decision.getSatellite().getUpdateInterval())
              + ".";
      case UPDATE_REFUSED ->
          "UPDATE_REFUSED: a message about this event, perhaps the newest, was refused.";
      case LAPSED ->
          decision.getEvent().getLapsed(result.getNow()).stream()
              .map(
                  each ->
                      each.getAssessment().getVerdict()
                          + each.getOriginator().map(by -> " by " + by).orElse("")
                          + each.getEphemerisName().map(name -> " for " + name).orElse(""))
              .distinct()
              .collect(
                  Collectors.joining(
                      "; ",
                      "LAPSED: these messages are no longer updated, so they call for no burn: ",
                      "."));
      case STATED_PC ->
          "STATED_PC: the provider states a Pc of "
              + Words.stated(
                  decision.getDeciding().getMessage().orElseThrow().getStatedPc().orElse(0))
              + ", which counts as high risk.";
    };
  }

  /** The remarks of the plans that are shown, each once. */
  public List<Notice> planRemarks() {
    boolean unscreened =
        listed().stream()
            .filter(each -> each.getAction() == Action.ACT)
            .flatMap(each -> each.getAvoidance().stream())
            .anyMatch(each -> !each.isScreened());
    Map<String, Set<Satellite>> whose = new LinkedHashMap<>();
    for (Decision each : listed()) {
      for (String remark : each.getAvoidance().map(Avoidance::getRemarks).orElse(List.of())) {
        whose.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(each.getSatellite());
      }
    }
    List<String> remarks = new ArrayList<>();
    whose.forEach(
        (remark, satellites) ->
            remarks.add(
                (satellites.size() == 1
                        ? satellites.iterator().next()
                        : satellites.size() + " satellites")
                    + ": "
                    + remark));
    if (unscreened) {
      remarks.add(
          "A burn can create other conjunctions: screen it before it is flown, as --against does.");
    }
    return remarks.stream().map(remark -> Notice.of(Notice.Kind.REMARK, remark)).toList();
  }

  private static String coordination(Decision decision) {
    String advice =
        Stream.concat(
                Stream.of(decision.getOther()),
                decision.getEvent().getCurrent().stream()
                    .map(each -> each.getAssessment().getConjunction().getSecondary()))
            .map(other -> NextStep.coordination(ObjectFacts.of(other)))
            .filter(words -> !words.isEmpty())
            .findFirst()
            .orElseThrow();
    return advice.substring(0, 1).toUpperCase(Locale.ROOT) + advice.substring(1) + ".";
  }

  /**
   * The date by which the plan must be approved: the deadline, or earlier if the first burn could
   * not otherwise be uplinked in time.
   */
  public AbsoluteDate approval(Decision decision) {
    return decision
        .getPlan()
        .filter(plan -> decision.getAction() == Action.ACT)
        .flatMap(plan -> plan.getBurns().stream().findFirst())
        .map(first -> first.getStart().shiftedBy(-decision.getSatellite().getUplink()))
        .filter(decision.getDeadline()::isAfter)
        .orElse(decision.getDeadline());
  }

  /** A date by which something is due, such as "by 2026-03-13 21:30 (in 3.5 h)". */
  public String due(AbsoluteDate deadline) {
    double left = deadline.durationFrom(result.getNow());
    if (left < 60) {
      return left < -60 ? "now (the deadline was " + date(deadline) + ")" : "now";
    }
    return "by " + date(deadline) + " (in " + Words.duration(left) + ")";
  }

  /** A date to the minute, rounded down so that a deadline is never shown late. */
  public String date(AbsoluteDate date) {
    String full = date.toStringWithoutUtcOffset(style.utc(), 3);
    return full.substring(0, full.lastIndexOf(':')).replace('T', ' ');
  }

  private static String chance(double probability) {
    return probability < 0.005
        ? "under 1%"
        : probability > 0.995 ? "over 99%" : Math.round(100 * probability) + "%";
  }
}
