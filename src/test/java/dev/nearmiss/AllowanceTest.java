package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Verdicts.codes;
import static dev.nearmiss.testing.Verdicts.warning;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.orbits.Orbit;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** Errors that the covariance leaves out, for states that are given in Java. */
class AllowanceTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas GOOD = new Sigmas(5, 60, 6);
  private static final Frames FRAMES = OrekitData.bundled().getFrames();
  private static final Frame ITRF = FRAMES.getITRF(IERSConventions.IERS_2010, true);

  private static ObjectState in(Frame frame, Orbit orbit) {
    return ObjectState.of(orbit.getPVCoordinates(frame), frame, GOOD.on(orbit).getCovariance());
  }

  private static Assessment assess(Frame first, Frame second, double miss) {
    return DEFAULTS.assess(Conjunction.of(in(first, LOW), in(second, crossing(LOW, 90, miss)), 10));
  }

  @Test
  void clearMustHoldAtTheThresholdPlusBothAllowances() {
    ObjectState first = GOOD.on(LOW).withAllowance(Allowance.of(Cause.ROUNDING, 15));
    ObjectState second = GOOD.on(crossing(LOW, 90, 70));
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(Conjunction.of(first, second, 10)).getVerdict());
    Assessment both =
        DEFAULTS.assess(
            Conjunction.of(first, second.withAllowance(Allowance.of(Cause.BURN, 25)), 10));
    assertEquals(Verdict.UNRESOLVED, both.getVerdict());
    assertEquals(40, both.getAllowance().getMetres(), 1e-3);
    assertTrue(both.getPValue() < 1e-15, "p stays that of the threshold");
    assertTrue(warning(both, Code.ALLOWANCE).getMessage().contains("burn"));
    assertTrue(warning(both, Code.ALLOWANCE).changedVerdict());
    assertRefused(() -> Allowance.of(Cause.STATED, Double.NaN), "allowance");
  }

  /** UT1 − UTC reaches 0.9 s, or 464 m here, and polar motion 0.6 arc seconds, or 21 m. */
  @Test
  void theBoundForEarthOrientationFollowsFromTheTwoFrames() {
    Assessment mixed = assess(Orbits.EME2000, ITRF, 60);
    assertEquals(Verdict.UNRESOLVED, mixed.getVerdict());
    assertEquals(485, mixed.getAllowance().getMetres(Cause.EARTH_ORIENTATION), 5);
    assertEquals(List.of(Code.NO_EARTH_ORIENTATION, Code.ALLOWANCE), codes(mixed));
    assertEquals(Verdict.CLEAR, assess(Orbits.EME2000, ITRF, 100).getVerdict());
    assertEquals(List.of(), codes(assess(ITRF, ITRF, 300)));
    assertEquals(23, assess(ITRF, FRAMES.getGTOD(true), 300).getAllowance().getMetres(), 2);
    assertEquals(
        0,
        assess(Orbits.EME2000, FRAMES.getGCRF(), 300)
            .getAllowance()
            .getMetres(Cause.EARTH_ORIENTATION));
  }

  @Test
  void aStateRebuiltFromItsOwnOrbitKeepsWhereItCameFrom() {
    ObjectState first = in(ITRF, LOW).withAllowance(Allowance.of(Cause.ROUNDING, 1));
    ObjectState rebuilt = ObjectState.of(first.getOrbit(), first.getCovariance());
    assertEquals(
        List.of(ITRF, first.getAllowance()),
        List.of(rebuilt.getSourceFrame(), rebuilt.getAllowance()));
    ObjectState second = in(ITRF, crossing(LOW, 90, 300));
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(Conjunction.of(rebuilt, second, 10)).getVerdict());
    assertEquals(ITRF, first.withEstimate(LOW, first.getCovariance()).getSourceFrame());
    assertEquals(
        Verdict.CLEAR,
        DEFAULTS
            .assess(Conjunction.of(GOOD.on(LOW).withMissingEarthOrientation(), second, 10))
            .getVerdict());
  }

  /**
   * A true hit by an object that is 3.5 standard deviations late, on Orekit's Keplerian orbits.
   * When one overtakes the other, the plane is wrong by many times (k σ)²/2r.
   */
  @ParameterizedTest
  @CsvSource({"90, 1, 20000", "0.3, 1.03, 2000", "1, 1.015, 3000"})
  void aLateObjectWithNoVelocityCovarianceIsNotCleared(double degrees, double speed, double sigma) {
    Orbit late = ahead(faster(crossing(LOW, degrees, 0), speed), -3.5 * sigma);
    double time = Math.rint(1000 * Encounters.timeOfApproach(LOW, late, 300)) / 1000;
    var event =
        Conjunction.of(
            new Sigmas(2, 2, 2).positionOnlyOn(LOW.shiftedBy(time)),
            new Sigmas(2, sigma, 2).positionOnlyOn(late.shiftedBy(time)),
            5);
    Assessment assessment = DEFAULTS.assess(event);
    assertNotEquals(Verdict.CLEAR, assessment.getVerdict());
    if (speed > 1) {
      double plainBend = Math.pow(4.29 * sigma, 2) / (2 * 7078e3);
      assertTrue(assessment.getInference().getPValue(Method.EXACT, 5 + plainBend) < 1e-4);
      assertTrue(codes(assessment).contains(Code.ALLOWANCE), codes(assessment).toString());
    }
  }

  @Test
  void theCurvatureOfACrossingIsThatOfItsCircle() {
    var event =
        Conjunction.of(
            new Sigmas(5, 1, 5).positionOnlyOn(LOW),
            new Sigmas(20, 10000, 20).positionOnlyOn(crossing(LOW, 90, 2000)),
            10);
    Assessment assessment = DEFAULTS.assess(event);
    assertEquals(130, assessment.getAllowance().getMetres(Cause.CURVATURE), 1);
    assertEquals(Verdict.CLEAR, assessment.getVerdict());
  }

  /** Along a transfer orbit the long error is slanted, and four digits lose the 30 m across it. */
  @Test
  void aHitIsNotClearedByACovarianceWithTooFewDigits() {
    var random = new Random(3);
    int undone = 0;
    for (int i = 0; i < 40; i++) {
      Orbit transfer = Encounters.orbit(24400e3, 0.72, 7, random.nextDouble(60, 120));
      RealMatrix c =
          new Sigmas(30, random.nextDouble(5e3, 2e4), 30)
              .on(transfer)
              .getCovariance()
              .getMatrix()
              .getSubMatrix(0, 2, 0, 2);
      RealMatrix written = Encounters.positionToFourDigits(c);
      // The estimate is 2.5 of its true standard deviations above a hit.
      Orbit seen =
          Encounters.orbit(
              new PVCoordinates(
                  transfer.getPosition().add(75, transfer.getPosition().normalize()),
                  transfer.getVelocity()),
              DATE);
      Vector3D across = transfer.getPVCoordinates().getMomentum().normalize().scalarMultiply(1000);
      Orbit other =
          Encounters.orbit(
              new PVCoordinates(transfer.getPosition(), transfer.getVelocity().add(across)), DATE);
      var event = Conjunction.of(new Sigmas(1, 1, 1).on(other), Encounters.state(seen, written), 5);
      Assessment assessment = DEFAULTS.assess(event);
      double rounding = assessment.getAllowance().getMetres(Cause.ROUNDING);
      assertTrue(assessment.getInference().getPValue(Method.EXACT, 5 + rounding) > 1e-4);
      undone += assessment.getPValue() < 1e-4 ? 1 : 0;
    }
    assertTrue(undone > 5, undone + " would have been cleared");
  }

  @Test
  void anAllowanceTooLargeToFitIsUnresolvedAndThrowsNothing() {
    for (double metres : new double[] {2e5, 1e7, 1e9}) {
      ObjectState lost = GOOD.on(LOW).withAllowance(Allowance.of(Cause.INTERPOLATION, metres));
      Assessment assessment =
          DEFAULTS.assess(Conjunction.of(lost, GOOD.on(crossing(LOW, 90, 500)), 10));
      assertEquals(List.of(Code.ALLOWANCE), codes(assessment));
      assertEquals(metres, assessment.getAllowance().getMetres(), 1e-3);
      assertEquals(0, assessment.getMargin().getLeastFactor() + assessment.getClearance());
    }
  }
}
