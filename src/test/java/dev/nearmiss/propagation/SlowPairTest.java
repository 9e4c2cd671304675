package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.StateCovarianceMatrixProvider;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.TimeInterval;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Against a scan, every 20 s, of Orekit's two-body distance and of each object's covariance. */
class SlowPairTest {
  private static final ConjunctionFinder FINDER = ConjunctionFinder.withDefaults();
  private static final double AXIS = 7e6;
  private static final double END = 43_200;
  private static final Orbit FIRST = Orbits.orbit(AXIS, 0, 50, 0, 0, 0);
  private static final Vector3D TINY = new Vector3D(1e-3, 1e-3, 1e-3);

  private final List<Conjunction> heard = new ArrayList<>();

  /** A circular orbit that starts some metres ahead, and falls back if it is higher. */
  private static Orbit neighbour(double ahead, double higher) {
    return Orbits.orbit(AXIS + higher, 0, 50, 0, 0, Math.toDegrees(ahead / AXIS));
  }

  private static Trajectory exact(Orbit orbit) {
    return Trajectory.of(Orbits.keplerian(orbit), EME2000, TINY, window(-END, END));
  }

  private static double distance(Orbit other, double time) {
    return FIRST.shiftedBy(time).getPosition().distance(other.shiftedBy(time).getPosition());
  }

