package dev.nearmiss.propagation.internal.search;

import org.orekit.utils.Constants;

/**
 * Drops the times at which two objects cannot be within a distance, and hands on the rest as short
 * intervals. Each test is a bound: first the apogee-perigee filter over a block, then the same
 * filter and the chords over one step, then the cubic of their separation, which is halved down to
 * a fine step. No state is computed here beyond the samples.
 */
final class PairFilter {
  /** The step that is not halved, in seconds: a 280th of the shortest orbit. */
  static final double FINE_STEP = Grid.STEP / 32;

  /** A slow pair's distance changes smoothly, so its fine step may be this many radians long. */
  static final double SLOW_STEP = 0.1;

  /** What a search looks for. It is called from several threads. */
  interface Target {
    /** The distance, in metres, beyond which nothing matters during two blocks. */
    double limit(Block first, Block second);

    /** One object's share of that: the limit of a pair is at most the sum of their shares. */
    double share(Block block);

    /**
     * One object's share of the difference in altitude that matters if either has measured errors.
     * For an object with other errors it is no less than its {@link #share}.
     */
    double radialShare(Block block);

    /** Takes an interval in which two objects may be within the limit. */
    void accept(Candidate candidate);
  }

  private final Block first;
  private final Block second;
  private final Target target;
  private double limit;
  private double error;
  private double orbitalSpeed;
  private double slowStep;

  PairFilter(Block first, Block second, Target target) {
    this.first = first;
    this.second = second;
    this.target = target;
  }

  /** Filters all the steps of two blocks. Samples are taken only if their altitudes are near. */
  static void filter(Block first, Block second, Target target) {
    double limit = target.limit(first, second);
    var filter = new PairFilter(first, second, target);
    double radial = Math.min(limit, filter.radialLimit());
    if (first.apogeePerigee().isApart(second.apogeePerigee(), radial)) {
      return;
    }
    Grid other = second.samples(second.track().frame());
    if (first.apogeePerigee().isApart(other.apogeePerigee(), radial)) {
      return;
    }
    Grid one = first.samples(second.track().frame());
    Span span = filter.span(one, other);
    for (long step = Grid.stepAt(span.from()); step * Grid.STEP < span.to(); step++) {
      if (!span.isEmpty() && !one.isApart(other, step, limit)) {
        filter.filter(one, other, step);
        limit = filter.limit;
      }
    }
  }

  private double radialLimit() {
    return first.track().isMeasured() || second.track().isMeasured()
        ? target.radialShare(first) + target.radialShare(second)
        : Double.POSITIVE_INFINITY;
  }

  private Span span(Grid one, Grid other) {
    return new Span(
        Math.max(first.from(), second.from()),
        Math.min(Math.min(first.to(), one.end()), Math.min(second.to(), other.end())));
  }

  /** Filters one step, from both objects' samples in one frame. */
  void filter(Grid one, Grid other, long step) {
    limit = target.limit(first, second);
    Span span = span(one, other).within(new Span(step * Grid.STEP, (step + 1) * Grid.STEP));
    double radial = radialLimit();
    if (span.isEmpty()
        || (radial < limit
            && one.quintic(step).radii().isApart(other.quintic(step).radii(), radial))) {
      return;
    }
    double radius = Math.max(one.radius(step), Constants.WGS84_EARTH_EQUATORIAL_RADIUS);
    error = one.error(step) + other.error(step);
    orbitalSpeed = Math.sqrt(Constants.WGS84_EARTH_MU / radius);
    slowStep = SLOW_STEP * radius / orbitalSpeed;
    double from = span.from();
    double to = span.to();
    halve(other.cubic(step, from, to).minus(one.cubic(step, from, to)), from, to);
  }

  /**
   * Whether the longer step will do for a relative motion of some metres in some seconds. It does
   * for a slow pair. It also does for two element sets that move by less than the length of their
   * screening volume, since an {@link InTrackVolume} looks that far to either side of each point.
   */
  private boolean isSmooth(double metres, double seconds) {
    return metres < Overlap.SLOW * orbitalSpeed * seconds
        || (metres < limit && first.track().isMeasured() && second.track().isMeasured());
  }

  private void halve(Cubic separation, double from, double to) {
    if (separation.leastDistance() > limit + error) {
      return;
    }
    double h = to - from;
    if (h <= FINE_STEP || (h <= slowStep && isSmooth(separation.length(), h))) {
      target.accept(
          new Candidate(
              second.track().object().index(), first.track().object().index(), from, to, limit));
    } else {
      halve(separation.part(0, 0.5), from, from + h / 2);
      halve(separation.part(0.5, 1), from + h / 2, to);
    }
  }
}
