package dev.nearmiss.encounter;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Row;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against rectilinear.csv: the paper's formulas in its own coordinates, at 50 digits. */
class RectilinearTest {
  static List<Row> rows() {
    return Row.reference("rectilinear.csv");
  }

  private static Inference inference(Row row) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(6, 6);
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        covariance.setEntry(i, j, row.get("c" + (Math.max(i, j) + 1) + (Math.min(i, j) + 1)));
      }
    }
    return Inference.of(
        RelativeState.likelihood(
            new Vector3D(row.get("x"), row.get("y"), row.get("z")),
            new Vector3D(row.get("vx"), row.get("vy"), row.get("vz")),
            covariance));
  }

  private static Inference alongX(double... variances) {
    return Inference.of(
        RelativeState.likelihood(
            new Vector3D(-1000, 300, 40),
            new Vector3D(100, 0, 0),
            MatrixUtils.createRealDiagonalMatrix(variances)));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void pivots(Row row) {
    Inference inference = inference(row);
    double psi = row.get("psi");
    assertRelative(row.get("estimate"), inference.getEstimate(), 1e-9, "estimate");
    assertEquals(row.get("w"), inference.getPivot(Method.WALD, psi), 1e-6, "w");
    assertEquals(row.get("r"), inference.getPivot(Method.ROOT, psi), 1e-6, "r");
    assertEquals(row.get("r_star"), inference.getPivot(Method.MODIFIED_ROOT, psi), 1e-6, "r*");
    assertEquals(row.get("r_star_bayes"), inference.getBayesianRoot(psi), 1e-6, "r*B");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void intervalsInvertTheTestsAndTheEstimateIsRegular(Row row) {
    Inference inference = inference(row);
    for (Method method : Method.values()) {
      Interval interval = inference.getInterval(method, 0.95);
      if (interval.getLower() > 0) {
        assertEquals(0.025, inference.getPValue(method, interval.getLower()), 1e-7);
      }
      Method upper = method == Method.EXACT ? Method.ROOT : method;
      assertEquals(0.975, inference.getPValue(upper, interval.getUpper()), 1e-7);
    }
    double estimate = inference.getEstimate();
    double below = inference.getPivot(Method.MODIFIED_ROOT, estimate * (1 - 1e-5));
    double above = inference.getPivot(Method.MODIFIED_ROOT, estimate * (1 + 1e-5));
    assertEquals((below + above) / 2, inference.getPivot(Method.MODIFIED_ROOT, estimate), 1e-7);
  }

  @Test
  void withNoVelocityErrorItIsThePlane() {
    Inference space = alongX(2500, 6400, 100, 0, 0, 0);
    Inference plane = Inference.of(EncounterPlane.of(300, 40, 80, 10));
    for (Method method : Method.values()) {
      for (double psi : new double[] {0, 15, 250, 400}) {
        assertRelative(plane.getPValue(method, psi), space.getPValue(method, psi), 1e-8, "p");
      }
    }
  }

  @Test
  void withErrorAlongOneAxisTheRootIsThatOfALine() {
    // Only y is uncertain, so a 50 m miss needs y = √(50² − 40²) = 30.
    assertEquals((300 - 30) / 80.0, alongX(0, 6400, 0, 0, 0, 0).getPivot(Method.ROOT, 50), 1e-7);
  }

  @Test
  void withAKnownPositionTheRootIsTheDistanceToACone() {
    // The velocities that miss by ψ form a cone of half-angle asin(ψ/|μ|) about −μ.
    double range = new Vector3D(-1000, 300, 40).getNorm();
    double angle = Math.acos(1000 / range) - Math.asin(50 / range);
    double expected = 100 * Math.sin(angle) / 5;
    assertEquals(expected, alongX(0, 0, 0, 25, 25, 25).getPivot(Method.ROOT, 50), 1e-7);
  }

  @Test
  void refusesBadInput() {
    RealMatrix unit = MatrixUtils.createRealIdentityMatrix(6);
    Vector3D x = Vector3D.PLUS_I;
    assertRefused(() -> RelativeState.likelihood(x, Vector3D.ZERO, unit), "relative speed", "0.0");
    assertRefused(() -> RelativeState.likelihood(Vector3D.NaN, x, unit), "position", "NaN");
    assertRefused(
        () -> RelativeState.likelihood(x, x, unit.getSubMatrix(0, 2, 0, 2)), "6x6", "3x3");
    assertRefused(() -> alongX(0, 0, 0, 0, 0, 0), "uncertainty");
    unit.setEntry(4, 0, 1.4);
    unit.setEntry(0, 4, 1.4);
    assertRefused(() -> RelativeState.likelihood(x, x, unit), "semi-definite");
  }
}
