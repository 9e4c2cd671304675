package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.RelativeState;
import dev.nearmiss.testing.Row;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** Against pooled.csv: the paper's general q, at 50 digits. */
class PooledTest {
  private static final List<Row> ROWS = Row.reference("pooled.csv");
  private static final List<Method> PIVOTS =
      List.of(Method.WALD, Method.ROOT, Method.MODIFIED_ROOT);

  private static List<EncounterPlane> planes(Row row) {
    return Stream.of("_a", "_b", "_c")
        .map(
            s ->
                EncounterPlane.of(
                    row.get("x1" + s), row.get("x2" + s), row.get("d1" + s), row.get("d2" + s)))
        .toList();
  }

  private static void assertMatches(Row row, Inference pooled) {
    double psi = row.get("psi");
    assertRelative(row.get("estimate"), pooled.getEstimate(), 1e-9, "estimate");
    assertEquals(row.get("w"), pooled.getPivot(Method.WALD, psi), 1e-6, "w");
    assertEquals(row.get("r"), pooled.getPivot(Method.ROOT, psi), 1e-6, "r");
    assertEquals(row.get("r_star"), pooled.getPivot(Method.MODIFIED_ROOT, psi), 1e-6, "r*");
  }

  @Test
  void inThePlane() {
    ROWS.forEach(row -> assertMatches(row, Inference.pooled(planes(row))));
  }

  @Test
  void inSixDimensionsWithKnownVelocity() {
    for (Row row : ROWS) {
      assertMatches(row, Inference.pooled(planes(row).stream().map(p -> inSpace(p, 0)).toList()));
    }
  }

  private static Likelihood inSpace(EncounterPlane plane, double velocityVariance) {
    double[] variances = {
      Math.pow(plane.getMajorSigma(), 2),
      Math.pow(plane.getMinorSigma(), 2),
      900,
      velocityVariance,
      2 * velocityVariance,
      velocityVariance
    };
    return RelativeState.likelihood(
        new Vector3D(plane.getMajorMiss(), plane.getMinorMiss(), -2000),
        new Vector3D(0, 0, 100),
        MatrixUtils.createRealDiagonalMatrix(variances));
  }

  @Test
  void oneObservationGivesTheUnpooledResult() {
    EncounterPlane plane = planes(ROWS.get(0)).get(0);
    for (Likelihood one : List.of(plane, inSpace(plane, 4))) {
      // The general formulas, which the public factory skips for a single observation.
      Inference pooled = new PooledInference(List.of(one));
      for (Method method : PIVOTS) {
        for (double psi : new double[] {20, 300, one.getEstimate(), 700}) {
          assertEquals(Inference.of(one).getPivot(method, psi), pooled.getPivot(method, psi), 1e-6);
        }
      }
      assertEquals(
          Inference.of(one).getPValue(Method.EXACT, 20),
          Inference.pooled(List.of(one)).getPValue(Method.EXACT, 20));
    }
  }

  @Test
  void intervalsInvertTheTests() {
    List<EncounterPlane> planes = planes(ROWS.get(0));
    for (Inference pooled :
        List.of(
            Inference.pooled(planes),
            Inference.pooled(planes.stream().map(p -> inSpace(p, 4)).toList()))) {
      for (Method method : PIVOTS) {
        Interval interval = pooled.getInterval(method, 0.95);
        assertEquals(0.025, pooled.getPValue(method, interval.getLower()), 1e-7);
        assertEquals(0.975, pooled.getPValue(method, interval.getUpper()), 1e-7);
      }
      assertTrue(pooled.getModifiedEstimate() < pooled.getEstimate());
    }
  }

  @Test
  void refusesWhatIsUndefined() {
    assertRefused(() -> Inference.pooled(List.of()), "at least one");
    Inference pooled = Inference.pooled(planes(ROWS.get(0)));
    assertRefused(() -> pooled.getPValue(Method.EXACT, 20), "no exact test");
    assertRefused(() -> pooled.getBayesianRoot(20), "no Bayesian root");
  }
}
