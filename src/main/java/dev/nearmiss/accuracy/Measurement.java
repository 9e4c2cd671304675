package dev.nearmiss.accuracy;

import dev.nearmiss.accuracy.Pairing.Overlap;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/** Compares paired predictions and references, and notes what could not be compared. */
final class Measurement {
  /** Positions per orbit. More would add little, since neighbouring errors are nearly equal. */
  private static final int PER_ORBIT = 6;

  private static final int MOST_PER_OVERLAP = 300;

  /** A whole catalogue's history is sampled more thinly, to stay near this many positions. */
  private static final int MOST_IN_ALL = 400_000;

  private static final int MOST_AGE_RANGES = 14;

  /**
   * The largest rotation, in radians, that polar motion alone causes. It is under 20 m in low
   * orbit, and gets no remark.
   */
  private static final double POLAR_MOTION = 2e-6;

  private final List<Pairing> pairings;
  private final boolean againstTruth;
  private int sampled;
  private int failures;
  private @Nullable String firstFailure;

  Measurement(List<Pairing> pairings, boolean againstTruth) {
    this.pairings = pairings;
    this.againstTruth = againstTruth;
  }

  Accuracy finish() {
    List<List<Overlap>> overlaps = pairings.stream().map(Pairing::overlaps).toList();
    long count = overlaps.stream().flatMap(List::stream).filter(Overlap::suffices).count();
    int most = (int) Math.max(1, Math.min(MOST_PER_OVERLAP, MOST_IN_ALL / Math.max(1, count)));
    Map<Integer, List<Comparison>> found = new LinkedHashMap<>();
    for (int i = 0; i < pairings.size(); i++) {
      List<Comparison> own = new ArrayList<>();
      overlaps.get(i).stream().filter(Overlap::suffices).forEach(one -> sample(one, most, own));
      if (!own.isEmpty()) {
        found.put(i, own);
      }
    }
    if (found.isEmpty()) {
      throw tooLittle(overlaps.stream().flatMap(List::stream).toList());
    }
    double step = step(found.values().stream().flatMap(List::stream).toList());
    List<Comparison> all = new ArrayList<>();
    List<Accuracy> objects = new ArrayList<>();
    found.forEach(
        (i, own) -> {
          List<Comparison> marked = GrossError.mark(own, byAge(own, step).values());
          all.addAll(marked);
          objects.add(new Accuracy(pairings.get(i).identity(), marked, step, List.of(), List.of()));
        });
    Identity only =
        found.size() == 1
            ? pairings.get(found.keySet().iterator().next()).identity()
            : Identity.NONE;
    return new Accuracy(only, all, step, objects, remarks(found, all));
  }

  private void sample(Overlap overlap, int most, List<Comparison> into) {
    double seconds = overlap.time().duration();
    int count =
        (int) Math.min(most, Math.ceil(PER_ORBIT * seconds / overlap.prediction().period()));
    for (int i = 0; i < count; i++) {
      // Evenly spaced dates could all fall on the same few points of the orbit.
      sampled++;
      double share = (i + PredictionError.sampleFraction(sampled)) / count;
      AbsoluteDate date = overlap.time().getStartDate().shiftedBy(share * seconds);
      try {
        Comparison comparison = overlap.prediction().compare(overlap.reference(), date);
        if (comparison != null) {
          into.add(comparison);
        }
      } catch (OrekitException | MathRuntimeException e) {
        if (failures++ == 0) {
          firstFailure =
              overlap.prediction().identity().describe("an object") + ": " + e.getMessage();
        }
      }
    }
  }

  /** The narrowest round width of a range of ages, in seconds, that gives few enough ranges. */
  private static double step(List<Comparison> all) {
    double hours = all.stream().mapToDouble(Comparison::age).max().orElseThrow() / 3600;
    return 3600
        * IntStream.of(1, 3, 6, 12)
            .asDoubleStream()
            .filter(width -> hours <= MOST_AGE_RANGES / 2.0 * width)
            .findFirst()
            .orElse(24 * Math.ceil(hours / 24 / MOST_AGE_RANGES));
  }

