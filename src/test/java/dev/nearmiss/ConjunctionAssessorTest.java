package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Encounters.state;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Verdicts.codes;
import static dev.nearmiss.testing.Verdicts.pc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.study.CovarianceScaling;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.orekit.orbits.Orbit;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Chan1997;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Patera2005;

class ConjunctionAssessorTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas GOOD = new Sigmas(5, 60, 6);
  private static final Orbit FAR = crossing(LOW, 90, 2000);

  private static void assertOutcome(
      ObjectState secondary, Verdict verdict, Model model, Code... codes) {
    Assessment assessment = DEFAULTS.assess(Conjunction.of(GOOD.on(LOW), secondary, 10));
    assertEquals(
        List.of(verdict, model, List.of(codes)),
        List.of(assessment.getVerdict(), assessment.getModel(), codes(assessment)));
  }

  /** An independent implementation's values, on the states of Bai, Chen and Tang (2013). */
  @Test
  void iridiumAndCosmos() {
    Assessment assessment = DEFAULTS.assess(Samples.iridiumCosmos());
    assertEquals(Verdict.HIGH_RISK, assessment.getVerdict());
    assertEquals(698.011, assessment.getInference().getEstimate(), 5e-4);
    assertEquals(1.816527e-4, pc(assessment), 1e-10);
    assertEquals(2.412075, assessment.getInference().getPivot(Method.ROOT, 10), 1e-6);
    assertEquals(1.936477, assessment.getInference().getPivot(Method.MODIFIED_ROOT, 10), 1e-6);
    assertEquals(0.046135, assessment.getPValue(), 1e-6);
  }

  @Test
  void theSampleFilesAreWhatTheGeneratorWrites() throws IOException {
    for (var file : Samples.files().entrySet()) {
      assertEquals(
          file.getValue().lines().toList(),
          Files.readAllLines(Samples.FOLDER.resolve(file.getKey())),
          file.getKey());
    }
  }

  @Test
  void eachVerdictTurnsAtItsOwnLimit() {
    Conjunction event = Samples.iridiumCosmos();
    Assessment assessment = DEFAULTS.assess(event);
    assertEquals(
        Verdict.HIGH_RISK, DEFAULTS.withPcThreshold(pc(assessment)).assess(event).getVerdict());
    ConjunctionAssessor lax = DEFAULTS.withPcThreshold(2e-4);
    assertEquals(Verdict.UNRESOLVED, lax.withLevel(0.046).assess(event).getVerdict());
    assertEquals(Verdict.CLEAR, lax.withLevel(assessment.getPValue()).assess(event).getVerdict());
    assertEquals(
        Verdict.CLEAR, lax.withLevel(0.01).withMethod(Method.ROOT).assess(event).getVerdict());
  }

  @Test
  void aMarginOrHeavyTailsCanUndoAClearVerdict() {
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(Samples.clear()).getVerdict());
    Assessment margin = DEFAULTS.withThreshold(200).assess(Samples.clear());
    assertEquals(Verdict.UNRESOLVED, margin.getVerdict());
    assertEquals(pc(DEFAULTS.assess(Samples.clear())), pc(margin));
    assertEquals(
        Verdict.UNRESOLVED,
        DEFAULTS.withErrorLaw(ErrorLaw.studentT(4)).assess(Samples.clear()).getVerdict());
    assertEquals(
        List.of(Code.THRESHOLD_BELOW_RADIUS),
        codes(DEFAULTS.withThreshold(1).assess(Samples.clear())));
  }

  @Test
  void theCurvedModelDecidesAndSaysWhenStraightLinesDiffer() {
    Assessment curved = DEFAULTS.assess(Samples.curved());
    assertEquals(Verdict.HIGH_RISK, curved.getVerdict());
    assertEquals(List.of(Code.MODELS_DISAGREE), codes(curved));
    Assessment plane = DEFAULTS.withModel(Model.PLANE).assess(Samples.curved());
    assertTrue(plane.getPValue() < 1e-4);
    assertEquals(Verdict.UNRESOLVED, plane.getVerdict());
    assertEquals(List.of(Code.ALLOWANCE), codes(plane));
    Assessment straight = DEFAULTS.withModel(Model.RECTILINEAR).assess(Samples.curved());
    assertEquals(Model.RECTILINEAR, straight.getModel());
    assertEquals(List.of(Code.RECTILINEAR_DEPARTS), codes(straight));
  }

  @Test
  void aSafePassStaysClearWhereCurvatureCannotBeFollowed() {
    assertOutcome(GOOD.on(FAR), Verdict.CLEAR, Model.CURVED);
    assertOutcome(
        GOOD.positionOnlyOn(FAR), Verdict.CLEAR, Model.CURVED, Code.NO_VELOCITY_COVARIANCE);
    assertOutcome(GOOD.on(faster(FAR, 1.5)), Verdict.CLEAR, Model.PLANE, Code.UNBOUND_ORBIT);
    RealMatrix invalid = MatrixUtils.createRealIdentityMatrix(6);
    invalid.setEntry(4, 3, 1.4);
    invalid.setEntry(3, 4, 1.4);
    assertOutcome(
        state(FAR, invalid), Verdict.CLEAR, Model.CURVED, Code.INVALID_VELOCITY_COVARIANCE);
  }

  @Test
  void doubtfulDataAreNeverClear() {
    assertOutcome(
        state(FAR, MatrixUtils.createRealMatrix(6, 6)),
        Verdict.UNRESOLVED,
        Model.PLANE,
        Code.ZERO_COVARIANCE);
    RealMatrix indefinite = MatrixUtils.createRealMatrix(6, 6);
    indefinite.setSubMatrix(
        new double[][] {{1, -0.9, -0.9}, {-0.9, 1, -0.9}, {-0.9, -0.9, 1}}, 0, 0);
    assertOutcome(
        state(FAR, indefinite), Verdict.UNRESOLVED, Model.PLANE, Code.NOT_POSITIVE_DEFINITE);
    var early = Conjunction.of(GOOD.on(LOW.shiftedBy(-20)), GOOD.on(FAR.shiftedBy(-20)), 10);
    Assessment straight = DEFAULTS.withModel(Model.PLANE).assess(early);
    assertEquals(Verdict.UNRESOLVED, straight.getVerdict());
    assertEquals(List.of(Code.OFF_CLOSEST_APPROACH), codes(straight));
  }

  @Test
  void aSlowPairIsNotClearedByStraightLines() {
    assertOutcome(
        GOOD.positionOnlyOn(crossing(LOW, 0.1, 2000)),
        Verdict.UNRESOLVED,
        Model.CURVED,
        Code.NO_VELOCITY_COVARIANCE,
        Code.SLOW_PAIR_UNCHECKED);
  }

  @Test
  void aSingularPlaneIsRaisedToNasasFloor() {
    var line = new Sigmas(30, 0, 0);
    Assessment assessment =
        DEFAULTS.assess(Conjunction.of(line.positionOnlyOn(LOW), line.positionOnlyOn(FAR), 10));
    assertEquals(1e-3, assessment.getPlaneResult().getPlane().getMinorSigma(), 1e-12);
    assertEquals(Verdict.UNRESOLVED, assessment.getVerdict());
    assertTrue(codes(assessment).contains(Code.NOT_POSITIVE_DEFINITE));
  }

  @Test
  void aComputationThatFailsIsNeverClear() {
    var event = Conjunction.of(GOOD.on(LOW), GOOD.on(crossing(LOW, 0.1, 2000)), 10);
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(event).getVerdict());
    Assessment tooLong = DEFAULTS.withWindow(1e8).assess(event);
    assertEquals(List.of(Code.NOT_CONVERGED), codes(tooLong));
    assertEquals(Verdict.UNRESOLVED, tooLong.getVerdict());
  }

  /** They drift by at centimetres a second, unsure by 36 km: an approach is barely defined. */
  @Test
  void aPairThatBarelyPassesIsJudgedOverAWindow() {
    Orbit circle = Encounters.orbit(7078e3, 0, 50, 0);
    ObjectState vague = new Sigmas(3, 36000, 400).on(crossing(circle, 3e-4, 10000));
    Assessment assessment =
        DEFAULTS.assess(Conjunction.of(new Sigmas(5, 100, 5).on(circle), vague, 15));
    assertEquals(List.of(Code.LONG_ENCOUNTER), codes(assessment));
    assertTrue(assessment.getWindow().isPresent());
  }

  @Test
  void warnsOfALongEncounter() {
    Orbit high = Encounters.orbit(42164e3, 0, 0, 0);
    var drifting = Conjunction.of(GOOD.on(high), GOOD.on(crossing(high, 1e-4, 30)), 15);
    assertTrue(codes(DEFAULTS.assess(drifting)).contains(Code.LONG_ENCOUNTER));
  }

  @Test
  void aPluggedMethodIsUsedOnlyWhereItIsRight() {
    Assessment patera = DEFAULTS.withPcMethod(new Patera2005()).assess(Samples.iridiumCosmos());
    assertEquals(
        "PATERA_2005", patera.getProbabilityOfCollision().getProbabilityOfCollisionMethodName());
    assertRelative(1.816527e-4, pc(patera), 1e-6, "Pc");
    Assessment chan = DEFAULTS.withPcMethod(new Chan1997()).assess(Samples.curved());
    assertTrue(codes(chan).contains(Code.PC_METHOD_REPLACED));
    assertEquals(pc(DEFAULTS.assess(Samples.curved())), pc(chan));
  }

  /** The whole law lies within the disc, so Pc is 1. */
  @Test
  void aMethodThatFailsStopsNothing() {
    var tiny = new Sigmas(0.3, 0.5, 0.4);
    var event = Conjunction.of(tiny.on(LOW), tiny.on(crossing(LOW, 90, 1)), 10);
    Assessment assessment = DEFAULTS.withPcMethod(new Laas2015()).assess(event);
    assertEquals(1, pc(assessment), 1e-7);
    List<PcAttempt> attempts = assessment.comparePcMethods();
    assertEquals(6, attempts.size());
    assertTrue(attempts.stream().anyMatch(attempt -> attempt.getFailure().isPresent()));
    attempts.forEach(a -> assertEquals(a.getResult().isEmpty(), a.getFailure().isPresent()));
  }

  /** Against a scan of refitted, scaled covariances. */
  @Test
  void dilutionIsThePeakOfPcOverSmallerCovariances() {
    for (Conjunction event :
        List.of(Samples.diluted(), Samples.caseC(), Samples.clear(), Samples.curved())) {
      Assessment assessment = DEFAULTS.assess(event);
      var scaling = CovarianceScaling.of(assessment);
      double peak =
          IntStream.range(0, 400)
              .mapToDouble(i -> scaling.getPc(Math.exp(-0.02 * i)))
              .max()
              .orElseThrow();
      assertRelative(peak, assessment.getDilution().getMaximumPc(), 1e-4, "peak");
      assertEquals(peak > 1.0001 * pc(assessment), assessment.getDilution().isDiluted());
      assertTrue(
          scaling.getPValue(0.5) < assessment.getPValue()
              && assessment.getPValue() < scaling.getPValue(2));
    }
    assertTrue(DEFAULTS.assess(Samples.diluted()).getDilution().isDiluted());
    assertFalse(DEFAULTS.assess(Samples.clear()).getDilution().isDiluted());
  }

  @Test
  void oneAssessorServesManyThreads() throws Exception {
    ConjunctionAssessor assessor = DEFAULTS.withPcMethod(new Patera2005());
    List<Conjunction> events =
        List.of(Samples.curved(), Samples.clear(), Samples.diluted(), Samples.caseC());
    Assessment shared = assessor.assess(Samples.curved());
    Callable<String> work =
        () ->
            events.stream().map(assessor::assess).toList()
                + " "
                + shared.getInference().getInterval(Method.EXACT, 0.9).getUpper();
    String expected = work.call();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    for (Future<String> result : pool.invokeAll(Collections.nCopies(400, work))) {
      assertEquals(expected, result.get());
    }
    pool.shutdown();
  }

  @Test
  void refusesBadSettings() {
    assertRefused(() -> DEFAULTS.withLevel(1), "level", "1.0");
    assertRefused(() -> DEFAULTS.withPcThreshold(Double.NaN), "Pc threshold", "NaN");
    assertRefused(() -> DEFAULTS.withThreshold(-5), "threshold", "-5");
    assertRefused(() -> DEFAULTS.withErrorLaw(ErrorLaw.LAPLACE).withMethod(Method.ROOT), "EXACT");
  }
}
