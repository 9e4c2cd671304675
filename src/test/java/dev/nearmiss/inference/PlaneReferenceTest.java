package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.testing.Row;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against plane.csv and intervals.csv, from an independent implementation, and the paper. */
class PlaneReferenceTest {
  static List<Row> planes() {
    return Row.reference("plane.csv");
  }

  static List<Row> intervals() {
    return Row.reference("intervals.csv");
  }

  private static EncounterPlane plane(Row row) {
    return EncounterPlane.of(row.get("x1"), row.get("x2"), row.get("d1"), row.get("d2"));
  }

  @ParameterizedTest
  @MethodSource("planes")
  void pivotsAndProbabilities(Row row) {
    Inference inference = Inference.of(plane(row));
    double psi = row.get("psi");
    if (row.has("w")) {
      assertEquals(row.get("w"), inference.getPivot(Method.WALD, psi), 1e-6, "w");
    } else {
      assertRefused(() -> inference.getPivot(Method.WALD, psi), "zero miss");
    }
    assertEquals(row.get("r"), inference.getPivot(Method.ROOT, psi), 1e-6, "r");
    if (row.has("r_star")) {
      assertEquals(row.get("r_star"), inference.getPivot(Method.MODIFIED_ROOT, psi), 1e-6, "r*");
      assertEquals(row.get("r_star_bayes"), inference.getBayesianRoot(psi), 1e-6, "r*B");
    } else {
      assertEquals(1, inference.getPValue(Method.MODIFIED_ROOT, psi));
    }
    if (row.has("p_exact")) {
      assertRelative(row.get("p_exact"), inference.getPValue(Method.EXACT, psi), 1e-6, "p");
    }
    assertRelative(row.get("pc"), plane(row).getProbabilityOfCollision(psi).getValue(), 1e-6, "Pc");
    assertRelative(row.get("pc"), DiscQuadrature.integrate(plane(row), psi), 1e-6, "quadrature");
  }

  @ParameterizedTest
  @MethodSource("intervals")
  void limits(Row row) {
    Inference inference = Inference.of(plane(row));
    double confidence = row.get("confidence");
    String[] columns = {"w", "r", "r_star", "exact"};
    for (Method method : Method.values()) {
      String column = columns[method.ordinal()];
      Interval interval = inference.getInterval(method, confidence);
      double upper = row.get(method == Method.EXACT ? "r_upper" : column + "_upper");
      assertRelative(row.get(column + "_lower"), interval.getLower(), 1e-6, method + " lower");
      assertRelative(upper, interval.getUpper(), 1e-6, method + " upper");
      double oneSided = (1 + confidence) / 2;
      assertRelative(interval.getLower(), inference.getLowerLimit(method, oneSided), 1e-9, "lower");
      assertRelative(upper, inference.getUpperLimit(method, oneSided), 1e-6, "upper");
    }
    assertRelative(row.get("estimate_star"), inference.getModifiedEstimate(), 1e-6, "estimate");
  }

  @Test
  void papersCaseB() {
    double sigma = Math.sqrt(0.05e6);
    Inference inference = Inference.of(EncounterPlane.of(698.011, 0, sigma, sigma));
    assertEquals(1.2e-3, inference.getPValue(Method.WALD, 20), 0.05e-3);
    assertEquals(1.2e-3, inference.getPValue(Method.ROOT, 20), 0.05e-3);
    assertEquals(7.2e-3, inference.getPValue(Method.MODIFIED_ROOT, 20), 0.05e-3);
  }
}
