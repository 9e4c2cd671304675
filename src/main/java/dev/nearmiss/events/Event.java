package dev.nearmiss.events;

import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.internal.EventMessages;
import dev.nearmiss.events.internal.Events;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.internal.Figures;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.orekit.time.AbsoluteDate;

/**
 * The updates about one close approach. Immutable.
 *
 * <p>Updates are about one event if they name the same two objects, in either order, and their TCAs
 * are within a minute of each other. Messages about a slow pair belong together if their windows
 * overlap. An update whose objects have no identifiers, or placeholders such as {@code UNKNOWN},
 * stands alone.
 *
 * <p>A <b>series</b> is one originator's updates with the same OBJECT1 and the same two ephemeris
 * names. Dates and letter case in those names do not count. An update <b>supersedes</b> the older
 * ones of its series that are about the same approach; for that it needs an originator and a
 * creation date. Updates that none supersedes are <b>current</b>, and the worst of them decides.
 * Updates are never pooled, because successive ones share most of their tracking. The order in
 * which they are given changes nothing, and a duplicate counts once.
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
  static {
    Events.share(Event::new, event -> event.messages);
  }

  private final EventMessages<Update> messages;

  private Event(EventMessages<Update> messages) {
    this.messages = messages;
  }

  /**
   * Groups updates into events.
   *
   * @param updates assessed messages and screening results, in any order
   * @return the events, the riskiest first: by verdict, then Pc, then p
   */
  public static List<Event> group(Collection<Update> updates) {
    MessageHistory<Update> history = MessageHistory.unbounded();
    updates.forEach(update -> Events.filing(update, history).run());
    return history.ranked().stream().map(Event::new).toList();
  }

  /** {@return the worst verdict of the current updates} */
  public Verdict getVerdict() {
    return messages.deciding().verdict();
  }

  /** {@return the riskiest current update, which gives the event its verdict} */
  public Update getDeciding() {
    return messages.deciding().content();
  }

  /** {@return the updates that none supersedes, the riskiest first} */
  public List<Update> getCurrent() {
    return messages.current().stream().flatMap(MessageRecord::kept).toList();
  }

  /**
   * Finds the current updates whose series has lapsed, as when the originator stopped screening a
   * candidate burn. Such an update is at least a day old, and its originator has sent one at least
   * 12 hours newer for another ephemeris. It still counts in {@link #getVerdict()}.
   *
   * @param now the date on which the event is judged
   * @return some of the {@linkplain #getCurrent() current} updates, the riskiest first
   */
  public List<Update> getLapsed(AbsoluteDate now) {
    return messages.current().stream()
        .filter(message -> messages.isLapsed(message, now))
        .flatMap(MessageRecord::kept)
        .toList();
  }

  /** {@return all the updates, the oldest first; those with no date come before the others} */
  public List<Update> getHistory() {
    return messages.history().stream().flatMap(MessageRecord::kept).toList();
  }

  /** {@return the event's verdict before its newest update, unless it had no earlier one} */
  public Optional<Verdict> getPreviousVerdict() {
    return messages.previous().map(MessageRecord::verdict);
  }

  /** {@return the pairs of updates that cannot both be right, the most recent first} */
  public List<Conflict> getConflicts() {
    return messages
        .conflicts()
        .flatMap(
            pair ->
                pair.earlier()
                    .kept()
                    .flatMap(
                        earlier -> pair.later().kept().map(later -> new Conflict(earlier, later))))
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
        + Figures.count(messages.count(), "update");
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
