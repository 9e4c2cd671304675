package dev.nearmiss.encounter.internal.sampling;

import static dev.nearmiss.encounter.internal.states.Matrices.combine;
import static dev.nearmiss.encounter.internal.states.Matrices.dot;
import static dev.nearmiss.encounter.internal.states.Matrices.norm;
import static dev.nearmiss.encounter.internal.states.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Passage;
import dev.nearmiss.encounter.internal.window.Cell;
import dev.nearmiss.encounter.internal.window.Span;
import dev.nearmiss.encounter.internal.window.Touch;
import java.util.ArrayList;
import java.util.List;

/** How long, of the risky times, a given pair of orbits spends within the hard-body radius. */
final class Overlap {
  private static final int DEEPEST = 14;

  /** Adjacent risky times of one cell, with the estimated motion at both ends. */
  private record Stretch(Cell cell, double from, double to, Passage start, Passage end) {}

  private final List<Stretch> stretches = new ArrayList<>();
  private final double radius;

  /** A path that keeps this close to its chord, in metres, is straight. */
  private final double flat;

  /** The states that have been computed, as a measure of the work done. */
  long work;

  Overlap(List<Span> spans, double radius) {
    this.radius = radius;
    double sigma = radius;
    Touch first = null;
    for (int i = 0; i < spans.size(); i++) {
      Touch end = spans.get(i).end();
      sigma = Math.min(sigma, end.errors.sigmas[2]);
      first = first == null ? spans.get(i).start() : first;
      Touch next = i + 1 < spans.size() ? spans.get(i + 1).start() : null;
      if (next == null || next.cell != end.cell || next.time != end.time) {
        Cell cell = end.cell;
        stretches.add(
            new Stretch(
                cell,
                first.time,
                end.time,
                cell.estimatedAt(first.time),
                cell.estimatedAt(end.time)));
        first = null;
      }
    }
    this.flat = 1e-3 * sigma;
  }

  /** The seconds inside, for an offset that is known to be inside at one time. */
  double of(double[] z, double inside) {
    double seconds = 0;
    Motion motion = null;
    Motion.Path path = null;
    for (Stretch stretch : stretches) {
      boolean holds = stretch.from <= inside && inside <= stretch.to;
      if (!holds && isOutOfReach(stretch, z)) {
        continue;
      }
      if (!stretch.cell.motion.equals(motion)) {
        motion = stretch.cell.motion;
        path = motion.path(z);
      }
      if (path != null) {
        double from = stretch.from - stretch.cell.anchor;
        double to = stretch.to - stretch.cell.anchor;
        double middle = holds ? inside - stretch.cell.anchor : (from + to) / 2;
        double[] between = path.stateAt(middle);
        seconds +=
            within(path.stateAt(from), between, middle - from, 0)
                + within(between, path.stateAt(to), to - middle, 0);
        work += 30;
      }
    }
    work += stretches.size();
    return seconds;
  }

  /** Whether the linearized motion stays outside by more than it can be wrong. */
  private boolean isOutOfReach(Stretch stretch, double[] z) {
    double[] first = times(stretch.start.jacobian(), z);
    double[] last = times(stretch.end.jacobian(), z);
    double bend = 2 * (dot(first, first) + dot(last, last)) / stretch.cell.motion.radius();
    double[] start = combine(1, first, 1, stretch.start.position());
    double[] end = combine(1, last, 1, stretch.end.position());
    return nearest(start, combine(1, end, -1, start))
        > radius + bend + 0.05 * (norm(start) + norm(end));
  }

  /** The least distance of a chord from the origin. */
  private static double nearest(double[] start, double[] chord) {
    double along = dot(chord, start);
    double share = along < 0 ? Math.min(1, -along / dot(chord, chord)) : 0;
    return norm(combine(1, start, share, chord));
  }

  /** The seconds inside on the cubic between two states, which is halved until it is straight. */
  private double within(double[] a, double[] b, double seconds, int depth) {
    double[] start = {a[0], a[1], a[2]};
    double[] chord = {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
    double early = 0;
    double late = 0;
    for (int i = 0; i < 3; i++) {
      early += (a[i + 3] * seconds - chord[i]) * (a[i + 3] * seconds - chord[i]);
      late += (b[i + 3] * seconds - chord[i]) * (b[i + 3] * seconds - chord[i]);
    }
    double sag = Math.sqrt(Math.max(early, late)) / 4;
    if (seconds <= 0 || nearest(start, chord) > radius + sag) {
      return 0;
    }
    if (Math.max(norm(start), norm(combine(1, start, 1, chord))) < radius - sag) {
      return seconds;
    }
    if (sag < flat || depth == DEEPEST) {
      double square = dot(chord, chord);
      double centre = -dot(chord, start) / square;
      double[] closest = combine(1, start, centre, chord);
      double half = Math.sqrt(Math.max(0, radius * radius - dot(closest, closest)) / square);
      return square > 0
          ? seconds * Math.max(0, Math.min(1, centre + half) - Math.max(0, centre - half))
          : 0;
    }
    double[] middle = new double[6];
    for (int i = 0; i < 3; i++) {
      middle[i] = (a[i] + b[i]) / 2 + (a[i + 3] - b[i + 3]) * seconds / 8;
      middle[i + 3] = 1.5 * chord[i] / seconds - (a[i + 3] + b[i + 3]) / 4;
    }
    return within(a, middle, seconds / 2, depth + 1) + within(middle, b, seconds / 2, depth + 1);
  }
}
