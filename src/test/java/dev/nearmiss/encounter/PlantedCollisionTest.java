package dev.nearmiss.encounter;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.internal.motion.MotionLikelihood;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.window.Timeline;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.ElementErrors;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import java.util.Random;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;

/**
 * True grazing collisions where a search could look in the wrong place, observed with errors that
 * Orekit alone draws and propagates. The property nearmiss.effort multiplies the samples.
 */
class PlantedCollisionTest {
  private static final int SAMPLES = 300 * Integer.getInteger("nearmiss.effort", 1);
  private static final double RADIUS = 10;

  private final Random random = new Random();
  private int cleared;

  private double leastP = 1;

  /** The states are up to half an orbit from the collision, and unsure enough to hide it. */
  @ParameterizedTest
  @CsvSource({"7000e3, 0.001", "42164e3, 0", "26560e3, 0.72"})
  void aSlowCollisionAnywhereInTheWindowIsNotCleared(double a, double e) {
    random.setSeed((long) a);
    for (int i = 0; i < SAMPLES; i++) {
      Orbit satellite = Encounters.orbit(a, e, random.nextDouble(170), random.nextDouble(360));
      var kick = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Orbit partner = grazing(satellite, kick, logUniform(3e-6, 6e-3));
      double period = Math.min(satellite.getKeplerianPeriod(), partner.getKeplerianPeriod());
      double before = random.nextDouble(-0.499, 0.499) * period;
      var sigmas = new Sigmas(logUniform(3, 300), logUniform(100, 3000), logUniform(3, 300));
      observe(satellite.shiftedBy(-before), partner.shiftedBy(-before), sigmas);
    }
    assertLevelHolds("slow", a);
  }

  /** One overtakes the other, whose along-track error the relative path can cross twice. */
  @ParameterizedTest
  @CsvSource({"7000e3, 0.001", "42164e3, 0", "26560e3, 0.72"})
  void aCollisionOnAFoldedPathIsNotCleared(double a, double e) {
    random.setSeed((long) -a);
    for (int i = 0; i < SAMPLES; i++) {
      Orbit satellite = Encounters.orbit(a, e, random.nextDouble(170), random.nextDouble(360));
      Vector3D kick =
          new Vector3D(
              1,
              satellite.getVelocity().normalize(),
              0.05 * random.nextGaussian(),
              satellite.getPosition().normalize(),
              0.05 * random.nextGaussian(),
              satellite.getPVCoordinates().getMomentum().normalize());
      double along = satellite.getPosition().getNorm() * logUniform(3e-4, 3e-3);
      var sigmas = new Sigmas(logUniform(3, 30), along, logUniform(30, 300));
      observe(satellite, grazing(satellite, kick.negate(), logUniform(0.012, 0.05)), sigmas);
    }
    assertLevelHolds("folded", a);
  }

  private double logUniform(double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }

  /** An orbit that grazes another at its date, in a direction, at a share of its speed. */
  private static Orbit grazing(Orbit orbit, Vector3D direction, double share) {
    Vector3D velocity = orbit.getVelocity();
    return Encounters.orbit(
        new PVCoordinates(
            orbit.getPosition().add(RADIUS, direction.orthogonal()),
            velocity.add(share * velocity.getNorm(), direction.normalize())),
        orbit.getDate());
  }

  private void observe(Orbit satellite, Orbit partner, Sigmas sigmas) {
    var first = new ElementErrors(new Sigmas(5, 60, 6).on(satellite));
    var second = new ElementErrors(sigmas.on(partner));
    var event =
        Conjunction.of(
            first.report(first.draw(random), 0), second.report(second.draw(random), 0), RADIUS);
    double p = Inference.of(Model.CURVED.getLikelihood(event)).getPValue(Method.EXACT, RADIUS);
    cleared += p <= 1e-4 ? 1 : 0;
    leastP = Math.min(leastP, p);
  }

  private void assertLevelHolds(String kind, double a) {
    System.out.printf("%s, a = %.0f km: %d cleared of %d%n", kind, a / 1000, cleared, SAMPLES);
    // A valid test breaks either bound once in a thousand runs. A missed approach gives a p near 0.
    assertTrue(
        cleared <= new BinomialDistribution(SAMPLES, 1e-4).inverseCumulativeProbability(0.999),
        cleared + " cleared");
    assertTrue(leastP > 1e-3 / SAMPLES, "a collision had p = " + leastP);
  }

  /**
   * The scan is the reference: wherever the bound spares it, it must have found no other approach.
   */
  @Test
  void theBoundAtTheNodeSparesOnlyScansThatFindNothing() {
    random.setSeed(5);
    int spared = 0;
    for (int i = 0; i < 2 * SAMPLES; i++) {
      double e = random.nextBoolean() ? 0.001 : random.nextDouble(0.7);
      double perigee = logUniform(6.9e6, 42e6);
      Orbit satellite =
          Encounters.orbit(perigee / (1 - e), e, random.nextDouble(170), random.nextDouble(360));
      Orbit partner =
          Encounters.faster(
              Orbits.crossing(satellite, logUniform(0.05, 179.9), RADIUS),
              random.nextDouble(0.98, 1.05));
      var first =
          new ElementErrors(
              new Sigmas(logUniform(2, 100), logUniform(100, 3e4), logUniform(2, 50))
                  .on(satellite));
      var second =
          new ElementErrors(
              new Sigmas(logUniform(2, 700), logUniform(1e3, 1e5), logUniform(2, 300)).on(partner));
      var event =
          Conjunction.of(
              first.report(first.draw(random), 0), second.report(second.draw(random), 0), RADIUS);
      if (!(event.getRegime() instanceof ShortEncounter)
          || !(Model.CURVED.getLikelihood(event) instanceof MotionLikelihood single)
          || single.getEstimate() <= RADIUS) {
        continue;
      }
      double sigmas = WindowLikelihood.relevantRoot(single, RADIUS);
      double least = single.fit(RADIUS).get(0).getPlane().getMinorSigma();
      if (EncounterTiming.meetsOnlyAtNode(event.pair(), sigmas, least)) {
        double seconds = EncounterTiming.halfDuration(event.pair(), sigmas);
        var timeline = Timeline.of(single.motion(), -seconds, seconds, RADIUS);
        assertTrue(new WindowLikelihood(timeline, RADIUS).isCoveredBy(single), "case " + i);
        spared += EncounterTiming.mayApproachTwice(event.pair(), sigmas) ? 1 : 0;
      }
    }
    assertTrue(spared > SAMPLES / 30, "only " + spared + " scans were spared");
  }
}
