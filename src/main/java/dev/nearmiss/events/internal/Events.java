package dev.nearmiss.events.internal;

import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives the library's other packages access to an {@link Event}'s private parts, without adding to
 * the public API. The triage builds events from a history of bounded size, and its report reads the
 * figures that are left of discarded updates.
 */
public final class Events {
  private static volatile @Nullable Function<EventMessages<Update>, Event> constructor;
  private static volatile @Nullable Function<Event, EventMessages<Update>> getter;

  private Events() {}

  /** Called once, when the class {@link Event} is initialized. */
  public static void share(
      Function<EventMessages<Update>, Event> make, Function<Event, EventMessages<Update>> open) {
    constructor = make;
    getter = open;
  }

  public static EventKey keyOf(Update update) {
    return EventKey.of(
        update.getAssessment().getConjunction(),
        update.getMessage(),
        update.getOriginator(),
        update.getEphemerisName());
  }

  /** Prepares an update on any thread, and returns the step that adds it to a history. */
  public static Runnable filing(Update update, MessageHistory<Update> history) {
    EventKey key = keyOf(update);
    var message =
        new MessageRecord<>(key, update.getCreationDate(), update.getAssessment(), update);
    return () -> history.add(key, message);
  }

  /** The events of a history, the riskiest first. */
  public static List<Event> of(MessageHistory<Update> history) {
    // Grouping nothing initializes the class, which then shares its constructor.
    if (constructor == null) {
      Event.group(List.of());
    }
    return history.ranked().stream().map(Objects.requireNonNull(constructor)).toList();
  }

  public static EventMessages<Update> messagesOf(Event event) {
    return Objects.requireNonNull(getter).apply(event);
  }
}
