package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.propagation.internal.search.Overlap.Point;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.Constants;

/**
 * Drops the times at which two objects cannot be within a distance, and hands on the rest in order.
 * Each test is a bound: first on their shells for six hours, then on their shells and chords for a
 * step, then on the cubic of their separation, which is halved down to a fine step.
 */
final class Sieve {
  /** The step that is not halved, in seconds: a 280th of the shortest orbit. */
  static final double FINE_STEP = Grid.STEP / 32;

  /** A slow pair's distance changes smoothly, so its fine step may be this many radians long. */
  private static final double SLOW_STEP = 0.1;

  /** Twice the gravity at the Earth's surface, and a tenth more for drag and thrust, in m/s². */
  private static final double ACCELERATION = 22;

  /** What looks at the times that are left. */
  interface Visitor {
    /** The distance beyond which nothing matters during two blocks. */
    double limit(Block first, Block second);

    /**
     * Takes a point. The points of a stretch come in order, with every minimum among them.
     *
     * @param minimum whether the distance is least here, as it may be at an end of the overlap
     * @param joined whether the time since the last point was kept too
     */
    void visit(Point point, boolean minimum, boolean joined);
  }

  private final Overlap overlap;
  private final Visitor visitor;
  private double limit;
  private double error;
  private double orbitalSpeed;
  private double slowStep;
  private @Nullable Point last;

  private Sieve(Overlap overlap, Visitor visitor) {
    this.overlap = overlap;
    this.visitor = visitor;
  }

  /** Searches an overlap, up to any {@link PropagationFailure}, which it throws. */
  static void sift(Overlap overlap, Visitor visitor) {
    var sieve = new Sieve(overlap, visitor);
    Span span = overlap.span();
    for (long index = (long) Math.floor(span.from() / Block.LENGTH);
        index * Block.LENGTH < span.to();
        index++) {
      sieve.sift(overlap.first().block(index), overlap.second().block(index));
    }
  }

  private void sift(Block first, Block second) {
    limit = visitor.limit(first, second);
    PropagationFailure lapse = null;
    if (!first.shell().isApart(second.shell(), limit)) {
      Grid other = second.samples(overlap.second().frame());
      if (!first.shell().isApart(other.shell(), limit)) {
        Grid one = first.samples(overlap.second().frame());
        double from = Math.max(first.from(), second.from());
        double to = Math.min(Math.min(first.to(), one.end()), Math.min(second.to(), other.end()));
        sift(one, other, new Span(from, to).within(overlap.span()));
        lapse = one.lapse();
      }
    }
    lapse = earlier(earlier(first.lapse(), lapse), second.lapse());
    if (lapse != null && lapse.time() <= overlap.span().to()) {
      throw lapse;
    }
  }

  private static @Nullable PropagationFailure earlier(
      @Nullable PropagationFailure one, @Nullable PropagationFailure other) {
    return one == null || (other != null && other.time() < one.time()) ? other : one;
  }

  private void sift(Grid one, Grid other, Span span) {
    if (span.isEmpty()) {
      return;
    }
    for (long step = Grid.stepAt(span.from()); step * Grid.STEP < span.to(); step++) {
      if (!one.isApart(other, step, limit)) {
        double from = Math.max(step * Grid.STEP, span.from());
        double to = Math.min((step + 1) * Grid.STEP, span.to());
        double radius = Math.max(one.radius(step), Constants.WGS84_EARTH_EQUATORIAL_RADIUS);
        error = one.error(step) + other.error(step);
        orbitalSpeed = Math.sqrt(Constants.WGS84_EARTH_MU / radius);
        slowStep = SLOW_STEP * radius / orbitalSpeed;
        halve(other.cubic(step, from, to).minus(one.cubic(step, from, to)), from, to);
      }
    }
  }

  private void halve(Cubic separation, double from, double to) {
    if (separation.leastDistance() > limit + error) {
      return;
    }
    double h = to - from;
    if (h <= FINE_STEP
        || (h <= slowStep && separation.length() < Overlap.SLOW * orbitalSpeed * h)) {
      keep(from, to);
    } else {
      halve(separation.part(0, 0.5), from, from + h / 2);
      halve(separation.part(0.5, 1), from + h / 2, to);
    }
  }

  private void keep(double from, double to) {
    Point start = last;
    if (start == null || start.time() != from) {
      start = overlap.at(from);
      visitor.visit(start, from == overlap.span().from() && !start.closing(), false);
    }
    Point end = overlap.at(to);
    if (start.closing() && !end.closing() && leastPossibleDistance(start, end) <= limit) {
      visitor.visit(overlap.closest(start, end), true, true);
    }
    visitor.visit(end, to == overlap.span().to() && end.closing(), true);
    last = end;
  }

  /**
   * In h seconds, a relative acceleration of at most A keeps the separation within A h²/8 of its
   * chord, and an impulse Δv adds at most Δv h/4.
   */
  private static double leastPossibleDistance(Point from, Point to) {
    Vector3D a = from.position();
    Vector3D b = to.position();
    double h = to.time() - from.time();
    return Math.sqrt(
            Cubic.squareToChord(a.getX(), a.getY(), a.getZ(), b.getX(), b.getY(), b.getZ()))
        - h * (ACCELERATION * h / 8 + to.velocity().distance(from.velocity()) / 4);
  }
}
