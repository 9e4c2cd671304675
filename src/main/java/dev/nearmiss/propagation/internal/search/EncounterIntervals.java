package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.search.Overlap.Point;
import dev.nearmiss.propagation.internal.tables.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.TimeInterval;

/**
 * Turns a pair's unbroken stays in reach into conjunctions. A fast stay gives one for each minimum
 * of the distance. A slow one gives one in all, dated where the objects are nearest, which follows
 * both of them from the stay's start to its end.
 */
final class EncounterIntervals implements Sieve.Visitor {
  /** The accuracy of a stay's start and end, in seconds. They err outwards. */
  private static final double EDGE_ACCURACY = 0.01;

  private final ScreeningVolume reach;
  private final Consumer<Conjunction> found;
  private double limit;
  private @Nullable Point last;
  private @Nullable Stay stay;

  /** A stay so far. */
  private static final class Stay {
    /** The point before it, unless it begins where the objects are first known. */
    private final @Nullable Point before;

    private final Point first;
    private final List<Point> minima = new ArrayList<>();
    private Point nearest;
    private boolean slow;

    /** Whether the objects have turned from receding to closing since the last minimum. */
    private boolean turned = true;

    private boolean receding;

    Stay(@Nullable Point before, Point first) {
      this.before = before;
      this.first = first;
      this.nearest = first;
    }

    void add(Point point, boolean minimum) {
      slow |= point.slow();
      if (isOneState(nearest) || (point.distance() < nearest.distance() && !isOneState(point))) {
        nearest = point;
      }
      // A solved minimum's own rate is zero but for rounding, and says nothing of a turn.
      boolean solved = minimum && !point.isEnd();
      turned |= receding && point.closing() && !solved;
      receding = !point.closing() && !solved;
      if (!minimum || slow) {
        return;
      }
      // Both sides of the joint of two segments can be minima of one pass.
      if (turned) {
        minima.add(point);
      } else if (point.distance() < minima.get(minima.size() - 1).distance()) {
        minima.set(minima.size() - 1, point);
      }
      turned = false;
    }

    /** Two craft that are still docked make no conjunction, so a later point must date it. */
    private static boolean isOneState(Point point) {
      return point.distance() == 0 && point.velocity().getNorm() == 0;
    }
  }

  EncounterIntervals(ScreeningVolume reach, Consumer<Conjunction> found) {
    this.reach = reach;
    this.found = found;
  }

  @Override
  public double limit(Block first, Block second) {
    limit = reach.ceiling(first, second);
    return limit;
  }

  @Override
  public void visit(Point point, boolean minimum, boolean joined) {
    Point previous = last;
    if (previous != null && !joined && point.time() - previous.time() > Arc.TOUCHING) {
      close(null);
      previous = null;
    }
    if (point.distance() <= limit && includes(point)) {
      if (stay == null) {
        stay = new Stay(previous, point);
      }
      stay.add(point, minimum);
    } else {
      close(point);
    }
    last = point;
  }

  private boolean includes(Point point) {
    return point.distance() < reach.least()
        || reach.includes(point.meeting(reach.hardBodyRadius()));
  }

  /** Ends any stay at the last point: the search is over. */
  void finish() {
    close(null);
  }

  private void close(@Nullable Point after) {
    Stay ended = stay;
    Point end = last;
    stay = null;
    if (ended == null || end == null) {
      return;
    }
    double radius = reach.hardBodyRadius();
    Member primary = end.overlap().first().member();
    Member secondary = end.overlap().second().member();
    if (!ended.slow && !ended.minima.isEmpty()) {
      List<Conjunction> passes = ended.minima.stream().map(each -> each.meeting(radius)).toList();
      if (passes.stream().noneMatch(Conjunction::isSlow)) {
        passes.forEach(pass -> found.accept(allowed(pass, primary, secondary)));
        return;
      }
    }
    double from = edge(ended.first, ended.before);
    double to = edge(end, after);
    Conjunction nearest = ended.nearest.meeting(radius);
    found.accept(
        from < to
            ? nearest.following(
                primary.states(),
                secondary.states(),
                TimeInterval.of(primary.dateAt(from), primary.dateAt(to)))
            : nearest);
  }

  /** An object that ends during a pass must neither end the search nor leave the pass CLEAR. */
  private static Conjunction allowed(Conjunction pass, Member primary, Member secondary) {
    try {
      return Passage.allow(pass, primary.itinerary(), secondary.itinerary());
    } catch (NearmissException e) {
      var doubt =
          Warning.of(
              Warning.Code.UNBOUNDED_ERROR,
              "has a pass that cannot be followed to its end, because " + e.getMessage() + ".");
      return pass.withStates(pass.getPrimary(), pass.getSecondary().withWarning(doubt));
    }
  }

  /** The time at which the pair crosses its reach, between a point inside and one outside. */
  private double edge(Point inside, @Nullable Point outside) {
    if (outside == null) {
      return inside.time();
    }
    double in = inside.time();
    double out = outside.time();
    while (Math.abs(out - in) > EDGE_ACCURACY) {
      double middle = (in + out) / 2;
      if (includes(inside.overlap().at(middle))) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return out;
  }
}
