package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.tables.Segment;
import dev.nearmiss.propagation.internal.tables.Splicing;
import dev.nearmiss.propagation.internal.tables.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeInterval;

/**
 * The states of a propagation while it is near a slow secondary. They are searched as a table, so
 * that a detector finds a slow pair's encounters by the same rules as a finder.
 */
final class RecordedStates {
  private final SegmentedEphemeris secondary;
  private final ScreeningVolume volume;
  private final double radius;
  private final Consumer<Conjunction> listener;
  private final List<ObjectState> states = new ArrayList<>();

  RecordedStates(
      SegmentedEphemeris secondary,
      ScreeningVolume volume,
      double radius,
      Consumer<Conjunction> listener) {
    this.secondary = secondary;
    this.volume = volume;
    this.radius = radius;
    this.listener = listener;
  }

  int size() {
    return states.size();
  }

  /** Takes the next state, in either direction of time. */
  void add(ObjectState state) {
    states.add(state);
  }

  /**
   * Replaces the last state with the propagation's final one. The first state is never replaced.
   */
  void endWith(ObjectState state) {
    if (states.size() > 1) {
      states.remove(states.size() - 1);
    }
    if (states.isEmpty() || !states.get(0).getDate().isEqualTo(state)) {
      states.add(state);
    }
  }

  void clear() {
    states.clear();
  }

  /**
   * Reports the conjunctions among the recorded states, in the direction of the propagation, and
   * then clears the states.
   */
  void report() {
    List<ObjectState> table = new ArrayList<>(states);
    states.clear();
    if (table.size() == 1) {
      Conjunction only = ConjunctionDetector.conjunction(table.get(0), secondary, radius);
      if (volume.includes(only)) {
        listener.accept(only);
      }
    } else if (!table.isEmpty()) {
      boolean backwards = table.get(0).getDate().isAfter(table.get(1));
      table.sort(new ChronologicalComparator());
      List<Conjunction> found = new ArrayList<>(search(table));
      if (backwards) {
        Collections.reverse(found);
      }
      found.forEach(listener);
    }
  }

  private List<Conjunction> search(List<ObjectState> table) {
    AbsoluteDate start = table.get(0).getDate();
    AbsoluteDate end = table.get(table.size() - 1).getDate();
    var segment =
        new Segment(
            table.get(0).getOrbit().getFrame(),
            Dates.utc(),
            start,
            end,
            table.stream().map(state -> state.getOrbit().getPVCoordinates()).toList(),
            table.stream().map(ObjectState::getCovariance).toList());
    SegmentedEphemeris primary =
        Splicing.join(
            new Table("the propagation", null, null, List.of(segment), Dates.utc()), null);
    Findings findings =
        Search.of(List.of(primary), TimeInterval.of(start, end), volume, radius)
            .against(List.of(secondary))
            .findOwnEntries(TimeSlices.SERIAL)
            .findings(0);
    Optional<NearmissException> failure = findings.failure();
    if (failure.isPresent()) {
      throw failure.get();
    }
    return findings.conjunctions();
  }
}
