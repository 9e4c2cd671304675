package dev.nearmiss.avoidance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * How the worst event stands over a grid of burns along the velocity, by the linear response.
 *
 * @param pc by date, then by size
 * @param scores by goal, date and size; from 1 up the goal is met
 */
@SuppressWarnings("ArrayRecordComponent")
record TradeSpaceGrid(
    List<AbsoluteDate> dates, double[] sizes, double[][] pc, double[][][] scores) {
  /** The grid, where trials are on planes and where each is fitted anew. */
  private static final int DATES = 400;

  private static final int FEW_DATES = 120;
  private static final int SIZES_EACH_WAY = 30;
  private static final int FEW_SIZES_EACH_WAY = 7;

  /** Dates need be no closer than this, in seconds. */
  private static final double CLOSEST = 20;

  static TradeSpaceGrid of(
      List<EventModel> subjects, List<Goal> goals, ManoeuvreWindows times, double size) {
    boolean quick = subjects.stream().allMatch(EventModel::hasPlanes);
    double length = times.end().durationFrom(times.start());
    int steps = (int) Math.min(quick ? DATES : FEW_DATES, Math.ceil(length / CLOSEST));
    int half = quick ? SIZES_EACH_WAY : FEW_SIZES_EACH_WAY;
    List<AbsoluteDate> dates =
        IntStream.rangeClosed(0, steps)
            .mapToObj(i -> times.start().shiftedBy(i == 0 ? 0 : length * i / steps))
            .toList();
    double[] sizes = IntStream.rangeClosed(-half, half).mapToDouble(j -> size * j / half).toArray();
    var survey =
        new TradeSpaceGrid(
            dates,
            sizes,
            new double[dates.size()][sizes.length],
            new double[goals.size()][dates.size()][sizes.length]);
    EventModel guide =
        subjects.stream().filter(s -> s.isAfter(times.end())).findFirst().orElseThrow();
    for (int i = 0; i < dates.size(); i++) {
      survey.fill(i, new BurnEpoch(dates.get(i), guide), subjects, goals);
    }
    return survey;
  }

  private void fill(int date, BurnEpoch moment, List<EventModel> subjects, List<Goal> goals) {
    for (double[][] ofGoal : scores) {
      Arrays.fill(ofGoal[date], Double.MAX_VALUE);
    }
    for (int j = 0; j < sizes.length; j++) {
      for (EventModel subject : subjects) {
        Risk outlook = moment.outlook(subject, Vector3D.PLUS_I, sizes[j], false);
        pc[date][j] = Math.max(pc[date][j], outlook.pc());
        for (int k = 0; k < goals.size(); k++) {
          double score = goals.get(k).score(outlook, subject.encounter().wasClear());
          scores[k][date][j] = Math.min(scores[k][date][j], score);
        }
      }
    }
  }
}
