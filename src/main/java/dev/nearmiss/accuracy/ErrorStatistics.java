package dev.nearmiss.accuracy;

import dev.nearmiss.internal.Figures;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The errors of predictions within a range of ages. Vectors hold radial, in-track and cross-track
 * values in metres. In-track is measured along the orbit, and radial at right angles to it.
 */
public final class ErrorStatistics {
  /** The 95th percentile of χ² with three degrees of freedom. */
  private static final double ELLIPSOID = 7.8147;

  private final double fromAge;
  private final double toAge;
  private final int predictions;
  private final int comparisons;
  private final Vector3D rms;
  private final Vector3D median;
  private final @Nullable Vector3D sigmas;
  private final OptionalDouble coverage;
  private final double grossErrorRate;
  private final @Nullable CovarianceRealism realism;

  ErrorStatistics(double fromAge, double toAge, List<Comparison> all) {
    this.fromAge = fromAge;
    this.toAge = toAge;
    this.predictions = (int) all.stream().map(Comparison::prediction).distinct().count();
    this.comparisons = all.size();
    List<Vector3D> errors = all.stream().map(Comparison::vector).toList();
    this.rms = byAxis(errors, ErrorStatistics::rms);
    this.median = median(errors);
    List<Vector3D> expected =
        all.stream().map(Comparison::sigmas).filter(Objects::nonNull).toList();
    this.sigmas = expected.isEmpty() ? null : byAxis(expected, ErrorStatistics::rms);
    this.coverage =
        all.stream()
            .filter(one -> one.sigmas() != null)
            .mapToDouble(one -> one.squaredDistance() <= ELLIPSOID ? 1 : 0)
            .average();
    this.grossErrorRate = (double) all.stream().filter(Comparison::gross).count() / comparisons;
    Collection<List<Comparison>> stated = statedByPrediction(all);
    this.realism =
        stated.size() < CovarianceRealism.FEWEST_PREDICTIONS ? null : new CovarianceRealism(stated);
  }

  static Collection<List<Comparison>> statedByPrediction(List<Comparison> all) {
    return all.stream()
        .filter(Comparison::stated)
        .collect(
            Collectors.groupingBy(Comparison::prediction, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The median size of each component. */
  static Vector3D median(List<Vector3D> errors) {
    return byAxis(errors, sizes -> (sizes[(sizes.length - 1) / 2] + sizes[sizes.length / 2]) / 2);
  }

  private static double rms(double[] sizes) {
    double sum = 0;
    for (double size : sizes) {
      sum += size * size;
    }
    return Math.sqrt(sum / sizes.length);
  }

  /** Applies a statistic to the sorted sizes of each component. */
  private static Vector3D byAxis(List<Vector3D> vectors, Function<double[], Double> statistic) {
    return new Vector3D(
        IntStream.range(0, 3)
            .mapToDouble(
                axis ->
                    statistic.apply(
                        vectors.stream()
                            .mapToDouble(vector -> Math.abs(vector.toArray()[axis]))
                            .sorted()
                            .toArray()))
            .toArray());
  }

  /** {@return the range's start, in seconds from a set's epoch or an ephemeris's first state} */
  public double getFromAge() {
    return fromAge;
  }

  /** {@return the range's end, in seconds} */
  public double getToAge() {
    return toAge;
  }

  /** {@return how many element sets or ephemerides were compared at these ages} */
  public int getPredictions() {
    return predictions;
  }

  /** {@return how many positions were compared} */
  public int getComparisons() {
    return comparisons;
  }

  /** {@return the root mean square of the errors, gross ones included} */
  public Vector3D getRms() {
    return rms;
  }

  /** {@return the median size of the errors, which is 0.67 standard deviations for normal ones} */
  public Vector3D getMedian() {
    return median;
  }

  /**
   * {@return the root mean square that the covariances predict, if there are any} They are the
   * stated ones, or for element sets the measured errors that a screening would use.
   */
  public Optional<Vector3D> getSigmas() {
    return Optional.ofNullable(sigmas);
  }

  /** {@return the share of errors within those covariances' 95% ellipsoids, if there are any} */
  public OptionalDouble getCoverage() {
    return coverage;
  }

  /** {@return the share of the positions that have a {@linkplain GrossError gross error}} */
  public double getGrossErrorRate() {
    return grossErrorRate;
  }

  /** {@return the test of the stated covariances, if at least five predictions state them} */
  public Optional<CovarianceRealism> getRealism() {
    return Optional.ofNullable(realism);
  }

  /** {@return the root mean squares and the number of predictions} */
  @Override
  public String toString() {
    return "rms "
        + Figures.plain(rms.getX())
        + ", "
        + Figures.plain(rms.getY())
        + ", "
        + Figures.metres(rms.getZ())
        + " in "
        + predictions
        + " predictions";
  }
}
