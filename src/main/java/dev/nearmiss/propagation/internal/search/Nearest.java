package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.propagation.internal.search.Overlap.Point;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the least distance of any number of pairs. Each find narrows the search for the next. */
final class Nearest implements Sieve.Visitor {
  private double distance;
  private @Nullable Point point;

  /** Looks only below a distance, which may be infinite. */
  Nearest(double below) {
    this.distance = below;
  }

  @Override
  public double limit(Block first, Block second) {
    return distance;
  }

  @Override
  public void visit(Point candidate, boolean minimum, boolean joined) {
    if (candidate.distance() < distance) {
      distance = candidate.distance();
      point = candidate;
    }
  }

  Optional<Point> point() {
    return Optional.ofNullable(point);
  }
}
