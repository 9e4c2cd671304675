package dev.nearmiss.events.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/** The messages about one event, sorted into their series. */
public final class EventMessages<T> {
  /** A series can lapse once its newest message is this many seconds old. */
  private static final double LAPSE = Constants.JULIAN_DAY;

  /**
   * A series lapses only if another is this many seconds newer. A candidate burn is screened soon
   * after the nominal orbit, so a smaller gap may only mean that the provider has stopped sending
   * both.
   */
  private static final double RENEWAL = LAPSE / 2;

  private static final Comparator<MessageRecord<?>> DECIDING_FIRST =
      MessageRecord.RISKIEST_FIRST.thenComparing(MessageRecord.NEWEST_FIRST);

  private final List<Series<T>> series = new ArrayList<>(1);

  /** The time that the messages are about, in seconds since 2000. */
  private double from;

  private double to;

  /** Two messages that cannot both be right. */
  public record Conflict<T>(MessageRecord<T> earlier, MessageRecord<T> later) {}

  EventMessages(MessageRecord<T> message) {
    from = message.from();
    to = message.to();
    series.add(new Series<>(message));
  }

  boolean overlaps(MessageRecord<T> message) {
    return message.from() <= to && from <= message.to();
  }

  void absorb(EventMessages<T> other, Series.Limit<T> limit) {
    from = Math.min(from, other.from);
    to = Math.max(to, other.to);
    for (Series<T> more : other.series) {
      series.stream()
          .filter(more::isSameAs)
          .findFirst()
          .ifPresentOrElse(own -> own.addAll(more, limit), () -> series.add(more));
    }
  }

  private Stream<MessageRecord<T>> messages() {
    return series.stream().flatMap(each -> each.messages().stream());
  }

  /** The riskiest current message. */
  public MessageRecord<T> deciding() {
    MessageRecord<T> deciding = series.get(0).messages().get(0);
    for (Series<T> each : series) {
      for (MessageRecord<T> message : each.messages()) {
        if (message.canDecide() && DECIDING_FIRST.compare(message, deciding) < 0) {
          deciding = message;
        }
      }
    }
    return deciding;
  }

  /**
   * The messages that can decide the event, the riskiest first. These are the current ones, without
   * any that has a riskier twin in its series. All of them still have their content.
   */
  public List<MessageRecord<T>> leading() {
    return messages().filter(MessageRecord::canDecide).sorted(DECIDING_FIRST).toList();
  }

  /** The messages that none supersedes, the riskiest first. */
  public List<MessageRecord<T>> current() {
    return messages().filter(MessageRecord::isCurrent).sorted(DECIDING_FIRST).toList();
  }

  /**
   * Whether a current message's series has lapsed: its originator has not renewed it for a day, but
   * has gone on with another series for the same approach.
   */
  public boolean isLapsed(MessageRecord<T> message, AbsoluteDate now) {
    AbsoluteDate created = message.created();
    if (created == null
        || !message.isCurrent()
        || !message.isOrdered()
        || now.durationFrom(created) < LAPSE) {
      return false;
    }
    return messages()
        .filter(other -> other.isOrdered() && other.covers(message))
        .filter(other -> Objects.equals(other.sender().originator(), message.sender().originator()))
        .map(MessageRecord::created)
        .anyMatch(date -> date != null && date.durationFrom(created) >= RENEWAL);
  }

  /** The messages that are remembered, the oldest first. */
  public List<MessageRecord<T>> history() {
    return messages().sorted(MessageRecord.NEWEST_FIRST.reversed()).toList();
  }

  /** The number of messages, without duplicates. */
  public long count() {
    return series.stream().mapToLong(Series::count).sum();
  }

  /** The message that decided before the newest came. */
  public Optional<MessageRecord<T>> previous() {
    return messages()
        .map(MessageRecord::created)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .flatMap(
            newest ->
                series.stream()
                    .flatMap(each -> each.currentBefore(newest))
                    .min(MessageRecord.RISKIEST_FIRST));
  }

  /** The conflicts, the most recent first. */
  public Stream<Conflict<T>> conflicts() {
    List<MessageRecord<T>> all = history();
    return downFrom(all.size())
        .flatMap(i -> downFrom(i).map(j -> new Conflict<>(all.get(j), all.get(i))))
        .filter(pair -> pair.earlier.conflictsWith(pair.later));
  }

  private static Stream<Integer> downFrom(int end) {
    return IntStream.range(0, end).mapToObj(i -> end - 1 - i);
  }
}
