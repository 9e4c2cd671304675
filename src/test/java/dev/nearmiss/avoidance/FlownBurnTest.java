package dev.nearmiss.avoidance;

import static dev.nearmiss.avoidance.Flights.OTHER;
import static dev.nearmiss.avoidance.Flights.OWN;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** What a plan says of the state after its burn, against Orekit's numerical propagator. */
class FlownBurnTest {
  private static final AvoidancePlanner PLANNER =
      AvoidancePlanner.withDefaults().withEarliest(DATE.shiftedBy(-6 * 3600));
  private static final Conjunction PASS = Flights.pass(LOW, 100, 10, 50);

  static Stream<Named<Conjunction>> kinds() {
    Orbit crossing = Orbits.crossing(LOW, 100, 10);
    Frame itrf = OrekitData.bundled().getFrames().getITRF(IERSConventions.IERS_2010, true);
    return Stream.of(
        Named.of("low", PASS),
        Named.of("curved", Samples.curved()),
        Named.of("eccentric", Flights.pass(Encounters.orbit(12000e3, 0.42, 27, 30), 60, 5, 0)),
        Named.of("retrograde", Flights.pass(Encounters.orbit(7200e3, 0, 180, 0), 90, 5, 0)),
        Named.of("slow", Flights.pass(LOW, 0.1, 5, 0)),
        Named.of(
            "position only",
            Conjunction.of(OWN.positionOnlyOn(LOW), OTHER.positionOnlyOn(crossing), 10)),
        Named.of(
            "one position only", Conjunction.of(OWN.positionOnlyOn(LOW), OTHER.on(crossing), 10)),
        Named.of(
            "Earth-fixed",
            Conjunction.of(fixed(OWN.on(LOW), itrf), fixed(OTHER.on(crossing), itrf), 10)));
  }

