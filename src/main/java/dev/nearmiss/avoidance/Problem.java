package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.BurnScan.Trial;
import dev.nearmiss.avoidance.Confirmation.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The search for the least manoeuvre that serves some conjunctions. A scan of the linear effect
 * chooses the times and the direction, and flying the manoeuvre settles its size.
 */
record Problem(
    List<EventModel> events,
    Goal goal,
    ManoeuvreWindows windows,
    StationKeeping station,
    Flight flight,
    PlannerSettings settings) {

  /** The score that a scan asks for, so that the full assessment still passes at the same times. */
  private static final double MARGIN = 1.005;

  /** A confirmed size further than this from the scan's shows that the scan was misled. */
  private static final double MISLED = 0.05;

  /** The sensitivity of a conjunction that comes after every allowed burn. */
  DeltaVSensitivity guide() {
    return events.stream()
        .filter(event -> event.isAfter(windows.end()))
        .findFirst()
        .orElseThrow()
        .sensitivity();
  }

  private Problem with(Consumer<PlannerSettings> change) {
    return new Problem(events, goal, windows, station, flight, settings.with(change));
  }

  private Problem with(List<EventModel> others, Goal other) {
    return new Problem(others, other, windows, station, flight, settings);
  }

  boolean isFeasible() {
    return new BurnScan(this, MARGIN, false).isFeasible();
  }

  /**
   * The least manoeuvre that meets the goal, or else the one that comes nearest, with its return.
   */
  BurnSequence solve() {
    Problem problem = this;
    for (int attempt = 0; ; attempt++) {
      BurnSequence avoiding = problem.search();
      BurnSequence all = station.withReturn(avoiding);
      double excursion = settings.hasDriftLimit() ? station.excursion(all) : 0;
      if (excursion <= settings.maxDrift || attempt == 3) {
        return all;
      }
      // The scan's estimate of the excursion was too low by this much.
      double estimate = Math.min(problem.settings.maxDrift, station.estimateExcursion(avoiding));
      problem = with(copy -> copy.maxDrift = 0.995 * estimate * settings.maxDrift / excursion);
    }
  }

  private BurnSequence search() {
    var scan = new BurnScan(this, MARGIN, false);
    double bound = settings.maxDeltaV * (1 + MISLED);
    Optional<Trial> trial = scan.least(bound);
    Optional<Solution> found = trial.flatMap(this::confirm);
    if (trial.isPresent() && found.isEmpty() && !settings.isImpulsive()) {
      // The burns may have been unable to grow.
      found = retry(found, new BurnScan(this, 1 + MISLED, false));
    }
    double expected = trial.map(t -> Math.max(t.size(), t.candidate().leastSize())).orElse(0.0);
    boolean misled =
        trial.isPresent()
            && Math.abs(found.map(Solution::size).orElse(bound) / expected - 1) > MISLED;
    if (misled && events.stream().anyMatch(EventModel::hasShortCut)) {
      found = retry(found, new BurnScan(this, MARGIN, true));
    }
    OptionalDouble slow = found.map(Problem::slowClearance).orElse(OptionalDouble.empty());
    if (goal.target() == Target.PC && slow.isPresent()) {
      // A plane's Pc ranks burns badly for a slow pair, so rank them by the likelihood root as
      // well.
      var byRoot = new Goal(Target.PC, goal.pc(), goal.minMiss(), slow.getAsDouble());
      found = retry(found, new BurnScan(with(events, byRoot), MARGIN, false));
    }
    return found.or(() -> nearest(scan)).map(Solution::avoiding).orElse(BurnSequence.NONE);
  }

  /** The clearance of the slow pair with the greatest Pc, if there is one. */
  private static OptionalDouble slowClearance(Solution solution) {
    return solution.after().stream()
        .map(Flight.Result::assessment)
        .filter(after -> after.getWindow().isPresent())
        .max(Comparator.comparing(after -> after.getProbabilityOfCollision().getValue()))
        .stream()
        .mapToDouble(Assessment::getClearance)
        .filter(clearance -> clearance > 0)
        .findFirst();
  }

  /** The smaller of what was found and what another scan leads to. */
  private Optional<Solution> retry(Optional<Solution> found, BurnScan scan) {
    Optional<Solution> other =
        scan.least(found.map(Solution::size).orElse(settings.maxDeltaV)).flatMap(this::confirm);
    return Stream.concat(found.stream(), other.stream())
        .min(Comparator.comparing((Solution one) -> !one.reached()).thenComparing(Solution::size));
  }

  private Optional<Solution> confirm(Trial trial) {
    return new Confirmation(this, trial.candidate()).least(trial.size());
  }

  private Optional<Solution> nearest(BurnScan scan) {
    return scan.nearest(settings.maxDeltaV)
        .map(
            trial -> {
              Solution best = new Confirmation(this, trial.candidate()).at(trial.size());
              // If it suffices after all, a smaller one may too.
              return best.reached() ? confirm(trial).orElse(best) : best;
            });
  }

  /** Lifts one limit after another until the goal can be met, and names the last. */
  Limit bindingLimit() {
    Problem relaxed = this;
    for (Limit limit :
        List.of(
            Limit.MAX_DRIFT,
            Limit.MIN_MISS,
            Limit.MIN_DELTA_V,
            Limit.DIRECTION,
            Limit.LONGEST_BURN,
            Limit.MAX_DELTA_V,
            Limit.THRUST,
            Limit.OTHER_CONJUNCTION,
            Limit.EXECUTION_ERROR)) {
      Optional<Problem> lifted = relaxed.without(limit);
      if (lifted.isPresent() && lifted.get().isFeasible()) {
        return limit;
      }
      relaxed = lifted.orElse(relaxed);
    }
    boolean tooLate =
        events.stream()
            .anyMatch(each -> each.encounter().asksForBurn(goal) && !each.isAfter(windows.end()));
    return tooLate ? Limit.WINDOW : Limit.DATA;
  }

  /** The same without a limit, unless that limit was not set. */
  private Optional<Problem> without(Limit limit) {
    double none = Double.POSITIVE_INFINITY;
    List<EventModel> asking =
        events.stream().filter(each -> each.encounter().asksForBurn(goal)).toList();
    return switch (limit) {
      case MAX_DRIFT -> lifted(settings.hasDriftLimit(), copy -> copy.maxDrift = none);
      case MIN_MISS ->
          Optional.of(with(events, new Goal(goal.target(), goal.pc(), 0, 0)))
              .filter(any -> goal.minMiss() > 0);
      case MIN_DELTA_V -> lifted(settings.minDeltaV > 0, copy -> copy.minDeltaV = 0);
      case DIRECTION ->
          lifted(settings.alongTrack().size() == 1, copy -> copy.direction = Direction.ALONG_TRACK);
      case LONGEST_BURN -> lifted(settings.longestBurn < none, copy -> copy.longestBurn = none);
      case MAX_DELTA_V ->
          lifted(true, copy -> copy.maxDeltaV = Math.max(10, 2 * settings.maxDeltaV));
      case THRUST -> lifted(!settings.isImpulsive(), copy -> copy.acceleration = none);
      case OTHER_CONJUNCTION ->
          Optional.of(with(asking, goal)).filter(any -> asking.size() < events.size());
      case EXECUTION_ERROR -> lifted(true, copy -> copy.errors = Burn.Errors.NONE);
      case WINDOW, RETURN, DATA, UNCONFIRMED, PROPAGATOR -> Optional.empty();
    };
  }

  private Optional<Problem> lifted(boolean wasSet, Consumer<PlannerSettings> change) {
    return wasSet ? Optional.of(with(change)) : Optional.empty();
  }
}
