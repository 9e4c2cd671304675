package dev.nearmiss.avoidance;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Reassessment.Result;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Makes one satellite's plans. It first solves for the conjunctions that need a burn, and then
 * checks the result against all other conjunctions and the catalogue. Any that the manoeuvre makes
 * too risky are added to the problem, which is solved again. A conjunction that stays safe
 * therefore costs only one propagation. Thread-safe.
 */
final class BurnSearch {
  /** With no more conjunctions than this, all of them are part of the problem from the start. */
  private static final int FEW = 8;

  private static final int MOST_ROUNDS = 12;

  /** The latest decision is found to this many seconds. */
  private static final double DECISION_ACCURACY = 60;

  private final List<Encounter> events;
  private final PlannerSettings settings;
  private final BurnWindow window;
  private final @Nullable Rescreening rescreening;
  private final Reassessment reassessment;
  private final Map<ModelKey, EventModel> models = new ConcurrentHashMap<>();

  private final Map<PlanKey, Plan> plans = new ConcurrentHashMap<>();

  private record PlanKey(Target target, AbsoluteDate earliest, boolean thorough) {}

  private record ModelKey(Encounter event, AbsoluteDate from, AbsoluteDate to) {}

  /** Takes the conjunctions in order of TCA. */
  BurnSearch(
      List<Encounter> events,
      PlannerSettings settings,
      BurnWindow window,
      @Nullable Rescreening rescreening) {
    this.events = events;
    this.settings = settings;
    this.window = window;
    this.rescreening = rescreening;
    this.reassessment = new Reassessment(events, settings, rescreening);
  }

  List<Encounter> events() {
    return events;
  }

  PlannerSettings settings() {
    return settings;
  }

  Reassessment reassessment() {
    return reassessment;
  }

  Optional<Rescreening> rescreening() {
    return Optional.ofNullable(rescreening);
  }

  /**
   * Whether a result is for a conjunction that the plan is made for. When planning from messages, a
   * pass that only the catalogue shows is not.
   */
  boolean isPlannedFor(Result result) {
    return result.pass() == null || events.isEmpty() || events.get(0).pass() != null;
  }

  private List<Encounter> needingBurn(Goal goal) {
    return events.stream().filter(event -> event.needsBurn(goal)).toList();
  }

  /**
   * Finds the smallest manoeuvre that starts no earlier than a date and meets a target. If there is
   * none, finds the one that comes closest.
   *
   * @param thorough if false, the catalogue is not screened again, and a plan that falls short is
   *     blamed on the window without looking for the limit that binds
   */
  Plan plan(Target target, AbsoluteDate earliest, boolean thorough) {
    if (target == Target.CLEAR && isClearOutOfReach()) {
      return plan(Target.PC, earliest, thorough).fallingShortOf(Target.CLEAR, Limit.DATA);
    }
    return plans.computeIfAbsent(
        new PlanKey(target, earliest, thorough), key -> solve(target, earliest, thorough));
  }

  /**
   * Whether the CLEAR plan is just the Pc plan, because the only passes that need a burn are passes
   * of element sets, and there are too many of them to clear.
   */
  private boolean isClearOutOfReach() {
    return events.stream().anyMatch(each -> each.requirement() == Goal.Requirement.PC_TARGET)
        && needingBurn(settings.goal(Target.CLEAR)).stream()
            .allMatch(each -> each.requirement() == Goal.Requirement.PC_TARGET);
  }

  private Plan solve(Target target, AbsoluteDate earliest, boolean thorough) {
    Goal goal = settings.goal(target);
    ManoeuvreWindows windows = window.forGoal(goal).from(earliest);
    List<Encounter> needingBurn = needingBurn(goal);
    if (needingBurn.isEmpty() || windows.isEmpty()) {
      List<Result> after = unchanged();
      Limit limit = needingBurn.isEmpty() ? Limit.DATA : Limit.WINDOW;
      var outcome = new Plan.Outcome(BurnSequence.NONE, after, Plan.Drift.NONE);
      return new Plan(this, target, false, windows, outcome, meet(after, goal) ? null : limit);
    }
    AbsoluteDate tca = last(needingBurn).date();
    Plan plan = plan(goal, windows, tca, thorough);
    if (plan.getLimit().equals(Optional.of(Limit.RETURN)) && settings.alongTrack().size() > 1) {
      // No return was found. It has more time if its deadline counts from the last conjunction of
      // all, and it needs less Δv if the avoiding burn comes later. Both are tried.
      double length = windows.end().durationFrom(windows.start());
      for (ManoeuvreWindows later :
          List.of(windows, windows.from(windows.end().shiftedBy(-length / 4)))) {
        if (!plan.isReached() && (!later.equals(windows) || last(events).date().isAfter(tca))) {
          Plan other = plan(goal, later, last(events).date(), thorough);
          plan = other.isReached() ? other : plan;
        }
      }
    }
    return plan;
  }