  private static ObjectState fixed(ObjectState state, Frame itrf) {
    return ObjectState.of(state.getOrbit().getPVCoordinates(itrf), itrf, state.getCovariance());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theBurnEndsWhereOrekitFliesItAndOnlyJustMeetsItsTarget(Conjunction event) {
    Avoidance avoidance = PLANNER.plan(List.of(event));
    Orbit given = event.getPrimary().getOrbit();
    Orbit own = Encounters.orbit(given.getPVCoordinates(Orbits.EME2000), given.getDate());
    for (Plan plan : avoidance.getPlans()) {
      Assessment after = plan.getAfter().get(0);
      Orbit said = after.getConjunction().getPrimary().getOrbit();
      Orbit flown = Flights.coast(Flights.fly(own, plan.getBurn().orElseThrow()), said.getDate());
      // An Earth-fixed state's inertial frame has the pole of its date, the test's that of 2000.
      double tolerance = given.getFrame() == Orbits.EME2000 ? 0.02 : 0.1;
      assertEquals(0, flown.getPosition().distance(said.getPosition(Orbits.EME2000)), tolerance);
      assertTrue(plan.isReached(), plan.toString());
      assertEquals(event.getAllowance(), after.getConjunction().getAllowance());
    }
    double pc = pc(avoidance.getPlan(Target.PC).getAfter().get(0));
    assertTrue(pc <= 3e-6 && pc > 2.8e-6, "Pc " + pc);
    Assessment cleared = avoidance.getPlan(Target.CLEAR).getAfter().get(0);
    assertEquals(Verdict.CLEAR, cleared.getVerdict());
    assertEquals(1.002, cleared.getClearance(), 0.002);
  }

  private static double pc(Assessment assessment) {
    return assessment.getProbabilityOfCollision().getValue();
  }

  private static Assessment cleared(AvoidancePlanner planner, Conjunction event) {
    return planner.plan(List.of(event)).getPlan(Target.CLEAR).getAfter().get(0);
  }

  /** With next to no error before, that after is the stated share of what the burn does. */
  @Test
  void theExecutionErrorJoinsTheCovariance() {
    Conjunction event =
        PASS.withStates(
            new Sigmas(1e-3, 1e-3, 1e-3).on(PASS.getPrimary().getOrbit()), PASS.getSecondary());
    Plan plan = PLANNER.withExecutionError(0.1).plan(List.of(event)).getPlan(Target.CLEAR);
    Orbit own = event.getPrimary().getOrbit();
    double moved =
        Flights.fly(own, plan.getBurn().orElseThrow()).getPosition().distance(own.getPosition());
    var after = plan.getAfter().get(0).getConjunction().getPrimary().getCovariance().getMatrix();
    assertRelative(
        0.1 * moved, Math.sqrt(after.getSubMatrix(0, 2, 0, 2).getTrace()), 1e-3, "sigma");
  }

  @Test
  void theGuaranteeHoldsInEveryReadingAndWithTheAllowance() {
    ObjectState own = PASS.getPrimary().withAllowance(Allowance.of(Allowance.Cause.STATED, 7));
    Assessment both =
        cleared(PLANNER, PASS.withStates(own, PASS.getSecondary()).withAlternativeRadius(30));
    Assessment wide = cleared(PLANNER, PASS.withHardBodyRadius(37));
    assertEquals(2, both.getReadings().size());
    assertRelative(
        wide.getConjunction().getMissDistance(),
        both.getConjunction().getMissDistance(),
        1e-2,
        "miss");
  }

  @Test
  void aSharedDragErrorIsKept() {
    var drag = new PVCoordinates(new Vector3D(3, 0, 0), Vector3D.ZERO);
    Assessment after =
        cleared(
            PLANNER,
            PASS.withStates(
                PASS.getPrimary().withDragError(drag),
                PASS.getSecondary().withDragError(new PVCoordinates(-5, drag))));
    assertEquals(1, after.getSharedDrag().orElseThrow().getClearance(), 0.002);
    assertTrue(after.getReadings().get(0).getClearance() > 1.01);
  }

  @Test
  void aMissingVelocityCovarianceStaysMissing() {
    Conjunction event =
        PASS.withStates(OWN.positionOnlyOn(PASS.getPrimary().getOrbit()), PASS.getSecondary());
    assertFalse(cleared(PLANNER, event).getConjunction().getPrimary().hasVelocityCovariance());
  }

  @Test
  void theExecutionErrorDoesNotPassForAMissingCovariance() {
    ObjectState unknown =
        Encounters.state(PASS.getPrimary().getOrbit(), MatrixUtils.createRealMatrix(6, 6));
    Plan plan =
        PLANNER.plan(List.of(PASS.withStates(unknown, PASS.getSecondary()))).getPlan(Target.CLEAR);
    assertFalse(plan.isReached());
    assertEquals(Verdict.UNRESOLVED, plan.getAfter().get(0).getVerdict());
  }

  @Test
  void aSendersVerdictOnOtherGroundsSurvivesABurn() {
    Conjunction safe = Samples.clear();
    Warning stated = Warning.of(Warning.Code.STATED_HIGH_RISK, "was found at high risk.");
    Conjunction doubted =
        safe.withStates(safe.getPrimary().withWarning(stated), safe.getSecondary());
    for (Plan plan : PLANNER.plan(List.of(doubted, PASS)).getPlans()) {
      assertTrue(plan.getSize() > 0 && !plan.isReached(), plan.toString());
      assertEquals(Verdict.HIGH_RISK, plan.getAfter().get(0).getVerdict());
    }
  }

  /** The provider's Pc was for the orbit without the burn, unless the states gainsay it. */
  @Test
  void aStatedPcStandsOnlyWhereTheStatesShowNoRisk() {
    assertEquals(Verdict.CLEAR, cleared(PLANNER, PASS.withStatedPc(1e-2)).getVerdict());
    Plan disputed = PLANNER.plan(List.of(Samples.clear().withStatedPc(1e-2))).getPlan(Target.CLEAR);
    assertFalse(disputed.isReached());
    assertTrue(disputed.getBurn().isEmpty());
  }
}
