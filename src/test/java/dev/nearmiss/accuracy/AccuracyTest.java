package dev.nearmiss.accuracy;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.AccuracySamples;
import dev.nearmiss.testing.ElementSetSamples;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.utils.PVCoordinates;

class AccuracyTest {
  private static final double HOUR = 3600;
  private static final Orbit CIRCLE = Orbits.orbit(7e6, 0, 50, 0, 10, 20);

  private static Trajectory plain(Orbit orbit, double from, double to) {
    return Trajectory.of(Orbits.keplerian(orbit), EME2000, Orbits.SIGMAS, window(from, to));
  }

  /** The same circular orbit, but some seconds further along. */
  private static Orbit early(double seconds) {
    return Orbits.cartesian(CIRCLE.shiftedBy(seconds).getPVCoordinates(), EME2000, Orbits.EPOCH);
  }

  /** Along a straight line, 100 km in-track would show as 714 m radial. */
  @Test
  void aLongInTrackErrorIsADelayAndNoRadialError() {
    double speed = Math.sqrt(Orbits.MU / 7e6);
    ErrorStatistics errors =
        Accuracy.of(
                List.of(plain(CIRCLE, 0, 3 * HOUR)),
                List.of(plain(early(1e5 / speed), 0, 3 * HOUR)))
            .getOverall();
    assertEquals(0, errors.getRms().distance(new Vector3D(0, 1e5, 0)), 0.01);
    assertTrue(errors.getSigmas().isEmpty() && errors.getRealism().isEmpty());
  }

  /**
   * By Hill's equations, δv across the track gives an amplitude δv/n, whose RMS is 1/√2 of that.
   */
  @Test
  void aCrossTrackErrorIsSampledRoundTheOrbit() {
    PVCoordinates pv = CIRCLE.getPVCoordinates();
    var tilted =
        new PVCoordinates(
            pv.getPosition(), pv.getVelocity().add(0.1, pv.getMomentum().normalize()));
    Trajectory truth = plain(Orbits.cartesian(tilted, EME2000, Orbits.EPOCH), 0, 48 * HOUR);
    Accuracy found = Accuracy.of(List.of(plain(CIRCLE, 0, 48 * HOUR)), List.of(truth));
    double expected = 0.1 / CIRCLE.getKeplerianMeanMotion() / Math.sqrt(2);
    assertEquals(expected, found.getOverall().getRms().getZ(), 0.04 * expected);
    assertEquals(4, found.getByAge().size());
    assertEquals(0, found.getOverall().getGrossErrorRate());
  }

  /** If the interval covers 95%, fewer than 52 of 60 has a chance of 0.3%. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aKnownFactorIsRecoveredAndItsIntervalCovers(boolean againstTruth) {
    Coverage found = Coverage.of(againstTruth, 12, 60);
    assertTrue(found.covered() >= 52, found::toString);
    assertEquals(Coverage.FACTOR, found.meanFactor(), 0.06 * Coverage.FACTOR);
    assertTrue(found.meanWidth() < 2.5 && found.rejected() >= 57, found::toString);
  }

  @Test
  void rightCovariancesPassAndOneBurnDoesNotSpoilTheFactor() {
    List<Trajectory> predictions = AccuracySamples.predictions(40, 2, 1, new Random(4));
    List<Trajectory> truth = List.of(AccuracySamples.truth(42 * HOUR));
    CovarianceRealism right = Accuracy.of(predictions, truth).getOverall().getRealism().get();
    assertTrue(right.getPValue() > 0.02 && right.getLowerSigmaScale() < 1, right::toString);
    assertTrue(right.getUpperSigmaScale() > 1, right::toString);

    predictions.set(7, AccuracySamples.predictions(8, 2, 500, new Random(5)).get(7));
    Accuracy spoiled = Accuracy.of(predictions, truth);
    double scale = spoiled.getOverall().getRealism().get().getSigmaScale();
    assertEquals(right.getSigmaScale(), scale, 0.05);
    assertEquals(
        List.of(Orbits.at(7 * HOUR)),
        spoiled.getGrossErrors().stream().map(GrossError::getPredictionStart).toList());
  }

  /** The limiting distribution's percentage points, as Anderson and Darling tabulated them. */
  @ParameterizedTest
  @CsvSource({"0.11888, 0.5", "0.34730, 0.1", "0.46136, 0.05", "0.74346, 0.01", "1.16786, 0.001"})
  void theCramerVonMisesTailMatchesItsTable(double statistic, double tail) {
    assertEquals(tail, CovarianceRealism.tail(statistic), 1e-3 * tail);
  }

