package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.errors.NearmissException;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * An interval of a window, much shorter than an orbit, in which one model of the motion holds. All
 * times here are seconds from the conjunction's date, but the motion counts its time from the
 * cell's epoch.
 */
public final class Cell {
  public final Motion motion;
  public final double epoch;
  public final double from;
  public final double to;

  /** The estimated motion. */
  final Motion.Path path;

  /** The least estimated range, in metres, and its time. */
  final double leastRange;

  final double nearestTime;

  /** A bound on the standard deviation of the relative position, in any direction. */
  final double largestSigma;

  public Cell(Motion motion, double epoch, double from, double to) {
    this.motion = motion;
    this.epoch = epoch;
    this.from = from;
    this.to = to;
    this.path = estimated(motion);
    Sample start = path.at(from - epoch);
    Sample end = path.at(to - epoch);
    // Within a cell, the sigma exceeds its larger end value by a few per cent at most.
    this.largestSigma = 1.1 * Math.max(spread(start), spread(end));
    double time = norm(start.position()) <= norm(end.position()) ? from : to;
    if (rate(start) < 0 && rate(end) > 0) {
      time =
          new BrentSolver(1e-14, 1e-9, 0)
              .solve(
                  200,
                  t -> t == from ? rate(start) : t == to ? rate(end) : rate(path.at(t - epoch)),
                  from,
                  to);
    }
    this.nearestTime = time;
    this.leastRange =
        norm((time == from ? start : time == to ? end : path.at(time - epoch)).position());
  }

  static Motion.Path estimated(Motion motion) {
    Motion.Path path = motion.path(new double[motion.dimension()]);
    if (path == null) {
      throw new NearmissException("an orbit is not closed");
    }
    return path;
  }

  private static double rate(Sample sample) {
    return dot(sample.position(), sample.velocity());
  }

  private static double spread(Sample sample) {
    double[][] j = sample.jacobian();
    return Math.sqrt(dot(j[0], j[0]) + dot(j[1], j[1]) + dot(j[2], j[2]));
  }

  Cell with(Motion other) {
    return new Cell(other, epoch, from, to);
  }

  /** The estimated relative motion at a time. */
  public Sample estimatedAt(double time) {
    return path.at(time - epoch);
  }
}
