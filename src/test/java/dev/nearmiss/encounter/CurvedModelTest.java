package dev.nearmiss.encounter;

import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Encounters.atApproach;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Encounters.orbit;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.ElementErrors;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;

/** The curved model on every kind of orbit, against truths that are planted in the data. */
class CurvedModelTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final Sigmas TIGHT = new Sigmas(0.5, 1, 0.5);

  /**
   * The debris is on a collision course but for a timing error of two standard deviations. Nothing
   * else is uncertain enough to matter, so the root at a zero distance is 2.
   */
  @ParameterizedTest
  @CsvSource({
    "7000e3, 0, 0, 0, 30",
    "7000e3, 0, 180, 10, 30",
    "7000e3, 0, 90, 0, 179",
    "42164e3, 0, 0, 200, 8",
    "26560e3, 0.74, 63.4, 5, 20",
    "26560e3, 0.74, 116.6, 180, 40",
    "100000e3, 0.93, 28, -100, 15"
  })
  void findsAPlantedTimingError(double a, double e, double tilt, double anomaly, double angle) {
    Orbit satellite = orbit(a, e, tilt, anomaly);
    Orbit debris = ahead(faster(crossing(satellite, angle, 0), 0.97), 20000);
    Assessment assessment =
        ASSESSOR.assess(atApproach(satellite, TIGHT, debris, new Sigmas(0.5, 10000, 0.5), 10));
    assertEquals(Model.CURVED, assessment.getModel());
    assertEquals(2, assessment.getInference().getPivot(Method.ROOT, 0), 0.01);
    assertEquals(0, assessment.getDecidingResult().getApproachDate().durationFrom(DATE), 0.2);
  }

  @Property(seed = "1", tries = 150)
  void exchangingTheObjectsChangesNothingAndEveryFitConverges(@ForAll long seed) {
    var random = new Random(seed);
    double e = random.nextBoolean() ? 0 : random.nextDouble(0.7);
    Orbit satellite =
        orbit(
            random.nextDouble(6900e3, 30000e3) / (1 - e),
            e,
            random.nextDouble(180),
            random.nextDouble(360));
    var sigmas =
        new Sigmas(
            random.nextDouble(3, 100),
            Math.pow(10, random.nextDouble(2, 4.7)),
            random.nextDouble(3, 100));
    Orbit crossing =
        faster(
            crossing(
                satellite, random.nextDouble(4, 179), 3 * sigmas.radial() * random.nextGaussian()),
            random.nextDouble(0.95, 1.05));
    Orbit debris = ahead(crossing, 1.5 * sigmas.along() * random.nextGaussian());
    double time = Encounters.timeOfApproach(satellite, debris, 1000);
    ObjectState first = new Sigmas(5, 200, 5).on(satellite.shiftedBy(time));
    ObjectState second = sigmas.on(debris.shiftedBy(time));
    Assessment one = ASSESSOR.assess(Conjunction.of(first, second, 15));
    Assessment two = ASSESSOR.assess(Conjunction.of(second, first, 15));
    assertEquals(Model.CURVED, one.getModel());
    assertRelative(one.getPValue(), two.getPValue(), 1e-4, "p");
    assertRelative(
        one.getProbabilityOfCollision().getValue(),
        two.getProbabilityOfCollision().getValue(),
        1e-4,
        "Pc");
    assertTrue(one.getProbabilityOfCollision().getValue() <= one.getPValue());
    assertTrue(
        one.getInference().getInterval(Method.EXACT, 0.95).getUpper()
            > one.getInference().getEstimate());
  }

  /** The orbits meet at their node. The states are a quarter of an orbit earlier, far from it. */
  @Test
  void findsASlowPairsCollisionAQuarterOrbitAway() {
    double quarter = LOW.getKeplerianPeriod() / 4;
    Orbit later = LOW.shiftedBy(quarter);
    Orbit partner = crossing(later, 0.003, 0).shiftedBy(-quarter);
    var sigmas = new Sigmas(1, 10, 1);
    Assessment assessment =
        ASSESSOR.assess(
            Conjunction.of(sigmas.on(LOW), sigmas.on(orbit(partner.getPVCoordinates(), DATE)), 5));
    assertTrue(assessment.getConjunction().getRelativeState().getPosition().getNorm() > 300);
    assertEquals(Verdict.HIGH_RISK, assessment.getVerdict());
    assertEquals(
        quarter, Math.abs(assessment.getDecidingResult().getApproachDate().durationFrom(DATE)), 30);
  }

  @Property(seed = "2", tries = 200)
  void aDistanceBeyondTheEstimatedMissIsNeverRuledOut(@ForAll long seed) {
    var random = new Random(seed);
    double angle = Math.pow(10, random.nextDouble(-3, 0));
    Orbit partner = crossing(LOW, angle, random.nextDouble(-300, 300));
    var sigmas = new Sigmas(random.nextDouble(1, 50), Math.pow(10, random.nextDouble(1, 4)), 5);
    Inference inference =
        Inference.of(
            Model.CURVED.getLikelihood(Conjunction.of(TIGHT.on(LOW), sigmas.on(partner), 10)));
    double distance = inference.getEstimate() * random.nextDouble(1.01, 5);
    assertEquals(1, inference.getPValue(Method.EXACT, distance));
  }

  /** So thin a sliver, so far off, that the search stalls at its minimum: 2000 m in about 6 m. */
  @Test
  void convergesWhereTheGradientIsIllDefined() {
    Orbit satellite = orbit(8300e3, 0.11, 50, 36);
    Orbit debris = ahead(faster(crossing(satellite, 0.35, 2000), 1.002), 32000);
    Assessment assessment =
        ASSESSOR.assess(
            atApproach(satellite, new Sigmas(5, 100, 5), debris, new Sigmas(3, 33000, 80), 15));
    assertEquals(Model.CURVED, assessment.getModel());
    assertRelative(
        1985 / Math.hypot(5, 3), assessment.getInference().getPivot(Method.ROOT, 15), 0.05, "r");
  }

  @Test
  void statesSlightlyOffClosestApproachGiveTheSameResult() {
    Orbit debris = ahead(crossing(LOW, 100, 60), 300);
    var first = new ElementErrors(new Sigmas(5, 60, 6).on(LOW));
    var second = new ElementErrors(new Sigmas(20, 400, 20).on(debris));
    Assessment at =
        ASSESSOR.assess(Conjunction.of(first.report(LOW, 0), second.report(debris, 0), 10));
    Assessment off =
        ASSESSOR.assess(Conjunction.of(first.report(LOW, 30), second.report(debris, 30), 10));
    assertRelative(at.getPValue(), off.getPValue(), 1e-4, "p");
    assertEquals(at.getInference().getEstimate(), off.getInference().getEstimate(), 1e-3);
  }
}