  private Plan plan(Goal goal, ManoeuvreWindows windows, AbsoluteDate tca, boolean thorough) {
    BurnProblem problem = problem(goal, windows, window.forGoal(goal), tca);
    StationKeeping station = problem.station();
    BurnSequence manoeuvre;
    List<Result> after;
    for (int round = 1; ; round++) {
      manoeuvre = problem.solve();
      List<Encounter> close = problem.events().stream().map(EventModel::encounter).toList();
      after = manoeuvre.isEmpty() ? unchanged() : reassessment.all(manoeuvre, close, thorough);
      List<EventModel> more = new ArrayList<>(problem.events());
      for (Encounter worsened : worsened(after, manoeuvre, goal, close)) {
        more.add(model(worsened, window.forGoal(goal)));
      }
      if (more.size() == close.size() || round == MOST_ROUNDS) {
        break;
      }
      problem = new BurnProblem(more, goal, windows, station, reassessment, settings);
    }
    Limit limit = station.brokenBy(manoeuvre);
    if (limit == null
        && goal.target() == Target.CLEAR
        && events.stream().anyMatch(each -> each.requirement() == Goal.Requirement.PC_TARGET)) {
      limit = Limit.DATA;
    }
    if (!meet(after, goal)) {
      limit = thorough ? limit(after, problem) : Limit.WINDOW;
      // A manoeuvre that falls short is dropped if it would also make a safe conjunction unsafe.
      if (after.stream().anyMatch(BurnSearch::isMadeUnsafe)) {
        manoeuvre = BurnSequence.NONE;
        after = unchanged();
      }
    }
    var outcome = new Plan.Outcome(manoeuvre, after, station.drift(manoeuvre));
    return new Plan(this, goal.target(), false, windows, outcome, limit);
  }

  /**
   * Sets up the problem for the first round.
   *
   * @param span the windows to compute the sensitivities for; they contain {@code windows}, and may
   *     be wider so that other plans can reuse the sensitivities
   */
  private BurnProblem problem(
      Goal goal, ManoeuvreWindows windows, ManoeuvreWindows span, AbsoluteDate tca) {
    List<Encounter> needingBurn = needingBurn(goal);
    List<EventModel> first =
        (events.size() <= FEW ? events : needingBurn)
            .stream().map(each -> model(each, span)).toList();
    var station =
        new StationKeeping(settings, last(needingBurn), tca, window, reassessment, windows.start());
    return new BurnProblem(first, goal, windows, station, reassessment, settings);
  }

  private EventModel model(Encounter event, ManoeuvreWindows span) {
    AbsoluteDate to =
        settings.returnWithin.isPresent() ? Dates.later(event.date(), span.end()) : span.end();
    var interval = TimeInterval.of(span.start(), to);
    return event.cause().isEmpty()
        ? models.computeIfAbsent(
            new ModelKey(event, span.start(), to),
            key -> new EventModel(event, settings.ephemeris(), interval))
        : new EventModel(event, settings.ephemeris(), interval);
  }

  /** The conjunctions that miss the goal after a manoeuvre and are not yet part of the problem. */
  private List<Encounter> worsened(
      List<Result> after, BurnSequence manoeuvre, Goal goal, List<Encounter> close) {
    List<Encounter> worsened = new ArrayList<>();
    for (Result result : after) {
      if (result.score(goal) >= 1) {
        continue;
      }
      Encounter origin = result.origin();
      if (rescreening != null && result.pass() != null) {
        rescreening.toAvoid(result, manoeuvre, close).ifPresent(worsened::add);
      } else if (origin != null && !close.contains(origin)) {
        worsened.add(origin);
      }
    }
    return worsened;
  }

  private static boolean isMadeUnsafe(Result result) {
    Verdict verdict = result.assessment().getVerdict();
    return result.isCreated()
        && (verdict == Verdict.HIGH_RISK
            || (!Risk.isClear(result.assessment()) && result.requirement().isToBeClear()));
  }

