package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.ccsds.definitions.BodyFacade;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;

/** Against the numerical propagation that each message was sampled from. */
class OemTrajectoryTest {
  private static final ConjunctionFinder FINDER = ConjunctionFinder.withDefaults();
  private static final Trajectory TRUTH = propagated(LOW, 12_000);

  private static Trajectory propagated(Orbit orbit, double end) {
    var covariance = Orbits.covariance(orbit.getDate());
    return Trajectory.of(Orbits.numerical(orbit), covariance, window(0, end));
  }

  private static Trajectory crossing(double time) {
    return propagated(Orbits.crossing(TRUTH.getState(at(time)).getOrbit(), 100, 80), 12_000);
  }

  private static Trajectory parsed(OemSegment... segments) {
    return Trajectory.of(Oems.parse(Oems.kvn(segments)));
  }

  private static void assertCovariance(Trajectory actual, double time, double tolerance) {
    Covariances.assertClose(
        TRUTH.getState(at(time)).getCovariance().getMatrix(),
        actual.getState(at(time)).getCovariance().getMatrix(),
        tolerance);
  }

  private static boolean warns(Conjunction conjunction, Warning.Code code) {
    return ConjunctionAssessor.withDefaults().assess(conjunction).getWarnings().stream()
        .anyMatch(warning -> warning.getCode() == code);
  }

  @ParameterizedTest
  @CsvSource({
    "7.078e6, 0.001, 60, 1e-6",
    "7.078e6, 0.001, 300, 0.003",
    "7.078e6, 0.001, 600, 2",
    "2.66e7, 0.72, 60, 2e-5",
    "2.66e7, 0.72, 300, 4",
    "4.2164e7, 0, 3600, 0.001"
  })
  void positionsBetweenStates(double a, double e, double step, double metres) {
    Trajectory truth = propagated(Orbits.orbit(a, e, 63, 270, 10, -8), 36 * step);
    var table = Oems.segment(truth, "EME2000", truth.getSpan(), step);
    var actual = Trajectory.of(Oems.message(table), SIGMAS);
    double worst = 0;
    for (double time = 0; time < 36 * step; time += step / 7) {
      var position = actual.getState(at(time)).getOrbit().getPosition();
      worst = Math.max(worst, position.distance(truth.getState(at(time)).getOrbit().getPosition()));
    }
    assertEquals(0, worst, metres);
  }

  @ParameterizedTest
  @CsvSource({"EME2000, RTN", "EME2000, EME2000", "TEME, GCRF", "ITRF2014, ITRF2014", "GCRF, TNW"})
  void covariancesInAnyFrameAndAtTheirOwnEpochs(String frame, String axes) {
    var segment = Oems.segment(TRUTH, frame, window(0, 1200), 60);
    Oems.addCovariances(segment, TRUTH, axes, window(17, 1200), 110);
    Trajectory actual = parsed(segment);
    for (double time : new double[] {0, 17, 72, 640, 1117, 1200}) {
      assertCovariance(actual, time, 1e-3);
    }
  }

  /** Two-body blending, as in Orekit's blender, would thicken it by metres. */
  @Test
  void sliverStaysThinBetweenCovariances() {
    var drifting = new double[] {1, 1, 1, 1e-6, 1, 1e-6};
    var covariance =
        new StateCovariance(
            MatrixUtils.createRealDiagonalMatrix(drifting), at(-80_000), LOFType.QSW_INERTIAL);
    var truth = Trajectory.of(Orbits.numerical(LOW), covariance, window(0, 600));
    Trajectory actual = parsed(Oems.full(truth, window(0, 600), 60));
    for (double time = 30; time < 600; time += 60) {
      double[] expected = sigmas(truth, time);
      assertTrue(expected[0] > 1e4 * expected[1]);
      assertEquals(expected[1], sigmas(actual, time)[1], 0.01 * expected[1]);
      assertEquals(expected[2], sigmas(actual, time)[2], 0.01 * expected[2]);
    }
  }