  @Test
  void tooLittleOverlapSaysHowMuchIsNeeded() {
    Trajectory first = plain(CIRCLE, 0, 2 * HOUR).withId("5");
    Trajectory second = plain(CIRCLE, 1.5 * HOUR, 4 * HOUR).withId("00005");
    String message =
        assertThrows(NearmissException.class, () -> Accuracy.of(List.of(first, second)))
            .getMessage();
    assertTrue(message.contains("here 49 minutes") && message.contains("is 30 minutes"), message);
    message =
        assertThrows(NearmissException.class, () -> Accuracy.of(List.of(first, first)))
            .getMessage();
    assertTrue(message.contains("No object has more than one prediction"), message);
  }

  @Test
  void aTrueOrbitIsFoundByPositionButNeverUnderAnotherNumber() {
    Trajectory near = plain(early(0.01), 0, 2 * HOUR).withId("1");
    Trajectory neighbour = plain(early(5), 0, 2 * HOUR).withId("2");
    Trajectory truth = plain(CIRCLE, 0, 2 * HOUR);
    Accuracy found = Accuracy.of(List.of(neighbour, near), List.of(truth.withId("G01")));
    assertEquals("1", found.getId().orElseThrow());
    assertTrue(found.getRemarks().get(0).startsWith("object 2 could not be measured"));
    assertThrows(
        NearmissException.class, () -> Accuracy.of(List.of(near), List.of(truth.withId("3"))));
  }

  /** Two sets with independent errors of 300 m differ by √2 times that. */
  @Test
  void elementSetsAreMeasuredAgainstLaterOnes() {
    var random = new Random(6);
    List<Trajectory> sets = new ArrayList<>();
    for (int number = 1; number <= 12; number++) {
      TLE newest = Orbits.tle(number, 14.3, 0.002, 0, 98, 10, 30 * number, 0);
      ElementSetSamples.history(newest, 8, 300, random)
          .forEach(set -> sets.add(Trajectory.of(set, TEME)));
    }
    Accuracy found = Accuracy.of(sets);
    assertEquals(12, found.getObjects().size());
    assertEquals(300 * Math.sqrt(2), found.getOverall().getRms().getY(), 70);
    assertTrue(found.getOverall().getRealism().isEmpty());
  }

  /** The floors were measured on these same orbits, so this is a check and no independent test. */
  @ParameterizedTest
  @CsvSource({"jason3.tle, jason3.cpf.gz, 1", "gps.tle, gnss-2026-04-23.sp3.gz, 30"})
  void theEllipsoidsCoverPreciseOrbits(String sets, String precise, int objects) {
    TrajectoryReader reader = TrajectoryReader.withDefaults();
    Accuracy found =
        Accuracy.of(
            reader.read(Shared.path("history/" + sets)),
            reader.withDefaultSigmas(Orbits.SIGMAS).read(Shared.path("history/" + precise)));
    assertTrue(found.getObjects().size() >= objects, found::toString);
    assertTrue(found.getOverall().getCoverage().orElseThrow() >= 0.9, found::toString);
    assertTrue(found.getByAge().get(0).getCoverage().orElseThrow() >= 0.9, found::toString);
  }
}
