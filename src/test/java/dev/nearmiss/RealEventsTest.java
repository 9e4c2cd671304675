package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Shared;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Against messages.csv: an independent implementation, and NASA CARA's published values. */
class RealEventsTest {
  private static Stream<DynamicTest> onEachEvent(BiConsumer<Row, Assessment> check) {
    return Row.read(Shared.path("reference/messages.csv")).stream()
        .map(
            row -> DynamicTest.dynamicTest(row.text("file"), () -> check.accept(row, assess(row))));
  }

  private static Assessment assess(Row row) {
    var cdm = OrekitCdms.read(Shared.path("messages").resolve(row.text("file")));
    return ConjunctionAssessor.withDefaults().assess(Conjunction.of(cdm, row.get("radius")));
  }

  @TestFactory
  Stream<DynamicTest> plane() {
    return onEachEvent(
        (row, assessment) -> {
          // Earth-fixed states depend on Earth orientation data, of which there are none here.
          double tolerance = row.text("file").startsWith("nasa") ? 1e-5 : 1e-3;
          ModelResult plane = assessment.getPlaneResult();
          Inference inference = plane.getInference();
          double radius = row.get("radius");
          double pc = plane.getProbabilityOfCollision().getValue();
          assertRelative(row.get("miss"), inference.getEstimate(), tolerance, "miss");
          assertRelative(row.get("d1"), plane.getPlane().getMajorSigma(), tolerance, "d1");
          assertRelative(row.get("d2"), plane.getPlane().getMinorSigma(), tolerance, "d2");
          assertRelative(
              row.get("plane_r"), inference.getPivot(Method.ROOT, radius), tolerance, "r");
          double modified = inference.getPivot(Method.MODIFIED_ROOT, radius);
          assertRelative(row.get("plane_r_star"), modified, tolerance, "r*");
          assertRelative(row.get("plane_p_exact"), plane.getPValue(), tolerance, "p");
          assertRelative(row.get("plane_pc"), pc, tolerance, "Pc");
          if (row.has("nasa_pc2d")) {
            assertRelative(row.get("nasa_pc2d"), pc, tolerance, "NASA's Pc2D");
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> curved() {
    return onEachEvent(
        (row, assessment) -> {
          assertEquals(Model.CURVED, assessment.getModel());
          double root = assessment.getInference().getPivot(Method.ROOT, row.get("radius"));
          double pc = assessment.getProbabilityOfCollision().getValue();
          assertEquals(row.get("curved_r"), root, 0.01, "r");
          double square = row.get("curved_r") * row.get("curved_r");
          double p =
              assessment.getWindow().isPresent()
                  ? 1 - new ChiSquaredDistribution(3).cumulativeProbability(square)
                  : row.get("curved_p_exact");
          assertRelative(p, assessment.getPValue(), 0.02, "p");
          if (row.has("nasa_monte_carlo")) {
            assertRelative(row.get("nasa_monte_carlo"), pc, 0.10, "NASA's Monte Carlo");
          }
          if (row.has("nasa_2d_violation") && row.get("nasa_2d_violation") > 0) {
            assertTrue(warns(assessment, Warning.Code.MODELS_DISAGREE));
            assertNotEquals(Verdict.CLEAR, assessment.getVerdict());
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> curvedIntervalsInvertTheTests() {
    return onEachEvent(
        (row, assessment) -> {
          Inference inference = assessment.getInference();
          for (Method method : Method.values()) {
            var interval = inference.getInterval(method, 0.95);
            if (interval.getLower() > 0) {
              assertEquals(0.025, inference.getPValue(method, interval.getLower()), 1e-5);
            }
            assertTrue(interval.getLower() < interval.getUpper());
          }
          double upper = inference.getUpperLimit(Method.ROOT, 0.975);
          assertEquals(-1.959964, inference.getPivot(Method.ROOT, upper), 1e-5);
        });
  }

  private static boolean warns(Assessment assessment, Warning.Code code) {
    return assessment.getWarnings().stream().anyMatch(warning -> warning.getCode() == code);
  }
}
