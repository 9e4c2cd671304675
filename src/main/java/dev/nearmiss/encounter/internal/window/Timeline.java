package dev.nearmiss.encounter.internal.window;

import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A window of time, cut into cells. */
public final class Timeline {
  /** A cell's length, in radians of the orbit: forty to a circular orbit. */
  static final double STEP = 0.16;

  /** Nearly a year of low orbit. */
  static final int MOST_CELLS = 200_000;

  private final List<Cell> cells;

  /** The least standard deviation, in metres, far too small to move a result. */
  private final double floor;

  /** Computed on first use. Threads that race compute the same timeline. */
  private volatile @Nullable Timeline aligned;

  Timeline(List<Cell> cells, double floor) {
    this.cells = List.copyOf(cells);
    this.floor = floor;
  }

  /** The window of one motion between two times, for objects of a combined radius. */
  public static Timeline of(Motion motion, double from, double to, double radius) {
    Motion.Path path = Cell.estimated(motion);
    List<Cell> cells = new ArrayList<>();
    double previous = from;
    for (double time : times(path::timeScaleAt, from, to)) {
      if (time > from) {
        cells.add(new Cell(motion, 0, previous, time));
      }
      previous = time;
    }
    return new Timeline(cells, floor(radius));
  }

  static double floor(double radius) {
    return 1e-6 * radius;
  }

  /** Times a step apart, with both ends, and zero if it lies between them. */
  static List<Double> times(DoubleUnaryOperator timeScale, double from, double to) {
    List<Double> times = new ArrayList<>(List.of(from));
    for (double time = from; time < to; ) {
      double goal = time < 0 && to > 0 ? 0 : to;
      double steps = Math.ceil((goal - time) / (STEP * timeScale.applyAsDouble(time)));
      if (times.size() > MOST_CELLS) {
        throw new NearmissException("the window is longer than 5,000 orbits");
      }
      time = steps > 1 ? time + (goal - time) / steps : goal;
      times.add(time);
    }
    return times;
  }

  public List<Cell> cells() {
    return cells;
  }

  public double floor() {
    return floor;
  }

  public double from() {
    return cells.get(0).from;
  }

  public double to() {
    return cells.get(cells.size() - 1).to;
  }

  /** The index of the cell that holds a time, or is nearest to it. */
  public int indexAt(double time) {
    int low = 0;
    int high = cells.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      low = cells.get(middle).to < time ? middle + 1 : low;
      high = cells.get(middle).to < time ? high : middle;
    }
    return low;
  }

  public Cell cellAt(double time) {
    return cells.get(indexAt(time));
  }

  /**
   * Returns the same window, with each z meaning the same pair of true orbits in every cell.
   * Trajectories give a covariance at each date but no correlation between dates, so each cell's z
   * is rotated to match the previous cell's.
   */
  Timeline align() {
    if (aligned != null) {
      return aligned;
    }
    List<Cell> rotated = new ArrayList<>(cells);
    for (int i = 1; i < cells.size(); i++) {
      Cell before = rotated.get(i - 1);
      Cell cell = cells.get(i);
      if (cell.epoch != before.epoch
          && cell.motion instanceof CurvedMotion own
          && before.motion instanceof CurvedMotion other) {
        rotated.set(
            i, cell.with(own.alignedWith(other, cell.from - cell.epoch, cell.from - before.epoch)));
      }
    }
    return new Timeline(rotated, floor);
  }

  /**
   * Caches {@link #align}, for a simulation that needs it many times. This doubles the memory used.
   */
  Timeline aligned() {
    Timeline found = aligned;
    if (found == null) {
      found = align();
      found.aligned = found;
      aligned = found;
    }
    return found;
  }

  /**
   * The same window with the estimate moved to z, and its standard deviations multiplied by a
   * scale.
   */
  Timeline observedAt(double[] z, double scale) {
    Map<Motion, Motion> moved = new HashMap<>();
    List<Cell> shifted = new ArrayList<>();
    for (Cell cell : aligned().cells) {
      shifted.add(cell.with(moved.computeIfAbsent(cell.motion, own -> own.observedAt(z, scale))));
    }
    var timeline = new Timeline(shifted, floor);
    timeline.aligned = timeline;
    return timeline;
  }
}
