package dev.nearmiss.propagation.internal.search;

import org.orekit.utils.Constants;

/**
 * Discards the times at which two objects cannot be within a distance, and passes on the rest as
 * {@link Candidate}s. Each test is a strict bound. First comes the apogee-perigee filter over a
 * block, then the same filter and the distance between the chords over one step. Last comes the
 * cubic of the relative position, which is bisected down to the fine step. Only the sampled states
 * are used.
 */
final class PairFilter {
  /**
   * The step at which bisection stops, in seconds. It is a 280th of the shortest orbital period.
   */
  static final double FINE_STEP = Grid.STEP / 32;

  /**
   * A slow pair's distance changes smoothly, so its bisection stops at this many radians of orbital
   * motion.
   */
  static final double SLOW_STEP = 0.1;

  /**
   * Gives the distance within which a search wants pairs, and receives the candidates. It is called
   * from several threads.
   */
  interface Target {
    /** The distance, in metres, within which two objects are wanted during their blocks. */
    double limit(Block first, Block second);

    /**
     * The distance by which to pad one object. The {@link #limit} of a pair is at most the sum of
     * its two paddings.
     */
    double padding(Block block);

    /**
     * The padding of one object's altitude, for pairs in which either object has measured errors.
     * For an object without them, it is at least its {@link #padding}.
     */
    double radialPadding(Block block);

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
        ? target.radialPadding(first) + target.radialPadding(second)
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
    bisect(other.cubic(step, from, to).minus(one.cubic(step, from, to)), from, to);
  }

  /**
   * Whether bisection may stop at {@link #SLOW_STEP}, given the length of the relative path and its
   * duration. It may for a slow pair. It also may for two element sets with measured errors, if the
   * path is shorter than their screening volume: an {@link InTrackVolume} tests one such step
   * before and after each point, so no time is left untested.
   */
  private boolean isSmooth(double metres, double seconds) {
    return metres < Overlap.SLOW * orbitalSpeed * seconds
        || (metres < limit && first.track().isMeasured() && second.track().isMeasured());
  }

  private void bisect(Cubic separation, double from, double to) {
    if (separation.leastDistance() > limit + error) {
      return;
    }
    double h = to - from;
    if (h <= FINE_STEP || (h <= slowStep && isSmooth(separation.length(), h))) {
      target.accept(
          new Candidate(
              second.track().object().index(), first.track().object().index(), from, to, limit));
    } else {
      bisect(separation.part(0, 0.5), from, from + h / 2);
      bisect(separation.part(0.5, 1), from + h / 2, to);
    }
  }
}
