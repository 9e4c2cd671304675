package dev.nearmiss.propagation.internal.propagators;

import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEConstants;
import org.orekit.utils.Constants;

/**
 * How far off an element set's predictions typically are, given its orbit, its drag and its age.
 * The coefficients were fitted to the differences between real sets, as
 * docs/reference/element-errors.md describes. All arrays hold radial, in-track and cross-track
 * values in metres, with in-track along the velocity.
 */
final class ElementSetErrors {
  /** The classes of orbit whose errors were measured separately. */
  enum Regime {
    /** A period below 225 minutes, where SGP4 leaves out the Moon and the Sun. */
    LOW,
    /** Between low and geosynchronous orbits, such as those of navigation satellites. */
    MEDIUM,
    /** A period above 20 hours. */
    GEOSYNCHRONOUS,
    /** An eccentricity above 0.25, at any height. */
    ECCENTRIC
  }

  private static final double RADIUS = 1000 * TLEConstants.EARTH_RADIUS;

  /**
   * The days added to the age. A set's fit span is centred before its epoch, so its errors are
   * already growing at the epoch.
   */
  private static final double AGE_AT_EPOCH = 0.25;

  /** A B* near zero is an accident of the fit, and does not mean that there is no drag. */
  private static final double LEAST_B_STAR = 5e-5;

  /** The semi-major axis, in metres, of the GPS orbits on which the higher floor was measured. */
  private static final double GPS_AXIS = 26_560e3;

  /** Beyond this semi-major axis, in metres, SGP4's model of the Moon's pull fails rapidly. */
  private static final double LUNAR_AXIS = 55_000e3;

  private final Regime regime;
  private final double meanMotion;
  private final double semiMajorAxis;
  private final double eccentricity;
  private final double inclination;
  private final double bStar;

  /**
   * The in-track drift that drag causes in the first day, in metres. It grows as the age squared.
   */
  private final double dragDrift;

  ElementSetErrors(TLE tle) {
    this.meanMotion = tle.getMeanMotion();
    this.semiMajorAxis = Math.cbrt(Constants.WGS84_EARTH_MU / (meanMotion * meanMotion));
    this.eccentricity = tle.getE();
    this.inclination = tle.getI();
    this.bStar = tle.getBStar();
    this.dragDrift = driftPerBStar() * norm(bStar, LEAST_B_STAR);
    double hours = 2 * Math.PI / meanMotion / 3600;
    if (eccentricity > 0.25) {
      this.regime = Regime.ECCENTRIC;
    } else {
      this.regime = hours < 3.75 ? Regime.LOW : hours < 20 ? Regime.MEDIUM : Regime.GEOSYNCHRONOUS;
    }
  }

  /**
   * The first day's in-track drift for a B* of 1, in metres, from SGP4's coefficient C2. The set's
   * derivative of the mean motion is not used: SGP4 ignores it, and many files leave it at zero.
   */
  private double driftPerBStar() {
    double perigee = (semiMajorAxis * (1 - eccentricity) - RADIUS) / 1000;
    double base = Math.max(20, Math.min(78, perigee - 78)) / TLEConstants.EARTH_RADIUS;
    double a = semiMajorAxis / RADIUS;
    double xi = 1 / (a - 1 - base);
    double eta = a * eccentricity * xi;
    double density =
        Math.pow((120 / TLEConstants.EARTH_RADIUS - base) * xi, 4)
            / Math.pow(Math.max(1e-6, Math.abs(1 - eta * eta)), 3.5);
    double shape = Math.abs(1 + 1.5 * eta * eta + eccentricity * eta * (4 + eta * eta));
    double perDay = meanMotion * Constants.JULIAN_DAY;
    return 1.5 * density * shape * a * perDay * perDay * semiMajorAxis;
  }

  Regime regime() {
    return regime;
  }

  /** The mean speed, n a, in m/s. */
  double meanSpeed() {
    return meanMotion * semiMajorAxis;
  }

  /** An upper bound on the speed, in m/s, with a margin for the orbit's decay. */
  double greatestSpeed() {
    return 1.05 * meanSpeed() * Math.sqrt((1 + eccentricity) / (1 - eccentricity));
  }

  /**
   * The standard deviations of the difference from a later set. They never fall as the age grows.
   *
   * @param age the seconds from the epoch, in either direction
   * @param speed the speed at that date, in m/s, which turns an error of timing into a length
   */
  double[] growth(double age, double speed) {
    double t = Math.abs(age) / Constants.JULIAN_DAY + AGE_AT_EPOCH;
    double[] rates =
        switch (regime) {
          case LOW -> lowRates(t);
          case MEDIUM -> new double[] {85, norm(350, 40 * t), norm(80, 60 / t)};
          // Sets within a degree of the equator disagree far more about the orbit's plane.
          case GEOSYNCHRONOUS ->
              new double[] {
                norm(250, 500 / t),
                norm(2500, 550 * t),
                inclination < Math.toRadians(1) ? norm(1500, 3000 / t) : norm(250, 300 / t)
              };
          case ECCENTRIC -> new double[] {norm(500, 500 / t), norm(2000, 300 * t), 600};
        };
    double far = semiMajorAxis / LUNAR_AXIS;
    double lunar = t * norm(1, far < 0.25 ? 0 : Math.pow(far, 8));
    // More drag than predicted puts the object both ahead and lower, so it enters both axes.
    double drag = dragDrift * t;
    return new double[] {
      norm(lunar * rates[0], 0.45 * drag / (meanMotion * Constants.JULIAN_DAY)),
      norm(lunar * rates[1], 0.4 * drag * t) * speed / meanSpeed(),
      norm(lunar * rates[2], 0.002 * drag)
    };
  }

  /**
   * The errors in low orbit that are not drag's, divided by the age in days. SGP4 has no radiation
   * pressure, which grows with the ratio of area to mass as B* does. The cross-track error is
   * mostly one of the node's precession, which is why it follows sin 2i.
   */
  private double[] lowRates(double t) {
    return new double[] {
      norm(norm(40, 800 * eccentricity), 5e4 * bStar),
      norm(norm(180, 25 * t), 2.5e5 * bStar),
      norm(norm(22, 105 * Math.sin(2 * inclination)), 1.5e4 * bStar)
    };
  }

  /**
   * The error of SGP4 itself, measured against precise orbits. Successive sets share it, so their
   * differences do not show it.
   */
  double[] floor() {
    if (regime == Regime.LOW) {
      return new double[] {100, 470, 180};
    }
    double scale = Math.max(1, semiMajorAxis / GPS_AXIS);
    return new double[] {500 * scale, 1700 * scale, 250 * scale};
  }

  /** The standard deviations with the floor, where factors from a history multiply the growth. */
  double[] sigmas(double age, double speed, double[] factors) {
    double[] sigmas = growth(age, speed);
    double[] floor = floor();
    for (int i = 0; i < 3; i++) {
      sigmas[i] = norm(factors[i] * sigmas[i], floor[i]);
    }
    return sigmas;
  }

  /** {@code Math.hypot} is ten times slower, and nothing here can overflow. */
  private static double norm(double a, double b) {
    return Math.sqrt(a * a + b * b);
  }
}
