package dev.nearmiss.fleet;

import dev.nearmiss.events.Notice;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * The result of a triage: a decision for each event, and notices about any input that was not used.
 * Immutable.
 */
public final class TriageResult {
  private final FleetFile fleet;
  private final AbsoluteDate now;
  private final List<Decision> decisions;
  private final List<Notice> notices;
  private final @Nullable String earlierRun;

  TriageResult(
      FleetFile fleet,
      AbsoluteDate now,
      List<Decision> decisions,
      List<Notice> notices,
      @Nullable String earlierRun) {
    this.fleet = fleet;
    this.now = now;
    this.decisions = List.copyOf(decisions);
    this.notices = List.copyOf(notices);
    this.earlierRun = earlierRun;
  }

  /** {@return the fleet} */
  public FleetFile getFleet() {
    return fleet;
  }

  /** {@return the date at which the decisions hold} */
  public AbsoluteDate getNow() {
    return now;
  }

  /**
   * {@return a decision for every event, the most urgent first} They are in the order of {@link
   * Action}, and then of their deadlines. Those to watch are in the order of their chance of
   * becoming high risk.
   */
  public List<Decision> getDecisions() {
    return decisions;
  }

  /**
   * Gives the decisions with one action.
   *
   * @param action the action
   * @return those decisions, the most urgent first
   */
  public List<Decision> getDecisions(Action action) {
    return decisions.stream().filter(each -> each.action == action).toList();
  }

  /** {@return what was refused, skipped or assumed, in the order of {@link Notice.Kind}} */
  public List<Notice> getNotices() {
    return notices;
  }

  /**
   * {@return the file of the earlier run, if one was given} A report then shows only the decisions
   * that {@linkplain Decision#isChanged() have changed}.
   */
  public Optional<String> getEarlierRun() {
    return Optional.ofNullable(earlierRun);
  }

  /** {@return the number of events with each action} */
  @Override
  public String toString() {
    var counts =
        new StringJoiner(
            ", ", decisions.size() + (decisions.size() == 1 ? " event: " : " events: "), "");
    for (Action action : Action.values()) {
      counts.add(getDecisions(action).size() + " " + action);
    }
    return counts.toString();
  }
}
