package dev.nearmiss.events;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.covariance;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Orbits.numerical;
import static dev.nearmiss.testing.Orbits.window;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.ByteArrayInputStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.events.DateDetector;
import org.orekit.utils.PVCoordinates;

class OwnEphemerisTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();

  private static ConjunctionMessage message(ObjectState primary, ObjectState secondary) {
    var conjunction = Conjunction.of(primary.withId("11"), secondary.withId("22"), 10);
    String text =
        Samples.message(conjunction, "M1", 24, "Made up.")
            .replaceFirst("(INTERNATIONAL_DESIGNATOR +=).*", "$1 2020-100A")
            .replace("MISS_DISTANCE", "COLLISION_PROBABILITY = 0.01\nMISS_DISTANCE");
    try (var found =
        MessageReader.withDefaults()
            .split(new ByteArrayInputStream(text.getBytes(UTF_8)), "day.cdm")) {
      return found.findFirst().orElseThrow().parse();
    }
  }

  private static ConjunctionMessage message(Orbit secondary) {
    return message(
        ObjectState.of(LOW, covariance(EPOCH)), ObjectState.of(secondary, covariance(EPOCH)));
  }

  private static Trajectory flown(Orbit orbit, double from, double to) {
    return Trajectory.of(numerical(orbit), covariance(EPOCH), window(from, to));
  }

  private static Orbit ahead(double metres) {
    return Orbits.cartesian(LOW.shiftedBy(metres / 7500).getPVCoordinates(), EME2000, EPOCH);
  }

  /** Against both orbits integrated with the Earth's oblateness, and a search by bisection. */
  @ParameterizedTest
  @CsvSource({"100, 300", "100, 40000", "3, 20000"})
  void theClosestApproachIsFoundAgain(double degrees, double shift) {
    Orbit own = ahead(shift);
    Orbit debris = Encounters.faster(crossing(LOW, degrees, 20), 1.02);
    Trajectory primary = flown(own, -100, 100);
    Trajectory secondary = flown(debris, -100, 100);
    double early = -100;
    double late = 100;
    PVCoordinates relative = PVCoordinates.ZERO;
    while (late - early > 1e-7) {
      double time = (early + late) / 2;
      relative =
          new PVCoordinates(
              primary.getState(at(time)).getOrbit().getPVCoordinates(),
              secondary.getState(at(time)).getOrbit().getPVCoordinates());
      boolean closing = relative.getPosition().dotProduct(relative.getVelocity()) < 0;
      early = closing ? time : early;
      late = closing ? late : time;
    }
    Update update = Update.of(message(debris), ASSESSOR, primary, "own");
    Conjunction found = update.getAssessment().getConjunction();
    assertEquals(early, found.getDate().durationFrom(EPOCH), 1e-4);
    assertEquals(relative.getPosition().getNorm(), found.getMissDistance(), 0.01);
    assertEquals(
        own.getPosition().distance(LOW.getPosition()),
        update.getPrimaryShift().orElseThrow(),
        0.01);
    double variance = secondary.getState(at(early)).getCovariance().getMatrix().getEntry(0, 0);
    assertEquals(
        variance, found.getSecondary().getCovariance().getMatrix().getEntry(0, 0), 1e-3 * variance);
    assertEquals("own", update.getEphemerisName().orElseThrow());
    assertEquals("11", found.getPrimary().getId().orElseThrow());
  }

  @Test
  void theProvidersPcWasForTheOldPrimary() {
    ConjunctionMessage message = message(crossing(LOW, 100, 20));
    assertEquals(Verdict.HIGH_RISK, Update.of(message, ASSESSOR).getAssessment().getVerdict());
    Update update =
        Update.of(message, ASSESSOR, flown(ahead(9000), -9, 9).withId("2020-100A"), "own");
    assertEquals(Verdict.CLEAR, update.getAssessment().getVerdict());
  }

  @Test
  void anotherObjectOrAnotherTimeIsRefusedByName() {
    Orbit debris = crossing(LOW, 100, 20);
    ConjunctionMessage message = message(debris);
    assertRefused(message, flown(LOW, -9, 9).withId("00012"), "it is for 12");
    assertRefused(message, flown(LOW, -9, 9).withId("2020-100B"), "it is for 2020-100B");
    assertRefused(message, flown(ahead(200e3), -9, 9), "200 km from");
    assertRefused(message, flown(debris, -9, 9), "100 degrees");
    assertRefused(message, flown(debris, -9, 9).withId("22"), "the message's secondary");
    assertRefused(message, flown(LOW, 10, 20), "does not cover TCA");
    assertRefused(message, flown(ahead(-50e3), -1, 1), "does not cover the new closest approach");
    Orbit neighbour = crossing(LOW, 0.01, 400);
    assertRefused(message(neighbour), flown(neighbour, -9, 9), "follows the message's secondary");
    Update far = Update.of(message, ASSESSOR, flown(ahead(200e3), -99, 99).withId("011"), "own");
    assertEquals(200e3, far.getPrimaryShift().orElseThrow(), 1e3);
  }

  private static void assertRefused(ConjunctionMessage message, Trajectory own, String cause) {
    String text =
        assertThrows(NearmissException.class, () -> Update.of(message, ASSESSOR, own, "own.oem"))
            .getMessage();
    assertTrue(text.startsWith("day.cdm (M1): own.oem ") && text.contains(cause), text);
  }

  @ParameterizedTest
  @CsvSource({"0, CLEAR", "0.01, UNRESOLVED"})
  void aSlowPairIsNotClearedAcrossABurn(double deltaV, Verdict verdict) {
    var sigmas = new Encounters.Sigmas(5, 40, 5);
    ObjectState primary = sigmas.on(LOW);
    var propagator = numerical(LOW);
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(500)), new Vector3D(0, 0, deltaV), 300));
    var own = Trajectory.of(propagator, primary.getCovariance(), window(0, 3100));
    Update update = Update.of(message(primary, sigmas.on(ahead(20e3))), ASSESSOR, own, "own");
    assertEquals(
        verdict,
        update.getAssessment().getVerdict(),
        update.getAssessment().getWarnings()::toString);
  }
}
