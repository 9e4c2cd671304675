package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.errors.NearmissException;

/** Ends the search of a pair where one of its objects decays, or fails in any other way. */
final class Lapse extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Track track;
  private final double time;
  private final NearmissException failure;

  Lapse(Track track, double time, NearmissException failure) {
    super(failure.getMessage(), failure, false, false);
    this.track = track;
    this.time = time;
    this.failure = failure;
  }

  /** The same lapse, once it is known to begin at an earlier time. */
  Lapse at(double earlier) {
    return new Lapse(track, earlier, failure);
  }

  Track track() {
    return track;
  }

  double time() {
    return time;
  }

  NearmissException failure() {
    return failure;
  }
}
