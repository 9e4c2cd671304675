package dev.nearmiss.encounter.internal.states;

import org.orekit.utils.PVCoordinates;

/** Both objects' numbers, at one date and in one frame, with their combined radius in metres. */
public record EstimatePair(Estimate primary, Estimate secondary, double radius) {
  public PVCoordinates relative() {
    return new PVCoordinates(primary.pv(), secondary.pv());
  }

  public double speed() {
    return primary.pv().getVelocity().distance(secondary.pv().getVelocity());
  }

  /** The seconds from the states' date to their closest approach, along straight lines. */
  public double timeToApproach() {
    PVCoordinates relative = relative();
    return -relative.getPosition().dotProduct(relative.getVelocity())
        / relative.getVelocity().getNormSq();
  }

  /** The inertial covariance of the relative position (size 3) or state (size 6). */
  public double[][] combinedCovariance(int size) {
    double[][] sum = inertialCovariance(primary, size);
    double[][] other = inertialCovariance(secondary, size);
    for (int i = 0; i < size; i++) {
      sum[i] = Matrices.combine(1, sum[i], 1, other[i]);
    }
    return sum;
  }

  private static double[][] inertialCovariance(Estimate state, int size) {
    double[][] rotation = state.rtnToInertial();
    return Matrices.congruence(
        size == 3 ? rotation : Matrices.twice(rotation), state.covariance().matrix());
  }
}
