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
  private static final int MOST_ITERATIONS = 10;

  /** What remains of the delay below this many seconds is bridged by a straight line. */
  private static final double STRAIGHT = 0.02;

  /**
   * Compares a prediction with a position.
   *
   * @param prediction the predicted state, by seconds from the position's date, in the same frame
   */
  public static PredictionError of(DoubleFunction<PVCoordinates> prediction, Vector3D position) {
    PVCoordinates pv = prediction.apply(0);
    double speed = pv.getVelocity().getNorm();
    double delay = 0;
    double rest = timeTo(pv, position);
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(rest) > STRAIGHT; i++) {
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

  /** The seconds to the nearest point. The angle serves far away, where the chord would not. */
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
