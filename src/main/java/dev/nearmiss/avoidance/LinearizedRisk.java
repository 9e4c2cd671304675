package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * An outlook from fitted planes alone. It leaves out what makes an assessment slow, above all the
 * sampling of a window's Pc, and serves only to choose among burns.
 */
record LinearizedRisk(List<View> views) implements Risk {
  /** Beyond this root, exp(−r²/2) stands for Pc well enough. */
  private static final double REMOTE = 12;

  /** One reading's plane after a burn, and its root at the tested distance. */
  record View(Rule rule, EncounterPlane plane, double root) {}

  /**
   * How one reading is judged.
   *
   * @param distance the threshold plus the allowance
   * @param guarantee the root from which the guarantee holds
   */
  record Rule(
      ConjunctionAssessor assessor,
      boolean overWindow,
      double radius,
      double distance,
      double guarantee) {
    static Rule of(Assessment reading) {
      ConjunctionAssessor assessor = reading.getAssessor();
      boolean overWindow = reading.getWindow().isPresent();
      var atAPoint = new Rule(assessor, overWindow, 0, 0, 0);
      double guarantee =
          new BrentSolver(1e-6)
              .solve(
                  200,
                  r ->
                      Risk.score(atAPoint.p(EncounterPlane.of(r, 0, 1, 1), r), assessor.getLevel())
                          - 1,
                  1e-6,
                  1e9,
                  4);
      return new Rule(
          assessor,
          overWindow,
          reading.getReading().getHardBodyRadius(),
          reading.getThreshold() + reading.getAllowance().getMetres(),
          guarantee);
    }

    double p(EncounterPlane plane, double root) {
      return overWindow
          ? assessor.getErrorLaw().getWindowPValue(root)
          : Inference.of(plane, assessor.getErrorLaw()).getPValue(Method.EXACT, distance);
    }
  }

  boolean isOverWindow() {
    return views.get(0).rule.overWindow;
  }

  @Override
  public double pc() {
    double worst = 0;
    for (View view : views) {
      boolean remote = view.root > REMOTE && view.rule.distance >= view.rule.radius;
      worst =
          Math.max(
              worst,
              remote
                  ? Math.exp(-view.root * view.root / 2)
                  : view.plane.getProbabilityOfCollision(view.rule.radius).getValue());
    }
    return worst;
  }

  @Override
  public double clearance() {
    double least = Double.POSITIVE_INFINITY;
    for (View view : views) {
      least = Math.min(least, Math.max(0, view.root) / view.rule.guarantee);
    }
    return least;
  }

  @Override
  public double clearness() {
    double worst = 0;
    for (View view : views) {
      worst = Math.max(worst, view.rule.p(view.plane, view.root));
    }
    return Risk.score(worst, views.get(0).rule.assessor.getLevel());
  }

  @Override
  public double calm() {
    return Risk.score(pc(), views.get(0).rule.assessor.getPcThreshold());
  }
}
