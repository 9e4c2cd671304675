package dev.nearmiss.events;

import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.internal.Address;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.events.internal.Pass;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The updates about one close approach. Immutable.
 *
 * <p>Updates are about one event if they name the same two objects, in either order, and a chain of
 * TCAs no more than a minute apart joins them. One whose objects have no identifiers, or
 * placeholders such as {@code UNKNOWN}, stands alone.
 *
 * <p>An update <b>supersedes</b> only older ones from the same originator, for the same primary and
 * ephemeris name. So one with no creation date or no originator neither supersedes nor is
 * superseded. The others are <b>current</b>, and the gravest of those decides. Updates are never
 * pooled, because successive ones share most of their tracking. The order in which they are given
 * changes nothing, and a duplicate counts once.
 *
 * <pre>{@code
 * var assessor = ConjunctionAssessor.withDefaults();
 * List<Update> updates = messages.stream().map(each -> Update.of(each, assessor)).toList();
 * for (Event event : Event.group(updates)) {
 *   System.out.println(event.getVerdict() + " from " + event.getDeciding().getSource());
 * }
 * }</pre>
 */
public final class Event {
  private final Pass<Update> pass;

  private Event(Pass<Update> pass) {
    this.pass = pass;
  }

  /**
   * Groups updates into events.
   *
   * @param updates assessed messages and screening results, in any order
   * @return the events, the riskiest first: by verdict, then Pc, then p
   */
  public static List<Event> group(Collection<Update> updates) {
    MessageHistory<Update> ledger = MessageHistory.whole();
    for (Update update : updates) {
      var address =
          Address.of(
              update.getAssessment().getConjunction(),
              update.getMessage(),
              update.getOriginator(),
              update.getEphemerisName());
      ledger.add(
          address,
          new MessageRecord<>(address, update.getCreationDate(), update.getAssessment(), update));
    }
    return ledger.ranked().stream().map(Event::new).toList();
  }

  /** {@return the gravest verdict of the current updates} */
  public Verdict getVerdict() {
    return pass.deciding().verdict();
  }

  /** {@return the riskiest current update, which gives the event its verdict} */
  public Update getDeciding() {
    return pass.deciding().content();
  }

  /** {@return the updates that none supersedes, the riskiest first} */
  public List<Update> getCurrent() {
    return pass.current().stream().map(MessageRecord::content).toList();
  }

  /** {@return all the updates, the oldest first; those with no date come before the others} */
  public List<Update> getHistory() {
    return pass.history().stream().map(MessageRecord::content).toList();
  }

  /** {@return the event's verdict before its newest update, unless it had no earlier one} */
  public Optional<Verdict> getPreviousVerdict() {
    return pass.previous().map(MessageRecord::verdict);
  }

  /** {@return the pairs of updates that cannot both be right, the most recent first} */
  public List<Conflict> getConflicts() {
    return pass.conflicts()
        .map(pair -> new Conflict(pair.earlier().content(), pair.later().content()))
        .toList();
  }

  /** {@return the verdict, the objects and the number of updates} */
  @Override
  public String toString() {
    Conjunction conjunction = getDeciding().getAssessment().getConjunction();
    return getVerdict()
        + ": "
        + name(conjunction.getPrimary())
        + " and "
        + name(conjunction.getSecondary())
        + ", "
        + pass.count()
        + (pass.count() == 1 ? " update" : " updates");
  }

  private static String name(ObjectState object) {
    return object.getId().or(object::getName).orElse("an unnamed object");
  }

  /**
   * Two updates whose confidence ellipses in the encounter plane, at the assessor's level, have no
   * point in common. An object has manoeuvred, or the covariances are too small. That follows
   * whatever tracking the two share. It changes no verdict.
   */
  public static final class Conflict {
    private final Update earlier;
    private final Update later;

    private Conflict(Update earlier, Update later) {
      this.earlier = earlier;
      this.later = later;
    }

    /** {@return the one that comes first in the event's history} */
    public Update getEarlier() {
      return earlier;
    }

    /** {@return the other} */
    public Update getLater() {
      return later;
    }

    @Override
    public String toString() {
      return earlier + " conflicts with " + later;
    }
  }
}
