package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.cli.internal.screen.Windows.Window;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.content.Words;
import java.util.ArrayList;
import java.util.List;
import org.orekit.utils.Constants;

/** Counts the TLEs that are used far from their epochs, for one remark on all of a catalogue. */
final class OldElements {
  /** By this many days from its epoch, a TLE in low orbit is often tens of kilometres off. */
  private static final int DAYS = 14;

  private double primaryAge;
  private int count;
  private double greatestAge;
  private String oldest = "";

  void note(Trajectory primary, Trajectory secondary, Window window) {
    primaryAge = Math.max(primaryAge, age(primary, window));
    double age = age(secondary, window);
    if (age > DAYS) {
      count++;
      if (age > greatestAge) {
        greatestAge = age;
        oldest = secondary.getId().orElse("") + secondary.getName().map(" "::concat).orElse("");
      }
    }
  }

  /** The days from a TLE's epoch to the further end of a window; zero for any other source. */
  private static double age(Trajectory trajectory, Window window) {
    return trajectory
            .getTleEpoch()
            .map(
                epoch ->
                    Math.max(window.end().durationFrom(epoch), epoch.durationFrom(window.start())))
            .orElse(0.0)
        / Constants.JULIAN_DAY;
  }

  List<String> remarks() {
    String risk = "; errors may far exceed --sigma, and approaches may be missed";
    List<String> lines = new ArrayList<>();
    if (primaryAge > DAYS) {
      lines.add(
          "the primary's TLE is used " + Math.round(primaryAge) + " days from its epoch" + risk);
    }
    if (count > 0) {
      lines.add(
          (count == 1 ? "1 secondary's TLE is" : count + " secondaries' TLEs are")
              + " used over "
              + DAYS
              + " days from the epoch, up to "
              + Math.round(greatestAge)
              + " days for "
              + Words.inert(oldest)
              + risk);
    }
    return lines;
  }
}
