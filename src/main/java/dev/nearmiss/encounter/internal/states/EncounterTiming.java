package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.dot;

import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How briefly two objects pass each other, and so how much time their assessment must cover. */
public final class EncounterTiming {
  /** Errors beyond this many standard deviations are too unlikely to matter. */
  public static final double LIKELY = 8;

  /**
   * Below this fraction of the orbital speed, two orbits are so alike that J2 perturbs them nearly
   * equally. For a faster pair, the allowance for J2 would soon make every later crossing look
   * risky.
   */
  public static final double CO_ORBITAL_SPEED = 0.1;

  /** A pair is slow if its relative speed is below this share of the orbital speed. */
  private static final double SLOW_SPEED = 0.01;

  /** It is slow too if its errors can move TCA by this many radians of the orbit. */
  private static final double SLOW_SHIFT = 1;

  /**
   * States further than this from TCA, in radians of the orbit, do not show how fast the pass is.
   */
  private static final double FAR_FROM_TCA = 0.1;

  /**
   * A second approach needs the relative path to turn by about 1.4 rad, with lengths measured in
   * standard deviations. This lower limit leaves room for the error of {@link #turnRate}.
   */
  private static final double SECOND_APPROACH_ANGLE = 0.5;

  /** Within this many radians of the orbit, neither object can reach the planes' other node. */
  private static final double LONGEST_ARC = 0.3;

  /** An arc counts as straight if it leaves its tangent by less than this many minor sigmas. */
  private static final double STRAIGHT = 0.05;

  private EncounterTiming() {}

  /** Half the shorter of the two periods, in seconds. */
  public static double halfOrbit(EstimatePair pair) {
    return Math.min(pair.primary().period(), pair.secondary().period()) / 2;
  }

  /**
   * The seconds on each side of TCA within which errors up to so many sigmas can cause a collision.
   */
  public static double halfDuration(EstimatePair pair, double sigmas) {
    return Math.min(halfOrbit(pair), crossingTime(pair, sigmas));
  }

  public static boolean isFarFromApproach(EstimatePair pair) {
    return Math.abs(pair.timeToApproach()) > FAR_FROM_TCA * pair.primary().timeScale();
  }

  /** Whether a fast pass may have a second approach within so many sigmas of a collision. */
  public static boolean mayApproachTwice(EstimatePair pair, double sigmas) {
    return turnRate(pair) * crossingTime(pair, sigmas) > SECOND_APPROACH_ANGLE;
  }

  /**
   * Whether every collision within so many standard deviations lies on one short, straight arc of
   * each orbit, which rules out a second approach however large the in-track errors are.
   *
   * <p>An in-track error leaves an object in its plane. Each object is out of its estimated plane
   * by at most the sigmas times the amplitude of its cross-track error. Let h be the sum of those
   * two distances and the hard-body radius, and θ the angle between the planes. The objects can
   * then touch only within h/sin θ of the line of nodes. The factor 2 on that covers eccentric
   * orbits. On straight arcs there is one closest approach, and an in-track error only changes when
   * an object gets there.
   *
   * @param leastSigma the miss's least standard deviation, in metres
   */
  public static boolean meetsOnlyAtNode(EstimatePair pair, double sigmas, double leastSigma) {
    Estimate first = pair.primary();
    Estimate second = pair.secondary();
    double sin =
        first
            .pv()
            .getMomentum()
            .normalize()
            .crossProduct(second.pv().getMomentum().normalize())
            .getNorm();
    double height = sigmas * (crossTrackAmplitude(first) + crossTrackAmplitude(second));
    double arc = 2 * (height + pair.radius()) / sin;
    return crossingTime(pair, sigmas) < LONGEST_ARC * first.timeScale()
        && arc * arc / (2 * first.pv().getPosition().getNorm()) < STRAIGHT * leastSigma;
  }

  /** A bound, in metres, on the cross-track standard deviation anywhere round the orbit. */
  private static double crossTrackAmplitude(Estimate state) {
    double[][] c = state.covariance().matrix();
    double perRadian = state.pv().getPosition().getNormSq() / state.pv().getMomentum().getNorm();
    return Math.sqrt(c[2][2] + perRadian * perRadian * c[5][5]);
  }

  public static boolean isSlow(EstimatePair pair) {
    Estimate primary = pair.primary();
    return pair.speed() < SLOW_SPEED * primary.pv().getVelocity().getNorm()
        || crossingTime(pair, LIKELY) > SLOW_SHIFT * primary.timeScale();
  }

  /** The seconds that it takes to cross the range and so many standard deviations. */
  private static double crossingTime(EstimatePair pair, double sigmas) {
    double variance = 0;
    for (int i = 0; i < 3; i++) {
      variance += pair.primary().covariance().matrix()[i][i];
      variance += pair.secondary().covariance().matrix()[i][i];
    }
    double range = pair.primary().pv().getPosition().distance(pair.secondary().pv().getPosition());
    return (range + pair.radius() + sigmas * Math.sqrt(variance)) / pair.speed();
  }

  /**
   * The rate, in rad/s, at which the relative path turns once lengths are measured in standard
   * deviations. A path that runs along a long, thin error ellipsoid can fold back and cross it
   * twice. What turns it is the difference of the radial accelerations: at most 2n times the
   * relative speed, and at most gravity times the eccentricities.
   */
  private static double turnRate(EstimatePair pair) {
    double[][] c = pair.combinedCovariance(3);
    // The adjugate is the inverse times the determinant, which cancels in the ratio below.
    double[][] adjugate = new double[3][];
    for (int i = 0; i < 3; i++) {
      double[] a = c[(i + 1) % 3];
      double[] b = c[(i + 2) % 3];
      adjugate[i] = new Vector3D(a).crossProduct(new Vector3D(b)).toArray();
    }
    Estimate primary = pair.primary();
    double elongation =
        square(adjugate, primary.pv().getPosition())
            / square(adjugate, pair.relative().getVelocity());
    double timeScale = primary.timeScale();
    double gravity = primary.pv().getPosition().getNorm() / (timeScale * timeScale);
    double eccentricities = primary.eccentricity() + pair.secondary().eccentricity();
    return Math.min(2 / timeScale, gravity * eccentricities / pair.speed()) * Math.sqrt(elongation);
  }

  private static double square(double[][] form, Vector3D direction) {
    double[] unit = direction.normalize().toArray();
    return dot(unit, Matrices.times(form, unit));
  }
}
