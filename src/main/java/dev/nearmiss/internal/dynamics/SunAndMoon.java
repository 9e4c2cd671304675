package dev.nearmiss.internal.dynamics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * The tidal acceleration by the Sun and the Moon, to about 2%, on the Earth's equatorial axes. The
 * positions are the leading terms of the usual series, since Orekit's need a JPL file.
 */
public final class SunAndMoon {
  private static final double OBLIQUITY = Math.toRadians(23.439);

  /** 2000-01-01 at noon, to the minute that matters here, with no need for a data context. */
  private static final AbsoluteDate J2000 = AbsoluteDate.ARBITRARY_EPOCH;

  private SunAndMoon() {}

  /** The acceleration, in m/s², of an object relative to the Earth's centre. */
  public static Vector3D acceleration(AbsoluteDate date, Vector3D position) {
    return tide(Constants.JPL_SSD_SUN_GM, sun(date), position)
        .add(tide(Constants.JPL_SSD_MOON_GM, moon(date), position));
  }

  private static Vector3D tide(double mu, Vector3D body, Vector3D position) {
    Vector3D apart = body.subtract(position);
    return new Vector3D(
        mu / Math.pow(apart.getNorm(), 3), apart, -mu / Math.pow(body.getNorm(), 3), body);
  }

  static Vector3D sun(AbsoluteDate date) {
    double anomaly = angle(date, 357.526, 35_999.049);
    double longitude = anomaly + Math.toRadians(282.94 + 1.914 * Math.sin(anomaly));
    return equatorial(longitude, 0, 1.496e11 * (1 - 0.0167 * Math.cos(anomaly)));
  }

  static Vector3D moon(AbsoluteDate date) {
    double anomaly = angle(date, 134.963, 477_198.868);
    double elongation = 2 * angle(date, 297.850, 445_267.111);
    double fromNode = angle(date, 93.273, 483_202.019);
    double ahead =
        Math.toRadians(
            6.289 * Math.sin(anomaly)
                + 1.274 * Math.sin(elongation - anomaly)
                + 0.658 * Math.sin(elongation)
                + 0.214 * Math.sin(2 * anomaly));
    double kilometres =
        385_000
            - 20_905 * Math.cos(anomaly)
            - 3699 * Math.cos(elongation - anomaly)
            - 2956 * Math.cos(elongation);
    return equatorial(
        angle(date, 218.316, 481_266.484) + ahead,
        Math.toRadians(5.14 * Math.sin(fromNode + ahead)),
        1000 * kilometres);
  }

  /** An angle in radians, from its value in degrees at J2000 and its rate in degrees a century. */
  private static double angle(AbsoluteDate date, double start, double rate) {
    return Math.toRadians(start + rate * date.durationFrom(J2000) / Constants.JULIAN_CENTURY);
  }

  private static Vector3D equatorial(double longitude, double latitude, double distance) {
    Vector3D u = new Vector3D(longitude, latitude).scalarMultiply(distance);
    double cos = Math.cos(OBLIQUITY);
    double sin = Math.sin(OBLIQUITY);
    return new Vector3D(u.getX(), cos * u.getY() - sin * u.getZ(), sin * u.getY() + cos * u.getZ());
  }
}
