package dev.nearmiss.accuracy;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How wrong a series of predicted orbits turned out to be: for all objects together, or for one.
 * Immutable.
 *
 * <p>A prediction is an element set or an ephemeris. Its age counts from the set's epoch, for up to
 * 14 days, or from the ephemeris's first state. Predictions belong to one object if they have the
 * same identifier. Of two that start within a minute of each other, only one is used.
 */
public final class Accuracy {
  private final Identity identity;
  private final ErrorStatistics overall;
  private final List<ErrorStatistics> byAge = new ArrayList<>();
  private final List<GrossError> grossErrors;
  private final List<Accuracy> objects;
  private final List<String> remarks;

  /**
   * Summarizes comparisons.
   *
   * @param step the width of a range of ages, in seconds
   */
  Accuracy(
      Identity identity,
      List<Comparison> comparisons,
      double step,
      List<Accuracy> objects,
      List<String> remarks) {
    this.identity = identity;
    this.objects = List.copyOf(objects);
    this.remarks = List.copyOf(remarks);
    Measurement.byAge(comparisons, step)
        .forEach((i, group) -> byAge.add(new ErrorStatistics(i * step, (i + 1) * step, group)));
    this.overall =
        new ErrorStatistics(
            byAge.get(0).getFromAge(), byAge.get(byAge.size() - 1).getToAge(), comparisons);
    Set<Source> listed = new HashSet<>();
    this.grossErrors =
        comparisons.stream()
            .filter(Comparison::gross)
            .sorted(Comparator.comparingDouble(Comparison::age))
            .filter(one -> listed.add(one.prediction()))
            .map(GrossError::new)
            .sorted(Comparator.comparing(GrossError::getPredictionStart))
            .toList();
  }

  /**
   * Measures predictions against the same object's later ones. Each later one serves as the
   * reference for one orbit: the first of an ephemeris, or the one centred on an element set's
   * epoch. Where both state a covariance, their errors are taken as independent. An error that
   * successive predictions share, such as that of SGP4 itself, cannot be seen in this way.
   *
   * @param predictions element sets or ephemerides of any number of objects, in any order. A
   *     covariance that was assumed for one is ignored.
   * @return the errors of all objects together
   * @throws NearmissException if no prediction overlaps a later one by half an orbit
   */
  public static Accuracy of(List<Trajectory> predictions) {
    return new Measurement(Pairing.withLater(predictions), false).finish();
  }

  /**
   * Measures predictions against true orbits, which are taken as exact whatever covariance they
   * state. A true orbit belongs to the object with its identifier, or else to the object in the
   * same place.
   *
   * @param predictions element sets or ephemerides of any number of objects, in any order. A
   *     covariance that was assumed for one is ignored.
   * @param truth precise or definitive orbits of those objects
   * @return the errors of all objects together
   * @throws NearmissException if no prediction overlaps its true orbit by half an orbit
   */
  public static Accuracy of(List<Trajectory> predictions, List<Trajectory> truth) {
    return new Measurement(Pairing.withTruth(predictions, truth), true).finish();
  }

  /** {@return the object's identifier; empty if it has none, or these are several objects} */
  public Optional<String> getId() {
    return Optional.ofNullable(identity.id());
  }

  /** {@return the object's name; empty if it has none, or these are several objects} */
  public Optional<String> getName() {
    return Optional.ofNullable(identity.name());
  }

  /** {@return the errors at all ages together} */
  public ErrorStatistics getOverall() {
    return overall;
  }

  /**
   * {@return the errors in equal ranges of age, the youngest first; ranges with no data are left
   * out}
   */
  public List<ErrorStatistics> getByAge() {
    return List.copyOf(byAge);
  }

  /** {@return the first gross error of each prediction that has one, in order of their starts} */
  public List<GrossError> getGrossErrors() {
    return grossErrors;
  }

  /** {@return the same figures for each object that was measured; an object's own list is empty} */
  public List<Accuracy> getObjects() {
    return objects;
  }

  /** {@return sentences on what was left out, and on what limits the figures} */
  public List<String> getRemarks() {
    return remarks;
  }

  /** {@return the object and its errors at all ages} */
  @Override
  public String toString() {
    return identity.describe(objects.size() + " objects") + ": " + overall;
  }
}
