package dev.nearmiss.avoidance;

import dev.nearmiss.avoidance.Candidate.Slot;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Finds the best times for several finite burns. For a fixed direction in which to move the miss,
 * the burns' contributions add up. Dynamic programming then finds the start times that give the
 * greatest total and leave the required rest between burns.
 */
final class BurnTiming {
  private final EventModel event;
  private final PlannerSettings settings;
  private final Vector3D thrust;
  private final List<TimeInterval> slots = new ArrayList<>();

  /** For each slot, how far a burn that fills it moves the miss, in standard deviations. */
  private final List<double[]> shifts = new ArrayList<>();

  /** For each slot, the index of the first slot that may follow it after the rest. */
  private final int[] next;

  /**
   * Prepares for burns of one length and direction.
   *
   * @param starts the starts to choose from, in order
   * @param length the seconds that each burn lasts, unless its window ends first
   */
  BurnTiming(
      EventModel event,
      PlannerSettings settings,
      ManoeuvreWindows windows,
      List<AbsoluteDate> starts,
      double length,
      Vector3D thrust) {
    this.event = event;
    this.settings = settings;
    this.thrust = thrust;
    for (AbsoluteDate start : starts) {
      double left = windows.around(start).orElseThrow().getEndDate().durationFrom(start);
      double seconds = Math.min(length, left);
      if (seconds > 0 && seconds * settings.acceleration >= settings.minDeltaV) {
        slots.add(TimeInterval.of(start, start.shiftedBy(seconds)));
        double size = seconds * settings.acceleration;
        Burn burn = event.sensitivity().burn(start, seconds, thrust, size, Burn.Errors.NONE);
        shifts.add(event.shiftInSigmas(new BurnSequence(List.of(burn))));
      }
    }
    double rest = settings.rest(event.encounter().period());
    next = new int[slots.size()];
    int j = 0;
    for (int i = 0; i < next.length; i++) {
      AbsoluteDate free = slots.get(i).getEndDate().shiftedBy(rest);
      while (j < next.length && (j <= i || slots.get(j).getStartDate().isBefore(free))) {
        j++;
      }
      next[i] = j;
    }
  }

  /**
   * Gives the best sequence of two burns, the best of three, and so on, until another burn adds
   * nothing.
   *
   * @param angle the direction in which to move the miss, in radians, on the encounter plane scaled
   *     to unit standard deviations
   * @param most the greatest number of burns
   */
  List<Candidate> towards(double angle, int most) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    int count = slots.size();
    // best[i] is the greatest gain from slot i on, and first[i] the slot that it begins with.
    double[] best = new double[count + 1];
    List<int[]> choices = new ArrayList<>();
    List<Candidate> all = new ArrayList<>();
    while (choices.size() < most) {
      double[] fewer = best;
      best = new double[count + 1];
      int[] first = new int[count + 1];
      first[count] = count;
      for (int i = count - 1; i >= 0; i--) {
        double gain = cos * shifts.get(i)[0] + sin * shifts.get(i)[1] + fewer[next[i]];
        boolean take = gain > best[i + 1];
        best[i] = take ? gain : best[i + 1];
        first[i] = take ? i : first[i + 1];
      }
      if (best[0] <= fewer[0]) {
        break;
      }
      choices.add(first);
      if (choices.size() > 1) {
        all.add(candidate(choices));
      }
    }
    return all;
  }

  private Candidate candidate(List<int[]> choices) {
    List<TimeInterval> chosen = new ArrayList<>();
    int from = 0;
    for (int k = choices.size() - 1; k >= 0 && choices.get(k)[from] < slots.size(); k--) {
      int slot = choices.get(k)[from];
      chosen.add(slots.get(slot));
      from = next[slot];
    }
    double total = chosen.stream().mapToDouble(TimeInterval::duration).sum();
    List<Slot> shares = new ArrayList<>();
    for (TimeInterval slot : chosen) {
      double seconds = slot.duration();
      shares.add(new Slot(slot.getStartDate().shiftedBy(seconds / 2), slot, seconds / total));
    }
    return new Candidate(shares, thrust, event.sensitivity(), settings);
  }
}
