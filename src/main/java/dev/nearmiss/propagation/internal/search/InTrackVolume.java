package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.GrossErrors;
import dev.nearmiss.propagation.internal.search.Overlap.Point;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The screening volume of a pair in which at least one object is an element set with measured
 * errors. Those errors reach hundreds of kilometres in-track but only hundreds of metres radially,
 * so a sphere that held them would hold whole constellations. An in-track error is an error of
 * timing. So each object is moved along its own orbit, and the pair is inside the volume only if
 * errors of a likely size can make the two meet.
 */
final class InTrackVolume {
  /** The volume ends this many radians along an orbit, which is 1,400 km in low orbit. */
  static final double LONGEST = GrossErrors.FARTHEST;

  /**
   * Both objects may be moved together by this many radians either way, which reaches the
   * neighbouring points of the search.
   */
  private static final double COMMON_SHIFT = PairFilter.SLOW_STEP;

  /** One object may be moved by this many radians relative to the other. */
  private static final double RELATIVE_SHIFT = Math.sqrt(2) * LONGEST;

  private static final int ITERATIONS = 3;

  /**
   * If the sine of both flight-path angles is below this, the two objects are taken to share a
   * radial axis.
   */
  private static final double LEVEL_FLIGHT = 0.05;

  private final Point point;
  private final Path first;
  private final Path second;

  /**
   * The miss distance that counts as meeting, whatever the covariances: the hard-body radius or the
   * threshold, plus the allowances.
   */
  private final double tolerance;

  InTrackVolume(ScreeningVolume volume, Point point) {
    this.point = point;
    Track one = point.overlap().first();
    Track other = point.overlap().second();
    double time = point.time();
    first = new Path(point.primary(), errors(volume, one, time), one.isMeasured());
    second = new Path(point.secondary(), errors(volume, other, time), other.isMeasured());
    boolean oneFrame = one.arc().sourceFrame().equals(other.arc().sourceFrame());
    tolerance =
        Math.max(volume.threshold(), one.object().radius() + other.object().radius())
            + one.allowanceCeiling(time, time)
            + other.allowanceCeiling(time, time)
            + (oneFrame ? 0 : ScreeningVolume.FRAME_MISALIGNMENT * first.radius);
  }

  /** The radial, in-track and cross-track errors that the volume covers for one object. */
  private static Vector3D errors(ScreeningVolume volume, Track track, double time) {
    double scale = volume.sigmas(track) * track.object().sigmaScale();
    Vector3D measured = track.measuredSigmas(time);
    if (measured != null) {
      return measured.scalarMultiply(scale);
    }
    ObjectState state = track.stateAt(time);
    RealMatrix rtn = state.getCovariance().getMatrix();
    PVCoordinates pv = state.getOrbit().getPVCoordinates();
    double tanFlightPath =
        Math.abs(pv.getPosition().dotProduct(pv.getVelocity())) / pv.getMomentum().getNorm();
    double transverse = Math.sqrt(rtn.getEntry(1, 1));
    double radial = Math.sqrt(rtn.getEntry(0, 0));
    // The RTN axes differ from the velocity's axes by the flight-path angle, which mixes the radial
    // and in-track errors.
    return new Vector3D(
            radial + tanFlightPath * transverse,
            transverse + tanFlightPath * radial,
            Math.sqrt(rtn.getEntry(2, 2)))
        .scalarMultiply(scale * ScreeningVolume.greatestScale(state));
  }

  /**
   * An upper bound on how far an object's distance from the Earth's centre can change when it is
   * moved along its orbit. It includes the truncation error of {@link Path}.
   */
  static double radialDrift(PVCoordinates pv, double greatestRadius) {
    ApogeePerigee apsides = ApogeePerigee.apsides(pv);
    double e = 2 / (1 + apsides.low() / apsides.high()) - 1;
    double fastest = e * Math.sqrt(greatestRadius / (apsides.low() * (1 + e)));
    return greatestRadius * (0.26 * fastest + 6e-4);
  }

  /** Whether the two are within the volume's length of each other, in any direction. */
  boolean isWithinLength(double screeningDistance) {
    double errors = Math.sqrt(first.length() * first.length() + second.length() * second.length());
    return point.distance() < screeningDistance + tolerance + errors;
  }

