package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** The avoidance plans for one satellite: one for each target. Immutable and thread-safe. */
public final class Avoidance {
  /** The trade space covers burns up to this many times the size of the plan. */
  private static final double BEYOND = 2.5;

  private final BurnSearch search;
  private final ObjectState primary;
  private final List<Plan> plans;
  private final List<String> remarks;
  private final Map<AbsoluteDate, List<Plan>> later;

  private Avoidance(
      BurnSearch search,
      ObjectState primary,
      List<Plan> plans,
      List<String> remarks,
      Map<AbsoluteDate, List<Plan>> later) {
    this.search = search;
    this.primary = primary;
    this.plans = List.copyOf(plans);
    this.remarks = List.copyOf(remarks);
    this.later = Collections.unmodifiableMap(later);
  }

  /** Makes the plans. */
  static Avoidance of(BurnSearch search, ObjectState primary, List<String> remarks) {
    PlannerSettings settings = search.settings();
    List<Plan> plans = new ArrayList<>();
    // The plans that are usually larger are made first. The catalogue is then screened once, in a
    // volume that is wide enough for all of them.
    if (!settings.given.isEmpty()) {
      plans.add(search.given(settings.targets.get(0)));
    }
    for (int i = settings.targets.size() - 1; i >= 0; i--) {
      plans.add(0, search.plan(settings.targets.get(i), AbsoluteDate.PAST_INFINITY, true));
    }
    List<String> all = new ArrayList<>(remarks);
    all.addAll(assumptions(settings, plans));
    for (Encounter pass :
        search.rescreening().map(Rescreening::highRisksWithNoMessage).orElse(List.of())) {
      all.add(
          "The catalogue shows a HIGH_RISK pass with "
              + SatelliteGrouping.name(pass.before().getConjunction().getSecondary())
              + " at "
              + Dates.text(pass.date())
              + " even with no burn. No message covers it, and the plans do not avoid it.");
    }
    return new Avoidance(search, primary, plans, all, Map.of());
  }

  private static List<String> assumptions(PlannerSettings settings, List<Plan> plans) {
    List<String> remarks = new ArrayList<>();
    List<Burn> burns = plans.stream().flatMap(plan -> plan.getBurns().stream()).toList();
    if (settings.errorIsPlaceholder && !burns.isEmpty()) {
      remarks.add(
          "The execution error of 5% is a placeholder: give your thruster's own execution error.");
    }
    if (burns.stream().anyMatch(burn -> burn.getDuration() == 0)) {
      remarks.add(
          "No thruster is stated, so the plan assumes an impulse. A burn that lasts more than a few"
              + " minutes can fall far short of it: give the thrust and the mass.");
    }
    if (plans.stream()
        .filter(plan -> plan.getTarget() == Target.CLEAR)
        .anyMatch(plan -> plan.isReached() && !plan.isGuaranteed())) {
      remarks.add(
          "A covariance was assumed or comes from an element set, so the CLEAR plan is no guarantee.");
    }
    if (settings.hasDriftLimit() && settings.returnWithin.isEmpty() && !burns.isEmpty()) {
      remarks.add(
          "The limit of "
              + Figures.metres(settings.maxDrift)
              + " on the drift holds only until TCA. With no return, the satellite drifts on.");
    }
    return remarks;
  }

  /** {@return the satellite that burns, with its state at its first event if there is no burn} */
  public ObjectState getPrimary() {
    return primary;
  }

  /** {@return the events that the plans are made for, assessed with no burn, in order of TCA} */
  public List<Update> getBefore() {
    return search.events().stream().map(Encounter::update).toList();
  }

  /** {@return the plan for each target, in the order of {@link Target}, and then any given plan} */
  public List<Plan> getPlans() {
    return plans;
  }

  /**
   * Gives one plan. If the planner {@linkplain AvoidancePlanner#withTarget left that target out},
   * it is computed now.
   *
   * @param target its target
   * @return the least manoeuvre for that target
   */
  public Plan getPlan(Target target) {
    return plans.stream()
        .filter(plan -> plan.getTarget() == target && !plan.isGiven())
        .findFirst()
        .orElseGet(() -> getPlan(target, AbsoluteDate.PAST_INFINITY));
  }

