package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/**
 * Finds the burns that restore the period, the eccentricity and the position along the orbit. A
 * first group of burns, soon after TCA, reverses the drift. A second group, near the deadline,
 * stops it. For given times, the sizes solve a linear least-squares problem. The times are found by
 * a search, which uses as few burns as the thruster allows.
 */
final class ReturnBurns {
  /**
   * The fraction of the tolerance that the linear solution may use. The remainder is left for drag.
   */
  private static final double SHARE = 0.25;

  /**
   * The penalty on Δv: a burn counts as a position error of this fraction of Δv/n. It prevents
   * burns that would gain almost nothing.
   */
  private static final double COST = 0.05;

  /** How many start times, spread over one orbit, are tried for each group. */
  private static final int PHASES = 12;

  /**
   * If there are more than four burns, one that is smaller than this fraction of the largest is
   * dropped.
   */
  private static final double NEGLIGIBLE = 0.25;

  private static final int MORE_BURNS = 12;
  private static final int MOST_BURNS = 200;

  private final PlannerSettings settings;
  private final ManoeuvreWindows windows;
  private final DeltaVSensitivity sensitivity;
  private final double period;

  /** The greatest Δv of one burn. */
  private final double largest;

  private final List<Vector3D> axes;

  /** The metres by which a unit change of each element moves the satellite within a day. */
  private final double[] weights;

  /**
   * The timing of the two groups, which have {@code first} and {@code second} burns.
   *
   * @param delay the seconds by which the first group starts later than it could
   * @param advance the seconds by which the second ends earlier than it could
   * @param wholeOrbits whether a group's burns are whole orbits apart, or as close as is allowed
   */
  private record Layout(int first, int second, double delay, double advance, boolean wholeOrbits) {
    Layout moved(double later, double earlier) {
      return new Layout(
          first, second, Math.max(0, delay + later), Math.max(0, advance + earlier), wholeOrbits);
    }
  }

  /**
   * The burns for one layout.
   *
   * @param residual the distance from the old orbit that remains, in metres
   * @param cost the residual plus the penalty on Δv
   */
  private record Solution(Layout layout, List<Burn> burns, double residual, double cost) {}

  ReturnBurns(
      PlannerSettings settings, Encounter last, ManoeuvreWindows windows, AbsoluteDate earliest) {
    this.settings = settings;
    this.windows = windows;
    this.period = last.period();
    this.largest =
        0.9999 * Math.min(settings.maxDeltaV, settings.acceleration * settings.longestBurn);
    Orbit orbit = last.satellite().getOrbit();
    Dynamics dynamics = Dynamics.of(orbit, settings.ephemeris());
    AbsoluteDate end = windows.end().shiftedBy(1);
    Orbit then =
        new CartesianOrbit(
            StateVectors.toPv(dynamics.stateAt(orbit, end)), dynamics.frame(), end, orbit.getMu());
    this.sensitivity = new DeltaVSensitivity(dynamics, then, TimeInterval.of(earliest, end));
    double a = orbit.getA();
    this.weights = new double[] {a * Constants.JULIAN_DAY, 2 * a, 2 * a, 2 * a, 2 * a, a};
    this.axes =
        settings.direction == Direction.ANY
            ? List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
            : List.of(Vector3D.PLUS_I);
  }

  /**
   * Estimates the return by the textbook formula, ignoring the thruster's limits. A burn of Δv is
   * followed, whole orbits later, by burns of −(1 + x) Δv and x Δv. Here x is the time spent
   * drifting away divided by the time spent drifting back.
   */
  List<Burn> estimate(BurnSequence avoiding) {
    double along = 0;
    double middle = 0;
    for (Burn burn : avoiding.burns()) {
      along += burn.getDeltaV().getY();
      middle += burn.getDate().durationFrom(windows.start()) * burn.getSize() / avoiding.size();
    }
    if (along == 0) {
      return List.of();
    }
    double half = Math.abs(along) / settings.acceleration / 2;
    double first = middle + period * Math.ceil((opening(avoiding) + half - middle) / period);
    double left = windows.end().durationFrom(windows.start()) - first;
    double back = period * Math.max(1, Math.floor(left / period));
    if (settings.minDeltaV > 0) {
      // The longer the drift back, the smaller the last burn. Limit that time, so that the burn is
      // not below the minimum Δv.
      double longest = (first - middle) * Math.abs(along) / settings.minDeltaV;
      back = Math.min(back, period * Math.max(1, Math.floor(longest / period)));
    }
    double x = (first - middle) / back;
    return List.of(estimated(first, -(1 + x) * along), estimated(first + back, x * along));
  }

  private Burn estimated(double middle, double along) {
    double duration = Math.max(1, Math.abs(along) / settings.acceleration);
    return new Burn(
        windows.start().shiftedBy(middle - duration / 2),
        duration,
        new Vector3D(0, along, 0),
        Burn.Purpose.RETURN,
        settings.errors);
  }

