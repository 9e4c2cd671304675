package dev.nearmiss.accuracy;

import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import java.util.Collection;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * The first date at which a prediction had a gross error, as after a burn that it did not include.
 *
 * <p>An error is gross if it lies outside the ellipsoid that should hold 99.99% of errors. That is
 * the covariance's ellipsoid, enlarged by the object's own factor if a stated covariance needs one.
 * With no covariance, it comes from the object's median errors at that age.
 */
public final class GrossError {
  /** The ratio of a normal distribution's standard deviation to its median absolute value. */
  private static final double SIGMAS_PER_MEDIAN = 1.4826;

  /** The smallest standard deviation, in metres, that is taken from the median errors. */
  private static final double LEAST_SIGMA = 0.01;

  private final Comparison comparison;

  GrossError(Comparison comparison) {
    this.comparison = comparison;
  }

  /** Marks the gross errors among one object's comparisons, which come in groups of similar age. */
  static List<Comparison> mark(List<Comparison> all, Collection<List<Comparison>> byAge) {
    Collection<List<Comparison>> stated = ErrorStatistics.statedByPrediction(all);
    double scale = stated.isEmpty() ? 1 : Math.max(1, CovarianceRealism.scale(stated));
    return byAge.stream().flatMap(group -> mark(group, scale).stream()).toList();
  }

  private static List<Comparison> mark(List<Comparison> group, double scale) {
    double[] typical =
        ErrorStatistics.median(group.stream().map(Comparison::vector).toList()).toArray();
    for (int i = 0; i < 3; i++) {
      typical[i] = Math.max(LEAST_SIGMA, SIGMAS_PER_MEDIAN * typical[i]);
    }
    return group.stream()
        .map(
            one -> {
              double distance =
                  one.sigmas() == null
                      ? one.error().squaredDistance(typical)
                      : one.squaredDistance() / (one.stated() ? scale * scale : 1);
              return distance > PredictionError.GROSS ? one.asGross() : one;
            })
        .toList();
  }

  /** {@return the element set's epoch, or the date of the ephemeris's first state} */
  public AbsoluteDate getPredictionStart() {
    return comparison.prediction().start();
  }

  /** {@return the first date that was compared and had a gross error} */
  public AbsoluteDate getDate() {
    return getPredictionStart().shiftedBy(comparison.age());
  }

  /**
   * {@return the reference position minus the predicted one: radial, in-track and cross-track, in
   * metres}
   */
  public Vector3D getError() {
    return comparison.vector();
  }

  /** {@return the size of the error, and the age at which it was found} */
  @Override
  public String toString() {
    return Figures.metres(getError().getNorm())
        + " after "
        + Figures.plain(comparison.age() / 3600)
        + " hours";
  }
}
