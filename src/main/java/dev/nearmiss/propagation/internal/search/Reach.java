package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.internal.Check;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;

/** How close an approach must be to be kept. Both lengths are in metres. */
public record Reach(double screeningDistance, double hardBodyRadius) {
  /** Real events of high risk have nominal misses of 17 km, so the reach grows with the errors. */
  private static final double SIGMAS = 8;

  public Reach {
    Check.positive("the hard-body radius", hardBodyRadius);
  }

  /** The reach for a largest standard deviation of the relative position. */
  public double at(double sigma) {
    return Math.max(screeningDistance, hardBodyRadius) + SIGMAS * sigma;
  }

  public boolean includes(Conjunction conjunction) {
    double distance = conjunction.getRelativeState().getPosition().getNorm();
    if (distance < at(0)) {
      return true;
    }
    RealMatrix position = conjunction.getCombinedCovariance().getSubMatrix(0, 2, 0, 2);
    return distance < at(Math.sqrt(position.getTrace()))
        && distance < at(Math.sqrt(new EigenDecompositionSymmetric(position).getEigenvalue(0)));
  }
}
