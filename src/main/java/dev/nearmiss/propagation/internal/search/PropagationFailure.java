package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.errors.NearmissException;

/** Ends the search of a pair where one of its objects decays, or fails in any other way. */
public final class PropagationFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Track track;
  private final double time;
  private final NearmissException failure;

  PropagationFailure(Track track, double time, NearmissException failure) {
    super(failure.getMessage(), failure, false, false);
    this.track = track;
    this.time = time;
    this.failure = failure;
  }

  /** The same lapse, once it is known to begin at an earlier time. */
  public PropagationFailure at(double earlier) {
    return new PropagationFailure(track, earlier, failure);
  }

  public Track track() {
    return track;
  }

  public double time() {
    return time;
  }

  public NearmissException failure() {
    return failure;
  }
}
