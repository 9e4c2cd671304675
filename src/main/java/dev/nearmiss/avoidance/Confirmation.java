package dev.nearmiss.avoidance;

import dev.nearmiss.avoidance.BurnScan.Trial;
import dev.nearmiss.avoidance.Flight.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.OrekitException;

/** Settles the size of a burn whose date and direction a scan chose, by flying it. */
final class Confirmation {
  private static final double[] DOWN = {0.985, 0.95, 0.85, 0.6, 0.3, 0};
  private static final double[] UP = {1.01, 1.03, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100};

  /** The factors on the least size that are tried in turn. The first leaves room for rounding. */
  private static final double[] ONWARD = {1.001, 1, 1.01, 1.05, 1.25};

  private final Flight flight;

  private final Goal goal;
  private final Trial trial;
  private final double error;
  private final Map<Double, List<Result>> flown = new HashMap<>();

  Confirmation(Flight flight, Goal goal, Trial trial, double error) {
    this.flight = flight;

    this.goal = goal;
    this.trial = trial;
    this.error = error;
  }

  Impulse burn(double size) {
    return new Impulse(
        trial.moment().date(), trial.moment().deltaV(trial.direction(), size), error);
  }

  List<Result> after(double size) {
    return flown.computeIfAbsent(size, key -> flight.after(burn(key), true));
  }

  /** The least size near the trial's, and at most the given one, whose numbers meet the goal. */
  OptionalDouble least(double most) {
    double start = Math.min(trial.size(), most);
    boolean passes = excess(start) >= 0;
    double last = start;
    for (double factor : passes ? DOWN : UP) {
      double size = Math.min(start * factor, most);
      if (size == 0 || (excess(size) >= 0) != passes) {
        double edge = Edge.between(this::excess, Math.min(size, last), Math.max(size, last));
        return OptionalDouble.of(onward(edge, most));
      }
      last = size;
    }
    return OptionalDouble.empty();
  }

  /** A model may fail to converge at one size and not at the next. */
  private double onward(double edge, double most) {
    for (double factor : ONWARD) {
      double size = Math.min(edge * factor, most);
      if (excess(size) >= 0
          && after(size).stream().allMatch(r -> goal.isMet(r.assessment(), r.wasClear()))) {
        return size;
      }
    }
    return edge;
  }

  private double excess(double size) {
    try {
      return after(size).stream()
              .mapToDouble(r -> goal.score(new Risk.Assessed(r.assessment()), r.wasClear()))
              .reduce(10, Math::min)
          - 1;
    } catch (OrekitException | MathRuntimeException e) {
      return -1;
    }
  }
}
