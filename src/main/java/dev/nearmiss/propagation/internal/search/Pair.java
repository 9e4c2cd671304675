package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.ArrayList;
import java.util.List;

/**
 * Two objects, and the time in which they are to be screened.
 *
 * @param window the search's window, in which an infinite end is replaced by the end of the time
 *     that both objects cover
 * @param overlaps the parts of it in which both are known, in order
 */
record Pair(SearchObject first, SearchObject second, Span window, List<Overlap> overlaps) {
  /** Two copies of one trajectory agree to this fraction: 7 cm in low orbit. */
  private static final double COPY = 1e-8;

  /** What two objects are to each other. */
  enum Relation {
    DIFFERENT,
    /**
     * Different objects with identical states. A catalogue gives docked craft their station's
     * elements.
     */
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
   * Decides whether the two are one object, docked or different. Objects of one launch can share a
   * placeholder identifier and fly close together. So unless the identifiers match strongly, the
   * trajectories must be exact copies. In any doubt the pair is different, and is screened.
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

  /**
   * Whether the states agree at every step, up to any decay. Every step is needed, because a craft
   * may undock and return.
   */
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

  /**
   * A faster {@link #relation()}. It compares the states only if two primaries share a label, or if
   * the first candidate begins at the very start, as it must for docked craft.
   */
  Relation relation(List<Candidate> candidates) {
    boolean sameLabel = second.isPrimary() && (isOneEphemeris() || match() != Identity.Match.NO);
    return sameLabel
            || (!candidates.isEmpty()
                && !overlaps.isEmpty()
                && candidates.get(0).from() <= overlaps.get(0).span().from())
        ? relation()
        : Relation.DIFFERENT;
  }

  /**
   * Visits the candidates in order of time. If a propagation failed, it stops there and throws the
   * {@link PropagationFailure}.
   */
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
