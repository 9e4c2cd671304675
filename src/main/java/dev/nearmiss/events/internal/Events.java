package dev.nearmiss.events.internal;

import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the library's other packages make {@link Event}s from a history that lets superseded updates
 * go, and read the figures that such an event still has of them.
 */
public final class Events {
  private static volatile @Nullable Function<Pass<Update>, Event> constructor;
  private static volatile @Nullable Function<Event, Pass<Update>> getter;

  private Events() {}

  /** Called once, when the class {@link Event} is initialized. */
  public static void share(Function<Pass<Update>, Event> make, Function<Event, Pass<Update>> open) {
    constructor = make;
    getter = open;
  }

  public static Address keyOf(Update update) {
    return Address.of(
        update.getAssessment().getConjunction(),
        update.getMessage(),
        update.getOriginator(),
        update.getEphemerisName());
  }

  /** Prepares an update, on any thread, and returns the step that files it in a history. */
  public static Runnable filing(Update update, MessageHistory<Update> history) {
    Address address = keyOf(update);
    var message =
        new MessageRecord<>(address, update.getCreationDate(), update.getAssessment(), update);
    return () -> history.add(address, message);
  }

  /** The events of a history, the riskiest first. */
  public static List<Event> of(MessageHistory<Update> history) {
    // Grouping nothing initializes the class, which then shares its constructor.
    if (constructor == null) {
      Event.group(List.of());
    }
    return history.ranked().stream().map(Objects.requireNonNull(constructor)).toList();
  }

  public static Pass<Update> passOf(Event event) {
    return Objects.requireNonNull(getter).apply(event);
  }
}
