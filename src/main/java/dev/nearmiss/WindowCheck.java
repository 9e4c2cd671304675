package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import java.util.function.DoubleFunction;

/** The test with the allowance over a window of time, in which each time has its own allowance. */
final class WindowCheck extends AllowanceCheck {
  /**
   * The allowance for J2 is computed for the stated errors. Above this margin, it is recomputed.
   */
  private static final double LARGE_MARGIN = 2;

  private final WindowLikelihood window;

  WindowCheck(
      Conjunction conjunction, ModelResult result, Settings settings, WindowLikelihood window) {
    super(conjunction, result, settings);
    this.window = window;
  }

  @Override
  Tested test(double scale, boolean withJ2) {
    Conjunction source = scaled(scale);
    Allowance curvature = ModelErrors.curvature(conjunction, result, settings.level, 0);
    DoubleFunction<Allowance> at =
        time -> source.getAllowanceAt(source.getDate().shiftedBy(time)).plus(curvature);
    // Only a pass that would be clear needs the allowance at every time, which is costly.
    boolean everywhere =
        result.getPValue() <= settings.level || threshold != conjunction.getHardBodyRadius();
    try {
      Fit fit = window.fit(threshold, time -> at.apply(time).getMetres(), everywhere);
      Allowance allowance = at.apply(fit.getTimeShift());
      double root = Math.max(fit.getRoot(), scale * alongBiases(source, allowance, fit.getRoot()));
      return new Tested(
          allowance,
          threshold + allowance.getMetres(),
          root,
          factor -> settings.law.getWindowPValue(root / factor),
          root);
    } catch (NearmissException e) {
      Allowance allowance = source.getAllowance().plus(curvature);
      return Tested.failed(allowance, threshold + allowance.getMetres());
    }
  }

  /**
   * The root with each bias along its own direction, or −∞ if that could not raise the root much.
   */
  private double alongBiases(Conjunction source, Allowance allowance, double rootInAllDirections) {
    double directed = allowance.getDirectedMetres();
    double unbiased = result.fit().getRoot();
    if (directed == 0 || unbiased <= 0 || rootInAllDirections >= SMALL_BIAS_RATIO * unbiased) {
      return Double.NEGATIVE_INFINITY;
    }
    Allowance curvature = ModelErrors.curvature(conjunction, result, settings.level, directed);
    return BiasedRoot.overWindow(source, threshold + curvature.getMetres());
  }

  @Override
  double marginOnTwoBodyOrbits() {
    return margin();
  }

  @Override
  boolean allowanceGrows(double margin) {
    return !conjunction.isFollowing() && (margin > LARGE_MARGIN || hasRoundedCovariance());
  }

  @Override
  double clearance() {
    return tested().root() > 0 ? margin() : 0;
  }
}
