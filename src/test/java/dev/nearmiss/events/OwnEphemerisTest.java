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

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.dynamics.SunAndMoon;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.forces.empirical.ParametricAcceleration;
import org.orekit.forces.empirical.PolynomialAccelerationModel;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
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
  @ValueSource(doubles = {0, 0.01, 1})
  void aSafeSlowPairStaysClearAcrossABurn(double deltaV) {
    var sigmas = new Encounters.Sigmas(5, 40, 5);
    ObjectState primary = sigmas.on(LOW);
    var propagator = numerical(LOW);
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(500)), new Vector3D(0, 0, deltaV), 300));
    var own = Trajectory.of(propagator, primary.getCovariance(), window(0, 3100));
    Update update = Update.of(message(primary, sigmas.on(ahead(20e3))), ASSESSOR, own, "own");
    assertEquals(
        Verdict.CLEAR,
        update.getAssessment().getVerdict(),
        update.getAssessment().getWarnings()::toString);
  }

  @Test
  void ourSatelliteMayBeTheSecondObject() {
    Orbit ours = crossing(LOW, 100, 20);
    Update update = Update.of(message(ours), ASSESSOR, flown(ours, -9, 9).withId("22"), "own");
    Conjunction found = update.getAssessment().getConjunction();
    assertEquals("22", found.getPrimary().getId().orElseThrow());
    assertEquals("11", found.getSecondary().getId().orElseThrow());
    assertEquals(20, found.getMissDistance(), 0.01);
    assertEquals(0, update.getPrimaryShift().orElseThrow(), 0.01);
    assertTrue(update.getMessage().orElseThrow().isSwapped());
  }

  private static Assessment assessCase(String name) {
    Path folder = Path.of("src/test/resources/cases/own-ephemeris");
    ConjunctionMessage message =
        MessageReader.withDefaults().read(folder.resolve(name + ".cdm")).get(0);
    Trajectory own = TrajectoryReader.withDefaults().read(folder.resolve(name + ".oem")).get(0);
    return Update.of(message, ASSESSOR, own, name).getAssessment();
  }

  /**
   * An independent integration passes at 1 m, in an uneven field that pulls as hard as the thrust.
   */
  @Test
  void gentleThrustAmongNaturalForcesClearsNoHit() {
    Assessment found = assessCase("thrust");
    assertEquals(Verdict.UNRESOLVED, found.getVerdict());
    assertTrue(found.getAllowance().getMetres() > found.getConjunction().getMissDistance());
  }

  /** Orekit flies the thrust, and the neighbour is placed where that leads. */
  @Test
  void gentleThrustIsFollowedThroughTheWindow() {
    var sigmas = new Encounters.Sigmas(2, 10, 2);
    NumericalPropagator propagator = numerical(LOW);
    propagator.addForceModel(
        new ConstantThrustManeuver(
            at(100), 1500, 0.1, 1500, LOW.getPVCoordinates().getVelocity().normalize()));
    var own = Trajectory.of(propagator, sigmas.on(LOW).getCovariance(), window(-3000, 3000));
    Orbit hit = crossing(own.getState(at(2400)).getOrbit(), 0.005, 1);
    Orbit theirs = numerical(hit).propagate(EPOCH).getOrbit();
    Assessment found =
        Update.of(message(sigmas.on(LOW), sigmas.on(theirs)), ASSESSOR, own, "own").getAssessment();
    assertEquals(Verdict.HIGH_RISK, found.getVerdict());
    assertEquals(1, found.getConjunction().getMissDistance(), 0.1);
    assertEquals(2400, found.getConjunction().getDate().durationFrom(EPOCH), 1);
  }

  /** The true miss is 1 m, a fraction of a second from the stated TCA. */
  @Test
  void aTcaInWholeSecondsClearsNoHit() {
    Assessment found = assessCase("whole-second");
    assertEquals(Verdict.UNRESOLVED, found.getVerdict());
    assertEquals(Allowance.Cause.ROUNDING, found.getAllowance().getLargestCause().orElseThrow());
  }

  @Test
  void aRadialMissNeedsNoEarthOrientation() {
    assertEquals(Verdict.CLEAR, assessCase("itrf").getVerdict());
  }

  /**
   * Both orbits are integrated with the Sun and Moon, which move them by kilometres in the window.
   * They are 1.5 km apart at least, or else collide eight hours after the message's TCA.
   */
  @ParameterizedTest
  @CsvSource({"1500, CLEAR", "2, HIGH_RISK"})
  void aGeostationaryNeighbourSharesTheTides(double miss, Verdict verdict) {
    Orbit ours = Orbits.orbit(42_164e3, 2e-4, 0.03, 10, 20, 30);
    Orbit later = withTides(ours).propagate(at(28_800)).getOrbit();
    Orbit theirs = withTides(crossing(later, 0.01, miss)).propagate(EPOCH).getOrbit();
    var sigmas = new Encounters.Sigmas(10, 60, 10);
    var own =
        Trajectory.of(
            withTides(ours),
            EME2000,
            date -> sigmas.on(ours.shiftedBy(date.durationFrom(EPOCH))).getCovariance(),
            window(-44_000, 44_000));
    Assessment found =
        Update.of(message(sigmas.on(ours), sigmas.on(theirs)), ASSESSOR, own, "own")
            .getAssessment();
    assertEquals(verdict, found.getVerdict(), found.getWarnings()::toString);
    assertTrue(found.getAllowance().getMetres() < 100, found.getAllowance()::toString);
  }

  private static NumericalPropagator withTides(Orbit orbit) {
    NumericalPropagator propagator = numerical(orbit);
    propagator.addForceModel(
        new ParametricAcceleration(
            Vector3D.PLUS_I, true, new PolynomialAccelerationModel("", null, 0)) {
          @Override
          public Vector3D acceleration(SpacecraftState state, double[] parameters) {
            return SunAndMoon.acceleration(state.getDate(), state.getPosition());
          }
        });
    return propagator;
  }
}
