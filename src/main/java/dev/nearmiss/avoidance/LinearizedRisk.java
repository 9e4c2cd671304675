package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A risk that is computed from fitted planes alone. It skips the slow parts of an assessment, above
 * all the simulation of a window's Pc, and is used only to choose among burns.
 *
 * @param cases one for each reading of the input
 */
record LinearizedRisk(List<Case> cases, DoubleSupplier miss) implements Risk {
  /** Above this likelihood root r, Pc is approximated by exp(−r²/2). */
  private static final double REMOTE = 12;

  /**
   * One reading after a burn.
   *
   * @param tested the same plane, with the biases of known direction set to their worst case
   * @param root its likelihood root at the tested distance
   */
  record Case(Criterion criterion, EncounterPlane plane, EncounterPlane tested, double root) {}

  /**
   * The test that one reading must pass.
   *
   * @param distance the threshold plus the allowance
   * @param guarantee the likelihood root at which the clearance is 1
   */
  record Criterion(
      ConjunctionAssessor assessor,
      boolean overWindow,
      double radius,
      double distance,
      double guarantee) {
    static Criterion of(Assessment reading) {
      ConjunctionAssessor assessor = reading.getAssessor();
      boolean overWindow = reading.getWindow().isPresent();
      var atAPoint = new Criterion(assessor, overWindow, 0, 0, 0);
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
      return new Criterion(
          assessor,
          overWindow,
          reading.getReading().getHardBodyRadius(),
          reading.getThreshold() + reading.getAllowance().getMetres(),
          guarantee);
    }

    Criterion nearer(double metres) {
      return new Criterion(assessor, overWindow, radius, distance - metres, guarantee);
    }

    double p(EncounterPlane plane, double root) {
      return overWindow
          ? assessor.getErrorLaw().getWindowPValue(root)
          : Inference.of(plane, assessor.getErrorLaw()).getPValue(Method.EXACT, distance);
    }
  }

  @Override
  public double missDistance() {
    return miss.getAsDouble();
  }

  boolean isOverWindow() {
    return cases.get(0).criterion.overWindow;
  }

  @Override
  public double pc() {
    double worst = 0;
    for (Case each : cases) {
      boolean remote = each.root > REMOTE && each.criterion.distance >= each.criterion.radius;
      worst =
          Math.max(
              worst,
              remote
                  ? Math.exp(-each.root * each.root / 2)
                  : each.plane.getProbabilityOfCollision(each.criterion.radius).getValue());
    }
    return worst;
  }

  @Override
  public double clearance() {
    double least = Double.POSITIVE_INFINITY;
    for (Case each : cases) {
      least = Math.min(least, Math.max(0, each.root) / each.criterion.guarantee);
    }
    return least;
  }

  @Override
  public double pValueScore() {
    double worst = 0;
    for (Case each : cases) {
      worst = Math.max(worst, each.criterion.p(each.tested, each.root));
    }
    return Risk.score(worst, cases.get(0).criterion.assessor.getLevel());
  }

  @Override
  public double thresholdScore() {
    return Risk.score(pc(), cases.get(0).criterion.assessor.getPcThreshold());
  }
}
