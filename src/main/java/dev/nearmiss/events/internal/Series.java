package dev.nearmiss.events.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.orekit.time.AbsoluteDate;

/** One sender's messages about one pass. The first is the riskiest of the current ones. */
final class Series<T> {
  private final List<MessageRecord<T>> notes = new ArrayList<>(1);

  /** How many fell off the end. */
  private int forgotten;

  Series(MessageRecord<T> first) {
    notes.add(first);
  }

  MessageRecord<T> first() {
    return notes.get(0);
  }

  List<MessageRecord<T>> notes() {
    return notes;
  }

  long count() {
    return (long) notes.size() + forgotten;
  }

  boolean takes(MessageRecord<T> note) {
    return note.isOrdered() == first().isOrdered() && note.sender().equals(first().sender());
  }

  void add(MessageRecord<T> note, Keeping<T> keeping) {
    Comparator<MessageRecord<?>> order =
        note.isOrdered()
            ? MessageRecord.NEWEST_FIRST
            : MessageRecord.RISKIEST_FIRST.thenComparing(MessageRecord.NEWEST_FIRST);
    int place = -Collections.binarySearch(notes, note, order) - 1;
    if (place < 0) {
      return;
    }
    note.share(first().sender());
    notes.add(place, note);
    keeping.demote(notes.get(Math.max(1, place)));
    if (notes.size() > keeping.most()) {
      notes.remove(notes.size() - 1);
      forgotten++;
    }
  }

  void addAll(Series<T> other, Keeping<T> keeping) {
    other.notes.forEach(note -> add(note, keeping));
    forgotten += other.forgotten;
  }

  boolean isCurrent(MessageRecord<T> note) {
    return !note.isOrdered() || Objects.equals(note.created(), first().created());
  }

  /** The riskiest of those that were current just before a date. */
  Optional<MessageRecord<T>> firstBefore(AbsoluteDate date) {
    for (MessageRecord<T> note : notes) {
      AbsoluteDate created = note.created();
      if (created == null || created.isBefore(date)) {
        return Optional.of(note);
      }
    }
    return Optional.empty();
  }
}
