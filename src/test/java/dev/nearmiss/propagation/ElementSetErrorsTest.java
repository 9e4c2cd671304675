package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.testing.ElementSetSamples;
import dev.nearmiss.testing.Orbits;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.analytical.tle.TLE;

/** The measured errors of element sets, and what the assessor makes of them. */
class ElementSetErrorsTest {
  private static final double DAY = 86_400;
  private static final TLE SET = Orbits.tle(40_001, 14.6, 0.002, 1e-4, 98, 10, 20, 30);
  private static final Trajectory DEBRIS = Trajectory.of(SET, TEME).withName("OLD SATELLITE DEB");

  private static double sigma(Trajectory object, double time, int axis) {
    return Math.sqrt(object.getState(at(time)).getCovariance().getMatrix().getEntry(axis, axis));
  }

  private static double rate(Trajectory object) {
    return object.getState(at(DAY)).getGrossErrorRate();
  }

  private static List<Warning.Code> warnings(Trajectory object) {
    return object.getState(at(DAY)).getWarnings().stream().map(Warning::getCode).toList();
  }

  private static ElementHistory historyOf(List<TLE> sets) {
    ElementHistory.Builder builder = ElementHistory.builder();
    sets.forEach(builder::add);
    return builder.build();
  }

  /** Revolutions a day, eccentricity, B* and inclination, from a re-entry to beyond the belt. */
  @ParameterizedTest
  @CsvSource({
    "15.9, 0.001, 5e-4, 51", "14.2, 0.0001, 0, 98", "12, 0.12, -1e-2, 65", "2.0056, 0.01, 0, 55",
    "1.0027, 0.0002, 0, 0.05", "2.3, 0.72, 1e-3, 7", "2.006, 0.7, 0, 63.4", "0.4, 0.6, 0, 40"
  })
  void everyOrbitHasAFullCovarianceWithinItsBounds(double turns, double e, double drag, double i) {
    Trajectory object = Trajectory.of(Orbits.tle(1, turns, e, drag, i, 10, 20, 30), TEME);
    Uncertainty errors = Trajectories.ephemeris(object).arcs().get(0).uncertainty();
    for (double time = -2 * DAY; time < 7 * DAY; time += 11_111) {
      ObjectState state = object.getState(at(time));
      assertTrue(state.hasVelocityCovariance() && !state.hasAssumedCovariance());
      RealMatrix c = state.getCovariance().getMatrix();
      assertTrue(
          c.getSubMatrix(0, 2, 0, 2).getTrace() <= errors.measuredSigmas(at(time)).getNormSq());
      assertTrue(c.getEntry(2, 2) >= 180 * 180 && c.getEntry(0, 0) >= 100 * 100);
    }
    assertTrue(errors.ceiling(at(5 * DAY), at(5 * DAY)) > errors.ceiling(at(0), at(0)));
  }

  /** Column 63 of the first line is the ephemeris type, and Space-Track uses 4 for SGP4-XP. */
  @Test
  void aSetForSgp4XpIsRefusedHoweverItComesIn() {
    String first = SET.getLine1().substring(0, 62) + "4" + SET.getLine1().substring(63);
    var xp = new TLE(first, SET.getLine2(), SET.getUtc());
    var covariance = DEBRIS.getState(at(0)).getCovariance();
    List<Executable> ways =
        List.of(
            () -> Trajectory.of(xp, TEME),
            () -> ElementHistory.builder().add(xp),
            () ->
                Trajectory.of(Orbits.sgp4(xp), TEME, new Vector3D(1e3, 1e4, 1e3), DEBRIS.getSpan()),
            () -> Trajectory.of(Orbits.sgp4(xp), covariance, DEBRIS.getSpan()));
    for (Executable way : ways) {
      assertTrue(assertThrows(NearmissException.class, way).getMessage().contains("SGP4-XP"));
    }
  }

  /** By Orekit's own Jacobians, a pure delay changes the mean longitude and no other element. */
  @Test
  void theInTrackErrorIsOneOfTiming() {
    Trajectory object = Trajectory.of(Orbits.tle(1, 15.5, 0.01, 1e-3, 51, 10, 20, 30), TEME);
    ObjectState state = object.getState(at(6 * DAY));
    RealMatrix c =
        state
            .getCovariance()
            .changeCovarianceFrame(state.getOrbit(), TEME)
            .changeCovarianceType(state.getOrbit(), OrbitType.EQUINOCTIAL, PositionAngleType.MEAN)
            .getMatrix();
    double inTrack = sigma(object, 6 * DAY, 1);
    double a = state.getOrbit().getA();
    assertTrue(inTrack > 1e5, "" + inTrack);
    assertEquals(inTrack, a * Math.sqrt(c.getEntry(5, 5)), 0.03 * inTrack);
    assertTrue(a * Math.sqrt(c.getEntry(1, 1) + c.getEntry(2, 2)) < 0.02 * inTrack);
    assertTrue(Math.sqrt(c.getEntry(0, 0)) < 0.02 * inTrack);
  }

