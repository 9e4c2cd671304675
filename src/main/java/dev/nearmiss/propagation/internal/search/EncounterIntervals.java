package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.search.Overlap.Point;
import dev.nearmiss.propagation.internal.search.ScreeningVolume.Place;
import dev.nearmiss.propagation.internal.tables.PassAllowance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.TimeInterval;

/**
 * Turns the unbroken intervals that a pair spends in the screening volume into conjunctions. A fast
 * pair gives one conjunction for each minimum of the distance. A slow pair gives one for the whole
 * interval, which is dated where the objects are nearest and has the interval as its window.
 */
final class EncounterIntervals implements Overlap.Visitor {
  /**
   * The accuracy of an interval's start and end, in seconds. Any error makes the interval longer.
   */
  private static final double EDGE_ACCURACY = 0.01;

  private final ScreeningVolume volume;
  private final Consumer<Conjunction> found;
  private @Nullable Point last;
  private @Nullable Interval current;

  /** The interval that is being built. */
  private static final class Interval {
    /**
     * The last point outside the volume, or null if the pair was inside it from the first known
     * point.
     */
    private final @Nullable Point before;

    private final Point first;
    private final List<Point> minima = new ArrayList<>();
    private Point nearest;
    private boolean slow;

    /** Whether any point was inside the volume itself, and not only inside its bounding sphere. */
    private boolean entered;

    /** Whether the objects have turned from receding to closing since the last minimum. */
    private boolean turned = true;

    private boolean receding;

    Interval(@Nullable Point before, Point first) {
      this.before = before;
      this.first = first;
      this.nearest = first;
    }

    void add(Point point, boolean minimum) {
      slow |= point.slow();
      if (isOneState(nearest) || (point.distance() < nearest.distance() && !isOneState(point))) {
        nearest = point;
      }
      // At a solved minimum the range rate is zero except for rounding, so its sign means nothing.
      boolean solved = minimum && !point.isEnd();
      turned |= receding && point.closing() && !solved;
      receding = !point.closing() && !solved;
      if (!minimum || slow) {
        return;
      }
      // Where two segments meet, one pass can give a minimum on each side. Keep the nearer.
      if (turned) {
        minima.add(point);
      } else if (point.distance() < minima.get(minima.size() - 1).distance()) {
        minima.set(minima.size() - 1, point);
      }
      turned = false;
    }

    /**
     * Two craft that are still docked have identical states, from which no conjunction can be made.
     * So the conjunction is dated at a later point.
     */
    private static boolean isOneState(Point point) {
      return point.distance() == 0 && point.velocity().getNorm() == 0;
    }
  }

  EncounterIntervals(ScreeningVolume volume, Consumer<Conjunction> found) {
    this.volume = volume;
    this.found = found;
  }

  @Override
  public void visit(Point point, double limit, boolean minimum, boolean joined) {
    Point previous = last;
    if (previous != null && !joined && point.time() - previous.time() > Arc.GAP_TOLERANCE) {
      close(null);
      previous = null;
    }
    Place place =
        point.distance() <= limit
            ? volume.place(point, current == null || !current.entered)
            : Place.OUTSIDE;
    if (place != Place.OUTSIDE) {
      if (current == null) {
        current = new Interval(previous, point);
      }
      current.add(point, minimum);
      current.entered |= place == Place.INSIDE;
    } else {
      close(point);
    }
    last = point;
  }

  /** Ends any open interval at the last point. Call this when the search is over. */
  void finish() {
    close(null);
  }

  private void close(@Nullable Point after) {
    Interval ended = current;
    Point end = last;
    current = null;
    if (ended == null || end == null || !ended.entered) {
      return;
    }
    SearchObject primary = end.overlap().first().object();
    SearchObject secondary = end.overlap().second().object();
    if (!ended.slow && !ended.minima.isEmpty()) {
      List<Conjunction> passes = ended.minima.stream().map(Point::conjunction).toList();
      if (passes.stream().noneMatch(Conjunction::isSlow)) {
        passes.forEach(pass -> found.accept(allowed(pass, primary, secondary)));
        return;
      }
    }
    double from = edge(ended.first, ended.before);
    double to = edge(end, after);
    Conjunction nearest = ended.nearest.conjunction();
    found.accept(
        from < to
            ? nearest.following(
                primary.states(),
                secondary.states(),
                TimeInterval.of(primary.dateAt(from), primary.dateAt(to)))
            : nearest);
  }

  /**
   * Adds the allowance for what happens in the seconds around a pass. If a trajectory fails in
   * those seconds, the search goes on, and the pass gets a warning that forbids CLEAR.
   */
  private static Conjunction allowed(
      Conjunction pass, SearchObject primary, SearchObject secondary) {
    try {
      return PassAllowance.allow(pass, primary.ephemeris(), secondary.ephemeris());
    } catch (NearmissException e) {
      var warning =
          Warning.of(
              Warning.Code.UNBOUNDED_ERROR,
              "has a pass that cannot be followed to its end, because " + e.getMessage() + ".");
      return pass.withStates(pass.getPrimary(), pass.getSecondary().withWarning(warning));
    }
  }

  /**
   * The time at which the pair crosses the edge of the screening volume, between a point inside and
   * one outside.
   */
  private double edge(Point inside, @Nullable Point outside) {
    if (outside == null) {
      return inside.time();
    }
    double in = inside.time();
    double out = outside.time();
    while (Math.abs(out - in) > EDGE_ACCURACY) {
      double middle = (in + out) / 2;
      if (volume.place(inside.overlap().at(middle), false) != Place.OUTSIDE) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return out;
  }
}
