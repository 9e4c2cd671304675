package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * Cuts a window along two trajectories into cells. Each cell follows two-body orbits from the
 * states at its own epoch. More epochs are added wherever neighbouring cells disagree, as they do
 * across a burn.
 *
 * @param timeline the cells
 * @param mismatches for each cell, how far in metres its orbits may be from the trajectories
 */
public record EphemerisCells(Timeline timeline, List<Double> mismatches) {
  /** A discontinuity is narrowed down to this many seconds. */
  private static final double SHORTEST = 0.01;

  /**
   * If both halves of a step still disagree after this many halvings, the mismatch is noise, and
   * halving stops.
   */
  private static final int MOST_FUTILE_HALVINGS = 2;

  /**
   * The fraction by which neighbouring epochs' sigmas may differ. Halfway, the error is a quarter
   * of it.
   */
  private static final double SIGMA_MISMATCH = 0.05;

  private record Node(double time, EstimatePair pair, Motion motion, Motion.Path path, Sample own) {
    static Node of(double time, EstimatePair pair) {
      if (!pair.hasClosedOrbits()) {
        throw new NearmissException("an orbit is not closed");
      }
      Motion motion = CurvedMotion.of(pair);
      Motion.Path path = Cell.estimated(motion);
      return new Node(time, pair, motion, path, path.at(0));
    }
  }

  /** Two neighbouring epochs, and how far the orbits from each miss the other's position. */
  private record Link(Node first, Node last, double mismatch, boolean agrees) {
    static Link of(Node first, Node last) {
      double step = last.time - first.time;
      Sample forward = first.path.at(step);
      double mismatch =
          Math.max(
              Matrices.distance(forward.position(), last.own.position()),
              Matrices.distance(first.own.position(), last.path.stateAt(-step)));
      double[] propagated = sigmas(forward, first.path.axesAt(step));
      double[] stated = sigmas(last.own, last.path.axesAt(0));
      double range =
          Math.min(norm(first.own.position()), norm(last.own.position()))
              - step * norm(first.own.velocity());
      double radius = first.pair.radius();
      // Where the objects are over 40 standard deviations apart, a coarser match is enough.
      boolean far =
          range > 10 * (radius + mismatch) + 40 * Math.max(norm(propagated), norm(stated));
      boolean agrees = mismatch <= Math.max(0.01 * radius, (far ? 0.01 : 2e-4) * range);
      for (int i = 0; i < 3 && !far; i++) {
        agrees &= Math.abs(propagated[i] - stated[i]) <= SIGMA_MISMATCH * stated[i];
      }
      return new Link(first, last, mismatch, agrees || step < SHORTEST);
    }

    private static double[] sigmas(Sample sample, double[][] axes) {
      return Arrays.stream(times(axes, sample.jacobian())).mapToDouble(Matrices::norm).toArray();
    }
  }

  /** Builds the cells. All times are in seconds from the conjunction's date. */
  public static EphemerisCells of(DoubleFunction<EstimatePair> states, double from, double to) {
    Map<Double, Node> known = new HashMap<>();
    DoubleFunction<Node> nodes =
        time -> known.computeIfAbsent(time, t -> Node.of(t, states.apply(t)));
    List<Double> times = Timeline.times(time -> nodes.apply(time).path.timeScaleAt(0), from, to);
    List<Link> links = new ArrayList<>();
    for (int i = 1; i < times.size(); i++) {
      refine(Link.of(nodes.apply(times.get(i - 1)), nodes.apply(times.get(i))), 0, nodes, links);
    }
    List<Cell> cells = new ArrayList<>();
    List<Double> mismatches = new ArrayList<>();
    for (int i = 0; i <= links.size(); i++) {
      Link before = links.get(Math.max(0, i - 1));
      Link after = links.get(Math.min(i, links.size() - 1));
      Node node = i == 0 ? after.first : before.last;
      cells.add(
          new Cell(
              node.motion,
              node.time,
              (before.first.time + node.time) / 2,
              (node.time + after.last.time) / 2));
      mismatches.add(Math.max(before.mismatch, after.mismatch));
    }
    return new EphemerisCells(
        new Timeline(cells, Timeline.floor(links.get(0).first.pair.radius())), mismatches);
  }

  private static void refine(
      Link link, int futileHalvings, DoubleFunction<Node> nodes, List<Link> links) {
    if (link.agrees || futileHalvings > MOST_FUTILE_HALVINGS) {
      links.add(link);
      return;
    }
    Node middle = nodes.apply((link.first.time + link.last.time) / 2);
    Link left = Link.of(link.first, middle);
    Link right = Link.of(middle, link.last);
    int next = left.agrees || right.agrees ? futileHalvings : futileHalvings + 1;
    refine(left, next, nodes, links);
    refine(right, next, nodes, links);
  }
}
