package dev.nearmiss.events.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * One originator's messages about one event, for one pair of ephemerides. Only within a series can
 * a message supersede another.
 */
final class Series<T> {
  private static final Comparator<MessageRecord<?>> UNDATED_ORDER =
      MessageRecord.RISKIEST_FIRST.thenComparing(MessageRecord.NEWEST_FIRST);

  /** The newest first, or the riskiest first if they cannot supersede each other. */
  private final List<MessageRecord<T>> messages = new ArrayList<>(1);

  /** How many were dropped to save memory. */
  private int forgotten;

  /**
   * How much is remembered.
   *
   * @param most the most messages to keep in a series; it is exceeded only by messages that can
   *     still decide
   * @param remainder gives the part of a message's content to keep once it can no longer decide
   */
  record Limit<T>(int most, Function<T, @Nullable T> remainder) {}

  Series(MessageRecord<T> first) {
    messages.add(first);
  }

  List<MessageRecord<T>> messages() {
    return messages;
  }

  long count() {
    return (long) messages.size() + forgotten;
  }

  boolean isSameAs(Series<T> other) {
    MessageRecord<T> own = messages.get(0);
    MessageRecord<T> theirs = other.messages.get(0);
    return own.isOrdered() == theirs.isOrdered()
        && Objects.equals(own.sender().originator(), theirs.sender().originator())
        && own.sender().series().equals(theirs.sender().series());
  }

  void addAll(Series<T> other, Limit<T> limit) {
    other.messages.forEach(message -> add(message, limit));
    forgotten += other.forgotten;
  }

  private void add(MessageRecord<T> message, Limit<T> limit) {
    Comparator<MessageRecord<?>> order =
        message.isOrdered() ? MessageRecord.NEWEST_FIRST : UNDATED_ORDER;
    int place = -Collections.binarySearch(messages, message, order) - 1;
    if (place < 0) {
      return;
    }
    for (int i = 0; i < messages.size(); i++) {
      MessageRecord<T> known = messages.get(i);
      message.shareSender(known);
      if (i < place) {
        message.rankBelow(known, limit.remainder);
      } else {
        known.rankBelow(message, limit.remainder);
      }
    }
    messages.add(place, message);
    for (int i = messages.size() - 1; i > 0 && messages.size() > limit.most; i--) {
      if (!messages.get(i).canDecide()) {
        messages.remove(i);
        forgotten++;
      }
    }
  }

  /** The messages that were current just before a date. */
  Stream<MessageRecord<T>> currentBefore(AbsoluteDate date) {
    List<MessageRecord<T>> earlier =
        messages.stream()
            .filter(one -> one.created() == null || one.created().isBefore(date))
            .toList();
    return earlier.stream()
        .filter(one -> earlier.stream().noneMatch(other -> other.supersedes(one)));
  }
}
