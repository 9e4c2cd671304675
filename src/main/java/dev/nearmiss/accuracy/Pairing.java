package dev.nearmiss.accuracy;

import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orekit.time.TimeInterval;

/**
 * One object's predictions, in order of their starts, and the references to compare them with.
 *
 * @param references the true orbits, or else the predictions themselves
 * @param byPosition whether the references were recognized by position, because their identifiers
 *     did not match
 */
record Pairing(List<Source> predictions, List<Source> references, boolean byPosition) {
  /** Predictions whose starts are closer than this many seconds are copies or versions of one. */
  private static final double SAME_START = 60;

  /** A prediction, a reference, and the time in which they can be compared. */
  record Overlap(Source prediction, Source reference, TimeInterval time) {
    /** A shorter comparison would see only one side of the orbit. */
    boolean suffices() {
      return time.duration() >= needed();
    }

    double needed() {
      return prediction.period() / 2;
    }
  }

  /** Pairs each object's predictions with its later ones. */
  static List<Pairing> withLater(List<Trajectory> predictions) {
    return objects(predictions, false).stream()
        .map(object -> new Pairing(object, object, false))
        .toList();
  }

  /** Pairs each object's predictions with its true orbits, which are none if it has no match. */
  static List<Pairing> withTruth(List<Trajectory> predictions, List<Trajectory> truth) {
    List<List<Source>> objects = objects(predictions, false);
    List<List<Source>> truths = objects(truth, true);
    List<Pairing> pairings = new ArrayList<>();
    List<List<Source>> unnamed = new ArrayList<>(truths);
    for (List<Source> object : objects) {
      List<List<Source>> own =
          truths.stream().filter(one -> identity(one).sharesIdentifier(identity(object))).toList();
      unnamed.removeAll(own);
      pairings.add(new Pairing(object, own.stream().flatMap(List::stream).toList(), false));
    }
    // Precise orbits often have labels of their own, such as G01 for a GPS satellite.
    for (List<Source> reference : unnamed) {
      List<Source> object = nearest(reference, objects, false);
      int index = objects.indexOf(object);
      if (object != null
          && pairings.get(index).references.isEmpty()
          && reference.equals(nearest(object, truths, true))) {
        pairings.set(index, new Pairing(object, reference, true));
      }
    }
    return pairings;
  }

  /**
   * The nearest candidate that is in the same place as an object and whose labels do not contradict
   * the object's, or null.
   */
  private static @Nullable List<Source> nearest(
      List<Source> object, List<List<Source>> candidates, boolean areTruths) {
    List<Source> nearest = null;
    double least = Identity.SAME_STATE;
    for (List<Source> candidate : candidates) {
      if (identity(candidate).contradictedBy(identity(object)).isEmpty()
          && identity(object).contradictedBy(identity(candidate)).isEmpty()) {
        double apart = areTruths ? separation(object, candidate) : separation(candidate, object);
        nearest = apart < least ? candidate : nearest;
        least = Math.min(least, apart);
      }
    }
    return nearest;
  }

  /**
   * The separation between the latest prediction that overlaps a reference and that reference, at
   * the start of their overlap.
   */
  private static double separation(List<Source> predictions, List<Source> references) {
    for (int i = predictions.size() - 1; i >= 0; i--) {
      for (Source reference : references) {
        TimeInterval time = predictions.get(i).overlap(reference);
        if (time != null) {
          return predictions.get(i).separation(reference, time.getStartDate());
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Groups trajectories by object. An object's element sets and its ephemerides are kept apart,
   * since their errors are of different sizes. Those with no identifier are grouped by position.
   */
  private static List<List<Source>> objects(List<Trajectory> trajectories, boolean areTruths) {
    List<Source> sources =
        trajectories.stream()
            .map(trajectory -> new Source(trajectory, areTruths))
            .sorted(Comparator.comparing(Source::start))
            .toList();
    Map<String, List<Source>> labelled = new LinkedHashMap<>();
    List<List<Source>> unlabelled = new ArrayList<>();
    for (Source source : sources) {
      String key = source.identity().key();
      List<Source> object =
          key == null
              ? continuedBy(source, unlabelled)
              : labelled.computeIfAbsent(key + source.isElementSet(), unused -> new ArrayList<>());
      if (object.isEmpty() || source.start().durationFrom(last(object).start()) >= SAME_START) {
        object.add(source);
      }
    }
    List<List<Source>> objects = new ArrayList<>(labelled.values());
    objects.addAll(unlabelled);
    return objects;
  }

  private static List<Source> continuedBy(Source source, List<List<Source>> objects) {
    List<Source> nearest =
        objects.stream()
            .filter(object -> last(object).isElementSet() == source.isElementSet())
            .filter(object -> last(object).separation(source, source.start()) < Identity.SAME_STATE)
            .min(Comparator.comparingDouble(one -> last(one).separation(source, source.start())))
            .orElse(null);
    if (nearest == null) {
      nearest = new ArrayList<>();
      objects.add(nearest);
    }
    return nearest;
  }

  private static Source last(List<Source> object) {
    return object.get(object.size() - 1);
  }

  private static Identity identity(List<Source> object) {
    return last(object).identity();
  }

  Identity identity() {
    return identity(predictions);
  }

  /** Every overlap of a prediction with a true orbit or a later prediction, however short. */
  List<Overlap> overlaps() {
    List<Overlap> overlaps = new ArrayList<>();
    for (Source prediction : predictions) {
      for (Source reference : references) {
        boolean serves = reference.isTruth() || reference.start().isAfter(prediction.start());
        TimeInterval time = serves ? prediction.overlap(reference) : null;
        if (time != null) {
          overlaps.add(new Overlap(prediction, reference, time));
        }
      }
    }
    return overlaps;
  }
}
