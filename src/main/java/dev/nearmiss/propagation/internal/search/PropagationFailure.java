package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.errors.NearmissException;
import java.util.OptionalDouble;

/** Ends the search of a pair where one of its objects decays, or fails in any other way. */
final class PropagationFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Track track;
  private final double time;
  private final NearmissException failure;

  /** Cached, because every pair that includes this object asks for it. */
  private transient OptionalDouble decay = OptionalDouble.empty();

  private boolean examined;

  PropagationFailure(Track track, double time, NearmissException failure) {
    super(failure.getMessage(), failure, false, false);
    this.track = track;
    this.time = time;
    this.failure = failure;
  }

  /** The same failure, once it is known to begin at an earlier time. */
  PropagationFailure at(double earlier) {
    return new PropagationFailure(track, earlier, failure);
  }

  /** The earlier of two failures, or the first if they come at once. */
  static PropagationFailure earlier(PropagationFailure one, PropagationFailure other) {
    return other.time < one.time ? other : one;
  }

  /** The time of the re-entry, or nothing if the failure has another cause. */
  synchronized OptionalDouble decay() {
    if (!examined) {
      decay = Decay.of(this);
      examined = true;
    }
    return decay;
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
