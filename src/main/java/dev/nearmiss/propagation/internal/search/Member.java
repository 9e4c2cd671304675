package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.orekit.time.AbsoluteDate;

/** One object in a search, with its tracks. Thread-safe. */
public final class Member {
  private final SegmentedEphemeris itinerary;
  private final boolean primary;
  private final AbsoluteDate origin;
  private final Span span;
  private final List<Track> tracks = new ArrayList<>();

  /** Keeps what lies within some seconds from an origin. */
  public Member(SegmentedEphemeris itinerary, boolean primary, AbsoluteDate origin, Span within) {
    this.itinerary = itinerary;
    this.primary = primary;
    this.origin = origin;
    this.span = Span.of(itinerary.span().getStartDate(), itinerary.span().getEndDate(), origin);
    for (Arc arc : itinerary.arcs()) {
      Span part = Span.of(arc.start(), arc.end(), origin).within(within);
      if (!part.isEmpty()) {
        tracks.add(new Track(this, arc, part.from(), part.to()));
      }
    }
  }

  public SegmentedEphemeris itinerary() {
    return itinerary;
  }

  public boolean isPrimary() {
    return primary;
  }

  /** The whole trajectory's span, which may be infinite. */
  public Span span() {
    return span;
  }

  public List<Track> tracks() {
    return tracks;
  }

  public String role() {
    return primary ? "the primary" : "the secondary";
  }

  /** What messages call it. */
  public String name() {
    return itinerary.identity().describe(role());
  }

  public AbsoluteDate dateAt(double time) {
    return origin.shiftedBy(time);
  }

  double timeOf(AbsoluteDate date) {
    return date.durationFrom(origin);
  }

  public String text(double time) {
    return Dates.text(dateAt(time), itinerary.scale());
  }

  /** Its state at any date. The function outlives the search, so it holds no samples. */
  public Function<AbsoluteDate, ObjectState> states() {
    SegmentedEphemeris whole = itinerary;
    String role = role();
    return date -> whole.stateOn(whole.arcAt(date), date, role);
  }
}
