package dev.nearmiss.avoidance;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Finds the least size at which a burn suffices, by root finding. */
final class LeastSize {
  /** Sizes are found to this share of themselves. */
  static final double ACCURACY = 2e-4;

  private static final int MOST_TRIALS = 100;

  private LeastSize() {}

  /**
   * The size at which an excess stops being negative, between one where it is and one where not.
   */
  static double between(DoubleUnaryOperator excess, double failing, double passing) {
    // The answer is the least size that was seen to pass, however rough the function.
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