  private static Limit limit(List<Result> after, BurnProblem problem) {
    Goal goal = problem.goal();
    List<Result> failing = after.stream().filter(result -> result.score(goal) < 1).toList();
    if (failing.isEmpty()) {
      return isUnconfirmed(after) ? Limit.UNCONFIRMED : Limit.DATA;
    }
    return failing.stream().noneMatch(r -> r.origin() != null && r.origin().needsBurn(goal))
        ? Limit.OTHER_CONJUNCTION
        : problem.bindingLimit();
  }

  private static boolean isUnconfirmed(List<Result> after) {
    return after.stream()
        .filter(result -> result.requirement() != Goal.Requirement.NONE)
        .flatMap(result -> result.assessment().getWarnings().stream())
        .anyMatch(Encounter::isAboutMovedBurn);
  }

  /** Assesses the user's own burns against a target, and adds a return if one is asked for. */
  Plan given(Target target) {
    Goal goal = settings.goal(target);
    List<Encounter> needingBurn = needingBurn(goal);
    if (events.isEmpty()) {
      throw new NearmissException("there is no conjunction to assess the given burn against");
    }
    Encounter last = last(needingBurn.isEmpty() ? events : needingBurn);
    BurnSequence given = window.given(last(events).date());
    var station =
        new StationKeeping(
            settings,
            last,
            last.date(),
            window,
            reassessment,
            Dates.earlier(given.start(), last.date()));
    BurnSequence manoeuvre = given.equals(given.avoiding()) ? station.withReturn(given) : given;
    List<Result> after = reassessment.all(manoeuvre, events, true);
    Limit limit = window.allows(given) ? settings.brokenBy(given, last.period()) : Limit.WINDOW;
    limit = limit == null ? station.brokenBy(manoeuvre) : limit;
    limit = limit == null && isUnconfirmed(after) ? Limit.UNCONFIRMED : limit;
    var outcome = new Plan.Outcome(manoeuvre, after, station.drift(manoeuvre));
    return new Plan(this, target, true, window.forGoal(goal), outcome, limit);
  }

  /**
   * The latest date between {@code first} and {@code last} at which a decision can still reach the
   * target Pc.
   */
  Optional<AbsoluteDate> latestDecision(AbsoluteDate first, AbsoluteDate last) {
    Goal goal = settings.goal(Target.PC);
    ManoeuvreWindows all = window.forGoal(goal);
    if (needingBurn(goal).isEmpty()
        || isFeasible(goal, all.from(settings.afterUplink(last)), null)) {
      return Optional.of(last);
    }
    if (!first.isBefore(last) || !isFeasible(goal, all, all)) {
      return Optional.empty();
    }
    AbsoluteDate early = Dates.later(first, all.start().shiftedBy(-settings.uplinkTime()));
    AbsoluteDate floor = early;
    AbsoluteDate late = last;
    while (late.durationFrom(early) > DECISION_ACCURACY) {
      AbsoluteDate middle = ManoeuvreWindows.down(early.shiftedBy(late.durationFrom(early) / 2));
      boolean feasible = isFeasible(goal, all.from(settings.afterUplink(middle)), all);
      early = feasible ? middle : early;
      late = feasible ? late : middle;
    }
    // The bisection used the linearized effect. The propagated burn may need a little more, so step
    // back until a full plan reaches the target.
    for (double step = DECISION_ACCURACY; ; step *= 4) {
      if (plan(Target.PC, settings.afterUplink(early), false).isReached()) {
        return Optional.of(early);
      } else if (!early.isAfter(floor)) {
        return Optional.empty();
      }
      early = Dates.later(floor, early.shiftedBy(-step));
    }
  }

  private boolean isFeasible(Goal goal, ManoeuvreWindows windows, @Nullable ManoeuvreWindows span) {
    return !windows.isEmpty()
        && problem(goal, windows, span == null ? windows : span, last(events).date()).isFeasible();
  }

  /** Tries single burns on a grid, along and against the velocity, up to a given size. */
  TradeSpace tradeSpace(Target target, double size) {
    Goal goal = settings.goal(target);
    ManoeuvreWindows windows = window.forGoal(goal);
    return new TradeSpace(problem(goal, windows, windows, last(events).date()), size);
  }

  private List<Result> unchanged() {
    return events.stream().map(event -> Result.of(event.before(), event)).toList();
  }

  private static boolean meet(List<Result> results, Goal goal) {
    return results.stream().allMatch(result -> result.meets(goal));
  }

  private static Encounter last(List<Encounter> some) {
    return some.stream().max(Comparator.comparing(Encounter::date)).orElseThrow();
  }
}
