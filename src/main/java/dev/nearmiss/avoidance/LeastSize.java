package dev.nearmiss.avoidance;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Finds the least size at which a burn suffices, by root finding. */
final class LeastSize {
  /** The relative accuracy of a size. */
  static final double ACCURACY = 2e-4;

  private static final int MOST_TRIALS = 100;

  private LeastSize() {}

  /**
   * Finds the size at which a function stops being negative, between a size where it is negative
   * and a size where it is not.
   */
  static double between(DoubleUnaryOperator excess, double failing, double passing) {
    // The function may not be smooth, so return the smallest size that was actually seen to pass,
    // and not the solver's result.
    double[] least = {passing};
    try {
      new BracketingNthOrderBrentSolver(ACCURACY, 1e-9, 0, 3)
          .solve(
              MOST_TRIALS,
              size -> {
                double value = excess.applyAsDouble(size);
                least[0] = value >= 0 ? Math.min(least[0], size) : least[0];
                return value;
              },
              failing,
              passing,
              AllowedSolution.ABOVE_SIDE);
      return least[0];
    } catch (MathRuntimeException e) {
      return least[0];
    }
  }
}
