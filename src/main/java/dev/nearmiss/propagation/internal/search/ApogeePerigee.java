package dev.nearmiss.propagation.internal.search;

import org.jspecify.annotations.Nullable;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The least and the greatest distance, in metres, at which an object can be from the Earth's centre
 * during some time.
 */
record ApogeePerigee(double low, double high) {
  /**
   * The margin on the osculating perigee, as a fraction of it. J2 moves the perigee by a fraction
   * of about 3 J₂, and the apogee by that fraction times the ratio of the semi-major axis to the
   * perigee. In tests with drag, SGP4 used at most three quarters of this margin.
   */
  private static final double MARGIN = 0.005;

  /** Below this, drag can end an orbit within hours. */
  private static final double LOWEST = Constants.WGS84_EARTH_EQUATORIAL_RADIUS + 200e3;

  /** Above this, the Moon can change an orbit's shape within hours. */
  private static final double HIGHEST = 6e7;

  /**
   * The range of an object that coasts for some hours between two states; null if its orbit may
   * change too much to tell.
   */
  static @Nullable ApogeePerigee ofCoast(PVCoordinates first, PVCoordinates last) {
    ApogeePerigee one = apsides(first);
    ApogeePerigee other = apsides(last);
    ApogeePerigee both = one.union(other);
    double below = MARGIN * both.low;
    double above = MARGIN * both.high * (both.low + both.high) / (2 * both.low);
    double axisChange = Math.abs(one.low + one.high - other.low - other.high) / 2;
    return both.low > LOWEST && both.high < HIGHEST && axisChange < above
        ? new ApogeePerigee(both.low - below, both.high + above)
        : null;
  }

  /** The osculating perigee and apogee; the latter is infinite on an open orbit. */
  static ApogeePerigee apsides(PVCoordinates pv) {
    double mu = Constants.WGS84_EARTH_MU;
    double parameter = pv.getMomentum().getNormSq() / mu;
    double inverseAxis = 2 / pv.getPosition().getNorm() - pv.getVelocity().getNormSq() / mu;
    double e = Math.sqrt(Math.max(0, 1 - parameter * inverseAxis));
    return new ApogeePerigee(
        parameter / (1 + e), e < 1 ? parameter / (1 - e) : Double.POSITIVE_INFINITY);
  }

  /** The range of distances, given values that bound the squared distance from below and above. */
  static ApogeePerigee ofSquares(double[] squares) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (double square : squares) {
      least = square < least ? square : least;
      greatest = square > greatest ? square : greatest;
    }
    return new ApogeePerigee(Math.sqrt(Math.max(least, 0)), Math.sqrt(greatest));
  }

  ApogeePerigee widenedBy(double distance) {
    return new ApogeePerigee(low - distance, high + distance);
  }

  ApogeePerigee union(ApogeePerigee other) {
    return new ApogeePerigee(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Whether objects in the two ranges stay further apart than a distance. */
  boolean isApart(ApogeePerigee other, double distance) {
    return low - other.high > distance || other.low - high > distance;
  }
}
