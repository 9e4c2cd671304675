package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** What must hold of any plane problem, by the mathematics alone. */
class PlanePropertiesTest {
  @Provide
  Arbitrary<Geometry> geometries() {
    return Arbitraries.randomValue(Geometry::random);
  }

  @Property(seed = "1", tries = 3000)
  void pcIsBelowTheRootsPWhichIsBelowTheExactP(@ForAll("geometries") Geometry g) {
    Inference inference = Inference.of(g.plane());
    double root = inference.getPValue(Method.ROOT, g.psi());
    assertTrue(g.plane().getProbabilityOfCollision(g.psi()).getValue() <= root * (1 + 1e-7));
    assertTrue(root <= inference.getPValue(Method.EXACT, g.psi()) * (1 + 1e-7));
    assertTrue(
        inference.getPivot(Method.MODIFIED_ROOT, g.psi())
            <= inference.getPivot(Method.ROOT, g.psi()));
  }

  @Property(seed = "2", tries = 500)
  void rotationScaleAndExchangeChangeNothing(
      @ForAll("geometries") Geometry g,
      @ForAll @DoubleRange(max = 6.28) double angle,
      @ForAll @DoubleRange(min = -4, max = 4) double decades) {
    double scale = Math.pow(10, decades);
    double cos = scale * Math.cos(angle);
    double sin = scale * Math.sin(angle);
    RealMatrix turn = MatrixUtils.createRealMatrix(new double[][] {{cos, -sin}, {sin, cos}});
    RealMatrix root =
        turn.multiply(MatrixUtils.createRealDiagonalMatrix(new double[] {g.d1(), g.d2()}));
    var miss = new Vector2D(turn.operate(new double[] {-g.x1(), -g.x2()}));
    Inference moved = Inference.of(EncounterPlane.of(miss, root.multiplyTransposed(root)));
    for (Method method : Method.values()) {
      double expected = Inference.of(g.plane()).getPValue(method, g.psi());
      // Turning a sliver's covariance rounds its minor variance in the eighth digit.
      assertEquals(
          expected,
          moved.getPValue(method, scale * g.psi()),
          1e-4 * expected + 1e-300,
          method.name());
    }
  }

  @Property(seed = "3", tries = 300)
  void theRootIsTheLeastDistanceToTheCircle(@ForAll("geometries") Geometry g) {
    Fit fit = g.plane().fit(g.psi()).get(0);
    double[] point = g.plane().getParameters(fit.getOffset());
    assertRelative(g.psi(), Math.hypot(point[0], point[1]), 1e-7, "on the circle");
    double root = Math.abs(fit.getRoot());
    assertEquals(g.sigmasTo(point[0], point[1]), root, 1e-7 * (1 + root));
    for (double t = 0; t < 2 * Math.PI; t += 0.002) {
      assertTrue(g.sigmasTo(g.psi() * Math.cos(t), g.psi() * Math.sin(t)) >= root * (1 - 1e-9));
    }
  }

  @Property(seed = "4", tries = 1000)
  void eachTestAgreesWithItsInterval(@ForAll("geometries") Geometry g) {
    Inference inference = Inference.of(g.plane());
    for (Method method : Method.values()) {
      for (double level : new double[] {0.025, 1e-4}) {
        double lower = inference.getLowerLimit(method, 1 - level);
        if (lower > 0) {
          assertRelative(level, inference.getPValue(method, lower), 1e-5, method.name());
        }
        double p = inference.getPValue(method, g.psi());
        // r* is not monotone, so it alone may accept a distance below its limit.
        if (Math.abs(p / level - 1) > 0.01 && (method != Method.MODIFIED_ROOT || p < level)) {
          assertEquals(p < level, g.psi() < lower, method + " at " + level);
        }
      }
      Interval interval = inference.getInterval(method, 0.95);
      assertTrue(0 <= interval.getLower() && interval.getLower() < interval.getUpper());
    }
  }

  @Property(seed = "5", tries = 100)
  void theConfidenceDensityIntegratesToTheSignificanceFunction(@ForAll("geometries") Geometry g) {
    Inference inference = Inference.of(g.plane());
    double from = g.psi();
    double to = from + Math.min(0.01 * g.d2(), 0.01 * from);
    var rule = new GaussIntegratorFactory().legendre(8, from, to);
    for (Method method : Method.values()) {
      double rise = inference.getPValue(method, to) - inference.getPValue(method, from);
      double integral = rule.integrate(psi -> inference.getConfidenceDensity(method, psi));
      assertEquals(
          rise,
          integral,
          1e-3 * Math.abs(rise) + 1e-8 * inference.getPValue(method, to),
          method.name());
    }
  }

  /** For a round covariance r* tends to −σ/(2ψ̂) at the estimate: the paper's Appendix B. */
  @Test
  void theModifiedRootIsRegularAtTheEstimate() {
    Inference inference = Inference.of(EncounterPlane.of(30, 40, 10, 10));
    for (double step : new double[] {0, 1e-13, -1e-10, 1e-7}) {
      assertEquals(-0.1, inference.getPivot(Method.MODIFIED_ROOT, 50 + step), 1e-7);
    }
    assertEquals(
        0, inference.getPivot(Method.MODIFIED_ROOT, inference.getModifiedEstimate()), 1e-9);
    assertTrue(inference.getModifiedEstimate() < 50);
  }

  @Test
  void aZeroMissIsNeverSafe() {
    for (double major : new double[] {10, 1e4}) {
      Inference inference = Inference.of(EncounterPlane.of(0, 0, major, 10));
      assertEquals(-5 / major, inference.getPivot(Method.ROOT, 5), 1e-12);
      assertEquals(1, inference.getPValue(Method.EXACT, 5));
      assertTrue(inference.getPValue(Method.MODIFIED_ROOT, 5) > 0.5);
      assertEquals(0, inference.getInterval(Method.EXACT, 0.95).getLower());
      assertRelative(
          1.959964 * major, inference.getInterval(Method.EXACT, 0.95).getUpper(), 1e-6, "upper");
      assertRefused(() -> inference.getPivot(Method.WALD, 5), "Wald", "zero");
    }
  }

  @Test
  void refusesBadInputByNameAndValue() {
    assertRefused(() -> EncounterPlane.of(Double.NaN, 0, 1, 1), "miss vector's x", "NaN");
    assertRefused(() -> EncounterPlane.of(0, 0, 1, -2), "standard deviation along y", "-2");
    assertRefused(
        () -> EncounterPlane.of(Vector2D.ZERO, MatrixUtils.createRealIdentityMatrix(3)),
        "covariance",
        "3");
    RealMatrix indefinite = MatrixUtils.createRealMatrix(new double[][] {{1, 2}, {2, 1}});
    assertRefused(() -> EncounterPlane.of(Vector2D.ZERO, indefinite), "positive definite", "-3");
    Inference inference = Inference.of(EncounterPlane.of(1, 1, 1, 1));
    assertRefused(() -> inference.getPValue(Method.EXACT, -1), "distance", "-1");
    assertRefused(() -> inference.getInterval(Method.ROOT, 95), "confidence", "95");
  }
}
