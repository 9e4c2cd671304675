package dev.nearmiss.avoidance;

import dev.nearmiss.avoidance.Candidate.Slot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * The risk of the worst conjunction after one burn along the velocity, on a grid of dates and
 * sizes. Immutable.
 *
 * <p>A finite burn is centred on its date as far as the window allows, and the limit on a burn's
 * duration is ignored. The figures come from the burn's linearized effect, so use them only for
 * choosing and plotting: only a {@link Plan} is checked by propagation. For a slow pair the grid is
 * coarser, and Pc is that of the riskiest pass's encounter plane. If there are more than eight
 * conjunctions, only those that need a burn count.
 */
public final class TradeSpace {
  /** The size of the grid. The smaller numbers apply if each trial needs a new fit. */
  private static final int DATES = 400;

  private static final int FEW_DATES = 120;
  private static final int SIZES_EACH_WAY = 30;
  private static final int FEW_SIZES_EACH_WAY = 7;

  /** Dates need be no closer than this, in seconds. */
  private static final double CLOSEST = 20;

  private final List<AbsoluteDate> dates;
  private final double[] sizes;
  private final double[][] pc;

  /** By target, date and size. */
  private final double[][][] scores;

  TradeSpace(BurnProblem problem, double wanted) {
    ManoeuvreWindows windows = problem.windows();
    var span = TimeInterval.of(windows.start(), windows.end());
    double length = span.duration();
    double size =
        problem.settings().isImpulsive()
            ? wanted
            : Math.min(wanted, problem.settings().acceleration * length);
    boolean quick = problem.events().stream().allMatch(EventModel::hasPlanes);
    int steps = (int) Math.min(quick ? DATES : FEW_DATES, Math.ceil(length / CLOSEST));
    int half = quick ? SIZES_EACH_WAY : FEW_SIZES_EACH_WAY;
    this.dates =
        IntStream.rangeClosed(0, steps)
            .mapToObj(i -> windows.start().shiftedBy(i == 0 ? 0 : length * i / steps))
            .toList();
    this.sizes = IntStream.rangeClosed(-half, half).mapToDouble(j -> size * j / half).toArray();
    this.pc = new double[dates.size()][sizes.length];
    this.scores = new double[Target.values().length][dates.size()][sizes.length];
    PlannerSettings settings =
        problem.settings().with(copy -> copy.longestBurn = Double.POSITIVE_INFINITY);
    for (int i = 0; i < dates.size(); i++) {
      List<Slot> slot = List.of(new Slot(dates.get(i), span, 1));
      for (int j = 0; j < sizes.length; j++) {
        Vector3D way = sizes[j] < 0 ? Vector3D.MINUS_I : Vector3D.PLUS_I;
        var candidate = new Candidate(slot, way, problem.sensitivity(), settings);
        fill(i, j, candidate.sized(Math.abs(sizes[j])), problem);
      }
    }
  }

  private void fill(int date, int size, BurnSequence burn, BurnProblem problem) {
    List<Target> targets = List.of(Target.values());
    for (double[][] ofTarget : scores) {
      ofTarget[date][size] = Double.MAX_VALUE;
    }
    for (EventModel event : problem.events()) {
      Risk risk = event.after(burn, dates.get(date), false);
      pc[date][size] = Math.max(pc[date][size], risk.pc());
      for (int k = 0; k < targets.size(); k++) {
        Goal goal = problem.settings().goal(targets.get(k));
        double score = goal.score(risk, event.encounter().requirement());
        scores[k][date][size] = Math.min(scores[k][date][size], score);
      }
    }
  }

  /**
   * {@return the dates, evenly spaced across the window, including those at which burns are
   * forbidden}
   */
  public List<AbsoluteDate> getDates() {
    return dates;
  }

  /** {@return the sizes, evenly spaced, in m/s: negative against the velocity} */
  public List<Double> getSizes() {
    return Arrays.stream(sizes).boxed().toList();
  }

  /**
   * Gives the greatest collision probability of all events and readings.
   *
   * @param date an index into the dates
   * @param size an index into the sizes
   * @return Pc after that burn
   */
  public double getPc(int date, int size) {
    return pc[date][size];
  }

  /**
   * Tells how near a burn comes to a target, on a scale that is nearly linear in its size.
   *
   * @param target the target
   * @param date an index into the dates
   * @param size an index into the sizes
   * @return 1 on the target's boundary, and more where it is met
   */
  public double getScore(Target target, int date, int size) {
    return scores[List.of(Target.values()).indexOf(target)][date][size];
  }

  /** {@return the size of the grid} */
  @Override
  public String toString() {
    return dates.size() + " dates by " + sizes.length + " sizes";
  }
}
