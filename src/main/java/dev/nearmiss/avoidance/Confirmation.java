package dev.nearmiss.avoidance;

import dev.nearmiss.avoidance.Reassessment.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.OrekitException;

/**
 * Finds the final size of a manoeuvre whose times and direction a scan has chosen, by propagating
 * it and assessing the result.
 */
final class Confirmation {
  private static final double[] DOWN = {0.985, 0.95, 0.85, 0.6, 0.3, 0};
  private static final double[] UP = {1.01, 1.03, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100};

  /**
   * The smallest size is multiplied by each of these until the goal is met. The first, 0.1%, allows
   * for rounding.
   */
  private static final double[] MARGINS = {1.001, 1, 1.01, 1.05, 1.25};

  /**
   * Finite burns get 0.5% more, to allow for the mass that they use and for drag during the burn.
   */
  private static final double FINITE_FACTOR = 1.005;

  private final BurnProblem problem;
  private final Candidate candidate;
  private final List<Encounter> events;
  private final double most;
  private final Map<Double, List<Result>> flown = new HashMap<>();

  /** The avoiding burns, and the conjunctions after them and after any return. */
  record Solution(BurnSequence avoiding, List<Result> after, boolean reached) {
    double size() {
      return avoiding.size();
    }
  }

  Confirmation(BurnProblem problem, Candidate candidate) {
    this.problem = problem;
    this.candidate = candidate;
    this.events = problem.events().stream().map(EventModel::encounter).toList();
    this.most = Math.min(problem.settings().maxDeltaV, candidate.capacity());
  }

  /** The outcome of one size. A size below the thruster's minimum is raised to it. */
  Solution at(double wanted) {
    double size = Math.max(wanted, candidate.leastSize());
    return new Solution(candidate.sized(size), after(size), isMet(size));
  }

  private List<Result> after(double size) {
    return flown.computeIfAbsent(
        size,
        key -> {
          problem.settings().progress.run();
          StationKeeping station = problem.station();
          BurnSequence avoiding = candidate.sized(key);
          boolean returns = events.stream().anyMatch(station::returnsBefore);
          return problem
              .reassessment()
              .trial(returns ? station.withReturn(avoiding) : avoiding, events);
        });
  }

  private boolean isMet(double size) {
    return after(size).stream().allMatch(result -> result.meets(problem.goal()));
  }

  /**
   * Finds the smallest size near an estimate at which every score reaches 1, if the thruster can
   * give it.
   */
  Optional<Solution> least(double estimate) {
    double least = candidate.leastSize();
    double start = Math.max(least, Math.min(estimate, most));
    boolean passes = excess(start) >= 0;
    double last = start;
    for (double factor : passes ? DOWN : UP) {
      double size = Math.max(least, Math.min(start * factor, most));
      if (size == 0 || (excess(size) >= 0) != passes) {
        double edge = LeastSize.between(this::excess, Math.min(size, last), Math.max(size, last));
        return Optional.of(at(withMargin(edge)));
      }
      if (passes && size == least) {
        return Optional.of(at(size));
      }
      last = size;
    }
    return Optional.empty();
  }

  /**
   * Adds a small margin to the smallest size. Several margins are tried, because a model may fail
   * to converge at one size and converge at the next.
   */
  private double withMargin(double edge) {
    double enlarged = Math.min(edge * FINITE_FACTOR, most);
    if (!problem.settings().isImpulsive() && excess(enlarged) >= 0 && isMet(enlarged)) {
      return enlarged;
    }
    for (double factor : MARGINS) {
      double size = Math.min(edge * factor, most);
      if (excess(size) >= 0 && isMet(size)) {
        return size;
      }
    }
    return edge;
  }

  private double excess(double size) {
    try {
      return after(size).stream()
              .mapToDouble(result -> result.score(problem.goal()))
              .reduce(10, Math::min)
          - 1;
    } catch (OrekitException | MathRuntimeException e) {
      return -1;
    }
  }
}
