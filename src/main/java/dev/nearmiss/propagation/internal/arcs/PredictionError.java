package dev.nearmiss.propagation.internal.arcs;

import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * Where an object turned out to be, relative to a prediction, in metres. In-track errors reach
 * hundreds of kilometres, over which a straight line would show a false radial error. So the
 * in-track error is measured as a delay, and the other two at the point of the predicted orbit that
 * is nearest to the object.
 *
 * @param radial the error in the orbit's plane, at right angles to the velocity and outwards
 * @param inTrack the time by which the object is early, multiplied by the speed
 * @param speed the predicted speed at the date, in m/s
 */
public record PredictionError(double radial, double inTrack, double crossTrack, double speed) {
  /** A greater squared Mahalanobis distance is a gross error: the 99.99th percentile of χ²(3). */
  public static final double GROSS = 21.11;

  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private static final int MOST_ITERATIONS = 10;

  /** The iteration stops when the remaining delay is below this many seconds. */
  private static final double TOLERANCE = 0.02;

  /**
   * Compares a prediction with a position.
   *
   * @param prediction the predicted state in the same frame, as a function of the seconds from the
   *     position's date
   */
  public static PredictionError of(DoubleFunction<PVCoordinates> prediction, Vector3D position) {
    PVCoordinates pv = prediction.apply(0);
    double speed = pv.getVelocity().getNorm();
    double delay = 0;
    double rest = timeTo(pv, position);
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(rest) > TOLERANCE; i++) {
      delay += rest;
      pv = prediction.apply(delay);
      rest = timeTo(pv, position);
    }
    Vector3D normal = pv.getMomentum().normalize();
    Vector3D outwards = pv.getVelocity().normalize().crossProduct(normal);
    Vector3D offset = position.subtract(pv.getPosition());
    return new PredictionError(
        offset.dotProduct(outwards), (delay + rest) * speed, offset.dotProduct(normal), speed);
  }

  /**
   * The n-th of a sequence of fractions that covers 0 to 1 evenly. It spreads the dates of
   * comparisons round the orbit, which equal steps might fail to do.
   */
  public static double sampleFraction(int n) {
    return n * GOLDEN_RATIO % 1;
  }

  /**
   * The time, in seconds, to the orbit's point nearest to a position. Beyond a tenth of the orbit's
   * radius it is found from the angle, because a straight line is then too inexact.
   */
  private static double timeTo(PVCoordinates pv, Vector3D position) {
    Vector3D own = pv.getPosition();
    Vector3D chord = position.subtract(own);
    if (chord.getNormSq() < 0.01 * own.getNormSq()) {
      return chord.dotProduct(pv.getVelocity()) / pv.getVelocity().getNormSq();
    }
    Vector3D normal = pv.getMomentum().normalize();
    double angle =
        Math.atan2(own.crossProduct(position).dotProduct(normal), own.dotProduct(position));
    return angle * own.getNorm() / pv.getVelocity().getNorm();
  }

  /** The squared Mahalanobis distance, if the three errors are independent. */
  public double squaredDistance(double[] sigmas) {
    return Math.pow(radial / sigmas[0], 2)
        + Math.pow(inTrack / sigmas[1], 2)
        + Math.pow(crossTrack / sigmas[2], 2);
  }

  /** The radial, in-track and cross-track errors. */
  public double[] toArray() {
    return new double[] {radial, inTrack, crossTrack};
  }
}