  /** The stays are the times in reach: in order, one for each unbroken run of them. */
  private static void assertCovers(
      List<Conjunction> found, Trajectory one, Orbit other, double end) {
    int runs = 0;
    boolean wasInReach = false;
    for (double elapsed = 0; elapsed <= Math.abs(end); elapsed += 20) {
      var date = at(Math.copySign(elapsed, end));
      var position = one.getState(date).getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2);
      double sigma = Math.sqrt(new EigenDecompositionSymmetric(position).getEigenvalue(0));
      double beyond = distance(other, date.durationFrom(EPOCH)) - (10_000 + 8 * sigma);
      boolean inStay = found.stream().anyMatch(c -> c.getWindow().orElseThrow().contains(date));
      // The orbit's bend over those eight standard deviations is part of the reach too.
      if (beyond < 0 || beyond > 1 + 64 * sigma * sigma / (2 * AXIS)) {
        assertEquals(beyond < 0, inStay, elapsed + " s");
      }
      runs += inStay && !wasInReach ? 1 : 0;
      wasInReach = inStay;
    }
    assertTrue(runs > 0);
    assertEquals(runs, found.size());
    for (int i = 1; i < found.size(); i++) {
      assertTrue(end * found.get(i).durationFrom(found.get(i - 1)) > 0);
    }
  }

  private static StateCovariance growing(Orbit orbit) {
    var matrix =
        MatrixUtils.createRealDiagonalMatrix(new double[] {100, 100, 100, 1e-4, 4e-4, 1e-4});
    return new StateCovariance(matrix, EPOCH, LOFType.QSW_INERTIAL)
        .changeCovarianceFrame(orbit, EME2000);
  }

  @ParameterizedTest
  @CsvSource({"500, 0", "500, -20", "9000, 100", "15000, 400", "-500, 200"})
  void finderCoversEveryTimeInTheVolume(double ahead, double higher) {
    Orbit other = neighbour(ahead, higher);
    assertCovers(
        FINDER.find(exact(FIRST), exact(other), window(0, END), 10), exact(FIRST), other, END);
  }

  @Test
  void finderSeesAReachThatOvertakesARecedingObject() {
    Orbit other = neighbour(15_000, -10);
    var primary = Trajectory.of(Orbits.keplerian(FIRST), growing(FIRST), window(0, END));
    assertCovers(FINDER.find(primary, exact(other), window(0, END), 10), primary, other, END);
  }

  @Test
  void timeBeforeAFailureIsStillCovered() {
    Orbit other = neighbour(500, -20);
    var failing =
        Trajectory.of(
            (date, frame) ->
                date.isAfter(at(30_000))
                    ? new TimeStampedPVCoordinates(date, Vector3D.ZERO, Vector3D.ZERO)
                    : other.getPVCoordinates(date, frame),
            EME2000,
            TINY,
            window(0, END));
    Screening result = FINDER.find(exact(FIRST), List.of(failing), window(0, END), 10).get(0);
    assertTrue(result.getFailure().isPresent());
    assertCovers(result.getConjunctions(), exact(FIRST), other, 29_900);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 500, 0, 1",
    "false, 500, 0, 1",
    "false, 500, 0, -1",
    "true, 15000, -10, 1",
    "false, 15000, -10, 1",
    "true, 9000, 100, 1",
    "true, 500, 20, -1"
  })
  void detectorCoversEveryTimeInTheVolume(
      boolean numerical, double ahead, double higher, int sign) {
    Orbit other = neighbour(ahead, higher);
    Propagator propagator = numerical ? Orbits.twoBody(FIRST) : Orbits.keplerian(FIRST);
    var harvester = propagator.setupMatricesComputation("stm", null, null);
    var provider =
        new StateCovarianceMatrixProvider("covariance", "stm", harvester, growing(FIRST));
    propagator.addAdditionalDataProvider(provider);
    propagator.addEventDetector(
        FINDER.createDetector(provider::getStateCovariance, exact(other), 10, heard::add));
    propagator.propagate(at(sign * END));
    var primary = Trajectory.of(Orbits.keplerian(FIRST), growing(FIRST), window(-END, END));
    assertCovers(heard, primary, other, sign * END);
    for (Conjunction conjunction : heard) {
      Covariances.assertClose(
          primary.getState(conjunction.getDate()).getCovariance().getMatrix(),
          conjunction.getPrimary().getCovariance().getMatrix(),
          1e-5);
    }
  }

  private Propagator listening(Orbit other) {
    Propagator propagator = Orbits.keplerian(FIRST);
    propagator.addEventDetector(
        FINDER.createDetector(s -> Orbits.covariance(s.getDate()), exact(other), 10, heard::add));
    return propagator;
  }

  @Test
  void detectorCoversAPropagationInManyPieces() {
    Propagator propagator = listening(neighbour(500, -20));
    List<TimeInterval> pieces = new ArrayList<>();
    double time = 0;
    for (double length : new double[] {0.5, 10, 18.75, 19, 38, 600, 5000}) {
      pieces.add(window(time, time + length));
      time += length;
      propagator.propagate(at(time));
    }
    assertEquals(pieces.size(), heard.size());
    for (int i = 0; i < heard.size(); i++) {
      TimeInterval stay = heard.get(i).getWindow().orElseThrow();
      assertEquals(0, stay.getStartDate().durationFrom(pieces.get(i).getStartDate()), 1e-9);
      assertEquals(pieces.get(i).duration(), stay.duration(), 1e-9);
    }
  }

  /** Each pair is made to pass at 50 m, at speeds on both sides of where states are recorded. */
  @ParameterizedTest
  @CsvSource({"0.3, true", "1, false", "5, false", "5.7, false", "6, false"})
  void detectorFindsAPassAtAnySpeed(double degrees, boolean slow) {
    listening(Orbits.crossing(FIRST.shiftedBy(1000), degrees, 50)).propagate(at(2000));
    assertEquals(1, heard.size());
    assertEquals(1000, heard.get(0).getDate().durationFrom(EPOCH), 1e-3);
    assertEquals(50, heard.get(0).getMissDistance(), 1e-3);
    assertEquals(slow, heard.get(0).getWindow().isPresent());
  }

  @Test
  void detectorReportsNothingBeyondAStop() {
    Orbit other = neighbour(500, -20);
    Propagator propagator = listening(other);
    propagator.addEventDetector(new DateDetector(at(15_000)));
    propagator.propagate(at(END));
    assertEquals(1, heard.size());
    assertEquals(15_000, heard.get(0).getWindow().orElseThrow().duration(), 1e-3);
  }

  @Test
  void detectorReportsNoStateThatAManoeuvreCancelled() {
    Propagator propagator = listening(neighbour(-1500, -20));
    Propagator twin = Orbits.keplerian(FIRST);
    for (Propagator each : List.of(propagator, twin)) {
      each.addEventDetector(
          new ImpulseManeuver(new DateDetector(at(9000)), new Vector3D(0.01, 0.01, 0.01), 300));
    }
    propagator.propagate(at(END));
    assertEquals(1, heard.size());
    for (Conjunction conjunction : heard) {
      var position = conjunction.getPrimary().getOrbit().getPosition();
      assertEquals(0, twin.propagate(conjunction.getDate()).getPosition().distance(position), 1e-3);
    }
  }

  @Test
  void fastCrossingCostsTheDetectorOneCovarianceForEachMinimum() {
    int[] calls = {0};
    Propagator propagator = Orbits.keplerian(FIRST);
    propagator.addEventDetector(
        FINDER.createDetector(
            state -> {
              calls[0]++;
              return Orbits.covariance(state.getDate());
            },
            exact(Orbits.crossing(FIRST.shiftedBy(1000), 90, 50)),
            10,
            heard::add));
    propagator.propagate(at(2000));
    assertEquals(List.of(1, 1), List.of(heard.size(), calls[0]));
  }
}
