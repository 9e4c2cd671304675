package dev.nearmiss.study;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Samples;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
  private static final EncounterPlane CASE_C = EncounterPlane.of(11.84, -1.36, 25.1, 11.61);

  private static String summary(Simulation simulation) {
    Truth truth = Truth.atDistance(CASE_C, 10);
    Calibration calibration = simulation.calibrate(truth);
    PcDistribution pc = simulation.samplePc(truth, 10, 0.01);
    return List.of(
            calibration.getErrorRate(Method.EXACT, Tail.LEFT, 0.025),
            calibration.getPivotQuantile(Method.ROOT, 0.9),
            pc.getMean(),
            pc.getQuantile(0.25),
            pc.getRateBelowThreshold())
        .toString();
  }

  @Test
  void aSeedGivesOneResultOnAnyNumberOfThreads() {
    Simulation simulation = Simulation.withDefaults().withSamples(10_123).withSeed(5);
    assertEquals(summary(simulation.withThreads(1)), summary(simulation.withThreads(5)));
    assertNotEquals(summary(simulation), summary(simulation.withSeed(6)));
  }

  /** Far from the origin the circle is a line, and every pivot is standard normal. */
  @Test
  void aLinearProblemIsCalibratedByEveryTest() {
    Calibration calibration =
        Simulation.withDefaults().calibrate(Truth.observed(EncounterPlane.of(1e6, 0, 1, 1)));
    for (Method method : Method.values()) {
      for (Tail tail : Tail.values()) {
        Rate rate = calibration.getErrorRate(method, tail, 0.025);
        assertEquals(0.025, rate.getValue(), 4 * rate.getStandardError());
        assertRelative(Math.sqrt(0.025 * 0.975 / 1e5), rate.getStandardError(), 0.05, "error");
      }
    }
    for (double p : new double[] {0.01, 0.3, 0.5, 0.99}) {
      assertEquals(
          new NormalDistribution().inverseCumulativeProbability(p),
          calibration.getPivotQuantile(Method.MODIFIED_ROOT, p),
          0.04);
    }
  }

  /**
   * Averaging Pc over the observations convolves the law with itself: it doubles the covariance.
   */
  @Test
  void theMeanPcIsThatOfTwiceTheCovariance() {
    PcDistribution pc = Simulation.withDefaults().samplePc(Truth.observed(CASE_C), 5, 1e-4);
    assertRelative(
        CASE_C.withScaledCovariance(2).getProbabilityOfCollision(5).getValue(),
        pc.getMean(),
        0.01,
        "mean");
    assertEquals(CASE_C.getProbabilityOfCollision(5).getValue(), pc.getPcAtTruth());
    assertTrue(pc.getQuantile(0.5) < pc.getPcAtTruth());
    assertRelative(1e-4, pc.getQuantile(pc.getRateBelowThreshold().getValue()), 0.02, "quantile");
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void onADilutedCollisionPcAlwaysSaysSafeAndTheExactTestKeepsItsLevel(Model model) {
    Truth truth = Truth.atDistance(model.getLikelihood(Samples.diluted()), 5);
    assertEquals(5, truth.centred().getEstimate(), 1e-3);
    List<Long> progress = new ArrayList<>();
    Simulation simulation = Simulation.withDefaults().withSamples(4000);
    Calibration calibration = simulation.withProgress(progress::add).calibrate(truth);
    assertEquals(4000, progress.get(progress.size() - 1));
    assertEquals(0, calibration.getFailures());
    assertEquals(0.05, calibration.getErrorRate(Method.EXACT, Tail.LEFT, 0.05).getValue(), 0.012);
    assertTrue(calibration.getErrorRate(Method.ROOT, Tail.LEFT, 0.05).getValue() > 0.2);
    assertEquals(1, simulation.samplePc(truth, 5, 1e-4).getRateBelowThreshold().getValue());
  }

  @Test
  void refusesWhatItCannotGive() {
    assertRefused(() -> Simulation.withDefaults().withSamples(0), "samples", "0");
    assertRefused(() -> Simulation.withDefaults().withLevels(2), "level", "2");
    Calibration calibration =
        Simulation.withDefaults().withSamples(10).calibrate(Truth.observed(CASE_C));
    assertRefused(() -> calibration.getErrorRate(Method.ROOT, Tail.LEFT, 0.3), "0.3", "0.025");
    assertRefused(() -> calibration.getPivotQuantile(Method.EXACT, 0.5), "EXACT");
  }
}
