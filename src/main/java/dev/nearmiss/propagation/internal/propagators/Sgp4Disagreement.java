package dev.nearmiss.propagation.internal.propagators;

import org.hipparchus.util.MathUtils;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Bounds how far implementations of SGP4 may disagree on the position from one element set. The
 * right position is the one from the implementation that fitted the set, and that is not known.
 * There are three causes.
 *
 * <p>Orekit counts a leap second after the epoch, and most implementations do not.
 *
 * <p>In deep space, below 0.2 rad of inclination, the longitude has a term Ω sin i δi, where δi is
 * the periodic lunisolar perturbation of the inclination. Some implementations reduce the node Ω to
 * 0–2π and others do not.
 *
 * <p>In deep space, within 3° of a retrograde equatorial orbit, only some implementations let the
 * lunisolar perturbations move the node.
 */
final class Sgp4Disagreement {
  /**
   * The inclination below which the term Ω sin i δi applies, with a margin for its perturbations.
   */
  private static final double LOW_INCLINATION = 0.21;

  /** Below this inclination, SGP4 leaves out the secular lunisolar rate of the node. */
  private static final double NO_NODAL_RATE = Math.toRadians(3);

  /**
   * SGP4's periodic lunisolar coefficient, in rad/s. Divided by the mean motion, it is the size of
   * δi.
   */
  private static final double PERIODIC = 5.8e-8;

  /**
   * The secular lunisolar coefficient, in rad²/s². Divided by the mean motion, it is the rate at
   * which the orbit's plane turns.
   */
  private static final double SECULAR = 1e-13;

  /**
   * Implementations integrate the deep-space resonances slightly differently. After this many
   * seconds they differ by a metre.
   */
  private static final double RESONANCE = 10 * 86_400;

  private final TLE tle;
  private final boolean deepSpace;
  private final double leapsAtEpoch;

  Sgp4Disagreement(TLE tle, boolean deepSpace) {
    this.tle = tle;
    this.deepSpace = deepSpace;
    this.leapsAtEpoch = tle.getUtc().offsetFromTAI(tle.getDate()).toDouble();
  }

  /** The bound at a date, in metres. It never falls as the date moves away from the epoch. */
  double at(AbsoluteDate date) {
    double leaps = Math.abs(tle.getUtc().offsetFromTAI(date).toDouble() - leapsAtEpoch);
    if (leaps == 0 && !deepSpace) {
      return 0;
    }
    double n = tle.getMeanMotion();
    double e = tle.getE();
    double a = Math.cbrt(Constants.WGS84_EARTH_MU / (n * n));
    double fastest = 1.01 * n * a * Math.sqrt((1 + e) / (1 - e));
    double age = date.durationFrom(tle);
    double resonance = 1 + (age / RESONANCE) * (age / RESONANCE);
    return leaps * fastest + (deepSpace ? resonance + a * (1 + e) * angle(age, a) : 0);
  }

  /** The angle, in radians, by which implementations may differ at an age in seconds. */
  private double angle(double age, double a) {
    double n = tle.getMeanMotion();
    double e = tle.getE();
    double i = tle.getI();
    double eccentricityFactor = (1 + 4 * e * e) / Math.sqrt(1 - e * e);
    double ratio = Constants.WGS84_EARTH_EQUATORIAL_RADIUS / (a * (1 - e * e));
    double regression = 1.5 * Constants.WGS84_EARTH_C20 * ratio * ratio * n * Math.cos(i) * age;
    double tilt = SECULAR * eccentricityFactor / n * Math.abs(age);
    double periodic = PERIODIC * eccentricityFactor / n;
    if (i >= LOW_INCLINATION) {
      return i > Math.PI - NO_NODAL_RATE ? 2 * (tilt + periodic) : 0;
    }
    double nodeUncertainty =
        0.05 * Math.abs(regression) + (i < NO_NODAL_RATE ? 0 : tilt / Math.sin(i));
    double node = MathUtils.normalizeAngle(tle.getRaan(), Math.PI);
    double least = node + Math.min(0, regression - nodeUncertainty);
    double greatest = node + Math.max(0, regression + nodeUncertainty);
    double turns =
        Math.max(-Math.floor(least / MathUtils.TWO_PI), Math.floor(greatest / MathUtils.TWO_PI));
    return turns * MathUtils.TWO_PI * (Math.sin(i) + tilt + periodic) * periodic;
  }
}
