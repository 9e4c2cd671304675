package dev.nearmiss.cli;

import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** Counts the TLEs that are used far from their epochs, for one remark on all of a catalogue. */
final class OldElements {
  /** By this many days from its epoch, a TLE in low orbit is often tens of kilometres off. */
  private static final int DAYS = 14;

  private int count;
  private double greatestAge;
  private String oldest = "";

  /** Notes a secondary. */
  void note(String name, @Nullable AbsoluteDate epoch, TimeInterval window) {
    double age = age(epoch, window);
    if (age > DAYS) {
      count++;
      if (age > greatestAge) {
        greatestAge = age;
        oldest = name;
      }
    }
  }

  /** The days from a TLE's epoch to the further end of a window; zero for any other source. */
  private static double age(@Nullable AbsoluteDate epoch, TimeInterval window) {
    return epoch == null
        ? 0
        : Math.max(
                window.getEndDate().durationFrom(epoch), epoch.durationFrom(window.getStartDate()))
            / Constants.JULIAN_DAY;
  }

  List<String> remarks(List<Trajectory> primaries, TimeInterval window) {
    String risk = "; errors may far exceed --sigma, and approaches may be missed";
    double primaryAge =
        primaries.stream()
            .mapToDouble(primary -> age(primary.getTleEpoch().orElse(null), window))
            .max()
            .orElse(0);
    List<String> lines = new ArrayList<>();
    if (primaryAge > DAYS) {
      lines.add(
          (primaries.size() == 1 ? "the" : "a")
              + " primary's TLE is used "
              + Math.round(primaryAge)
              + " days from its epoch"
              + risk);
    }
    if (count > 0) {
      lines.add(
          (count == 1 ? "1 secondary's TLE is" : count + " secondaries' TLEs are")
              + " used over "
              + DAYS
              + " days from the epoch, up to "
              + Math.round(greatestAge)
              + " days for "
              + oldest
              + risk);
    }
    return lines;
  }
}
