package dev.nearmiss.events.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** The messages about one close approach. */
public final class Pass<T> {
  /** The greatest gap between the TCAs of one pass, in seconds. */
  private static final double SAME_PASS = 60;

  private final List<Series<T>> series = new ArrayList<>(1);
  private @Nullable AbsoluteDate earliest;
  private @Nullable AbsoluteDate latest;

  /** Two messages that cannot both be right. */
  public record Conflict<T>(MessageRecord<T> earlier, MessageRecord<T> later) {}

  Pass(@Nullable AbsoluteDate tca, MessageRecord<T> note) {
    earliest = tca;
    latest = tca;
    series.add(new Series<>(note));
  }

  /** The pass of one message. */
  public static <T> Pass<T> of(MessageRecord<T> note) {
    return new Pass<>(null, note);
  }

  boolean adjoins(@Nullable AbsoluteDate tca) {
    return tca == null
        || earliest == null
        || latest == null
        || (earliest.durationFrom(tca) <= SAME_PASS && tca.durationFrom(latest) <= SAME_PASS);
  }

  void absorb(Pass<T> other, Keeping<T> keeping) {
    if (earliest != null && other.earliest != null && other.earliest.isBefore(earliest)) {
      earliest = other.earliest;
    }
    if (latest != null && other.latest != null && other.latest.isAfter(latest)) {
      latest = other.latest;
    }
    for (Series<T> more : other.series) {
      series.stream()
          .filter(own -> own.takes(more.first()))
          .findFirst()
          .ifPresentOrElse(own -> own.addAll(more, keeping), () -> series.add(more));
    }
  }

  /** The riskiest current message. */
  public MessageRecord<T> deciding() {
    MessageRecord<T> deciding = series.get(0).first();
    for (Series<T> each : series) {
      if (MessageRecord.RISKIEST_FIRST
              .thenComparing(MessageRecord.NEWEST_FIRST)
              .compare(each.first(), deciding)
          < 0) {
        deciding = each.first();
      }
    }
    return deciding;
  }

  /** The riskiest current message of each sender, the riskiest first. All have their content. */
  public List<MessageRecord<T>> leading() {
    return series.stream().map(Series::first).sorted(MessageRecord.RISKIEST_FIRST).toList();
  }

  /** The messages that none supersedes, the riskiest first. */
  public List<MessageRecord<T>> current() {
    return series.stream()
        .flatMap(each -> each.notes().stream().filter(each::isCurrent))
        .sorted(MessageRecord.RISKIEST_FIRST.thenComparing(MessageRecord.NEWEST_FIRST))
        .toList();
  }

  /** The messages that are remembered, the oldest first. */
  public List<MessageRecord<T>> history() {
    return series.stream()
        .flatMap(each -> each.notes().stream())
        .sorted(MessageRecord.NEWEST_FIRST.reversed())
        .toList();
  }

  /** The number of messages, without duplicates. */
  public long count() {
    return series.stream().mapToLong(Series::count).sum();
  }

  /** The message that decided before the newest came. */
  public Optional<MessageRecord<T>> previous() {
    return series.stream()
        .flatMap(each -> each.notes().stream())
        .map(MessageRecord::created)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .flatMap(
            newest ->
                series.stream()
                    .flatMap(each -> each.firstBefore(newest).stream())
                    .min(MessageRecord.RISKIEST_FIRST));
  }

  /** The conflicts, the most recent first. */
  public Stream<Conflict<T>> conflicts() {
    List<MessageRecord<T>> notes = history();
    return downFrom(notes.size())
        .flatMap(i -> downFrom(i).map(j -> new Conflict<>(notes.get(j), notes.get(i))))
        .filter(pair -> pair.earlier.conflictsWith(pair.later));
  }

  private static Stream<Integer> downFrom(int end) {
    return IntStream.range(0, end).mapToObj(i -> end - 1 - i);
  }
}
