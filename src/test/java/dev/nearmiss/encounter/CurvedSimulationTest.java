package dev.nearmiss.encounter;

import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Encounters.timeOfApproach;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.testing.ElementErrors;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.utils.PVCoordinates;

/**
 * The curved model against simulations that use Orekit's orbits and Keplerian propagator, and none
 * of the model's code. The property nearmiss.effort multiplies the samples.
 */
class CurvedSimulationTest {
  private static final int EFFORT = Integer.getInteger("nearmiss.effort", 1);
  private static final Sigmas SATELLITE = new Sigmas(5, 60, 6);
  private static final Sigmas DEBRIS = new Sigmas(6, 12000, 10);

  private static Orbit debris(double height) {
    return faster(crossing(LOW, 3, height), 1.05);
  }

  /** Walks to the closest approach along the relative velocity. */
  private static double miss(Orbit first, Orbit second) {
    Propagator one = new KeplerianPropagator(first);
    Propagator two = new KeplerianPropagator(second);
    double time = 0;
    while (true) {
      var date = first.getDate().shiftedBy(time);
      var relative =
          new PVCoordinates(
              one.propagate(date).getPVCoordinates(), two.propagate(date).getPVCoordinates());
      double step =
          -relative.getPosition().dotProduct(relative.getVelocity())
              / relative.getVelocity().getNormSq();
      if (Math.abs(step) < 1e-3) {
        return relative.getMomentum().getNorm() / relative.getVelocity().getNorm();
      }
      time += step;
    }
  }

  @Test
  void pcIsTheShareOfHits() {
    double radius = 150;
    Conjunction event =
        Encounters.atApproach(LOW, SATELLITE, Encounters.ahead(debris(0), 15000), DEBRIS, radius);
    var first = new ElementErrors(event.getPrimary());
    var second = new ElementErrors(event.getSecondary());
    int samples = 60_000 * EFFORT;
    var random = new Random(1);
    long hits =
        IntStream.range(0, samples)
            .filter(i -> miss(first.draw(random), second.draw(random)) < radius)
            .count();
    Assessment assessment = ConjunctionAssessor.withDefaults().assess(event);
    double curved = assessment.getProbabilityOfCollision().getValue();
    double plane = assessment.getPlaneResult().getProbabilityOfCollision().getValue();
    System.out.printf("%d hits in %d; Pc %.3e curved, %.1e plane%n", hits, samples, curved, plane);
    assertEquals(curved * samples, hits, 3 * Math.sqrt(hits));
    assertTrue(hits > 300 && plane < 1e-6 * curved);
  }

  @Test
  void theExactTestHoldsItsLevelOnAGrazingCollision() {
    // Grazing across the sliver is the least favourable truth.
    Orbit truth = debris(20);
    var first = new ElementErrors(SATELLITE.on(LOW));
    var second = new ElementErrors(DEBRIS.on(truth));
    double[] levels = {0.1, 0.01, 1e-3, 1e-4};
    int[] curved = new int[levels.length];
    int[] plane = new int[levels.length];
    int samples = 3000 * EFFORT;
    var random = new Random(2);
    for (int i = 0; i < samples; i++) {
      Orbit one = first.draw(random);
      Orbit two = second.draw(random);
      double time = timeOfApproach(one, two, 300);
      Assessment assessment =
          ConjunctionAssessor.withDefaults()
              .assess(Conjunction.of(first.report(one, time), second.report(two, time), 20));
      assertEquals(Model.CURVED, assessment.getModel());
      for (int k = 0; k < levels.length; k++) {
        curved[k] += assessment.getPValue() <= levels[k] ? 1 : 0;
        plane[k] += assessment.getPlaneResult().getPValue() <= levels[k] ? 1 : 0;
      }
    }
    for (int k = 0; k < levels.length; k++) {
      System.out.printf(
          "level %s: cleared %d curved, %d plane, of %d%n",
          levels[k], curved[k], plane[k], samples);
      double expected = levels[k] * samples;
      assertTrue(curved[k] <= expected + 3 * Math.sqrt(expected), "level " + levels[k]);
    }
    assertTrue(curved[0] > 0.03 * samples && plane[3] > 0.2 * samples);
  }
}
