package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds how long a sampled pair of orbits spends within the hard-body radius, at the risky times.
 */
final class TimeInside {
  private static final int DEEPEST = 14;

  /** Adjacent risky times of one cell, with the estimated motion at both ends. */
  private record Segment(
      Cell cell, double from, double to, Sample start, Sample end, boolean joinsPrevious) {}

  private final List<Segment> segments = new ArrayList<>();
  private final double radius;

  /** A path that keeps this close to its chord, in metres, is straight. */
  private final double flat;

  /**
   * The linearized positions at both ends of the latest segment. {@code moved} is the squared
   * distance of the end from the estimate.
   */
  private final double[] start = new double[3];

  private final double[] end = new double[3];
  private double moved;

  /** The states that have been computed, as a measure of the work done. */
  long work;

  TimeInside(List<Bracket> spans, double radius) {
    this.radius = radius;
    double sigma = radius;
    MostLikelyContact first = null;
    for (int i = 0; i < spans.size(); i++) {
      MostLikelyContact last = spans.get(i).end();
      sigma = Math.min(sigma, last.errors.sigmas[2]);
      first = first == null ? spans.get(i).start() : first;
      MostLikelyContact next = i + 1 < spans.size() ? spans.get(i + 1).start() : null;
      if (next == null || next.cell != last.cell || next.time != last.time) {
        Cell cell = last.cell;
        boolean joins = !segments.isEmpty() && segments.get(segments.size() - 1).to == first.time;
        segments.add(
            new Segment(
                cell,
                first.time,
                last.time,
                cell.estimatedAt(first.time),
                cell.estimatedAt(last.time),
                joins));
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
    for (Segment segment : segments) {
      boolean holds = segment.from <= inside && inside <= segment.to;
      if (staysOutside(segment, z) && !holds) {
        continue;
      }
      if (!segment.cell.motion.equals(motion)) {
        motion = segment.cell.motion;
        path = motion.path(z);
      }
      if (path != null) {
        double from = segment.from - segment.cell.epoch;
        double to = segment.to - segment.cell.epoch;
        double middle = holds ? inside - segment.cell.epoch : (from + to) / 2;
        double[] between = path.stateAt(middle);
        seconds +=
            within(path.stateAt(from), between, middle - from, 0)
                + within(between, path.stateAt(to), to - middle, 0);
        work += 30;
      }
    }
    work += segments.size();
    return seconds;
  }

  /**
   * Whether the linearized path stays outside the radius by more than the linearization's error.
   */
  private boolean staysOutside(Segment segment, double[] z) {
    double first = segment.joinsPrevious ? moved : move(segment.start, z, end);
    System.arraycopy(end, 0, start, 0, 3);
    moved = move(segment.end, z, end);
    double curvature = 2 * (first + moved) / segment.cell.motion.radius();
    double sum = norm(start) + norm(end);
    double x = end[0] - start[0];
    double y = end[1] - start[1];
    double w = end[2] - start[2];
    double limit = radius + curvature + 0.05 * sum;
    return sum - Math.sqrt(x * x + y * y + w * w) > 2 * limit
        || nearest(start, new double[] {x, y, w}) > limit;
  }

  /**
   * Writes the linearized position at z, and returns the square of its distance from the estimate.
   */
  private static double move(Sample estimate, double[] z, double[] into) {
    double[][] jacobian = estimate.jacobian();
    double x = 0;
    double y = 0;
    double w = 0;
    for (int j = 0; j < z.length; j++) {
      x += jacobian[0][j] * z[j];
      y += jacobian[1][j] * z[j];
      w += jacobian[2][j] * z[j];
    }
    into[0] = estimate.position()[0] + x;
    into[1] = estimate.position()[1] + y;
    into[2] = estimate.position()[2] + w;
    return x * x + y * y + w * w;
  }

  /** The least distance of a chord from the origin. */
  private static double nearest(double[] start, double[] chord) {
    double along = dot(chord, start);
    double share = along < 0 ? Math.min(1, -along / dot(chord, chord)) : 0;
    return norm(combine(1, start, share, chord));
  }

  /**
   * The seconds inside, along the Hermite cubic between two states, halved until it is straight.
   */
  private double within(double[] a, double[] b, double seconds, int depth) {
    double[] from = {a[0], a[1], a[2]};
    double[] chord = {b[0] - a[0], b[1] - a[1], b[2] - a[2]};
    double early = 0;
    double late = 0;
    for (int i = 0; i < 3; i++) {
      early += (a[i + 3] * seconds - chord[i]) * (a[i + 3] * seconds - chord[i]);
      late += (b[i + 3] * seconds - chord[i]) * (b[i + 3] * seconds - chord[i]);
    }
    double sag = Math.sqrt(Math.max(early, late)) / 4;
    if (seconds <= 0 || nearest(from, chord) > radius + sag) {
      return 0;
    }
    if (Math.max(norm(from), norm(combine(1, from, 1, chord))) < radius - sag) {
      return seconds;
    }
    if (sag < flat || depth == DEEPEST) {
      double square = dot(chord, chord);
      double centre = -dot(chord, from) / square;
      double[] closest = combine(1, from, centre, chord);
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
