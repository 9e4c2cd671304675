package dev.nearmiss.report.internal.html;

import dev.nearmiss.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * The messages about one close approach.
 *
 * @param position where the deciding message stands in the input
 * @param messages the newest first, which decides
 */
record Event(int position, List<Summary> messages) {
  /** How far a message's TCA may be from the deciding one's, in seconds. */
  private static final double SAME_PASS = 60;

  private static final Comparator<Summary> RISKIEST_FIRST =
      Comparator.comparing(Summary::verdict)
          .thenComparingDouble(message -> -message.pc())
          .thenComparingDouble(message -> -message.pValue());

  Summary newest() {
    return messages.get(0);
  }

  /** The gravest verdict of any of the messages. */
  Verdict gravest() {
    return messages.stream().map(Summary::verdict).min(Comparator.naturalOrder()).orElseThrow();
  }

  /**
   * Groups messages into events, the riskiest first. A message gives way only to one that is about
   * the same pass and is no older, so one without a date or without identifiers stands alone.
   */
  static List<Event> ranked(List<Summary> input) {
    Comparator<Integer> oldestFirst =
        Comparator.comparing(
            i -> input.get(i).created(),
            Comparator.nullsFirst(Comparator.<AbsoluteDate>naturalOrder()));
    List<Integer> newestFirst =
        IntStream.range(0, input.size())
            .boxed()
            .sorted(oldestFirst.thenComparingInt(i -> i).reversed())
            .toList();
    List<Event> events = new ArrayList<>();
    Map<List<String>, NavigableMap<AbsoluteDate, Event>> passesOfPairs = new HashMap<>();
    for (int position : newestFirst) {
      Summary message = input.get(position);
      NavigableMap<AbsoluteDate, Event> passes =
          message.pair().isEmpty() || message.created() == null
              ? new TreeMap<>()
              : passesOfPairs.computeIfAbsent(message.pair(), pair -> new TreeMap<>());
      Event event = nearest(passes, message.tca());
      if (event == null) {
        event = new Event(position, new ArrayList<>(1));
        passes.put(message.tca(), event);
        events.add(event);
      }
      event.messages.add(message);
    }
    events.sort(
        Comparator.comparing(Event::newest, RISKIEST_FIRST).thenComparingInt(Event::position));
    return events;
  }

  private static @Nullable Event nearest(
      NavigableMap<AbsoluteDate, Event> passes, AbsoluteDate tca) {
    return passes
        .subMap(tca.shiftedBy(-SAME_PASS), true, tca.shiftedBy(SAME_PASS), true)
        .values()
        .stream()
        .min(Comparator.comparingDouble(event -> Math.abs(event.newest().tca().durationFrom(tca))))
        .orElse(null);
  }
}
