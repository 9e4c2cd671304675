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
 * The search for the smallest manoeuvre that meets a goal at some conjunctions. A scan of the
 * linearized effect chooses the times and the direction. Propagating the manoeuvre then gives its
 * final size.
 */
record BurnProblem(
    List<EventModel> events,
    Goal goal,
    ManoeuvreWindows windows,
    StationKeeping station,
    Reassessment reassessment,
    PlannerSettings settings) {

  /**
   * A scan requires a score slightly above 1, so that its choice also passes the full assessment.
   */
  private static final double MARGIN = 1.005;

  /**
   * If the confirmed size differs from the scan's by more than this fraction, the linearization was
   * poor.
   */
  private static final double SIZE_TOLERANCE = 0.05;

  /** The sensitivity of a conjunction that comes after every allowed burn. */
  DeltaVSensitivity sensitivity() {
    return events.stream()
        .filter(event -> event.isAfter(windows.end()))
        .findFirst()
        .orElseThrow()
        .sensitivity();
  }

  private BurnProblem with(Consumer<PlannerSettings> change) {
    return new BurnProblem(events, goal, windows, station, reassessment, settings.with(change));
  }

  private BurnProblem with(List<EventModel> others, Goal other) {
    return new BurnProblem(others, other, windows, station, reassessment, settings);
  }

  boolean isFeasible() {
    return new BurnScan(this, MARGIN, false).isFeasible();
  }

  /**
   * The least manoeuvre that meets the goal, or else the one that comes nearest, with its return.
   */
  BurnSequence solve() {
    BurnProblem problem = this;
    for (int attempt = 0; ; attempt++) {
      BurnSequence avoiding = problem.search();
      BurnSequence all = station.withReturn(avoiding);
      double excursion = settings.hasDriftLimit() ? station.excursion(all) : 0;
      if (excursion <= settings.maxDrift || attempt == 3) {
        return all;
      }
      // The scan underestimated the excursion, so tighten the limit by the same ratio and search
      // again.
      double estimate = Math.min(problem.settings.maxDrift, station.estimateExcursion(avoiding));
      problem = with(copy -> copy.maxDrift = 0.995 * estimate * settings.maxDrift / excursion);
    }
  }

  private BurnSequence search() {
    var scan = new BurnScan(this, MARGIN, false);
    double bound = settings.maxDeltaV * (1 + SIZE_TOLERANCE);
    Optional<Trial> trial = scan.least(bound);
    Optional<Solution> found = trial.flatMap(this::confirm);
    if (trial.isPresent() && found.isEmpty() && !settings.isImpulsive()) {
      // The burns may fill their slots already, so that the confirmation could not enlarge them.
      // Scan again with a wider margin.
      found = retry(found, new BurnScan(this, 1 + SIZE_TOLERANCE, false));
    }
    double expected = trial.map(t -> Math.max(t.size(), t.candidate().leastSize())).orElse(0.0);
    boolean poorlyLinearized =
        trial.isPresent()
            && Math.abs(found.map(Solution::size).orElse(bound) / expected - 1) > SIZE_TOLERANCE;
    if (poorlyLinearized && events.stream().anyMatch(EventModel::isApproximated)) {
      found = retry(found, new BurnScan(this, MARGIN, true));
    }
    OptionalDouble slow = found.map(BurnProblem::slowClearance).orElse(OptionalDouble.empty());
    if (goal.target() == Target.PC && slow.isPresent()) {
      // For a slow pair, the Pc of one plane is a poor guide to the best burn, so scan by the
      // likelihood root as well.
      var byRoot = new Goal(Target.PC, goal.pc(), goal.minMiss(), slow.getAsDouble());
      found = retry(found, new BurnScan(with(events, byRoot), MARGIN, false));
    }
    return found.or(() -> nearest(scan)).map(Solution::avoiding).orElse(BurnSequence.NONE);
  }

  /** The clearance of the slow pair with the greatest Pc, if there is one. */
  private static OptionalDouble slowClearance(Solution solution) {
    return solution.after().stream()
        .map(Reassessment.Result::assessment)
        .filter(after -> after.getWindow().isPresent())
        .max(Comparator.comparing(after -> after.getProbabilityOfCollision().getValue()))
        .stream()
        .mapToDouble(Assessment::getClearance)
        .filter(clearance -> clearance > 0)
        .findFirst();
  }

  /** Runs another scan, and keeps the better of its solution and the earlier one. */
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
              // If the fallback meets the goal after all, a smaller size may meet it too.
              return best.reached() ? confirm(trial).orElse(best) : best;
            });
  }

  /**
   * Removes the limits one after another until the goal can be met, and returns the last one
   * removed.
   */
  Limit bindingLimit() {
    BurnProblem relaxed = this;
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
      Optional<BurnProblem> lifted = relaxed.without(limit);
      if (lifted.isPresent() && lifted.get().isFeasible()) {
        return limit;
      }
      relaxed = lifted.orElse(relaxed);
    }
    boolean tooLate =
        events.stream()
            .anyMatch(each -> each.encounter().needsBurn(goal) && !each.isAfter(windows.end()));
    return tooLate ? Limit.WINDOW : Limit.DATA;
  }

  /** The same problem without one limit; empty if that limit was not set. */
  private Optional<BurnProblem> without(Limit limit) {
    double none = Double.POSITIVE_INFINITY;
    List<EventModel> needingBurn =
        events.stream().filter(each -> each.encounter().needsBurn(goal)).toList();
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
          Optional.of(with(needingBurn, goal)).filter(any -> needingBurn.size() < events.size());
      case EXECUTION_ERROR -> lifted(true, copy -> copy.errors = Burn.Errors.NONE);
      case WINDOW, RETURN, DATA, UNCONFIRMED, PROPAGATOR -> Optional.empty();
    };
  }

  private Optional<BurnProblem> lifted(boolean wasSet, Consumer<PlannerSettings> change) {
    return wasSet ? Optional.of(with(change)) : Optional.empty();
  }
}
