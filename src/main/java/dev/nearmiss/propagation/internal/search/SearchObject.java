package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** One object in a search, with a track for each of its arcs. Thread-safe. */
final class SearchObject {
  /**
   * A cache of the grid's dates, which every object of a search needs. Its entries are immutable,
   * so a race between threads is harmless.
   */
  private static final @Nullable GridDate[] GRID_DATES = new GridDate[2048];

  private record GridDate(AbsoluteDate origin, long step, AbsoluteDate date) {}

  private final SegmentedEphemeris ephemeris;
  private final int index;
  private final Role role;
  private final Search.Size size;
  private final AbsoluteDate origin;
  private final Span span;
  private final List<Track> tracks = new ArrayList<>(1);

  enum Role {
    /** A primary that keeps its samples for later secondaries. */
    KEPT_PRIMARY,
    PRIMARY,
    SECONDARY
  }

  /**
   * Takes the part of an ephemeris that lies within a span.
   *
   * @param index its index in the fleet, or in its batch of secondaries
   */
  SearchObject(
      SegmentedEphemeris ephemeris,
      int index,
      Role role,
      Search.Size size,
      AbsoluteDate origin,
      Span within) {
    this.ephemeris = ephemeris;
    this.index = index;
    this.role = role;
    this.size = size;
    this.origin = origin;
    this.span = Span.of(ephemeris.span().getStartDate(), ephemeris.span().getEndDate(), origin);
    for (Arc arc : ephemeris.arcs()) {
      Span part = Span.of(arc.start(), arc.end(), origin).within(within);
      if (!part.isEmpty()) {
        tracks.add(new Track(this, arc, part, role == Role.KEPT_PRIMARY));
      }
    }
  }

  SegmentedEphemeris ephemeris() {
    return ephemeris;
  }

  int index() {
    return index;
  }

  double radius() {
    return size.radius();
  }

  double sigmaScale() {
    return size.sigmaScale();
  }

  boolean isPrimary() {
    return role != Role.SECONDARY;
  }

  /** The whole trajectory's span, which may be infinite. */
  Span span() {
    return span;
  }

  List<Track> tracks() {
    return tracks;
  }

  /** Whether it is known throughout a finite window, with no gap and no failure so far. */
  boolean covers(Span window) {
    double covered = window.from();
    for (Track track : tracks) {
      if (track.start() - covered > Arc.GAP_TOLERANCE || track.hasFailed()) {
        return false;
      }
      covered = track.end();
    }
    return !tracks.isEmpty() && Double.isFinite(window.length()) && covered >= window.to();
  }

  String role() {
    return isPrimary() ? "the primary" : "the secondary";
  }

  /** Its name in error messages and remarks. */
  String name() {
    return ephemeris.identity().describe(role());
  }

  @SuppressWarnings("ReferenceEquality")
  AbsoluteDate dateAt(double time) {
    long step = (long) (time / Grid.STEP);
    if (step * Grid.STEP != time) {
      return origin.shiftedBy(time);
    }
    int slot = (int) (step & (GRID_DATES.length - 1));
    GridDate known = GRID_DATES[slot];
    if (known == null || known.origin != origin || known.step != step) {
      known = new GridDate(origin, step, origin.shiftedBy(time));
      GRID_DATES[slot] = known;
    }
    return known.date;
  }

  double timeOf(AbsoluteDate date) {
    return date.durationFrom(origin);
  }

  String text(double time) {
    return Dates.text(dateAt(time), ephemeris.scale());
  }

  /**
   * Gives its state at any date. A conjunction keeps this function after the search, so it must not
   * refer to the samples.
   */
  Function<AbsoluteDate, ObjectState> states() {
    SegmentedEphemeris whole = ephemeris;
    String called = role();
    return date -> whole.stateOn(whole.arcAt(date), date, called);
  }
}
