package dev.nearmiss.propagation.internal.search;

import java.util.OptionalDouble;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.utils.Constants;

/**
 * Decides whether a propagation failure is a re-entry. Sources signal a decay in many different
 * ways, so the test uses the last state that the source gives: its perigee must be inside the
 * atmosphere.
 */
final class Decay {
  /** Nothing completes an orbit with a perigee below this. */
  private static final double REENTRY = Constants.WGS84_EARTH_EQUATORIAL_RADIUS + 80e3;

  /**
   * An element set whose perigee is below this at its epoch has days left at most. SGP4's last
   * states for it may be meaningless, so any failure counts as a decay.
   */
  private static final double LAST_DAYS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS + 150e3;

  private Decay() {}

  private static double perigee(Track track, double time) {
    return ApogeePerigee.apsides(track.at(time, track.frame())).low();
  }

  /** The time of the re-entry, or nothing if the failure has another cause. */
  static OptionalDouble of(PropagationFailure failure) {
    Track track = failure.track();
    TLE tle = track.object().ephemeris().identity().tle();
    // An element set proves that its object was in orbit at the epoch, even if that is before the
    // window.
    double earliest = tle == null ? track.start() : track.object().timeOf(tle.getDate());
    double unknown = failure.time();
    if (track.isKnown(unknown, track.frame())) {
      unknown += 1;
    }
    if (unknown <= earliest || track.isKnown(unknown, track.frame())) {
      return OptionalDouble.empty();
    }
    for (double back = 1; ; back *= 2) {
      double known = Math.max(unknown - back, earliest);
      if (track.isKnown(known, track.frame())) {
        double last = track.lastKnown(known, unknown, track.frame());
        boolean inLastDays =
            tle != null
                && track.isKnown(earliest, track.frame())
                && perigee(track, earliest) < LAST_DAYS;
        return inLastDays || perigee(track, last) < REENTRY
            ? OptionalDouble.of(last)
            : OptionalDouble.empty();
      }
      if (known == earliest) {
        return OptionalDouble.empty();
      }
    }
  }
}
