package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.CurvatureBound;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.orekit.utils.Constants;

/**
 * How close two objects must be to matter: the screening distance, eight standard deviations, and
 * the allowance for the errors that the covariances leave out. Lengths are in metres.
 *
 * @param sigmaScale the factor by which the assessment will scale standard deviations
 */
public record ScreeningVolume(double screeningDistance, double sigmaScale) {
  /** Real events of high risk have nominal misses of 17 km, so the reach grows with the errors. */
  private static final double SIGMAS = 8;

  /** The most, in radians, that missing Earth orientation can turn one frame against another. */
  private static final double MOST_TURN =
      EarthOrientation.angle(EnumSet.allOf(EarthOrientation.Rotation.class), Set.of());

  /** No satellite is as near as this to the centre of the Earth. */
  private static final double LEAST_RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS / 2;

  /**
   * The volume for an assessor. Heavy tails or a small level can outrun eight standard deviations.
   *
   * @param isClear tells whether the assessor clears a miss of so many standard deviations
   */
  public static ScreeningVolume covering(
      double distance, double sigmaScale, DoublePredicate isClear) {
    double tails = 1;
    while (!isClear.test(SIGMAS * tails)) {
      tails *= 1.1;
    }
    return new ScreeningVolume(distance, tails * sigmaScale);
  }

  /** The reach of objects with no error at all. */
  double least(double hardBodyRadius) {
    return Math.max(screeningDistance, hardBodyRadius);
  }

  /** An upper bound on the reach during two blocks. */
  double ceiling(Block first, Block second) {
    return least(first.track().object().radius() + second.track().object().radius())
        + forErrors(
            Math.sqrt(first.sigma() * first.sigma() + second.sigma() * second.sigma()),
            first.allowance() + second.allowance() + MOST_TURN * first.shell().high(),
            LEAST_RADIUS);
  }

  /** One object's share of that bound: the bound is at most the sum of both objects' shares. */
  double share(Block block) {
    double turned = block.track().object().isPrimary() ? MOST_TURN * block.shell().high() : 0;
    return Math.max(screeningDistance / 2, block.track().object().radius())
        + forErrors(block.sigma(), block.allowance() + turned, LEAST_RADIUS);
  }

  private double forErrors(double sigma, double allowance, double radius) {
    double error = SIGMAS * sigmaScale * sigma;
    return error + allowance + CurvatureBound.bound(error, radius);
  }

  boolean includes(Overlap.Point point) {
    if (point.distance() < screeningDistance) {
      return true;
    }
    return includes(
        point.conjunction(),
        point.overlap().first().object().sigmaScale(),
        point.overlap().second().object().sigmaScale());
  }

  boolean includes(Conjunction conjunction) {
    return includes(conjunction, 1, 1);
  }

  /** The assessor also tries each factor that an object's source states for its covariance. */
  private static double greatestScale(ObjectState state) {
    return state.getAlternativeSigmaScales().stream().reduce(1.0, Math::max);
  }

  private boolean includes(Conjunction given, double primaryScale, double secondaryScale) {
    double first = primaryScale * greatestScale(given.getPrimary());
    double second = secondaryScale * greatestScale(given.getSecondary());
    Conjunction conjunction =
        first == 1 && second == 1 ? given : given.withSigmaScale(first, second);
    double beyond =
        conjunction.getRelativeState().getPosition().getNorm()
            - least(conjunction.getHardBodyRadius());
    if (beyond < 0) {
      return true;
    }
    double allowance = conjunction.getAllowance().getMetres();
    double radius = conjunction.getPrimary().getOrbit().getPosition().getNorm();
    RealMatrix position = conjunction.getCombinedCovariance().getSubMatrix(0, 2, 0, 2);
    // The largest eigenvalue is at most the trace, and at least the squared norm over the trace.
    double trace = position.getTrace();
    if (!(beyond < forErrors(Math.sqrt(trace), allowance, radius))) {
      return false;
    }
    if (trace == 0
        || beyond < forErrors(position.getFrobeniusNorm() / Math.sqrt(trace), allowance, radius)) {
      return true;
    }
    double largest = new EigenDecompositionSymmetric(position).getEigenvalue(0);
    return beyond < forErrors(Math.sqrt(largest), allowance, radius);
  }
}
