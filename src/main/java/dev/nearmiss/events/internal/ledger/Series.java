package dev.nearmiss.events.internal.ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.orekit.time.AbsoluteDate;

/** One sender's messages about one pass. The first is the riskiest of the current ones. */
final class Series<T> {
  private final List<Note<T>> notes = new ArrayList<>(1);

  /** How many fell off the end. */
  private int forgotten;

  Series(Note<T> first) {
    notes.add(first);
  }

  Note<T> first() {
    return notes.get(0);
  }

  List<Note<T>> notes() {
    return notes;
  }

  long count() {
    return (long) notes.size() + forgotten;
  }

  boolean takes(Note<T> note) {
    return note.isOrdered() == first().isOrdered() && note.sender().equals(first().sender());
  }

  void add(Note<T> note, Keeping<T> keeping) {
    Comparator<Note<?>> order =
        note.isOrdered() ? Note.NEWEST_FIRST : Note.RISKIEST_FIRST.thenComparing(Note.NEWEST_FIRST);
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

  boolean isCurrent(Note<T> note) {
    return !note.isOrdered() || Objects.equals(note.created(), first().created());
  }

  /** The riskiest of those that were current just before a date. */
  Optional<Note<T>> firstBefore(AbsoluteDate date) {
    for (Note<T> note : notes) {
      AbsoluteDate created = note.created();
      if (created == null || created.isBefore(date)) {
        return Optional.of(note);
      }
    }
    return Optional.empty();
  }
}