  /** SGP4's own drift is the difference between the set with its drag term and without. */
  @Test
  void dragAddsFourTenthsOfTheDriftThatSgp4Predicts() {
    TLE dragged = Orbits.tle(1, 15.5, 0.001, 1e-3, 51, 10, 20, 30);
    TLE free = Orbits.tle(1, 15.5, 0.001, 0, 51, 10, 20, 30);
    double drift =
        Orbits.sgp4(dragged)
            .getPVCoordinates(at(2 * DAY))
            .getPosition()
            .distance(Orbits.sgp4(free).getPVCoordinates(at(2 * DAY)).getPosition());
    assertEquals(0.4 * drift, sigma(Trajectory.of(dragged, TEME), 1.75 * DAY, 1), 0.02 * drift);
  }

  @ParameterizedTest
  @CsvSource({
    "COSMOS 2251 DEB, '', 0.003, 1", "DELTA 2 R/B(1), '', 0.003, 5", "SL-8 R/B DEB, '', 0.003, 1",
    "DEBUT (ORIZURU), '', 0.4, 5", "REMOVEDEBRIS, '', 0.4, 5", "OBJECT C, '', 0.4, 5",
    "OBJECT C, DEBRIS, 0.003, 1", "OBJECT C, ROCKET BODY, 0.003, 5", "ODD DEB, PAYLOAD, 0.4, 5",
    "TBA - TO BE ASSIGNED, UNKNOWN, 0.4, 5"
  })
  void theKindComesFromTheTypeOrElseTheName(String name, String type, double rate, double radius) {
    String omm =
        "OBJECT_NAME,OBJECT_TYPE,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,"
            + "ARG_OF_PERICENTER,MEAN_ANOMALY,NORAD_CAT_ID,BSTAR\n"
            + (name + "," + type + ",2026-03-01T00:00:00,14.6,0.002,98,20,10,30,40001,0.0001\n");
    for (String text :
        type.isEmpty() ? List.of(omm, ElementSetSamples.lines(name, SET)) : List.of(omm)) {
      var bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
      Trajectory object =
          TrajectoryReader.withDefaults()
              .read(
                  bytes,
                  "set",
                  refusal -> {
                    throw refusal;
                  })
              .get(0);
      assertEquals(List.of(rate, radius), List.of(rate(object), object.getRadius()));
      assertEquals(0.003, rate(object.withoutUnknownBurns()));
      assertEquals(sigma(DEBRIS, DAY, 1), sigma(object, DAY, 1), 1e-3);
      assertEquals(DAY, object.getState(at(DAY)).getDataAge().orElseThrow(), 1e-3);
    }
  }

  @Test
  void aSetOlderThanAnyThatWasMeasuredSupportsNoUsualLevel() {
    assertEquals(0.4, DEBRIS.getState(at(21 * DAY)).getGrossErrorRate());
  }

  /** Normal laws whose σ differ by a factor of 2 are 0.3227 apart in total variation. */
  @Test
  void whatIsTooLargeForTheCovarianceCountsAsGross() {
    TLE low = Orbits.tle(1, 15.5, 0.001, 3e-3, 51, 10, 20, 30);
    Trajectory decaying = Trajectory.of(low, TEME).withoutUnknownBurns();
    double limit = 0.05 * 6.79e6;
    double time = 0;
    while (sigma(decaying, time, 1) < 0.99 * limit) {
      assertEquals(0.003, decaying.getState(at(time)).getGrossErrorRate());
      time += 600;
    }
    // Drag's error grows as the square of the age plus a quarter of a day.
    double doubled = (time + DAY / 4) * Math.sqrt(2) - DAY / 4;
    assertEquals(limit, sigma(decaying, doubled, 1), 0.01 * limit);
    assertEquals(0.3227 + 0.003, decaying.getState(at(doubled)).getGrossErrorRate(), 0.015);
  }

  @Test
  void historyFitsTheObjectsOwnErrors() {
    Trajectory payload = Trajectory.of(SET, TEME);
    Trajectory quiet =
        payload.withHistory(historyOf(ElementSetSamples.history(SET, 10, 10, new Random(1))));
    Trajectory noisy =
        payload.withHistory(historyOf(ElementSetSamples.history(SET, 10, 2e4, new Random(1))));
    assertTrue(sigma(quiet, 3 * DAY, 1) < 0.85 * sigma(payload, 3 * DAY, 1));
    assertTrue(sigma(noisy, 3 * DAY, 1) > 2e4);
    assertEquals(List.of(0.06, 0.06), List.of(rate(quiet), rate(noisy)));
    assertEquals(List.of(), warnings(noisy));
    // Two earlier sets say too little about how often an object burns.
    assertEquals(
        0.4,
        rate(payload.withHistory(historyOf(ElementSetSamples.history(SET, 2, 10, new Random(1))))));
  }