  static SortedMap<Integer, List<Comparison>> byAge(List<Comparison> all, double step) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                one -> (int) (one.age() / step), TreeMap::new, Collectors.toList()));
  }

  private NearmissException tooLittle(List<Overlap> overlaps) {
    if (pairings.isEmpty()) {
      return new NearmissException("there are no predictions to measure");
    }
    Overlap longest =
        overlaps.stream()
            .max(Comparator.comparingDouble(one -> one.time().duration()))
            .orElse(null);
    if (longest != null && longest.suffices()) {
      return new NearmissException(
          "no position could be compared: "
              + (firstFailure == null
                  ? "the overlaps lie in gaps of the ephemerides"
                  : firstFailure));
    }
    double needed =
        longest == null ? pairings.get(0).predictions().get(0).period() / 2 : longest.needed();
    String found;
    if (longest != null) {
      found = "The longest overlap is " + (int) (longest.time().duration() / 60) + " minutes";
    } else if (againstTruth) {
      found = "No true orbit overlaps a prediction with its identifier, or one in the same place";
    } else {
      found =
          pairings.stream().allMatch(pairing -> pairing.predictions().size() == 1)
              ? "No object has more than one prediction"
              : "None overlaps at all";
    }
    return new NearmissException(
        "too little overlap: a prediction must overlap "
            + (againstTruth ? "its object's true orbit" : "a later one of the same object")
            + " by at least half an orbit, here "
            + (int) Math.ceil(needed / 60)
            + " minutes, and an element set predicts for "
            + Source.SET_DAYS
            + " days after its epoch. "
            + found);
  }

  private List<String> remarks(Map<Integer, List<Comparison>> found, List<Comparison> all) {
    List<String> remarks = new ArrayList<>();
    List<Pairing> missed =
        IntStream.range(0, pairings.size())
            .filter(i -> !found.containsKey(i))
            .mapToObj(pairings::get)
            .toList();
    if (!missed.isEmpty()) {
      remarks.add(
          some(missed)
              + " could not be measured: there is less than half an orbit of overlap with "
              + (againstTruth ? "a true orbit" : "a later prediction"));
    }
    List<Pairing> placed = pairings.stream().filter(Pairing::byPosition).toList();
    if (!placed.isEmpty()) {
      remarks.add("the true orbit was recognized by its position alone for " + some(placed));
    }
    if (firstFailure != null) {
      remarks.add(failures + " positions could not be compared; the first was of " + firstFailure);
    }
    int stated = ErrorStatistics.statedByPrediction(all).size();
    if (stated > 0 && stated < CovarianceRealism.FEWEST_PREDICTIONS) {
      remarks.add(
          "the covariances were not tested: that needs "
              + CovarianceRealism.FEWEST_PREDICTIONS
              + " predictions with a covariance and an overlap, and there are only "
              + stated);
    }
    if (all.stream().anyMatch(one -> one.reference().isElementSet())) {
      remarks.add(
          "successive element sets share the error of SGP4 itself, some hundreds of metres, so"
              + " their differences understate the true errors");
    }
    double frameError =
        found.values().stream().mapToDouble(own -> frameError(own.get(0))).max().orElse(0);
    if (frameError > POLAR_MOTION) {
      remarks.add(
          "the frames differ, and there are no Earth orientation data for the dates. That may account for up to about "
              + Figures.metres(frameError * Constants.WGS84_EARTH_EQUATORIAL_RADIUS)
              + " of the errors in low orbit, and more in proportion to the orbit's radius");
    }
    return remarks;
  }

  /** The angle by which the two sources' frames may disagree, in radians. */
  private static double frameError(Comparison one) {
    AbsoluteDate date = one.prediction().start().shiftedBy(one.age());
    return EarthOrientation.angle(
        EarthOrientation.missing(one.prediction().sourceFrame(), date),
        EarthOrientation.missing(one.reference().sourceFrame(), date));
  }

  private static String some(List<Pairing> objects) {
    String first = objects.get(0).identity().describe("an object");
    return objects.size() == 1 ? first : first + " and " + (objects.size() - 1) + " more";
  }
}
