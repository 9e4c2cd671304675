package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Verdicts.codes;
import static dev.nearmiss.testing.Verdicts.pc;
import static dev.nearmiss.testing.Verdicts.warning;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;

/** Shared errors, second radii, scaled covariances and the margin. */
class ReadingsTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas GOOD = new Sigmas(5, 60, 6);

  private static Conjunction pass(double miss) {
    return Conjunction.of(GOOD.on(LOW), GOOD.on(crossing(LOW, 90, miss)), 10);
  }

  /**
   * Each pass is clear with either radius, but with the larger one their Pc add up to a high risk.
   */
  @Test
  void theTotalPcOfAPairCountsInEveryReading() {
    double larger = pc(DEFAULTS.assess(pass(60).withHardBodyRadius(15)));
    ConjunctionAssessor assessor = DEFAULTS.withPcThreshold(1.5 * larger);
    Conjunction either = pass(60).withAlternativeRadius(15);
    assertEquals(Verdict.CLEAR, assessor.assess(either).getVerdict());
    Assessment usual = assessor.assessPasses(List.of(pass(60), pass(60))).get(0);
    assertEquals(Verdict.CLEAR, usual.getVerdict());

    List<Assessment> passes = assessor.assessPasses(List.of(either, either));
    assertEquals(Verdict.HIGH_RISK, passes.get(0).getVerdict());
    assertTrue(warning(passes.get(0), Code.REPEATED_RISK).getMessage().contains("worst case"));
    assertRelative(2 * larger, passes.get(1).getTotalPc().orElseThrow(), 1e-12, "total Pc");
  }

  /** Against decisions.csv: an independent implementation, with the exact test throughout. */
  @TestFactory
  Stream<DynamicTest> realEvents() {
    return Row.read(Shared.path("reference/decisions.csv")).stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.text("file"),
                    () -> {
                      Conjunction event =
                          MessageReader.withDefaults()
                              .read(Shared.path("messages/nasa").resolve(row.text("file")))
                              .get(0)
                              .getConjunction();
                      Assessment independent =
                          DEFAULTS
                              .withSharedDrag(SharedDrag.OFF)
                              .assess(event)
                              .getReadings()
                              .get(0);
                      if (independent.getWindow().isEmpty()) {
                        assertRelative(
                            row.get("margin"), independent.getMargin().getFactor(), 2e-3, "margin");
                      }
                      Assessment shared =
                          DEFAULTS.withSharedDrag(SharedDrag.ON).assess(event).getReadings().get(0);
                      assertRelative(row.get("sharedDragPc"), pc(shared), 0.02, "Pc");
                      assertRelative(
                          row.get("sharedDragPlanePc"),
                          shared.getPlaneResult().getProbabilityOfCollision().getValue(),
                          2e-3,
                          "the plane's Pc");
                      assertEquals(
                          row.get("sharedDragRoot"),
                          shared.getInference().getPivot(Method.ROOT, event.getHardBodyRadius()),
                          0.01,
                          "r");
                    }));
  }

  /** NASA's values at 6 m, also through Orekit's own parser. */
  @Test
  void nasasDensityCase() {
    Path file = Shared.path("messages/space-track/DensityDecorrelationTestCaseCDM03.txt");
    Conjunction own =
        MessageReader.withDefaults().withHardBodyRadius(6).read(file).get(0).getConjunction();
    for (Conjunction event : List.of(own, Conjunction.of(OrekitCdms.readWithDrag(file), 6))) {
      Assessment both = DEFAULTS.withModel(Model.PLANE).assess(event);
      assertEquals(3.67e-5, pc(both), 1e-7);
      assertEquals(3.20e-5, pc(both.getSharedDrag().orElseThrow()), 1e-7);
    }
  }

  /** The miss is radial, so with a correlation ρ its variance is 2 (1 − ρ) σ². */
  @ParameterizedTest
  @CsvSource({"0.9", "-0.9", "0"})
  void aCrossCovarianceServesEveryModelAndTheSimulation(double correlation) {
    var sigmas = new Sigmas(30, 100, 30);
    RealMatrix cross = MatrixUtils.createRealMatrix(6, 6);
    cross.setEntry(0, 0, correlation * 900);
    Orbit circle = Encounters.orbit(7078e3, 0, 98, 0);
    var event =
        Conjunction.of(sigmas.on(circle), sigmas.on(crossing(circle, 90, 50)), 10)
            .withCrossCovariance(cross);
    for (Model model : Model.values()) {
      double root =
          DEFAULTS.withModel(model).assess(event).getInference().getPivot(Method.ROOT, 10);
      assertRelative(40 / (30 * Math.sqrt(2 * (1 - correlation))), root, 2e-3, model.name());
    }
    Assessment simulated = DEFAULTS.withSimulation(1).assess(event);
    assertRelative(pc(simulated), simulated.getSimulation().orElseThrow().getPc(), 0.06, "Pc");
  }

  @Test
  void impossibleCorrelationsAreRefused() {
    RealMatrix cross = MatrixUtils.createRealMatrix(6, 6);
    cross.setEntry(2, 2, 40);
    assertRefused(() -> pass(100).withCrossCovariance(cross), "cross-covariance", "impossible");
    assertRefused(() -> pass(100).withCrossCovariance(cross.getSubMatrix(0, 2, 0, 2)), "6x6");
    assertRefused(
        () -> GOOD.on(LOW).withDragError(new PVCoordinates(new Vector3D(0, 0, 7), Vector3D.ZERO)),
        "drag error");
  }

  @Test
  void aSharedErrorDecidesOnlyWhereItIsGraver() {
    var up = new PVCoordinates(new Vector3D(4.9, 0, 0), Vector3D.ZERO);
    Conjunction plain = pass(44);
    Conjunction opposed =
        plain.withStates(
            plain.getPrimary().withDragError(up), plain.getSecondary().withDragError(up.negate()));
    Assessment both = DEFAULTS.assess(opposed);
    assertEquals(Verdict.CLEAR, both.getReadings().get(0).getVerdict());
    assertEquals(Verdict.UNRESOLVED, both.getVerdict());
    assertTrue(warning(both, Code.GRAVER_READING).changedVerdict());
    assertEquals(pc(DEFAULTS.withSharedDrag(SharedDrag.ON).assess(opposed)), pc(both));
    assertTrue(DEFAULTS.withSharedDrag(SharedDrag.OFF).assess(opposed).getSharedDrag().isEmpty());

    Assessment alike =
        DEFAULTS.assess(
            plain.withStates(
                plain.getPrimary().withDragError(up), plain.getSecondary().withDragError(up)));
    assertEquals(pc(DEFAULTS.assess(plain)), pc(alike));
    assertTrue(pc(alike.getSharedDrag().orElseThrow()) < pc(alike));
    assertEquals(List.of(), codes(alike));
  }

  @Test
  void aLargerRadiusDecidesOnlyWhereItIsGraver() {
    assertEquals(10, DEFAULTS.assess(pass(200).withAlternativeRadius(55)).getThreshold());
    Assessment graver = DEFAULTS.assess(pass(60).withAlternativeRadius(55));
    assertEquals(Verdict.HIGH_RISK, graver.getVerdict());
    assertEquals(55, graver.getReading().getHardBodyRadius());
    assertEquals(10, graver.getConjunction().getHardBodyRadius());
    assertTrue(warning(graver, Code.GRAVER_READING).getMessage().contains("55"));
  }

  @Test
  void theVerdictTurnsAtTheLeastMargin() {
    ObjectState coarse = GOOD.on(LOW).withAllowance(Allowance.of(Cause.INTERPOLATION, 20));
    ObjectState bent = new Sigmas(20, 3000, 20).positionOnlyOn(crossing(LOW, 90, 200));
    for (Conjunction event :
        List.of(
            Samples.clear(),
            Samples.diluted(),
            Samples.curved(),
            pass(100).withAlternativeRadius(30),
            Conjunction.of(coarse, pass(100).getSecondary(), 10),
            Conjunction.of(GOOD.positionOnlyOn(LOW), bent, 10),
            Conjunction.of(GOOD.on(LOW), GOOD.on(ahead(LOW, 1000)), 10))) {
      double margin = DEFAULTS.assess(event).getMargin().getLeastFactor();
      assertEquals(
          Verdict.CLEAR,
          DEFAULTS.withSigmaScale(0.99 * margin, 0.99 * margin).assess(event).getVerdict(),
          event.toString());
      assertNotEquals(
          Verdict.CLEAR,
          DEFAULTS.withSigmaScale(1.01 * margin, 1.01 * margin).assess(event).getVerdict(),
          event.toString());
    }
    assertEquals(0, DEFAULTS.assess(pass(5)).getMargin().getFactor());
  }

  /** A radial miss, between radial variances of 25 and 225 m². */
  @Test
  void theMarginSaysWhoseErrorDominates() {
    for (Model model : Model.values()) {
      Assessment assessment = DEFAULTS.withModel(model).withSigmaScale(1, 3).assess(pass(100));
      assertEquals(0.1, assessment.getMargin().getPrimaryShare(), 2e-3, model.name());
      assertRelative(
          90 / Math.sqrt(250) / Math.sqrt(-2 * Math.log(1e-4)),
          assessment.getClearance(),
          2e-3,
          "clearance");
    }
  }

  @Test
  void aProvidersHighPcForbidsClearAndAdviceDoesNot() {
    assertEquals(List.of(), codes(DEFAULTS.assess(pass(200).withStatedPc(9e-5))));
    Conjunction stated = pass(200).withStatedPc(3e-3);
    assertEquals(Verdict.UNRESOLVED, DEFAULTS.assess(stated).getVerdict());
    assertTrue(warning(DEFAULTS.assess(stated), Code.STATED_PC).changedVerdict());
    ObjectState old = stated.getPrimary().withWarning(Warning.of(Code.ORBIT_QUALITY, "is old."));
    Assessment advised = DEFAULTS.assess(stated.withStates(old, stated.getSecondary()));
    assertEquals(Verdict.CLEAR, advised.getVerdict());
    assertEquals(
        List.of(Warning.of(Code.ORBIT_QUALITY, "The primary is old.")), advised.getWarnings());
  }

  @Test
  void aStatedScaleFactorIsAnotherReading() {
    Conjunction usual = pass(60);
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(usual).getVerdict());
    ObjectState scaled =
        usual.getSecondary().withAlternativeSigmaScale(0.5).withAlternativeSigmaScale(4);
    Assessment found = DEFAULTS.assess(usual.withStates(usual.getPrimary(), scaled));
    Assessment byHand = DEFAULTS.withSigmaScale(1, 4).assess(usual);
    assertEquals(Verdict.HIGH_RISK, found.getVerdict());
    assertRelative(pc(byHand), pc(found), 1e-9, "Pc");
    assertEquals(3, found.getReadings().size());
    assertTrue(
        warning(found, Code.GRAVER_READING)
            .getMessage()
            .contains("secondary's sigmas times the stated factor 4"));
  }

  /** With a level above the Pc threshold, Pc is what ends a clear verdict. */
  @ParameterizedTest
  @CsvSource({"1e-4, 70", "1e-4, 35", "0.05, 70", "0.05, 35"})
  void theVerdictTurnsAtTheTurningFactor(double level, double miss) {
    var assessor = DEFAULTS.withLevel(level);
    double factor = assessor.assess(pass(miss)).getMargin().getTurningFactor().orElseThrow();
    assertEquals(
        Verdict.CLEAR,
        assessor.withSigmaScale(0.99 * factor, 0.99 * factor).assess(pass(miss)).getVerdict());
    assertNotEquals(
        Verdict.CLEAR,
        assessor.withSigmaScale(1.01 * factor, 1.01 * factor).assess(pass(miss)).getVerdict());
  }

  @Test
  void noFactorTurnsAHitOrAPassThatAWarningHoldsBack() {
    assertTrue(DEFAULTS.assess(pass(5)).getMargin().getTurningFactor().isEmpty());
    assertTrue(
        DEFAULTS.assess(pass(70).withStatedPc(0.01)).getMargin().getTurningFactor().isEmpty());
  }
}
