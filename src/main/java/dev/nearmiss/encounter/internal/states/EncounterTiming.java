package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.dot;

import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** How briefly two objects pass each other, and so how much time their assessment must cover. */
public final class EncounterTiming {
  /** No error of more standard deviations than this is likely enough to matter. */
  public static final double LIKELY = 8;

  /** A pair is slow if its relative speed is below this share of the orbital speed. */
  private static final double SLOW_SPEED = 0.01;

  /** It is slow too if its errors can move the approach by this many turning times: a radian. */
  private static final double SLOW_SHIFT = 1;

  /** States this many turning times from their approach do not tell how fast it is. */
  private static final double FAR_OFF = 0.1;

  /** A second minimum needs a bend of about 1.4; this leaves room for what that estimate omits. */
  private static final double FOLDING_BEND = 0.5;

  private EncounterTiming() {}

  /** Half the shorter of the two periods, in seconds. */
  public static double halfOrbit(EstimatePair pair) {
    return Math.min(pair.primary().period(), pair.secondary().period()) / 2;
  }

  /** The seconds either way that hold every collision of a fast pass within so many sigmas. */
  public static double halfDuration(EstimatePair pair, double sigmas) {
    return Math.min(halfOrbit(pair), shift(pair, sigmas));
  }

  public static boolean isFarFromApproach(EstimatePair pair) {
    return Math.abs(pair.timeToApproach()) > FAR_OFF * pair.primary().timeScale();
  }

  /** Whether a fast pass may come within so many standard deviations a second time. */
  public static boolean mayApproachTwice(EstimatePair pair, double sigmas) {
    return bend(pair, sigmas) > FOLDING_BEND;
  }

  public static boolean isSlow(EstimatePair pair) {
    Estimate primary = pair.primary();
    return pair.speed() < SLOW_SPEED * primary.pv().getVelocity().getNorm()
        || shift(pair, LIKELY) > SLOW_SHIFT * primary.timeScale();
  }

  /** The seconds that it takes to cross the range and so many standard deviations. */
  private static double shift(EstimatePair pair, double sigmas) {
    double variance = 0;
    for (int i = 0; i < 3; i++) {
      variance += pair.primary().covariance().matrix()[i][i];
      variance += pair.secondary().covariance().matrix()[i][i];
    }
    double reach =
        pair.relative().getPosition().getNorm() + pair.radius() + sigmas * Math.sqrt(variance);
    return reach / pair.speed();
  }

  /**
   * The angle by which the relative path turns over that time, once lengths are measured in
   * standard deviations. A path that runs along a long, thin error ellipsoid can fold back and
   * cross it twice. What turns it is the difference of the radial accelerations: at most twice the
   * relative speed over the turning time, and at most gravity times the eccentricities.
   */
  private static double bend(EstimatePair pair, double sigmas) {
    double[][] c = pair.combinedCovariance(3);
    // The adjugate is the inverse but for a factor, which cancels.
    double[][] adjugate = new double[3][];
    for (int i = 0; i < 3; i++) {
      adjugate[i] =
          new Vector3D(c[(i + 1) % 3]).crossProduct(new Vector3D(c[(i + 2) % 3])).toArray();
    }
    Estimate primary = pair.primary();
    double stretch =
        square(adjugate, primary.pv().getPosition())
            / square(adjugate, pair.relative().getVelocity());
    double timeScale = primary.timeScale();
    double gravity = primary.pv().getPosition().getNorm() / (timeScale * timeScale);
    double eccentricities = primary.orbit().getE() + pair.secondary().orbit().getE();
    double rate = Math.min(2 / timeScale, gravity * eccentricities / pair.speed());
    return rate * shift(pair, sigmas) * Math.sqrt(stretch);
  }

  private static double square(double[][] form, Vector3D direction) {
    double[] unit = direction.normalize().toArray();
    return dot(unit, Matrices.times(form, unit));
  }
}
