package dev.nearmiss.encounter.internal.window;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A search of a window for the least root, by branch and bound: the lowest bound goes first. */
public final class Scan {
  /** No span is halved below this many seconds, in which nothing in orbit moves 0.02 mm. */
  private static final double SHORTEST = 1e-9;

  /**
   * Limits the work on a window that does not converge; ordinary cells need a few dozen at most.
   */
  private static final int MOST_HALVINGS_PER_CELL = 2000;

  /** The relative accuracy of the root that gives p to 0.5% at the level 1e-4. */
  public static final double FINE = 2e-4;

  /** Decides when to stop halving a span that cannot hold the least root. */
  public interface Detail {
    Detail NONE = (bound, span, least) -> true;

    /**
     * Tells whether to stop halving a span or, if the span is null, to skip a whole cell.
     *
     * @param least the least root so far, but not below zero
     */
    boolean suffices(double bound, @Nullable Bracket span, double least);
  }

  /** An entry of the queue: a span, or a whole cell that has not been examined yet. */
  private record Open(double bound, Cell cell, @Nullable Bracket span) {}

  private final ToDoubleFunction<Cell> distance;
  private final double floor;
  private final PriorityQueue<Open> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Open::bound));
  private final List<Bracket> spans = new ArrayList<>();
  private final Map<Double, MostLikelyContact> edges = new HashMap<>();
  private MostLikelyContact best;

  /**
   * Scans cells for a distance that may differ among them.
   *
   * @param floor the least standard deviation, in metres
   */
  public Scan(List<Cell> cells, ToDoubleFunction<Cell> distance, double floor, Detail detail) {
    this(cells, distance, floor, detail, FINE);
  }

  /** The same, with the root r found to within the accuracy times 1 + r. */
  public Scan(
      List<Cell> cells,
      ToDoubleFunction<Cell> distance,
      double floor,
      Detail detail,
      double accuracy) {
    this.distance = distance;
    this.floor = floor;
    for (Cell cell : cells) {
      double gap = cell.leastRange - distance.applyAsDouble(cell);
      queue.add(new Open(gap / (cell.largestSigma + floor), cell, null));
    }
    Cell nearest = queue.element().cell;
    best = contact(nearest, nearest.nearestTime, new double[nearest.motion.dimension()]);
    long budget = (long) MOST_HALVINGS_PER_CELL * (10 + cells.size());
    while (!queue.isEmpty()) {
      Open open = queue.remove();
      Bracket span = open.span;
      double bound = Math.max(0, open.bound);
      boolean settled =
          bound >= best.root - tolerance(accuracy)
              && detail.suffices(bound, span, Math.max(0, best.root));
      if (span != null && (settled || span.length() < SHORTEST)) {
        spans.add(span);
      } else if (!settled) {
        add(span == null ? enter(open.cell) : span.halves(floor));
        if (--budget < 0) {
          throw new NearmissException("the search of the window did not converge");
        }
      }
    }
    spans.sort(Comparator.comparingDouble(span -> span.start().time));
    for (Bracket span : spans) {
      if (accuracy == FINE && span.lower().time == best.time && span.holdsMinimum()) {
        consider(span.minimum(floor));
      }
    }
  }

  /** Beyond a root of 8, p is negligible, and the tolerance widens to 10% of the root. */
  private double tolerance(double accuracy) {
    return (1 + best.root) * Math.min(0.1, accuracy * Math.max(1, 10 * (best.root - 8)));
  }

  private List<Bracket> enter(Cell cell) {
    MostLikelyContact middle =
        contact(cell, (cell.from + cell.to) / 2, new double[cell.motion.dimension()]);
    MostLikelyContact start = edge(cell, cell.from, middle.offset);
    MostLikelyContact end = edge(cell, cell.to, middle.offset);
    return Bracket.around(
        Bracket.End.of(start), middle, Bracket.End.of(end), distance.applyAsDouble(cell), floor);
  }

  /**
   * The contact at a cell's edge. A neighbour with the same motion may have found it already. If
   * that neighbour tests another distance, its contact serves as the first guess.
   */
  private MostLikelyContact edge(Cell cell, double time, double[] guess) {
    MostLikelyContact known = edges.get(time);
    if (known != null && known.cell.epoch == cell.epoch) {
      return distance.applyAsDouble(known.cell) == distance.applyAsDouble(cell)
          ? known.in(cell)
          : contact(cell, time, known.offset);
    }
    MostLikelyContact contact = contact(cell, time, guess);
    edges.put(time, contact);
    return contact;
  }

  private MostLikelyContact contact(Cell cell, double time, double[] guess) {
    return MostLikelyContact.find(cell, time, distance.applyAsDouble(cell), floor, guess);
  }

  private void add(List<Bracket> halves) {
    for (Bracket half : halves) {
      consider(half.lower());
      queue.add(new Open(half.bound(), half.start().cell, half));
    }
  }

  private void consider(MostLikelyContact contact) {
    best = contact.root < best.root ? contact : best;
  }

  /**
   * The contact with the least root; if the estimate comes within the distance, one that shows it.
   */
  public MostLikelyContact best() {
    return best;
  }

  /** The spans that were looked at, in order of time. */
  public List<Bracket> spans() {
    return spans;
  }
}