  /** The seconds from the start of the windows until the rest after the avoiding burns is over. */
  private double opening(BurnSequence avoiding) {
    return Math.max(0, avoiding.end().durationFrom(windows.start()) + settings.rest(period));
  }

  /**
   * Finds the burns that restore the orbit to within a tolerance in metres. The list is empty if
   * none are needed, or if none are found.
   */
  List<Burn> after(BurnSequence avoiding, double tolerance) {
    double[] offset = metres(avoiding);
    if (norm(offset) <= SHARE * tolerance) {
      return List.of();
    }
    List<Burn> guess = estimate(avoiding);
    double[] sizes = {avoiding.size(), avoiding.size()};
    double advance = 0;
    if (!guess.isEmpty()) {
      sizes = new double[] {guess.get(0).getSize(), guess.get(1).getSize()};
      advance = Math.max(0, windows.end().durationFrom(guess.get(1).getEnd()) - period / 2);
      advance = settings.minDeltaV > 0 ? advance : 0;
    }
    int first = (int) Math.ceil(sizes[0] / largest);
    int second = (int) Math.ceil(sizes[1] / largest);
    Solution best = null;
    for (int i = 0; i <= MORE_BURNS && first + second <= MOST_BURNS; i++) {
      Solution found = search(avoiding, offset, sizes, new Layout(first, second, 0, advance, true));
      best = best == null || (found != null && found.residual < best.residual) ? found : best;
      if (best != null && best.residual <= SHARE * tolerance) {
        break;
      }
      boolean firstIsFuller = sizes[0] / first > sizes[1] / second && first <= 3 * second;
      first += firstIsFuller ? 1 : 0;
      second += firstIsFuller ? 0 : 1;
    }
    return best == null || best.residual > tolerance ? List.of() : best.burns;
  }

  /** Tries a grid of times for a number of burns, and refines the best. */
  private @Nullable Solution search(
      BurnSequence avoiding, double[] offset, double[] sizes, Layout base) {
    Solution best = null;
    int spacings = base.first + base.second > 2 ? 2 : 1;
    for (int i = 0; i < spacings * PHASES * PHASES; i++) {
      var layout =
          new Layout(base.first, base.second, 0, base.advance, i < PHASES * PHASES)
              .moved(period * (i % PHASES) / PHASES, period * (i / PHASES % PHASES) / PHASES);
      best = better(best, solve(avoiding, offset, sizes, layout));
    }
    double step = period / PHASES / 2;
    while (best != null && step > period / 2000) {
      Solution from = best;
      for (int i = 0; i < 9; i++) {
        Layout layout = from.layout.moved(step * (i % 3 - 1), step * (i / 3 - 1));
        best = better(best, solve(avoiding, offset, sizes, layout));
      }
      step /= best == null || best.cost > 0.999 * from.cost ? 2 : 1;
    }
    return best;
  }

  private static @Nullable Solution better(@Nullable Solution one, @Nullable Solution other) {
    return one == null || (other != null && other.cost < one.cost) ? other : one;
  }

  /**
   * Solves for the burns of one layout, or returns null if they do not fit. It iterates, because
   * their times depend on their durations and so on their sizes.
   */
  private @Nullable Solution solve(
      BurnSequence avoiding, double[] offset, double[] sizes, Layout layout) {
    double[] durations = new double[layout.first + layout.second];
    Arrays.setAll(
        durations,
        i ->
            (i < layout.first ? sizes[0] / layout.first : sizes[1] / layout.second)
                / settings.acceleration);
    double[] slots = durations.clone();
    for (int round = 0; round < 8; round++) {
      AbsoluteDate[] middles = middles(avoiding, layout, slots);
      if (middles == null) {
        return null;
      }
      Vector3D[] deltaVs = sized(offset, middles, durations);
      double moved = 0;
      for (int i = 0; i < slots.length; i++) {
        durations[i] = deltaVs[i].getNorm() / settings.acceleration;
        // After a few rounds the slots only grow, so that the iteration ends.
        double slot = round < 3 ? durations[i] : Math.max(slots[i], durations[i]);
        moved = Math.max(moved, Math.abs(slot - slots[i]));
        slots[i] = round < 3 || slot == slots[i] ? slot : 1.05 * slot;
      }
      if (moved < 2) {
        return solution(layout, offset, middles, deltaVs);
      }
    }
    return null;
  }

  private @Nullable Solution solution(
      Layout layout, double[] offset, AbsoluteDate[] middles, Vector3D[] deltaVs) {
    List<Burn> burns = new ArrayList<>();
    for (int i = 0; i < middles.length; i++) {
      double duration = deltaVs[i].getNorm() / settings.acceleration;
      AbsoluteDate start = ManoeuvreWindows.down(middles[i].shiftedBy(0.5 - duration / 2));
      Vector3D rtn =
          sensitivity
              .burn(start, Math.max(duration, 1e-6), deltaVs[i], 1, Burn.Errors.NONE)
              .getDeltaV();
      if (rtn.getNorm() > 0) {
        burns.add(new Burn(start, duration, rtn, Burn.Purpose.RETURN, settings.errors));
      }
    }
    var all = new BurnSequence(burns);
    if (settings.brokenBy(all, period) != null || !burns.stream().allMatch(windows::allows)) {
      return null;
    }
    double residual = norm(combine(1, offset, 1, metres(all)));
    return new Solution(
        layout, burns, residual, residual + COST * all.size() * period / (2 * Math.PI));
  }

