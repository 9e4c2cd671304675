package dev.nearmiss.accuracy;

import dev.nearmiss.propagation.internal.arcs.PredictionError;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * One predicted position beside the reference position at the same date.
 *
 * @param age the seconds since the prediction's start
 * @param sigmas the standard deviations that the error should have, if there is a covariance
 * @param squaredDistance the squared Mahalanobis distance under that covariance, or else NaN
 * @param stated true if the source stated the covariance; false for an element set's modelled
 *     errors
 * @param gross whether it is a gross error, which is known only once all have been compared
 */
record Comparison(
    Source prediction,
    Source reference,
    double age,
    PredictionError error,
    @Nullable Vector3D sigmas,
    double squaredDistance,
    boolean stated,
    boolean gross) {

  Comparison asGross() {
    return new Comparison(prediction, reference, age, error, sigmas, squaredDistance, stated, true);
  }

  Vector3D vector() {
    return new Vector3D(error.radial(), error.inTrack(), error.crossTrack());
  }
}