  @Test
  void noLaterSetIsUsedNorAnotherObjectsNorACopy() {
    List<TLE> past = ElementSetSamples.history(SET, 6, 500, new Random(2));
    List<TLE> more = new ArrayList<>(past);
    more.addAll(past);
    more.add(SET);
    for (double time : new double[] {1, DAY, 3 * DAY, -15 * DAY}) {
      more.add(0, ElementSetSamples.ahead(ElementSetSamples.at(SET, at(time)), 1e5));
    }
    more.add(ElementSetSamples.at(Orbits.tle(40_002, 14, 0.01, 0, 60, 0, 0, 0), at(-1.5 * DAY)));
    assertEquals(
        DEBRIS.withHistory(historyOf(past)).getState(at(DAY)).getCovariance().getMatrix(),
        DEBRIS.withHistory(historyOf(more)).getState(at(DAY)).getCovariance().getMatrix());
  }

  @Test
  void aNewestSetThatContradictsItsHistoryIsNoticed() {
    ElementHistory history = historyOf(ElementSetSamples.history(SET, 8, 200, new Random(3)));
    assertEquals(List.of(), warnings(DEBRIS.withHistory(history)));
    assertEquals(0.003, rate(DEBRIS.withHistory(history)));
    Trajectory moved =
        Trajectory.of(ElementSetSamples.ahead(SET, 10_000), TEME)
            .withHistory(history)
            .withoutUnknownBurns();
    assertEquals(List.of(Warning.Code.CONTRADICTS_HISTORY), warnings(moved));
    assertEquals(0.2, rate(moved));
  }

  @Test
  void assumedSigmasHaveNoRateAndWarnOnlyWhenWellBelow() {
    Trajectory small =
        Trajectory.of(Orbits.sgp4(SET), TEME, new Vector3D(100, 1000, 100), DEBRIS.getSpan());
    Trajectory ample =
        Trajectory.of(Orbits.sgp4(SET), TEME, new Vector3D(200, 2000, 200), DEBRIS.getSpan());
    assertEquals(List.of(Warning.Code.SIGMAS_TOO_SMALL), warnings(small));
    assertEquals(List.of(), warnings(ample));
    assertEquals(List.of(0.0, 0.0), List.of(rate(small), rate(ample)));
    Trajectory fitted =
        ample.withHistory(historyOf(ElementSetSamples.history(SET, 10, 2e4, new Random(1))));
    assertEquals(List.of(Warning.Code.SIGMAS_TOO_SMALL), warnings(fitted));
    assertEquals(sigma(ample, DAY, 1), sigma(fitted, DAY, 1));
  }

  private static Assessment pass(double miss, double level) {
    TLE other =
        ElementSetSamples.through(
            Orbits.crossing(DEBRIS.getState(at(DAY)).getOrbit(), 100, miss), DAY);
    Trajectory ours = Trajectory.of(other, TEME).withoutUnknownBurns();
    Conjunction found =
        ConjunctionFinder.withDefaults().find(ours, DEBRIS, window(DAY - 60, DAY + 60), 6).get(0);
    return ConjunctionAssessor.withDefaults().withLevel(level).assess(found);
  }

  @Test
  void bothObjectsRatesAreAddedToP() {
    Assessment wide = pass(3000, 1e-4);
    assertEquals(Model.CURVED, wide.getModel());
    assertEquals(0.006, wide.getPValue(), 1e-12);
    assertEquals(0.006, wide.getGrossErrorRate());
    assertTrue(wide.isHeldByGrossErrors() && wide.getVerdict() == Verdict.UNRESOLVED);
    assertTrue(wide.getMargin().getTurningFactor().isEmpty());
    assertEquals(Verdict.CLEAR, pass(3000, 0.01).getVerdict());
    assertFalse(pass(300, 1e-4).isHeldByGrossErrors());
  }

  /** The verdict turns where the sum meets the level, and the margin turns with it. */
  @Test
  void theTestGetsWhatTheRatesLeaveOfTheLevel() {
    double p = pass(550, 0.01).getPValue();
    assertTrue(p > 0.007 && p < 0.05, "" + p);
    assertEquals(Verdict.CLEAR, pass(550, 1.01 * p).getVerdict());
    assertEquals(Verdict.UNRESOLVED, pass(550, 0.99 * p).getVerdict());
    assertEquals(1, pass(550, p).getMargin().getFactor(), 0.01);
  }

  /** The expected values are those of the same changes, made before the burn's error is added. */
  @Test
  void detailsAndHistoryStillCountAfterAnExecutionError() {
    var burns = List.of(Manoeuvre.of(at(600), 0, new Vector3D(0, 0.1, 0)));
    var history = historyOf(ElementSetSamples.history(SET, 10, 10, new Random(1)));
    Trajectory plain = Trajectory.of(SET, TEME);
    Trajectory burned = plain.withExecutionError(burns, 0.1, 0);
    List<UnaryOperator<Trajectory>> changes =
        List.of(
            each -> each.withDetails(DEBRIS.getDetails()),
            Trajectory::withoutUnknownBurns,
            each -> each.withHistory(history));
    for (UnaryOperator<Trajectory> change : changes) {
      Trajectory expected = change.apply(plain).withExecutionError(burns, 0.1, 0);
      assertTrue(rate(expected) < rate(burned));
      assertEquals(rate(expected), rate(change.apply(burned)));
      assertEquals(sigma(expected, DAY, 1), sigma(change.apply(burned), DAY, 1));
    }
  }
}
