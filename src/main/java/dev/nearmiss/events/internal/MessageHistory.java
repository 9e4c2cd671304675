package dev.nearmiss.events.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups messages into events as they arrive. The result does not depend on their order.
 *
 * @param <T> the content that the caller stores with each message
 */
public final class MessageHistory<T> {
  /** How many messages of one series a bounded history keeps. That is eight days at three a day. */
  private static final int HISTORY = 24;

  private final Series.Limit<T> limit;
  private final Map<String, List<EventMessages<T>>> pairs = new LinkedHashMap<>();
  private final List<EventMessages<T>> alone = new ArrayList<>();
  private int size;

  private MessageHistory(Series.Limit<T> limit) {
    this.limit = limit;
  }

  /** A history that forgets nothing. */
  public static <T> MessageHistory<T> unbounded() {
    return new MessageHistory<>(new Series.Limit<T>(Integer.MAX_VALUE, content -> content));
  }

  /**
   * A history whose memory grows with the number of events, and not with the number of messages.
   *
   * @param remainder gives the part of a message's content to keep once that message can no longer
   *     decide its event
   */
  public static <T> MessageHistory<T> bounded(Function<T, @Nullable T> remainder) {
    return new MessageHistory<>(new Series.Limit<>(HISTORY, remainder));
  }

  public void add(EventKey key, MessageRecord<T> message) {
    var event = new EventMessages<>(message);
    size++;
    if (key.pair() == null) {
      alone.add(event);
      return;
    }
    List<EventMessages<T>> events = pairs.computeIfAbsent(key.pair(), pair -> new ArrayList<>(1));
    // A message that overlaps two events joins them into one.
    for (Iterator<EventMessages<T>> each = events.iterator(); each.hasNext(); ) {
      EventMessages<T> known = each.next();
      if (known.overlaps(message)) {
        each.remove();
        size--;
        known.absorb(event, limit);
        event = known;
      }
    }
    events.add(event);
  }

  /** The number of events so far. */
  public int size() {
    return size;
  }

  /** The events, the riskiest first. */
  public List<EventMessages<T>> ranked() {
    return Stream.concat(pairs.values().stream().flatMap(List::stream), alone.stream())
        .map(event -> Map.entry(event.deciding(), event))
        .sorted(Map.Entry.comparingByKey(MessageRecord.RISKIEST_FIRST))
        .map(Map.Entry::getValue)
        .toList();
  }
}
