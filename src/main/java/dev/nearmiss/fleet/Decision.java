package dev.nearmiss.fleet;

import dev.nearmiss.Forecast;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** What to do about one event, and by when. It does not change once a triage has returned it. */
public final class Decision {
  /** What an operator should know about an event's messages, whatever its action. */
  public enum Mark {
    /** The newest message is older than the satellite's update interval. */
    OVERDUE,

    /** A message about this event was refused, and it may be the newest. */
    UPDATE_REFUSED,

    /**
     * An originator has stopped updating one series of messages while it still updates another, as
     * happens after a burn. The stopped series calls for no burn, but unless it was clear it keeps
     * the event at {@link Action#WATCH}.
     */
    LAPSED,

    /** The risk counts as high only because the provider states a high Pc. */
    STATED_PC
  }

  // The steps of a triage fill these in.
  final Event event;
  final Update deciding;
  final List<Update> live;
  final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  Satellite satellite;
  ObjectState other;
  Action action;
  AbsoluteDate deadline;
  boolean coordinate;
  @Nullable Forecast forecast;
  @Nullable Avoidance avoidance;
  @Nullable Plan plan;
  @Nullable Plan planAtDeadline;
  @Nullable Action previous;
  boolean changed = true;

  Decision(Event event, Update deciding, List<Update> live, Satellite satellite, Action action) {
    this.event = event;
    this.deciding = deciding;
    this.live = live;
    this.satellite = satellite;
    this.action = action;
    this.other = deciding.getAssessment().getConjunction().getSecondary();
    this.deadline = tca().shiftedBy(-satellite.getCommit());
  }

  /** Makes the secondary the satellite that burns. Both objects are in the fleet. */
  void moveTo(Satellite secondary) {
    satellite = secondary;
    other = deciding.getAssessment().getConjunction().getPrimary();
    deadline = tca().shiftedBy(-secondary.getCommit());
  }

  AbsoluteDate tca() {
    return deciding.getAssessment().getConjunction().getDate();
  }

  /**
   * {@return the event} If the inbox has over 1,000 superseded messages, some of them may be
   * missing from the event's history and conflicts.
   */
  public Event getEvent() {
    return event;
  }

  /**
   * {@return the update that decides the action} That is the event's riskiest update, unless the
   * riskiest has lapsed or the provider of another update states a high Pc.
   */
  public Update getDeciding() {
    return deciding;
  }

  /**
   * {@return the fleet's satellite} If both objects are in the fleet and the risk is high, it is
   * the one that should burn: normally the one that needs less Δv.
   */
  public Satellite getSatellite() {
    return satellite;
  }

  /** {@return the other object, as the deciding update has it} */
  public ObjectState getOther() {
    return other;
  }

  /** {@return what to do} */
  public Action getAction() {
    return action;
  }

  /**
   * {@return when the decision is due, which may be past} That is the satellite's commit time
   * before TCA, or earlier if a decision then would leave no manoeuvre that reaches the target Pc.
   */
  public AbsoluteDate getDeadline() {
    return deadline;
  }

  /** {@return whether the other object is another operator's and can manoeuvre} */
  public boolean needsCoordination() {
    return coordinate;
  }

  /**
   * {@return the chances of high risk and of a clear verdict at the deadline} They come from a
   * model, and never decide the action. They are absent once the deadline is past, for a lapsed
   * series, or where {@link dev.nearmiss.Assessment#getForecast} gives none.
   */
  public Optional<Forecast> getForecast() {
    return Optional.ofNullable(forecast);
  }

  /** {@return the marks; an event that has passed has none} */
  public Set<Mark> getMarks() {
    return Collections.unmodifiableSet(marks);
  }

  /**
   * {@return the plan, if it is decided on now} For {@link Action#ACT} it is the satellite's one
   * plan for all its events; for {@link Action#WAIT}, a plan for this event alone. It is empty for
   * other actions, and where a notice says that planning failed.
   */
  public Optional<Plan> getPlan() {
    return Optional.ofNullable(plan);
  }

  /**
   * {@return for {@link Action#WAIT}, the plan on today's data if it is decided at the deadline}
   */
  public Optional<Plan> getPlanAtDeadline() {
    return Optional.ofNullable(planAtDeadline);
  }

  /** {@return what {@link #getPlan()} comes from, with its events, window and remarks} */
  public Optional<Avoidance> getAvoidance() {
    return Optional.ofNullable(avoidance);
  }

  /** {@return the action in the earlier run that was given, if that had the event} */
  public Optional<Action> getPreviousAction() {
    return Optional.ofNullable(previous);
  }

  /**
   * {@return whether the event is new or has changed since the earlier run; true if none was given}
   * A change is another action, verdict or set of marks, a deadline over ten minutes earlier, or a
   * new deciding message for {@link Action#ACT}.
   */
  public boolean isChanged() {
    return changed;
  }

  /** {@return the action, the two objects and the deadline} */
  @Override
  public String toString() {
    return action
        + ": "
        + satellite
        + " and "
        + FleetFile.name(other)
        + ", due "
        + satellite.text(deadline);
  }
}