  /** {@return the plan of the {@linkplain AvoidancePlanner#withBurns user's own burns}, if any} */
  public Optional<Plan> getGivenPlan() {
    return plans.stream().filter(Plan::isGiven).findFirst();
  }

  /**
   * Makes a new plan from today's data, to show what it would cost to decide later.
   *
   * @param target the target
   * @param deadline the date of the decision; if the present time is set, the first burn comes at
   *     least the uplink time after it
   * @return the least manoeuvre from then on; none, if the window has closed by then
   */
  public Plan getPlan(Target target, AbsoluteDate deadline) {
    return search.plan(target, search.settings().afterUplink(deadline), true);
  }

  /** {@return the dates of the decisions that leave a half, a quarter and a tenth of the window} */
  public List<AbsoluteDate> getDeadlines() {
    var times = new ManoeuvreWindows(getWindow());
    if (times.isEmpty()) {
      return List.of();
    }
    double length = times.end().durationFrom(times.start());
    return DoubleStream.of(0.5, 0.25, 0.1)
        .mapToObj(left -> ManoeuvreWindows.down(times.end().shiftedBy(-left * length)))
        .filter(date -> date.isAfter(times.start()))
        .map(date -> date.shiftedBy(-search.settings().uplinkTime()))
        .distinct()
        .toList();
  }

  /**
   * Plans for each of the {@linkplain #getDeadlines() deadlines} too. The catalogue is not screened
   * again for those plans: they are checked only against the objects that today's plans come near.
   *
   * @return the same plans, with {@link #getLaterPlans()} filled in
   */
  public Avoidance withLaterPlans() {
    List<Plan> least = plans.stream().filter(plan -> !plan.isGiven()).toList();
    if (!later.isEmpty() || least.stream().allMatch(plan -> plan.getBurns().isEmpty())) {
      return this;
    }
    Map<AbsoluteDate, List<Plan>> all = new LinkedHashMap<>();
    for (AbsoluteDate deadline : getDeadlines()) {
      AbsoluteDate earliest = search.settings().afterUplink(deadline);
      least =
          least.stream()
              .map(
                  plan ->
                      plan.getBurn().filter(burn -> burn.getStart().isBefore(earliest)).isPresent()
                          ? search.plan(plan.getTarget(), earliest, false)
                          : plan)
              .toList();
      all.put(deadline, least);
    }
    return new Avoidance(search, primary, plans, remarks, all);
  }

  /**
   * {@return for each later decision date, the plan for each target} It is empty unless this object
   * came from {@link #withLaterPlans}.
   */
  public Map<AbsoluteDate, List<Plan>> getLaterPlans() {
    return later;
  }

  /** {@return the intervals in which the first plan with a burn may burn; perhaps none} */
  public List<TimeInterval> getWindow() {
    return plans.stream()
        .filter(plan -> plan.getSize() > 0)
        .findFirst()
        .orElse(plans.get(0))
        .getWindow();
  }

  /**
   * Computes the risk after a single burn, over a grid of dates and sizes.
   *
   * @param target the target whose plan sets the range of the sizes
   * @return the trade space, unless that plan has no burn
   */
  public Optional<TradeSpace> getTradeSpace(Target target) {
    double size = getPlan(target).getSize();
    return size == 0 ? Optional.empty() : Optional.of(search.tradeSpace(target, BEYOND * size));
  }

  /** {@return the planner, with the settings that led to the plans} */
  public AvoidancePlanner getPlanner() {
    return new AvoidancePlanner(search.settings());
  }

  /** {@return sentences that say what was left out and what was assumed} */
  public List<String> getRemarks() {
    return remarks;
  }

  /** {@return whether the plans were screened for new conjunctions} */
  public boolean isScreened() {
    return search.rescreening().isPresent();
  }

  /**
   * {@return that screening's notices, which name any object or time that it skipped or could not
   * search}
   */
  public List<Notice> getScreeningNotices() {
    return search.rescreening().map(Rescreening::notices).map(List::copyOf).orElse(List.of());
  }

  /** {@return the satellite and its plans} */
  @Override
  public String toString() {
    return SatelliteGrouping.name(primary) + ": " + plans;
  }
}
