package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.BurnScan.Trial;
import dev.nearmiss.avoidance.Flight.Result;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** Finds and confirms the least burn for one object's events. Thread-safe. */
final class BurnSearch {
  /** A confirmed size further than this from the scan's shows that a short cut misled it. */
  private static final double MISLED = 0.05;

  private final List<Encounter> encounters;
  private final Means means;
  private final ManoeuvreWindows times;
  private final Flight flight;
  private @Nullable List<EventModel> subjects;

  /**
   * What a search may use.
   *
   * @param error the standard deviation of a burn's size, as a fraction
   * @param most the greatest size, in m/s
   * @param path the object's own ephemeris, if there is one
   */
  record Means(
      double error, double most, boolean anyDirection, @Nullable SegmentedEphemeris path) {}

  /** A burn, or none, and all that follows it. */
  record Solution(@Nullable Impulse burn, List<Result> after, boolean reached) {
    double size() {
      return burn == null ? 0 : burn.deltaV().getNorm();
    }
  }

  /** Prepares a search. With no flight given, each event is flown from its own states. */
  BurnSearch(
      List<Encounter> encounters, Means means, ManoeuvreWindows times, @Nullable Flight flight) {
    this.encounters = encounters;
    this.means = means;
    this.times = times;
    this.flight = flight == null ? this::flyEach : flight;
  }

  private synchronized List<EventModel> subjects() {
    if (subjects == null) {
      subjects =
          encounters.stream()
              .map(each -> new EventModel(each, means.error(), means.path(), times.start()))
              .toList();
    }
    return subjects;
  }

  private List<Result> flyEach(Impulse burn, boolean trial) {
    return IntStream.range(0, encounters.size())
        .mapToObj(
            i -> new Result(subjects().get(i).fly(burn, trial), i, encounters.get(i).wasClear()))
        .toList();
  }

  ManoeuvreWindows times() {
    return times;
  }

  /** The least burn from a date on that meets a goal, or else the one that comes nearest. */
  Solution solve(Goal goal, AbsoluteDate earliest) {
    ManoeuvreWindows left = times.from(earliest);
    if (left.isEmpty() || encounters.stream().noneMatch(e -> goal.asksForBurn(e.before()))) {
      return unburned(goal);
    }
    var scan = new BurnScan(subjects(), goal, left, means.anyDirection(), false);
    double bound = means.most() * (1 + MISLED);
    Optional<Trial> trial = scan.least(bound);
    Optional<Solution> found = trial.flatMap(t -> confirm(t, goal));
    boolean misled =
        trial.isPresent()
            && Math.abs(found.map(Solution::size).orElse(bound) / trial.get().size() - 1) > MISLED;
    if (misled && subjects().stream().anyMatch(EventModel::hasShortCut)) {
      found = retry(found, goal, new BurnScan(subjects(), goal, left, means.anyDirection(), true));
    }
    OptionalDouble inWindow = found.map(BurnSearch::inWindow).orElse(OptionalDouble.empty());
    if (!goal.guaranteed() && inWindow.isPresent()) {
      // A plane's Pc ranks burns badly for a pair that lingers. Rank them by the root as well.
      var byRoot = new Goal(false, goal.pc(), inWindow.getAsDouble());
      found =
          retry(found, goal, new BurnScan(subjects(), byRoot, left, means.anyDirection(), false));
    }
    return found.or(() -> nearest(scan, goal)).orElseGet(() -> unburned(goal));
  }

  /** The clearance of the slow pair with the greatest Pc, if there is one. */
  private static OptionalDouble inWindow(Solution solution) {
    return solution.after().stream()
        .map(Result::assessment)
        .filter(after -> after.getWindow().isPresent())
        .max(Comparator.comparing(after -> after.getProbabilityOfCollision().getValue()))
        .stream()
        .mapToDouble(Assessment::getClearance)
        .filter(clearance -> clearance > 0)
        .findFirst();
  }

  /** The smaller of what was found and what another scan leads to. */
  private Optional<Solution> retry(Optional<Solution> found, Goal goal, BurnScan scan) {
    Optional<Solution> other =
        scan.least(found.map(Solution::size).orElse(means.most())).flatMap(t -> confirm(t, goal));
    return Stream.concat(found.stream(), other.stream())
        .min(Comparator.comparing((Solution one) -> !one.reached()).thenComparing(Solution::size));
  }

  private Optional<Solution> confirm(Trial trial, Goal goal) {
    var confirmation = new Confirmation(flight, goal, trial, means.error());
    OptionalDouble size = confirmation.least(means.most());
    return size.isEmpty()
        ? Optional.empty()
        : Optional.of(solution(confirmation, size.getAsDouble(), goal));
  }

  /** Even a burn that falls short must not spoil what was clear. */
  private Optional<Solution> nearest(BurnScan scan, Goal goal) {
    return scan.nearest(means.most())
        .map(
            trial -> {
              Solution best =
                  solution(
                      new Confirmation(flight, goal, trial, means.error()), trial.size(), goal);
              // If it suffices after all, a smaller one may too.
              return best.reached() ? confirm(trial, goal).orElse(best) : best;
            })
        .filter(
            solution ->
                solution.after().stream()
                    .noneMatch(r -> r.wasClear() && r.assessment().getVerdict() != Verdict.CLEAR));
  }

  private Solution solution(Confirmation confirmation, double size, Goal goal) {
    Impulse burn = confirmation.burn(size);
    boolean simulates =
        encounters.stream().anyMatch(e -> e.before().getAssessor().getSimulationSeed().isPresent());
    return judged(burn, simulates ? flight.after(burn, false) : confirmation.after(size), goal);
  }

  private Solution unburned(Goal goal) {
    List<Result> unchanged =
        IntStream.range(0, encounters.size())
            .mapToObj(i -> new Result(encounters.get(i).before(), i, encounters.get(i).wasClear()))
            .toList();
    return judged(null, unchanged, goal);
  }

  private static Solution judged(@Nullable Impulse burn, List<Result> after, Goal goal) {
    return new Solution(
        burn, after, after.stream().allMatch(r -> goal.isMet(r.assessment(), r.wasClear())));
  }

  /** Tries burns along the velocity, up to a size either way, on a grid. */
  TradeSpaceGrid survey(List<Goal> goals, double size) {
    return TradeSpaceGrid.of(subjects(), goals, times, size);
  }
}
