package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.CurvatureBound;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * How close two objects must come for their pass to be assessed. The volume is a sphere whose
 * radius is the sum of the screening distance, eight standard deviations, and the allowance for
 * errors that the covariances leave out. If either object is an element set with measured errors,
 * an {@link InTrackVolume} replaces the sphere. Lengths are in metres.
 *
 * @param screeningDistance the distance within which every approach is kept
 * @param threshold the miss distance that the assessment will test, if it exceeds the radius
 * @param statedSigmas how many standard deviations of a stated or assumed covariance to cover
 * @param measuredSigmas the same for an element set's measured errors
 */
public record ScreeningVolume(
    double screeningDistance, double threshold, double statedSigmas, double measuredSigmas) {
  /** Real events of high risk have nominal misses of 17 km, so the volume grows with the errors. */
  private static final double STATED = 8;

  /** An element set's errors beyond 4.29 standard deviations count in its gross-error rate. */
  private static final double MEASURED = 4.3;

  /**
   * The largest angle, in radians, by which two frames can be misaligned when Earth orientation
   * data are missing.
   */
  static final double FRAME_MISALIGNMENT =
      EarthOrientation.angle(EnumSet.allOf(EarthOrientation.Rotation.class), Set.of());

  /** No satellite is as near as this to the centre of the Earth. */
  private static final double LEAST_RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS / 2;

  /**
   * The volume to use when the assessor is not known. It allows for a threshold as large as the
   * distance.
   */
  public static ScreeningVolume of(double distance, double sigmaScale) {
    return new ScreeningVolume(distance, distance, STATED * sigmaScale, MEASURED * sigmaScale);
  }

  /**
   * The volume for an assessor. Heavy tails or a small level call for more standard deviations.
   *
   * @param isClear tells whether the assessor clears a miss of so many standard deviations
   */
  public static ScreeningVolume covering(
      double distance, double threshold, double sigmaScale, DoublePredicate isClear) {
    return new ScreeningVolume(
        Math.max(distance, threshold),
        threshold,
        sigmaScale * enough(STATED, isClear),
        sigmaScale * enough(MEASURED, isClear));
  }

  private static double enough(double least, DoublePredicate isClear) {
    double sigmas = least;
    while (!isClear.test(sigmas)) {
      sigmas *= 1.1;
    }
    return sigmas;
  }

  /** Whether an element set's in-track error at a date is longer than the volume can be. */
  public boolean isTooShortFor(SegmentedEphemeris object, AbsoluteDate date) {
    TLE tle = object.identity().tle();
    Vector3D sigmas = object.arcs().get(0).uncertainty().measuredSigmas(date);
    return tle != null
        && sigmas != null
        && measuredSigmas * sigmas.getY() > InTrackVolume.LONGEST * tle.computeSemiMajorAxis();
  }

  /** The radius for objects with no error at all. */
  double least(double hardBodyRadius) {
    return Math.max(screeningDistance, hardBodyRadius);
  }

  double sigmas(Track track) {
    return track.isMeasured() ? measuredSigmas : statedSigmas;
  }

  /** The greatest error of an object that the volume covers during a block. */
  private double error(Block block) {
    double error = sigmas(block.track()) * block.sigma();
    return block.track().isMeasured()
        ? Math.min(error, InTrackVolume.LONGEST * block.greatestRadius())
        : error;
  }

  /**
   * What an object adds to the radius besides its error: its allowance, any misalignment of frames,
   * and its orbit's curvature over the length of the error.
   */
  private double extra(Block block) {
    double misalignment =
        block.track().object().isPrimary() ? FRAME_MISALIGNMENT * block.greatestRadius() : 0;
    return block.allowance()
        + misalignment
        + (block.track().isMeasured() ? 0 : CurvatureBound.bound(error(block), LEAST_RADIUS));
  }

  /** An upper bound on the radius during two blocks. */
  double radiusBound(Block first, Block second) {
    double one = error(first);
    double other = error(second);
    return least(first.track().object().radius() + second.track().object().radius())
        + Math.sqrt(one * one + other * other)
        + extra(first)
        + extra(second);
  }

  /** One object's part of that bound. The bound is at most the sum of the two objects' parts. */
  double padding(Block block) {
    return Math.max(screeningDistance / 2, block.track().object().radius())
        + error(block)
        + extra(block);
  }

  /** One object's part of the greatest difference in altitude within an {@link InTrackVolume}. */
  double radialPadding(Block block) {
    if (!block.track().isMeasured()) {
      return padding(block) + block.radialDrift();
    }
    double miss = Math.max(threshold / 2, block.track().object().radius());
    return Math.max(
        screeningDistance / 2,
        miss + measuredSigmas * block.sigmaAcross() + extra(block) + block.radialDrift());
  }

  private double forErrors(double sigma, double allowance, double radius) {
    double error = statedSigmas * sigma;
    return error + allowance + CurvatureBound.bound(error, radius);
  }

  enum Place {
    OUTSIDE,
    /** Within the sphere that bounds an {@link InTrackVolume}, but outside the volume itself. */
    BOUNDING_SPHERE,
    INSIDE
  }

  /**
   * Finds where a point lies.
   *
   * @param exactly whether to distinguish {@link Place#BOUNDING_SPHERE} from {@link Place#INSIDE},
   *     which takes longer; if not, both are INSIDE
   */
  Place place(Overlap.Point point, boolean exactly) {
    if (point.distance() < screeningDistance) {
      return Place.INSIDE;
    }
    if (point.hasMeasuredErrors()) {
      var volume = new InTrackVolume(this, point);
      if (!volume.isWithinLength(screeningDistance - threshold)) {
        return Place.OUTSIDE;
      }
      return exactly && !volume.canMeet() ? Place.BOUNDING_SPHERE : Place.INSIDE;
    }
    double first = point.overlap().first().object().sigmaScale();
    double second = point.overlap().second().object().sigmaScale();
    return includes(point.conjunction(), first, second) ? Place.INSIDE : Place.OUTSIDE;
  }

  boolean includes(Conjunction conjunction) {
    return includes(conjunction, 1, 1);
  }

  /**
   * The largest factor that an object's source states for its standard deviations, or 1. The
   * assessor tries each such factor, so the volume must cover it.
   */
  static double greatestScale(ObjectState state) {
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
