package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Verdicts.codes;
import static dev.nearmiss.testing.Verdicts.pc;
import static dev.nearmiss.testing.Verdicts.warning;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.encounter.internal.window.CollisionSampler;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.ElementErrors;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.util.List;
import java.util.Random;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;

/** Pc by sampling: that of a window, and the simulation that checks any other. */
class SimulatedPcTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final ConjunctionAssessor SIMULATING = DEFAULTS.withSimulation(1);

  private static Conjunction read(String file, double radius) {
    MessageReader reader =
        radius > 0
            ? MessageReader.withDefaults().withHardBodyRadius(radius)
            : MessageReader.withDefaults();
    return reader.read(Shared.path("messages").resolve(file)).get(0).getConjunction();
  }

  /** Checks each of Alfano's (2009) cases, assessed over its window, beside its Monte Carlo Pc. */
  private static Stream<DynamicTest> forAlfanosCases(ObjDoubleConsumer<Assessment> check) {
    return Row.read(Shared.path("reference/long-encounters.csv")).stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.text("file"),
                    () ->
                        check.accept(
                            DEFAULTS
                                .withWindow(row.get("window"))
                                .assess(read("nasa-samples/" + row.text("file"), 0)),
                            row.get("pc"))));
  }

  /** Against long-encounters.csv: Monte Carlo values for the cases of Alfano (2009). */
  @TestFactory
  Stream<DynamicTest> alfanosCases() {
    return forAlfanosCases(
        (assessment, expected) -> {
          assertRelative(expected, pc(assessment), 0.05, "Pc");
          assertTrue(assessment.getPValue() >= pc(assessment));
        });
  }

  /**
   * Against the same Monte Carlo values, to the same 5%. A Pc that counts as negligible is sampled
   * to 10% only, and three of its standard errors must still reach the truth.
   */
  @TestFactory
  Stream<DynamicTest> aNegligiblePcIsRoughButWithinItsLimits() {
    return forAlfanosCases(
        (assessment, expected) -> {
          var window = (WindowLikelihood) assessment.getDecidingResult().getLikelihood();
          double radius = assessment.getConjunction().getHardBodyRadius();
          CollisionSampler.Result rough =
              CollisionSampler.run(window.timeline(), radius, 0.01, 1, 0);
          assertTrue(rough.samples() < 1500, rough + " stopped early");
          assertTrue(rough.standardError() < 0.1 * rough.pc());
          assertEquals(expected, rough.pc(), 3 * rough.standardError() + 0.05 * rough.pc());
        });
  }

  /** Against messages.csv: NASA's Monte Carlo, which is itself good to 8% at worst. */
  @TestFactory
  Stream<DynamicTest> nasasEvents() {
    return Row.read(Shared.path("reference/messages.csv")).stream()
        .filter(row -> row.has("nasa_monte_carlo"))
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.text("file"),
                    () -> {
                      Assessment assessment =
                          SIMULATING
                              .withSharedDrag(SharedDrag.OFF)
                              .assess(read(row.text("file"), row.get("radius")));
                      SimulatedPc simulated = assessment.getSimulation().orElseThrow();
                      assertRelative(row.get("nasa_monte_carlo"), simulated.getPc(), 0.1, "Pc");
                      assertTrue(simulated.getStandardError() < 0.02 * simulated.getPc());
                      assertFalse(codes(assessment).contains(Code.SIMULATION_DISAGREES));
                    }));
  }

  /** With errors this small, straight lines are exact, and so is the quadrature of their plane. */
  @ParameterizedTest
  @CsvSource({
    "5, 60, 0, 10",
    "5, 60, 52, 10",
    "0.02, 60, 10.17, 10",
    "0.3, 0.3, 22.6, 20",
    "0.1, 0.1, 3, 20",
    "50, 100, 300, 0.5"
  })
  void aFastPassGivesItsPlanesPcToTwoPercent(
      double across, double along, double miss, double radius) {
    var sigmas = new Sigmas(across, along, across);
    Assessment assessment =
        SIMULATING.assess(
            Conjunction.of(sigmas.on(LOW), sigmas.on(crossing(LOW, 70, miss)), radius));
    SimulatedPc simulated = assessment.getSimulation().orElseThrow();
    double plane = assessment.getPlaneResult().getProbabilityOfCollision().getValue();
    assertEquals(plane, simulated.getPc(), 4 * simulated.getStandardError());
    assertTrue(simulated.getStandardError() < 0.02 * plane, simulated.toString());
  }

  /** Against plain sampling of Orekit's orbits, for a pair that meets again and again. */
  @Test
  void eachCollisionCountsOnce() {
    Orbit other = crossing(LOW, 2e-4, 6);
    var sigmas = new Sigmas(0.5, 15, 3);
    var one = new ElementErrors(sigmas.on(LOW));
    var two = new ElementErrors(sigmas.on(other));
    var random = new Random(2);
    int trials = 1200;
    int hits = 0;
    for (int i = 0; i < trials; i++) {
      Orbit first = one.draw(random);
      Orbit second = two.draw(random);
      double gap = 0;
      double time = -6000;
      // They move at under 0.2 m/s, so a step of five times the gap misses nothing.
      for (; time <= 6000 && gap >= 0; time += Math.max(10, 5 * gap)) {
        gap =
            first.shiftedBy(time).getPosition().distance(second.shiftedBy(time).getPosition()) - 10;
      }
      hits += gap < 0 ? 1 : 0;
    }
    double plain = (double) hits / trials;
    Assessment assessment =
        DEFAULTS.withWindow(6000).assess(Conjunction.of(sigmas.on(LOW), sigmas.on(other), 10));
    assertEquals(
        "NEARMISS_SAMPLING",
        assessment.getProbabilityOfCollision().getProbabilityOfCollisionMethodName());
    assertEquals(plain, pc(assessment), 3 * Math.sqrt(plain * (1 - plain) / trials));
  }

  @Test
  void aSimulationThatDisagreesDecides() {
    Assessment plane = SIMULATING.withModel(Model.PLANE).assess(Samples.curved());
    assertEquals(Verdict.HIGH_RISK, plane.getVerdict());
    assertTrue(warning(plane, Code.SIMULATION_DISAGREES).changedVerdict());
    assertEquals(plane.getSimulation().orElseThrow().getPc(), pc(plane));
    assertRelative(pc(DEFAULTS.assess(Samples.curved())), pc(plane), 0.06, "Pc");
  }

  @Test
  void aSeedRepeatsOnAnyThreadAndAnotherDiffers() {
    List<Double> runs =
        IntStream.of(1, 1, 2)
            .parallel()
            .mapToObj(
                seed ->
                    DEFAULTS
                        .withSimulation(seed)
                        .assess(Samples.iridiumCosmos())
                        .getSimulation()
                        .orElseThrow()
                        .getPc())
            .toList();
    assertEquals(runs.get(0), runs.get(1));
    assertNotEquals(runs.get(0), runs.get(2));
    assertRelative(1.816527e-4, runs.get(2), 0.06, "Pc of Bai, Chen and Tang's states");
    assertTrue(SIMULATING.withoutSimulation().assess(Samples.clear()).getSimulation().isEmpty());
  }

  @Test
  void anOpenOrbitIsSimulatedOnStraightLines() {
    var sigmas = new Sigmas(20, 60, 20);
    Assessment open =
        SIMULATING.assess(
            Conjunction.of(sigmas.on(LOW), sigmas.on(faster(crossing(LOW, 90, 50), 1.5)), 10));
    assertEquals(Model.PLANE, open.getModel());
    assertRelative(pc(open), open.getSimulation().orElseThrow().getPc(), 0.06, "Pc");
  }
}