  private static double[] sigmas(Trajectory trajectory, double time) {
    var position =
        trajectory.getState(at(time)).getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2);
    return Arrays.stream(new EigenDecompositionSymmetric(position).getEigenvalues())
        .map(Math::sqrt)
        .toArray();
  }

  @Test
  void covarianceIsCarriedOneOrbitAndThenAssumedOrMissing() {
    var segment = Oems.segment(TRUTH, "EME2000", window(0, 12_000), 120);
    Oems.addCovariances(segment, TRUTH, "RTN", window(0, 0), 1);
    assertCovariance(parsed(segment), 3000, 0.02);
    assertCovariance(parsed(segment), 5900, 0.02);
    assertRefused(
        () -> FINDER.find(parsed(segment), crossing(9000), window(0, 12_000), 10),
        "no states with a covariance from 2026-03-01T01:38");
    var filled = Trajectory.of(Oems.message(segment), SIGMAS);
    for (double time : new double[] {3000, 9000}) {
      var found = FINDER.find(filled, crossing(time), window(time - 500, time + 500), 10);
      assertEquals(time > 6000, warns(found.get(0), Warning.Code.ASSUMED_COVARIANCE));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {300, 599.9, 600, 600.1, 900})
  void approachNearAJointIsFoundOnce(double time) {
    var joined =
        parsed(Oems.full(TRUTH, window(0, 600), 60), Oems.full(TRUTH, window(600, 1200), 60));
    List<Conjunction> found = FINDER.find(joined, crossing(time), joined.getSpan(), 10);
    assertEquals(1, found.size());
    assertEquals(time, found.get(0).getDate().durationFrom(EPOCH), 1e-6);
    assertEquals(80, found.get(0).getMissDistance(), 0.01);
  }

  @Test
  void laterSegmentHoldsAndNothingIsInterpolatedAcrossIt() {
    Trajectory turned = propagated(Orbits.crossing(TRUTH.getState(at(600)).getOrbit(), 1, 0), 1200);
    var joined =
        parsed(
            Oems.full(TRUTH.withId("2020-001A"), window(0, 1200), 60),
            Oems.full(turned.withId("2020-001A"), window(600, 1200), 60));
    for (double time : new double[] {570, 630}) {
      var expected = (time < 600 ? TRUTH : turned).getState(at(time)).getOrbit().getPosition();
      assertEquals(0, joined.getState(at(time)).getOrbit().getPosition().distance(expected), 0.01);
    }
  }

  @Test
  void gapIsReportedAndTheRestIsSearched() {
    var broken =
        parsed(Oems.full(TRUTH, window(0, 600), 60), Oems.full(TRUTH, window(900, 1500), 60));
    Screening result = FINDER.find(broken, List.of(crossing(1000)), broken.getSpan(), 10).get(0);
    assertEquals(1, result.getConjunctions().size());
    String message = result.getFailure().orElseThrow().getMessage();
    assertTrue(message.contains("00:10:00.000 UTC to 2026-03-01T00:15:00.000 UTC"), message);
    assertRefused(() -> broken.getState(at(700)), "no state");
  }

  @Test
  void holeInTheStatesIsAGap() {
    String text = Oems.kvn(Oems.segment(TRUTH, "EME2000", window(0, 3000), 60));
    var holed =
        Trajectory.of(Oems.parse(text.replaceAll("(?m)^2026-03-01T00:[23].*\n", "")), SIGMAS);
    assertRefused(() -> holed.getState(at(1800)), "no state");
    assertEquals(at(2500), holed.getState(at(2500)).getDate());
  }

  @Test
  void onlyAMixOfEarthFixedAndInertialSourcesWarns() {
    Trajectory other = crossing(300);
    var fixed =
        Trajectory.of(Oems.message(Oems.segment(TRUTH, "ITRF", window(0, 600), 60)), SIGMAS);
    var also = Trajectory.of(Oems.message(Oems.segment(other, "ITRF", window(0, 600), 60)), SIGMAS);
    Conjunction mixed = FINDER.find(fixed, other, window(0, 600), 10).get(0);
    Conjunction alike = FINDER.find(fixed, also, window(0, 600), 10).get(0);
    assertTrue(warns(mixed, Warning.Code.NO_EARTH_ORIENTATION));
    assertFalse(warns(alike, Warning.Code.NO_EARTH_ORIENTATION));
    assertEquals(80, alike.getMissDistance(), 0.01);
    // The miss is radial, so UT1 cannot close it, but polar motion can take it below 60 m.
    var lax =
        ConjunctionAssessor.withDefaults().withPcThreshold(0.9).withLevel(0.99).withThreshold(60);
    assertEquals(Verdict.CLEAR, lax.assess(alike).getVerdict());
    assertEquals(Verdict.UNRESOLVED, lax.assess(mixed).getVerdict());
  }

  @Test
  void whatOrekitsParserLetsThroughIsRefused() {
    String text = Oems.kvn(Oems.full(TRUTH, window(0, 600), 60));
    assertRefused(
        () -> Trajectory.of(Oems.parse(text.replace("EME2000", "B1950"))), "REF_FRAME", "B1950");
    assertRefused(() -> Trajectory.of(Oems.parse(text.replace("RTN", "ABC"))), "COV_REF_FRAME");
    var lunar = Oems.parse(text);
    lunar.getSegments().get(0).getMetadata().setCenter(new BodyFacade("MOON", null));
    assertRefused(() -> Trajectory.of(lunar), "CENTER_NAME", "MOON");
    assertRefused(() -> Trajectory.of(Oems.parse(text.replace("UTC", "UT1"))), "UT1");
    assertRefused(() -> parsed(Oems.segment(TRUTH, "GCRF", window(0, 600), 60)), "no covariance");
    assertRefused(
        () ->
            parsed(
                Oems.full(TRUTH.withName("A"), window(0, 600), 60),
                Oems.full(crossing(300).withName("B"), window(0, 600), 60)),
        "one object");
    assertRefused(
        () ->
            parsed(
                Oems.full(TRUTH, window(0, 600), 60), Oems.full(crossing(300), window(0, 600), 60)),
        "segment 2",
        "km from an earlier segment");
  }
}
