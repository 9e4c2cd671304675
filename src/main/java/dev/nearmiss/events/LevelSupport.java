package dev.nearmiss.events;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.GrossErrors;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.propagators.ElementSetCovariance;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import org.orekit.errors.OrekitException;
import org.orekit.time.TimeInterval;

/**
 * Reports, at the end of a screening, whether its element sets are reliable enough for the
 * assessor's level. A set with a gross error can hide a pass altogether, so every screened pair
 * counts, even one that had no close approach.
 */
final class LevelSupport {
  private final double level;

  /** How many secondaries have each gross-error rate. */
  private final NavigableMap<Double, Integer> secondaries = new TreeMap<>();

  /**
   * For each level, how many passes would be CLEAR at it, among those for which it is the lowest
   * supported level.
   */
  private final Map<Double, Integer> clear = new HashMap<>();

  private int passes;
  private int understated;

  LevelSupport(double level) {
    this.level = level;
  }

  /** Notes a secondary that was screened in a window. */
  void note(Trajectory secondary, TimeInterval window) {
    note(secondary, window, secondaries);
  }

  private void note(Trajectory object, TimeInterval window, Map<Double, Integer> rates) {
    SegmentedEphemeris ephemeris = Trajectories.ephemeris(object);
    rates.merge(
        ephemeris.grossErrorRate(window.getStartDate(), window.getEndDate()), 1, Integer::sum);
    if (ephemeris.arcs().get(0).uncertainty() instanceof ElementSetCovariance.Overridden assumed
        && (assumed.isTooSmall(window.getStartDate()) || assumed.isTooSmall(window.getEndDate()))) {
      understated++;
    }
  }

  void note(Assessment pass) {
    double rate = pass.getGrossErrorRate();
    passes += rate > 0 ? 1 : 0;
    OptionalDouble supported = GrossErrors.supportedLevel(rate);
    if (rate > 0 && supported.isPresent() && isClearAt(supported.getAsDouble(), pass)) {
      clear.merge(supported.getAsDouble(), 1, Integer::sum);
    }
  }

  /**
   * Whether a pass would be CLEAR at a higher level. Its existing assessment usually shows that, so
   * few are assessed again.
   */
  private boolean isClearAt(double higher, Assessment pass) {
    if (higher <= level || pass.getVerdict() != Verdict.UNRESOLVED) {
      return pass.getVerdict() == Verdict.CLEAR;
    }
    if (pass.isHeldByGrossErrors() && level + pass.getGrossErrorRate() <= higher) {
      return true;
    }
    try {
      return pass.getPValue() <= higher
          && pass.getAssessor().withLevel(higher).assess(pass.getConjunction()).getVerdict()
              == Verdict.CLEAR;
    } catch (OrekitException e) {
      return false;
    }
  }

  /**
   * The notices for the end of the screening.
   *
   * @param amongThemselves whether the primaries were screened against each other
   */
  List<Notice> closing(List<Trajectory> primaries, boolean amongThemselves, TimeInterval window) {
    NavigableMap<Double, Integer> own = new TreeMap<>();
    primaries.forEach(primary -> note(primary, window, own));
    NavigableSet<Double> pairs = new TreeSet<>();
    NavigableMap<Double, Integer> objects = new TreeMap<>();
    own.forEach(
        (first, count) -> {
          secondaries.keySet().forEach(second -> pairs.add(first + second));
          own.tailMap(first, count > 1).keySet().stream()
              .filter(second -> amongThemselves)
              .forEach(second -> pairs.add(first + second));
          objects.merge(first, count, Integer::sum);
        });
    secondaries.forEach((rate, count) -> objects.merge(rate, count, Integer::sum));
    List<Notice> notices = new ArrayList<>();
    if (pairs.ceiling(level) != null) {
      notices.add(Notice.of(Notice.Kind.UNSUPPORTED, describe(pairs.tailSet(0.0, false), objects)));
    }
    if (understated > 0) {
      notices.add(
          Notice.of(
              Notice.Kind.REMARK,
              "the assumed standard deviations are well below the measured errors of "
                  + Figures.count(understated, "element set")
                  + ", so collisions may be cleared or missed; assume none, and the measured"
                  + " errors are used"));
    }
    return notices;
  }

  /**
   * Words the notice.
   *
   * @param pairs the distinct gross-error rates of the screened pairs, without zero
   * @param objects how many objects have each gross-error rate
   */
  private String describe(NavigableSet<Double> pairs, NavigableMap<Double, Integer> objects) {
    double best = pairs.first();
    var text =
        new StringBuilder(best < level ? "Some of the element sets" : "The element sets")
            .append(" cannot support the level ")
            .append(text(level))
            .append(": a set is sometimes simply wrong, which can hide a pass altogether.");
    OptionalDouble lowest = GrossErrors.supportedLevel(best);
    double usable = lowest.orElse(1);
    int unpredictable =
        objects.tailMap(GrossErrors.WITHOUT_BURNS, false).values().stream()
            .mapToInt(Integer::intValue)
            .sum();
    if (best >= level && lowest.isPresent()) {
      text.append(pairs.last() >= usable ? " The most reliable sets" : " They")
          .append(" support the level ")
          .append(text(usable));
      if (passes > 0) {
        int count = clear.getOrDefault(usable, 0);
        text.append(", at which ").append(count).append(" of ");
        text.append(Figures.count(passes, "pass")).append(count == 1 ? " is" : " are");
        text.append(" CLEAR");
      }
      text.append('.');
    }
    if (unpredictable > 0) {
      text.append(" For ")
          .append(Figures.count(unpredictable, "object"))
          .append(
              " that may manoeuvre or soon decay, or whose set is old or contradicts its history,")
          .append(" the chance of a wrong set is up to ")
          .append(Math.round(100 * objects.lastKey()))
          .append("%. Get the operator's ephemeris or, failing that, the earlier sets.");
    }
    return text.toString();
  }

  private static String text(double level) {
    return level < 1e-4
        ? Figures.chance(level)
        : BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }
}