  /**
   * The mid-time of each burn. The first group is placed forwards from the start, and the second
   * backwards from the end. Returns null if they do not fit.
   */
  private AbsoluteDate @Nullable [] middles(
      BurnSequence avoiding, Layout layout, double[] durations) {
    var middles = new AbsoluteDate[durations.length];
    // A few seconds to spare let a burn grow a little, and start on a whole second.
    double spare = settings.isImpulsive() ? 1 : 3;
    double rest = settings.rest(period);
    for (int sign : new int[] {1, -1}) {
      int count = sign > 0 ? layout.first : layout.second;
      AbsoluteDate edge =
          sign > 0
              ? windows.start().shiftedBy(opening(avoiding) + layout.delay)
              : windows.end().shiftedBy(-layout.advance);
      for (int k = 0; k < count; k++) {
        int i = sign > 0 ? k : durations.length - 1 - k;
        double half = durations[i] / 2 + spare;
        AbsoluteDate middle = edge.shiftedBy(sign * half);
        if (k > 0 && layout.wholeOrbits) {
          double orbits = Math.ceil(sign * middle.durationFrom(middles[i - sign]) / period);
          middle = middles[i - sign].shiftedBy(sign * orbits * period);
        }
        middle = windows.nearestFit(middle, half, sign > 0).orElse(null);
        if (middle == null) {
          return null;
        }
        middles[i] = middle;
        edge = middle.shiftedBy(sign * (half + rest));
      }
    }
    return middles[layout.first].durationFrom(middles[layout.first - 1]) > rest ? middles : null;
  }

  /**
   * The Δv of each burn, on the TNW axes. Burns that come out too large or too small are fixed at
   * the limit, or dropped, and the others are solved for again.
   */
  private Vector3D[] sized(double[] offset, AbsoluteDate[] middles, double[] durations) {
    double[][][] columns = new double[middles.length][axes.size()][];
    for (int i = 0; i < middles.length; i++) {
      double duration = Math.max(1, durations[i]);
      AbsoluteDate start = middles[i].shiftedBy(-duration / 2);
      for (int k = 0; k < axes.size(); k++) {
        Burn unit = sensitivity.burn(start, duration, axes.get(k), 1, Burn.Errors.NONE);
        columns[i][k] = metres(new BurnSequence(List.of(unit)));
      }
    }
    var deltaVs = new Vector3D[middles.length];
    List<Integer> free = new ArrayList<>(IntStream.range(0, middles.length).boxed().toList());
    double[] left = offset;
    while (!free.isEmpty()) {
      double[] multipliers =
          ridge(free.stream().flatMap(i -> Stream.of(columns[i])).toArray(double[][]::new), left);
      for (int i : free) {
        deltaVs[i] = new Vector3D(Arrays.copyOf(times(columns[i], multipliers), 3)).negate();
      }
      Comparator<Integer> bySize = Comparator.comparing(i -> deltaVs[i].getNorm());
      Integer chosen = Collections.max(free, bySize);
      double greatest = deltaVs[chosen].getNorm();
      double fixed = largest;
      if (greatest <= largest) {
        chosen = Collections.min(free, bySize);
        double least = deltaVs[chosen].getNorm();
        if (least >= Math.max(settings.minDeltaV, free.size() > 4 ? NEGLIGIBLE * greatest : 0)) {
          break;
        }
        fixed =
            least > settings.minDeltaV / 2 && least < settings.minDeltaV ? settings.minDeltaV : 0;
      }
      deltaVs[chosen] =
          fixed == 0 ? Vector3D.ZERO : deltaVs[chosen].normalize().scalarMultiply(fixed);
      left =
          combine(
              1,
              left,
              1,
              times(Arrays.copyOf(deltaVs[chosen].toArray(), axes.size()), columns[chosen]));
      free.remove(chosen);
    }
    return deltaVs;
  }

  /** Ridge regression, in the dual form, which is a 6×6 system for any number of burns. */
  private double[] ridge(double[][] columns, double[] offset) {
    double[][] normal = times(transpose(columns), columns);
    for (int k = 0; k < 6; k++) {
      normal[k][k] += Math.pow(COST * period / (2 * Math.PI), 2);
    }
    return new LUDecomposition(new Array2DRowRealMatrix(normal, false))
        .getSolver()
        .solve(new ArrayRealVector(offset, false))
        .toArray();
  }

  private double[] metres(BurnSequence manoeuvre) {
    double[] change = sensitivity.change(manoeuvre);
    Arrays.setAll(change, k -> weights[k] * change[k]);
    return change;
  }
}
