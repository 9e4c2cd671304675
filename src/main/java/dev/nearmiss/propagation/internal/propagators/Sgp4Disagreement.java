package dev.nearmiss.propagation.internal.propagators;

import org.hipparchus.util.MathUtils;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * How far programs for SGP4 may disagree on where one element set puts an object. An element set
 * means what its maker's program gave, and which that was is not known.
 *
 * <p>Orekit counts a leap second since the epoch, and most do not. The rest is in deep space. Below
 * 0.2 rad of inclination the longitude gains Ω sin i δi, where δi is the Moon's and Sun's periodic
 * pull on the inclination: some programs keep the node Ω within one turn, and others let it run on.
 * Within 3° of a retrograde equatorial orbit, only some let that pull move the node at all.
 */
final class Sgp4Disagreement {
  /** The inclination below which the term applies, with a margin for its perturbations. */
  private static final double LOW_INCLINATION = 0.21;

  /** Below this inclination, SGP4 leaves out the Moon's and Sun's steady pull on the node. */
  private static final double NO_NODAL_PULL = Math.toRadians(3);

  /** The Moon's and Sun's tide as SGP4 has it, in rad/s: over the mean motion, the scale of δi. */
  private static final double TIDE = 5.8e-8;

  /** Their steady pull on the orbit's plane, in rad²/s², again to be divided by the mean motion. */
  private static final double PULL = 1e-13;

  /** The seconds in which their resonances, integrated a little differently, part by a metre. */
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

  /** The angle, in radians, by which the programs may differ some seconds from the epoch. */
  private double angle(double age, double a) {
    double n = tle.getMeanMotion();
    double e = tle.getE();
    double i = tle.getI();
    double eccentricityFactor = (1 + 4 * e * e) / Math.sqrt(1 - e * e);
    double ratio = Constants.WGS84_EARTH_EQUATORIAL_RADIUS / (a * (1 - e * e));
    double regression = 1.5 * Constants.WGS84_EARTH_C20 * ratio * ratio * n * Math.cos(i) * age;
    double tilt = PULL * eccentricityFactor / n * Math.abs(age);
    double periodic = TIDE * eccentricityFactor / n;
    if (i >= LOW_INCLINATION) {
      return i > Math.PI - NO_NODAL_PULL ? 2 * (tilt + periodic) : 0;
    }
    double nodeUncertainty =
        0.05 * Math.abs(regression) + (i < NO_NODAL_PULL ? 0 : tilt / Math.sin(i));
    double node = MathUtils.normalizeAngle(tle.getRaan(), Math.PI);
    double least = node + Math.min(0, regression - nodeUncertainty);
    double greatest = node + Math.max(0, regression + nodeUncertainty);
    double turns =
        Math.max(-Math.floor(least / MathUtils.TWO_PI), Math.floor(greatest / MathUtils.TWO_PI));
    return turns * MathUtils.TWO_PI * (Math.sin(i) + tilt + periodic) * periodic;
  }
}
