package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.internal.states.CurvatureBound;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.internal.Check;
import java.util.EnumSet;
import java.util.Set;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.orekit.utils.Constants;

/**
 * How close two objects must be to matter: the screening distance, eight standard deviations, and
 * the allowance for the errors that the covariances leave out. Lengths are in metres.
 *
 * @param sigmaScale the factor by which the assessment will scale standard deviations
 */
public record ScreeningVolume(double screeningDistance, double hardBodyRadius, double sigmaScale) {
  /** Real events of high risk have nominal misses of 17 km, so the reach grows with the errors. */
  private static final double SIGMAS = 8;

  /** The most, in radians, that missing Earth orientation can turn one frame against another. */
  private static final double MOST_TURN =
      EarthOrientation.angle(EnumSet.allOf(EarthOrientation.Rotation.class), Set.of());

  public ScreeningVolume {
    Check.positive("the hard-body radius", hardBodyRadius);
  }

  /** The reach of objects with no error at all. */
  double least() {
    return Math.max(screeningDistance, hardBodyRadius);
  }

  /** An upper bound on the reach during two blocks. */
  double ceiling(Block first, Block second) {
    return at(
        Math.sqrt(first.sigma() * first.sigma() + second.sigma() * second.sigma()),
        first.allowance() + second.allowance() + MOST_TURN * first.shell().high(),
        Constants.WGS84_EARTH_EQUATORIAL_RADIUS / 2);
  }

  private double at(double sigma, double allowance, double radius) {
    double error = SIGMAS * sigmaScale * sigma;
    return least() + error + allowance + CurvatureBound.bound(error, radius);
  }

  boolean includes(Conjunction conjunction) {
    double distance = conjunction.getRelativeState().getPosition().getNorm();
    if (distance < least()) {
      return true;
    }
    double allowance = conjunction.getAllowance().getMetres();
    double radius = conjunction.getPrimary().getOrbit().getPosition().getNorm();
    RealMatrix position = conjunction.getCombinedCovariance().getSubMatrix(0, 2, 0, 2);
    // The largest eigenvalue is at most the trace, and at least the squared norm over the trace.
    double trace = position.getTrace();
    if (!(distance < at(Math.sqrt(trace), allowance, radius))) {
      return false;
    }
    if (trace == 0
        || distance < at(position.getFrobeniusNorm() / Math.sqrt(trace), allowance, radius)) {
      return true;
    }
    double largest = new EigenDecompositionSymmetric(position).getEigenvalue(0);
    return distance < at(Math.sqrt(largest), allowance, radius);
  }
}