  /**
   * Whether errors that the volume covers can bring the two objects together near this time. A
   * Gauss-Newton iteration finds the time shifts of both objects that need the smallest errors.
   */
  boolean canMeet() {
    if (first.exceedsSeries() || second.exceedsSeries()) {
      return true;
    }
    double across = across(first) * across(first) + across(second) * across(second);
    double radial = square(first.errors.getX()) + square(second.errors.getX());
    boolean level = first.isLevel() && second.isLevel();
    // Radial lengths are scaled up, so that one variance serves in all directions across the paths.
    double radialScale = level ? Math.sqrt(across / radial) : 1;
    double timing = square(first.timingError()) + square(second.timingError());
    double rate = Math.sqrt(Constants.WGS84_EARTH_MU / first.radius) / first.radius;
    double common = 0;
    double relative = 0;
    Vector3D miss;
    for (int i = 0; ; i++) {
      double own = common - relative / 2;
      double theirs = common + relative / 2;
      Vector3D here = first.position(own);
      Vector3D there = second.position(theirs);
      Vector3D up = here.add(there);
      miss = scaledRadially(there.subtract(here), up, radialScale);
      if (i == ITERATIONS) {
        break;
      }
      Vector3D v1 = first.velocity(own);
      Vector3D v2 = second.velocity(theirs);
      Vector3D byCommon = scaledRadially(v2.subtract(v1), up, radialScale);
      Vector3D byRelative = scaledRadially(v2.add(v1).scalarMultiply(0.5), up, radialScale);
      double a = byCommon.getNormSq() + 1e-12;
      double b = dot(byCommon, byRelative);
      double c = byRelative.getNormSq() + across / timing;
      double p = dot(byCommon, miss);
      double q = dot(byRelative, miss) + relative * across / timing;
      double next = clamp(common - (c * p - b * q) / (a * c - b * b), COMMON_SHIFT / rate);
      relative = clamp(relative - (q + b * (next - common)) / c, RELATIVE_SHIFT / rate);
      common = next;
    }
    double slack =
        tolerance + first.error(common - relative / 2) + second.error(common + relative / 2);
    double beyond = Math.max(0, miss.getNorm() - radialScale * slack);
    double late = Math.max(0, Math.abs(relative) - slack / Math.min(first.speed, second.speed));
    return !(square(beyond) / across + square(late) / timing > 1);
  }

  private static double across(Path path) {
    return Math.max(path.errors.getX(), path.errors.getZ());
  }

  private static Vector3D scaledRadially(Vector3D vector, Vector3D up, double factor) {
    return vector.add(up.scalarMultiply((factor - 1) * dot(vector, up) / up.getNormSq()));
  }

  /** Hipparchus sums in extended precision, which takes ten times as long. */
  private static double dot(Vector3D a, Vector3D b) {
    return a.getX() * b.getX() + a.getY() * b.getY() + a.getZ() * b.getZ();
  }

  private static double square(double value) {
    return value * value;
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(value, limit));
  }

  /** One object's two-body path near a time, by the f and g series, and its errors then. */
  private static final class Path {
    private final PVCoordinates pv;
    private final Vector3D errors;
    private final boolean measured;
    private final double radius;
    private final double speed;

    /** μ/r³, and the radial speed divided by the radius. */
    private final double muOverR3;

    private final double radialRate;

    Path(PVCoordinates pv, Vector3D errors, boolean measured) {
      this.pv = pv;
      this.errors = errors;
      this.measured = measured;
      this.radius = pv.getPosition().getNorm();
      this.speed = pv.getVelocity().getNorm();
      this.muOverR3 = Constants.WGS84_EARTH_MU / (radius * radius * radius);
      this.radialRate = dot(pv.getPosition(), pv.getVelocity()) / (radius * radius);
    }

    double length() {
      return measured ? Math.min(errors.getNormInf(), LONGEST * radius) : errors.getNorm();
    }

    /**
     * Whether its stated in-track error is too long for the series. A measured error never is,
     * because the volume cuts it off at {@link #LONGEST}.
     */
    boolean exceedsSeries() {
      return !measured && timingError() * Math.sqrt(muOverR3) > LONGEST;
    }

    double timingError() {
      return errors.getY() / speed;
    }

    boolean isLevel() {
      return Math.abs(radialRate) * radius < LEVEL_FLIGHT * speed && errors.getX() > 0;
    }

    Vector3D position(double t) {
      double f = 1 + muOverR3 * t * t * (-0.5 + t * (radialRate / 2 + t * muOverR3 / 24));
      double g =
          t * (1 + muOverR3 * t * t * (-1.0 / 6 + t * (radialRate / 4 + t * muOverR3 / 120)));
      return pv.getPosition().scalarMultiply(f).add(pv.getVelocity().scalarMultiply(g));
    }

    Vector3D velocity(double t) {
      double f = muOverR3 * t * (-1 + t * (1.5 * radialRate + t * muOverR3 / 6));
      double g = 1 + muOverR3 * t * t * (-0.5 + t * (radialRate + t * muOverR3 / 24));
      return pv.getPosition().scalarMultiply(f).add(pv.getVelocity().scalarMultiply(g));
    }

    /** A bound on what the series leave out: J2, the Moon and Sun, and their own next terms. */
    double error(double t) {
      double angle = muOverR3 * t * t;
      double j2 =
          3.3e-3 * square(Constants.WGS84_EARTH_EQUATORIAL_RADIUS / radius) * muOverR3 * radius;
      double eccentric =
          Math.abs(square(speed / radius) / muOverR3 - 1) + square(radialRate) / muOverR3 * 5;
      return (j2 + 4e-13 * radius) * t * t / 2
          + radius * angle * angle * (eccentric / 4 + angle / 100);
    }
  }
}
