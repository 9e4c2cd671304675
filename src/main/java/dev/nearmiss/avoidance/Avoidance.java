package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Update;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** One satellite's choices: a plan for each target, side by side. Immutable and thread-safe. */
public final class Avoidance {
  /** The trade space reaches this far beyond a plan. */
  private static final double BEYOND = 2.5;

  private static final String PLACEHOLDER =
      "The execution error of 5% is a placeholder: give your thruster's own execution error.";

  private final PlannerSettings settings;
  private final ObjectState primary;
  private final List<Update> before;
  private final List<String> remarks;
  private final BurnSearch search;
  private final List<Plan> plans;

  Avoidance(
      PlannerSettings settings,
      ObjectState primary,
      List<Update> before,
      List<String> remarks,
      BurnSearch search) {
    this.settings = settings;
    this.primary = primary;
    this.before = List.copyOf(before);

    this.search = search;
    this.plans =
        Stream.of(Target.values()).map(each -> getPlan(each, AbsoluteDate.PAST_INFINITY)).toList();
    boolean guessed =
        settings.errorIsPlaceholder && plans.stream().anyMatch(plan -> plan.getSize() > 0);
    this.remarks =
        Stream.concat(remarks.stream(), guessed ? Stream.of(PLACEHOLDER) : Stream.empty()).toList();
  }

  /** {@return the satellite that burns, as it stands at its first event without a burn} */
  public ObjectState getPrimary() {
    return primary;
  }

  /** {@return the events that the burn must serve, assessed without it, in order of TCA} */
  public List<Update> getBefore() {
    return before;
  }

  /** {@return the plan for each target, in the order of {@link Target}} */
  public List<Plan> getPlans() {
    return plans;
  }

  /**
   * Gives one plan.
   *
   * @param target its target
   * @return the least burn for that target
   */
  public Plan getPlan(Target target) {
    return plans.stream().filter(plan -> plan.getTarget() == target).findFirst().orElseThrow();
  }

  /**
   * Plans again, to show the cost of deciding later on today's data. It is computed now.
   *
   * @param target the target
   * @param deadline the date of the decision
   * @return the least burn from that date on; none, if the window has closed by then
   */
  public Plan getPlan(Target target, AbsoluteDate deadline) {
    return new Plan(target, search.solve(settings.goal(target), deadline), before);
  }

  /** {@return the dates by which a half, a quarter and a tenth of the window are left} */
  public List<AbsoluteDate> getDeadlines() {
    ManoeuvreWindows times = search.times();
    if (times.isEmpty()) {
      return List.of();
    }
    double length = times.end().durationFrom(times.start());
    return DoubleStream.of(0.5, 0.25, 0.1)
        .mapToObj(left -> ManoeuvreWindows.down(times.end().shiftedBy(-left * length)))
        .filter(date -> date.isAfter(times.start()))
        .distinct()
        .toList();
  }

  /** {@return the stretches of time in which a burn may lie; none, perhaps, if none is needed} */
  public List<TimeInterval> getWindow() {
    return search.times().stretches();
  }

  /**
   * Gives the outcome of other dates and sizes. It is computed now.
   *
   * @param target the target whose plan sets the range of the sizes
   * @return the trade space, unless that plan has no burn
   */
  public Optional<TradeSpace> getTradeSpace(Target target) {
    double size = getPlan(target).getSize();
    List<Goal> goals = Stream.of(Target.values()).map(settings::goal).toList();
    return size == 0
        ? Optional.empty()
        : Optional.of(new TradeSpace(search.survey(goals, BEYOND * size)));
  }

  /** {@return the planner, with the settings that led to the plans} */
  public AvoidancePlanner getPlanner() {
    return new AvoidancePlanner(settings);
  }

  /** {@return what was left out or taken for granted, in whole sentences} */
  public List<String> getRemarks() {
    return remarks;
  }

  /** {@return the satellite and its plans} */
  @Override
  public String toString() {
    return Satellites.name(primary) + ": " + plans;
  }
}
