package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.internal.search.Overlap.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the least distance of any number of pairs, on one thread. Each nearer point that it finds
 * lowers the distance within which it searches.
 */
final class NearestPair implements PairFilter.Target, Overlap.Visitor {
  private final List<SearchObject> primaries;
  private final List<SearchObject> secondaries;
  private final Span window;
  private final Map<List<Integer>, Pair.Relation> relations = new HashMap<>();
  private double distance;
  private @Nullable Point point;

  /** Looks only below a distance, which may be infinite. */
  NearestPair(
      List<SearchObject> primaries, List<SearchObject> secondaries, Span window, double below) {
    this.primaries = primaries;
    this.secondaries = secondaries;
    this.window = window;
    this.distance = below;
  }

  @Override
  public double limit(Block first, Block second) {
    return distance;
  }

  @Override
  public double padding(Block block) {
    return distance / 2;
  }

  @Override
  public double radialPadding(Block block) {
    return padding(block);
  }

  @Override
  public void accept(Candidate candidate) {
    Pair pair =
        Pair.of(primaries.get(candidate.first()), secondaries.get(candidate.second()), window);
    List<Integer> key = List.of(candidate.first(), candidate.second());
    if (relations.computeIfAbsent(key, unused -> pair.relation()) == Pair.Relation.DIFFERENT) {
      try {
        pair.visit(List.of(candidate), this);
      } catch (PropagationFailure expected) {
        // The screening met the same failure, and has reported it.
      }
    }
  }

  @Override
  public void visit(Point candidate, double limit, boolean minimum, boolean joined) {
    if (candidate.distance() < distance) {
      distance = candidate.distance();
      point = candidate;
    }
  }

  Optional<Conjunction> conjunction() {
    try {
      return Optional.ofNullable(point).map(Point::conjunction);
    } catch (PropagationFailure e) {
      throw e.failure();
    }
  }
}
