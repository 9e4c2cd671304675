package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;

/** Both objects' numbers, at one date and in one frame, with their combined radius in metres. */
public record EstimatePair(
    Estimate primary, Estimate secondary, double radius, @Nullable Correlation correlation) {
  /** Takes the cross-covariance on the objects' own axes, if there is one. */
  public static EstimatePair of(
      Estimate primary, Estimate secondary, double radius, double @Nullable [][] cross) {
    return new EstimatePair(
        primary,
        secondary,
        radius,
        cross == null ? null : Correlation.of(primary.covariance(), secondary.covariance(), cross));
  }

  /** The direction normal to the relative position that is nearest to the relative velocity. */
  public Vector3D acrossRange() {
    Vector3D range = relative().getPosition();
    Vector3D velocity = relative().getVelocity();
    if (range.getNorm() == 0) {
      return velocity;
    }
    Vector3D across = range.crossProduct(velocity).crossProduct(range);
    return across.getNorm() > 1e-9 * range.getNormSq() * velocity.getNorm()
        ? across
        : range.orthogonal();
  }

  public PVCoordinates relative() {
    return new PVCoordinates(primary.pv(), secondary.pv());
  }

  public boolean hasClosedOrbits() {
    return Double.isFinite(primary.period() + secondary.period());
  }

  public double speed() {
    return primary.pv().getVelocity().distance(secondary.pv().getVelocity());
  }

  /** The seconds from the states' date to their closest approach, along straight lines. */
  public double timeToApproach() {
    PVCoordinates relative = relative();
    double rate = relative.getPosition().dotProduct(relative.getVelocity());
    return rate == 0 ? 0 : -rate / relative.getVelocity().getNormSq();
  }

  /** The inertial covariance of the relative position (size 3) or state (size 6). */
  public double[][] combinedCovariance(int size) {
    double[][] sum = primary.inertialCovariance(size).clone();
    double[][] other = secondary.inertialCovariance(size);
    for (int i = 0; i < size; i++) {
      sum[i] = Matrices.combine(1, sum[i], 1, other[i]);
    }
    if (correlation != null) {
      double[][] cross =
          correlation.cross(primary.inertialRoot(size), secondary.inertialRoot(size));
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          sum[i][j] -= cross[i][j] + cross[j][i];
        }
      }
    }
    return sum;
  }
}
