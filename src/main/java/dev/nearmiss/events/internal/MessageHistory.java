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
 * Files messages under their passes as they come, with the same result in any order.
 *
 * @param <T> what the owner keeps of each
 */
public final class MessageHistory<T> {
  /** How many of one series' messages a lean history keeps: eight days' worth. */
  private static final int HISTORY = 24;

  private final Series.Limit<T> limit;
  private final Map<String, List<Pass<T>>> pairs = new LinkedHashMap<>();
  private final List<Pass<T>> alone = new ArrayList<>();
  private int size;

  private MessageHistory(Series.Limit<T> limit) {
    this.limit = limit;
  }

  /** A history that forgets nothing. */
  public static <T> MessageHistory<T> whole() {
    return new MessageHistory<>(new Series.Limit<T>(Integer.MAX_VALUE, content -> content));
  }

  /**
   * A history whose memory grows with the passes, not the messages.
   *
   * @param remainder what to keep of the content of a message that can no longer decide
   */
  public static <T> MessageHistory<T> lean(Function<T, @Nullable T> remainder) {
    return new MessageHistory<>(new Series.Limit<>(HISTORY, remainder));
  }

  public void add(Address address, MessageRecord<T> message) {
    var pass = new Pass<>(message);
    size++;
    if (address.pair() == null) {
      alone.add(pass);
      return;
    }
    List<Pass<T>> passes = pairs.computeIfAbsent(address.pair(), pair -> new ArrayList<>(1));
    // A message between two passes can join them.
    for (Iterator<Pass<T>> each = passes.iterator(); each.hasNext(); ) {
      Pass<T> known = each.next();
      if (known.overlaps(message)) {
        each.remove();
        size--;
        known.absorb(pass, limit);
        pass = known;
      }
    }
    passes.add(pass);
  }

  /** The number of passes so far. */
  public int size() {
    return size;
  }

  /** The passes, the riskiest first. */
  public List<Pass<T>> ranked() {
    return Stream.concat(pairs.values().stream().flatMap(List::stream), alone.stream())
        .map(pass -> Map.entry(pass.deciding(), pass))
        .sorted(Map.Entry.comparingByKey(MessageRecord.RISKIEST_FIRST))
        .map(Map.Entry::getValue)
        .toList();
  }
}
