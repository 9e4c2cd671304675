package dev.nearmiss.propagation;

import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.propagators.TleStateProvider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Past element sets of any number of objects, from which each object's own errors are fitted. A
 * set's errors are fitted only to the same object's sets from the 14 days before its epoch, so a
 * history may also hold that set itself, and later ones. Immutable and thread-safe.
 */
public final class ElementHistory {

  private static final double SPAN = 14 * Constants.JULIAN_DAY;

  /** Sets closer than this many seconds rest on nearly the same tracking, and count as one. */
  private static final double SPACING = Constants.JULIAN_DAY / 2;

  /** Each object's sets, the newest first. */
  private final Map<String, List<Elements>> objects;

  private ElementHistory(Map<String, List<Elements>> objects) {
    this.objects = objects;
  }

  /**
   * What SGP4 needs of a set, in a tenth of the memory of a {@code TLE}.
   *
   * @param epoch seconds from Orekit's arbitrary epoch
   */
  private record Elements(
      double epoch,
      double meanMotion,
      double e,
      double i,
      double perigee,
      double node,
      double anomaly,
      double bStar) {
    TLE toTle(TLE newest) {
      return new TLE(
          newest.getSatelliteNumber(),
          newest.getClassification(),
          newest.getLaunchYear(),
          newest.getLaunchNumber(),
          newest.getLaunchPiece(),
          TLE.DEFAULT,
          0,
          AbsoluteDate.ARBITRARY_EPOCH.shiftedBy(epoch),
          meanMotion,
          0,
          0,
          e,
          i,
          perigee,
          node,
          anomaly,
          0,
          bStar,
          newest.getUtc());
    }
  }

  /** Collects element sets, in any order. A builder serves one thread. */
  public static final class Builder {
    private final Map<String, List<Elements>> objects = new HashMap<>();

    private Builder() {}

    /**
     * Adds a set. It belongs to the object with its catalogue number, or with its international
     * designator if that number is 0 or 99999. A set with neither is left out.
     *
     * @param tle the element set
     * @return this builder
     * @throws dev.nearmiss.errors.NearmissException if the set is for another theory than SGP4,
     *     such as SGP4-XP
     */
    public Builder add(TLE tle) {
      TleStateProvider.checkIsForSgp4(tle);
      String key = key(tle);
      if (key != null) {
        objects
            .computeIfAbsent(key, unused -> new ArrayList<>())
            .add(
                new Elements(
                    epoch(tle),
                    tle.getMeanMotion(),
                    tle.getE(),
                    tle.getI(),
                    tle.getPerigeeArgument(),
                    tle.getRaan(),
                    tle.getMeanAnomaly(),
                    tle.getBStar()));
      }
      return this;
    }

    /** {@return the history of the sets that were added} */
    public ElementHistory build() {
      // Sets with one epoch are ordered too, so that the order of the files changes no result.
      Comparator<Elements> order =
          Comparator.comparingDouble(Elements::epoch)
              .thenComparingDouble(Elements::meanMotion)
              .thenComparingDouble(Elements::anomaly)
              .thenComparingDouble(Elements::bStar)
              .reversed();
      Map<String, List<Elements>> sorted = new HashMap<>();
      objects.forEach((key, sets) -> sorted.put(key, sets.stream().sorted(order).toList()));
      return new ElementHistory(sorted);
    }
  }

  /** {@return an empty builder} */
  public static Builder builder() {
    return new Builder();
  }

  private static @Nullable String key(TLE tle) {
    String number = Identity.unlessPlaceholder(Integer.toString(tle.getSatelliteNumber()));
    if (number != null) {
      return number;
    }
    String designator = Identity.of(tle).designator();
    return designator != null && Identity.isDesignator(designator) ? designator : null;
  }

  private static double epoch(TLE tle) {
    return tle.getDate().durationFrom(AbsoluteDate.ARBITRARY_EPOCH);
  }

  /**
   * The same object's sets of the 14 days before a set's epoch, the oldest first, thinned to at
   * least half a day apart. They have only the values that SGP4 uses.
   */
  List<TLE> before(TLE tle) {
    List<TLE> earlier = new ArrayList<>();
    double newest = epoch(tle);
    double last = newest;
    for (Elements set : objects.getOrDefault(key(tle), List.of())) {
      if (set.epoch <= last - SPACING && set.epoch >= newest - SPAN) {
        earlier.add(set.toTle(tle));
        last = set.epoch;
      }
    }
    Collections.reverse(earlier);
    return earlier;
  }

  /** {@return how many sets and objects it holds} */
  @Override
  public String toString() {
    return objects.values().stream().mapToInt(List::size).sum()
        + " element sets of "
        + objects.size()
        + " objects";
  }
}
