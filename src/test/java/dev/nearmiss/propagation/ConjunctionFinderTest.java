package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.errors.OrekitException;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;

/** The times and misses are those that each pair was built to have. */
class ConjunctionFinderTest {
  private static final ConjunctionFinder FINDER = ConjunctionFinder.withDefaults();
  private static final TimeInterval ALWAYS =
      TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);
  private static final double TCA = 1234.5;

  private static Trajectory assumed(Orbit orbit, Vector3D sigmas) {
    return Trajectory.of(Orbits.keplerian(orbit), orbit.getFrame(), sigmas, ALWAYS);
  }

  private static Trajectory assumed(TLE tle) {
    return Trajectory.of(Orbits.sgp4(tle), TEME, SIGMAS, ALWAYS);
  }

  private static Orbit crossing(double miss) {
    return Orbits.crossing(LOW.shiftedBy(TCA), 150, miss);
  }

  private static void assertOnly(double time, double miss, List<Conjunction> found) {
    assertEquals(1, found.size());
    assertEquals(time, found.get(0).getDate().durationFrom(EPOCH), 1e-6);
    assertEquals(miss, found.get(0).getMissDistance(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0, 2000", "1234.5, 2000", "0, 1234.5", "1234.499, 1234.501", "634.5, 1834.5"})
  void approachIsFoundOnceWhereverItLiesInTheWindow(double from, double to) {
    var found =
        FINDER.find(assumed(LOW, SIGMAS), assumed(crossing(100), SIGMAS), window(from, to), 10);
    assertOnly(TCA, 100, found);
  }

  @Test
  void approachJustOutsideIsDatedAtTheEdge() {
    var found =
        FINDER.find(assumed(LOW, SIGMAS), assumed(crossing(100), SIGMAS), window(0, TCA - 0.1), 10);
    assertOnly(TCA - 0.1, 100, found);
  }

  @Test
  void exactHitIsFound() {
    assertOnly(
        TCA,
        0,
        FINDER.find(assumed(LOW, SIGMAS), assumed(crossing(0), SIGMAS), window(0, 2000), 1));
  }

  /** The radial standard deviations of 600 m and 800 m combine to 1 km; the bend is 4.5 m. */
  @ParameterizedTest
  @CsvSource({"10000, 17990, 1", "10000, 18010, 0", "0, 8014, 1", "0, 8015, 0", "50000, 57990, 1"})
  void theVolumesRadiusIsTheDistancePlusEightSigmas(double distance, double miss, int count) {
    var found =
        FINDER
            .withScreeningDistance(distance)
            .find(
                assumed(LOW, new Vector3D(600, 1, 1)),
                assumed(crossing(miss), new Vector3D(800, 1, 1)),
                window(0, 2000),
                10);
    assertEquals(count, found.size());
  }

  @Test
  void theVolumeFollowsACovarianceThatGrows() {
    var matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1, 100, 100, 100});
    var growing = new StateCovariance(matrix, EPOCH, LOFType.QSW_INERTIAL);
    var primary = Trajectory.of(Orbits.keplerian(LOW), growing, window(0, 2000));
    assertOnly(TCA, 9e4, FINDER.find(primary, assumed(crossing(9e4), SIGMAS), window(0, 2000), 10));
  }

  @Test
  void sourcesMayBeInDifferentFrames() {
    Orbit orbit = Orbits.cartesian(crossing(100).getPVCoordinates(TEME), TEME, at(TCA));
    assertOnly(
        TCA, 100, FINDER.find(assumed(LOW, SIGMAS), assumed(orbit, SIGMAS), window(0, 2000), 10));
  }

  @Test
  void constantDistanceIsOneEncounter() {
    Orbit leader = Orbits.orbit(7e6, 0, 50, 0, 0, 0.02);
    Orbit follower = Orbits.orbit(7e6, 0, 50, 0, 0, 0);
    var found =
        FINDER.find(assumed(leader, SIGMAS), assumed(follower, SIGMAS), window(0, 28_000), 10);
    assertEquals(1, found.size());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void manoeuvreOntoACollisionCourseIsSeen(boolean numerical) {
    List<Propagator> twins = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Propagator propagator = numerical ? Orbits.numerical(LOW) : Orbits.keplerian(LOW);
      propagator.addEventDetector(
          new ImpulseManeuver(new DateDetector(at(300)), new Vector3D(100, 100, 100), 300));
      twins.add(propagator);
    }
    PVCoordinates moved = twins.get(0).propagate(at(TCA)).getPVCoordinates();
    Orbit other = Orbits.crossing(Orbits.cartesian(moved, EME2000, at(TCA)), 90, 50);
    var primary = Trajectory.of(twins.get(1), EME2000, SIGMAS, window(-500, 2000));
    assertOnly(TCA, 50, FINDER.find(primary, assumed(other, SIGMAS), window(-500, 2000), 10));
  }

  @Test
  void propagatorRunsOnceAndKeepsItsInitialState() {
    var propagator = Orbits.numerical(LOW);
    List<AbsoluteDate> fired = new ArrayList<>();
    propagator.addEventDetector(
        new DateDetector(at(700))
            .withHandler(
                (state, detector, increasing) -> {
                  fired.add(state.getDate());
                  return Action.CONTINUE;
                }));
    var primary = Trajectory.of(propagator, Orbits.covariance(EPOCH), window(-100, 2000));
    Orbit other = Orbits.crossing(primary.getState(at(TCA)).getOrbit(), 90, 50);
    var secondaries = List.of(assumed(other, SIGMAS), assumed(other, SIGMAS));
    for (Screening screening : FINDER.find(primary, secondaries, window(0, 2000), 10)) {
      assertOnly(TCA, 50, screening.getConjunctions());
    }
    assertEquals(1, fired.size());
    assertEquals(EPOCH, propagator.getInitialState().getDate());
    assertTrue(propagator.getResetAtEnd());
  }

  @Test
  void stoppedPropagatorIsRefused() {
    var propagator = Orbits.numerical(LOW);
    propagator.addEventDetector(new DateDetector(at(700)));
    assertRefused(() -> Trajectory.of(propagator, EME2000, SIGMAS, window(0, 2000)), "stopped");
  }

  @Test
  void primaryIsSampledOnceForAllSecondaries() {
    int[] calls = {0};
    PVCoordinatesProvider counting =
        (date, frame) -> {
          calls[0]++;
          return LOW.getPVCoordinates(date, frame);
        };
    var primary = Trajectory.of(counting, EME2000, SIGMAS, ALWAYS);
    List<Trajectory> high =
        IntStream.range(0, 20)
            .mapToObj(i -> assumed(Orbits.orbit(4.2e7, 0, 1, 0, 0, i), SIGMAS))
            .toList();
    FINDER.find(primary, high.subList(0, 1), window(0, 6000), 10);
    int forOne = calls[0];
    FINDER.find(primary, high, window(0, 6000), 10);
    assertEquals(2 * forOne, calls[0]);
  }

  @Test
  void oneBadSecondaryDoesNotStopTheRest() {
    var partial =
        Trajectory.of(Orbits.keplerian(crossing(70)), EME2000, SIGMAS, window(0, 1500))
            .withName("SHORT");
    var falling = assumed(Orbits.orbit(6.5e6, 0.1, 10, 0, 0, 180), SIGMAS);
    var results =
        FINDER.find(
            assumed(LOW, SIGMAS),
            List.of(falling, partial, assumed(crossing(100), SIGMAS)),
            window(0, 2000),
            10);
    assertTrue(results.get(0).getFailure().isEmpty());
    assertTrue(results.get(0).getRemarks().get(0).contains("decays at"));
    assertTrue(results.get(1).getFailure().orElseThrow().getMessage().contains("SHORT has no"));
    assertOnly(TCA, 70, results.get(1).getConjunctions());
    assertTrue(results.get(2).getFailure().isEmpty());
    assertOnly(TCA, 100, results.get(2).getConjunctions());
    assertRefused(() -> FINDER.find(assumed(LOW, SIGMAS), partial, window(0, 2000), 10), "SHORT");
  }

  @Test
  void primaryIsToldByItsIdentifierAndItsMotion() {
    var primary = assumed(LOW, SIGMAS).withId("1");
    var neighbour = assumed(Orbits.crossing(LOW, 0.01, 300), SIGMAS).withId("1");
    var namesake = assumed(crossing(100), SIGMAS).withId("1");
    var results = FINDER.find(primary, List.of(primary, neighbour, namesake), window(0, 2000), 10);
    assertTrue(results.get(0).isPrimaryItself());
    assertFalse(results.get(1).isPrimaryItself() || results.get(1).getConjunctions().isEmpty());
    assertFalse(results.get(2).isPrimaryItself());
    assertOnly(TCA, 100, results.get(2).getConjunctions());
    assertRefused(() -> FINDER.find(primary, primary, window(0, 2000), 10), "primary itself");
  }

  /** Both sets have one number; the second is about 1 km ahead, or a copy. */
  @ParameterizedTest
  @CsvSource({
    "99999, A, B, 0.01, 0, false",
    "99999, A, A, 0.01, 0, false",
    "99999, A, A, 0.01, 0.01, false",
    "99999, A, B, 0, 0, false",
    "99999, A, A, 0, 0, true",
    "70001, A, A, 0.01, 0.01, false",
    "0, A, A, 0.01, 0.01, false",
    "12345, A, B, 0.01, 0.01, false",
    "12345, A, A, 0.01, 0, false",
    "12345, A, A, 0.01, 0.01, true",
    "12345, A, B, 0, 0, true"
  })
  void objectsOfOneLaunchAreNotTakenForThePrimary(
      int number, String name, String otherName, double degrees, double later, boolean itself) {
    TLE own = Orbits.tle(number, 15, 0.001, 0, 97, 10, 20, 30);
    TLE moved = Orbits.tle(number, 15, 0.001, 0, 97, 10, 20, 30 + degrees);
    String epoch = String.format(Locale.ROOT, "%08d", Math.round(later / 86_400 * 1e8));
    String line = moved.getLine1().substring(0, 24) + epoch + moved.getLine1().substring(32);
    var other = assumed(new TLE(line, moved.getLine2(), Orbits.UTC)).withName(otherName);
    Screening result =
        FINDER.find(assumed(own).withName(name), List.of(other), window(0, 6000), 10).get(0);
    assertEquals(itself, result.isPrimaryItself());
    assertEquals(itself || degrees == 0, result.getFailure().isPresent());
    assertEquals(itself || degrees == 0, result.getConjunctions().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"12345, 2020-345A, true", "12345, 12345, true", "99345, 2020-345A, false"})
  void ephemerisIsMatchedWithItsCatalogueEntry(int number, String id, boolean itself) {
    var entry = assumed(Orbits.tle(number, 15, 0.001, 0, 97, 10, 20, 30)).withName("OBJECT A");
    Orbit near = Orbits.crossing(entry.getState(EPOCH).getOrbit(), 0.01, 300);
    var primary = assumed(near, SIGMAS).withId(id).withName("MY SATELLITE");
    assertEquals(
        itself, FINDER.find(primary, List.of(entry), window(0, 2000), 10).get(0).isPrimaryItself());
  }

  @Test
  void decayedTleDoesNotComeBack() {
    TLE tle = Orbits.tle(7, 16.0, 0.0005, 5e-3, 51, 0, 0, 0);
    int resurrections = 0;
    for (double days = 30; days < 400; days *= 1.05) {
      AbsoluteDate date = at(days * 86_400);
      try {
        double radius = Orbits.sgp4(tle).getPVCoordinates(date).getPosition().getNorm();
        resurrections += radius > 6.4e6 ? 1 : 0;
      } catch (OrekitException e) {
        assertTrue(e.getMessage().contains("eccentricity"));
      }
      assertRefused(() -> assumed(tle).getState(date), "object 7", "decayed");
    }
    assertTrue(resurrections > 0, "SGP4 alone puts the object back in orbit");
  }

  @Test
  void resonantTleGivesOneAnswerInAnyOrderAndOnAnyThread() {
    TLE tle = Orbits.tle(7, 1.0027, 0.0002, 0, 2, 10, 20, 30);
    Trajectory shared = assumed(tle);
    IntStream.range(0, 200)
        .parallel()
        .mapToObj(i -> at((i * 7919 % 200 - 50) * 9000.0))
        .forEach(
            date ->
                assertEquals(
                    Orbits.sgp4(tle).getPVCoordinates(date).getPosition(),
                    shared.getState(date).getOrbit().getPosition()));
  }

  @Test
  void assumedCovarianceAndLabelsReachTheAssessment() {
    var primary = assumed(LOW, SIGMAS).withId("A").withName("Étoile");
    var found = FINDER.find(primary, assumed(crossing(100), SIGMAS), window(0, 2000), 10).get(0);
    assertEquals("A", found.getPrimary().getId().orElseThrow());
    assertEquals("Étoile", found.getPrimary().getName().orElseThrow());
    var state = found.getPrimary();
    var alongVelocity =
        state.getCovariance().changeCovarianceFrame(state.getOrbit(), LOFType.NTW_INERTIAL);
    assertEquals(200 * 200, alongVelocity.getMatrix().getEntry(1, 1), 1e-9);
    assertTrue(
        ConjunctionAssessor.withDefaults().assess(found).getWarnings().stream()
            .anyMatch(warning -> warning.getCode() == Warning.Code.ASSUMED_COVARIANCE));
  }

  @Test
  void badArgumentsAreNamed() {
    var one = assumed(LOW, SIGMAS);
    var other = assumed(crossing(100), SIGMAS);
    assertRefused(() -> FINDER.withScreeningDistance(Double.NaN), "screening distance");
    assertRefused(() -> FINDER.find(one, other, window(0, 10), 0), "hard-body radius");
    assertRefused(() -> FINDER.find(one, other, window(5, 5), 10), "window");
    assertRefused(() -> FINDER.find(one, other, ALWAYS, 10), "finite");
    assertRefused(() -> FINDER.find(one, assumed(LOW, SIGMAS), window(0, 10), 10), "docked");
    assertRefused(() -> assumed(LOW, new Vector3D(1, -1, 1)), "in-track");
    assertRefused(() -> Trajectory.of(Orbits.numerical(LOW), EME2000, SIGMAS, ALWAYS), "finite");
  }
}
