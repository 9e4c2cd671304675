package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.ArrayList;
import java.util.List;

/**
 * Two objects, and the time in which they are to be screened.
 *
 * @param window the search's window, with an open end closed where both objects' spans allow
 * @param overlaps the parts of it in which both are known, in order
 */
record Pair(SearchObject first, SearchObject second, Span window, List<Overlap> overlaps) {
  /** Two copies of one trajectory agree to this fraction: 7 cm in low orbit. */
  private static final double COPY = 1e-8;

  /** What two objects are to each other. */
  enum Relation {
    DIFFERENT,
    /** Two labels for one motion: a catalogue gives docked craft their station's elements. */
    DOCKED,
    ONE_OBJECT
  }

  static Pair of(SearchObject first, SearchObject second, Span asked) {
    Span window = asked.closedBy(first.span().within(second.span()));
    List<Overlap> overlaps = new ArrayList<>();
    if (Double.isFinite(window.length())) {
      for (Track one : first.tracks()) {
        for (Track other : second.tracks()) {
          double from = Math.max(one.start(), other.start());
          Span both = new Span(from, Math.min(one.end(), other.end())).within(window);
          if (!both.isEmpty()) {
            overlaps.add(new Overlap(one, other, both));
          }
        }
      }
    }
    return new Pair(first, second, window, overlaps);
  }

  /** Whether the overlaps leave nothing of the window out. */
  boolean isCovered() {
    double covered = window.from();
    for (Overlap overlap : overlaps) {
      if (overlap.span().from() - covered > Arc.GAP_TOLERANCE) {
        return false;
      }
      covered = overlap.span().to();
    }
    return !overlaps.isEmpty() && window.to() - covered <= Arc.GAP_TOLERANCE;
  }

  /**
   * Objects of one launch share a placeholder and fly together, so under a label that may be one
   * only an exact copy is the primary. Whatever is in doubt is screened.
   */
  Relation relation() {
    if (isOneEphemeris()) {
      return Relation.ONE_OBJECT;
    }
    try {
      if (overlaps.isEmpty()
          || !overlaps.get(0).agreesAt(overlaps.get(0).span().from(), Identity.SAME_STATE)) {
        return Relation.DIFFERENT;
      }
      Identity.Match match = match();
      if (!agrees(match == Identity.Match.STRONG ? Identity.SAME_STATE : COPY)) {
        return Relation.DIFFERENT;
      }
      return match == Identity.Match.NO ? Relation.DOCKED : Relation.ONE_OBJECT;
    } catch (PropagationFailure e) {
      // The search meets the same failure, and reports it.
      return Relation.DIFFERENT;
    }
  }

  /** Compares them at every step, until one of them decays: a craft may undock and return. */
  private boolean agrees(double fraction) {
    for (Overlap overlap : overlaps) {
      Span span = overlap.span();
      for (double time = span.from(); time < span.to() + Grid.STEP; time += Grid.STEP) {
        try {
          if (!overlap.agreesAt(Math.min(time, span.to()), fraction)) {
            return false;
          }
        } catch (PropagationFailure e) {
          return e.decay().isPresent();
        }
      }
    }
    return true;
  }

  /** The same, with a short cut: docked craft are candidates from the very start. */
  Relation relation(List<Candidate> candidates) {
    boolean namesakes = second.isPrimary() && (isOneEphemeris() || match() != Identity.Match.NO);
    return namesakes
            || (!candidates.isEmpty()
                && !overlaps.isEmpty()
                && candidates.get(0).from() <= overlaps.get(0).span().from())
        ? relation()
        : Relation.DIFFERENT;
  }

  /** Visits candidates in order of time, up to any {@link PropagationFailure}, which it throws. */
  void visit(List<Candidate> candidates, Overlap.Visitor visitor) {
    int next = 0;
    for (Overlap overlap : overlaps) {
      PropagationFailure failure = overlap.failure();
      Overlap.Point last = null;
      for (; next < candidates.size() && candidates.get(next).to() <= overlap.span().to(); next++) {
        Candidate candidate = candidates.get(next);
        if (candidate.from() >= overlap.span().from()
            && (failure == null || candidate.from() < failure.time())) {
          last = overlap.visit(candidate, last, visitor);
        }
      }
      if (failure != null) {
        throw failure;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOneEphemeris() {
    return first.ephemeris() == second.ephemeris();
  }

  private Identity.Match match() {
    return first.ephemeris().identity().match(second.ephemeris().identity());
  }
}
