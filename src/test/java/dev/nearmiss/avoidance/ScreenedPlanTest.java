package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Screener;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.EventEnablingPredicateFilter;
import org.orekit.propagation.events.handlers.StopOnDecreasing;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.TimeInterval;

/** Plans that are screened against a catalogue, and plans on the user's own propagator. */
class ScreenedPlanTest {
  private static final double TCA = 21_600;
  private static final TimeInterval SPAN = window(0, 4 * TCA);
  private static final Vector3D SIGMAS = new Vector3D(5, 30, 5);
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final Trajectory OWN = coasting(LOW).withId("1");
  private static final Trajectory FIRST = crossing(OWN, TCA, 120, 5).withId("2");
  private static final AvoidancePlanner PLANNER =
      AvoidancePlanner.withDefaults()
          .withTarget(Target.PC)
          .withExecutionError(0.01)
          .withPrimary(OWN)
          .withScreener(screener -> screener.withHardBodyRadius(10));

  private static Trajectory coasting(Orbit orbit) {
    return Trajectory.of(Orbits.keplerian(orbit), Orbits.EME2000, SIGMAS, SPAN);
  }

  /** An object on a higher orbit, so that the two meet only once. */
  private static Trajectory crossing(Trajectory own, double time, double degrees, double miss) {
    return coasting(
        Encounters.faster(Orbits.crossing(own.getState(at(time)).getOrbit(), degrees, miss), 1.02));
  }

  private static List<Conjunction> message() {
    return ConjunctionFinder.withDefaults().find(OWN, FIRST, window(TCA - 99, TCA + 99), 10);
  }

  private static List<Assessment> screen(Trajectory own, List<Trajectory> others) {
    return Screener.of(ASSESSOR)
        .withHardBodyRadius(10)
        .screen(List.of(own), others)
        .getApproaches()
        .stream()
        .map(Approach::getAssessment)
        .toList();
  }

  @Test
  void aPlanThatWouldCreateAHighRiskGivesWayToTheNextBest() {
    for (AvoidancePlanner planner :
        List.of(PLANNER, PLANNER.withThrust(1e-3, 200).withReturnWithin(2 * TCA))) {
      Plan blind = planner.plan(message()).getPlan(Target.PC);
      List<Trajectory> catalogue =
          List.of(FIRST, crossing(blind.applyTo(OWN), 1.5 * TCA, 70, 0).withId("3"));
      Avoidance avoidance =
          planner.withCatalogue(catalogue).withBurns(blind.getBurns()).plan(message());
      Plan given = avoidance.getGivenPlan().orElseThrow();
      assertFalse(given.isReached());
      assertEquals(
          List.of(Verdict.HIGH_RISK),
          given.getCreated().stream().map(Assessment::getVerdict).toList());
      Plan next = avoidance.getPlan(Target.PC);
      assertTrue(next.isReached() && next.getAfter().size() == 1, next.toString());
      for (Assessment pass : screen(next.applyTo(OWN), catalogue)) {
        assertTrue(pass.getProbabilityOfCollision().getValue() <= 3e-6, pass.toString());
      }
    }
  }

  /** The passes lie all round the edge of the screening volume, before and after a large burn. */
  @Test
  void oneWideScreeningFindsWhatScreeningTheNewOrbitFinds() {
    var burn = Burn.impulse(at(1000), new Vector3D(0, 0.1, 0));
    Trajectory burned = burn.withExecutionError(0.01).applyTo(OWN);
    var random = new Random(1);
    List<Trajectory> catalogue = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      double time = TCA * (1.1 + 2.8 * random.nextDouble());
      double miss = 16_000 * (2 * random.nextDouble() - 1);
      catalogue.add(
          crossing(i % 2 == 0 ? OWN : burned, time, 20 + 150 * random.nextDouble(), miss)
              .withId("" + (10 + i)));
    }
    Plan given =
        PLANNER
            .withCatalogue(catalogue)
            .withBurns(List.of(burn))
            .plan(message())
            .getGivenPlan()
            .orElseThrow();
    List<String> before = ids(screen(OWN, catalogue));
    List<String> expected =
        ids(
                screen(burned, catalogue).stream()
                    .filter(pass -> pass.getConjunction().getMissDistance() < 10_000)
                    .toList())
            .stream()
            .filter(id -> !before.contains(id))
            .toList();
    assertTrue(expected.size() > 5, expected::toString);
    assertTrue(
        ids(given.getCreated()).containsAll(expected),
        expected + " and " + ids(given.getCreated()));
    assertTrue(ids(screen(burned, catalogue)).containsAll(ids(given.getCreated())));
  }

  private static List<String> ids(List<Assessment> passes) {
    return passes.stream()
        .map(pass -> pass.getConjunction().getSecondary().getId().orElseThrow())
        .sorted()
        .toList();
  }

  @Test
  void thePlannerScreensAsFarAsItsAssessorLooksAndPassesOverDockedCraft() {
    Orbit far = Orbits.crossing(OWN.getState(at(TCA)).getOrbit(), 120, 20_000);
    Trajectory vague =
        Trajectory.of(Orbits.keplerian(far), Orbits.EME2000, new Vector3D(1100, 1100, 1100), SPAN);
    Avoidance avoidance =
        AvoidancePlanner.withDefaults()
            .withAssessor(ASSESSOR.withErrorLaw(ErrorLaw.studentT(3)))
            .withEarliest(at(1))
            .plan(OWN, List.of(coasting(LOW).withId("9"), vague), window(TCA - 999, TCA + 999), 10);
    assertEquals(
        List.of(Verdict.UNRESOLVED),
        avoidance.getBefore().stream().map(each -> each.getAssessment().getVerdict()).toList());
    assertTrue(avoidance.getPlan(Target.CLEAR).getSize() > 0);
  }

  @Test
  void aBurnLiesWithinTheTrajectoryThatItsConjunctionsCameFrom() {
    Avoidance avoidance = AvoidancePlanner.withDefaults().plan(message());
    assertEquals(1, avoidance.getWindow().get(0).getStartDate().durationFrom(at(0)), 1e-9);
    assertTrue(avoidance.getPlan(Target.CLEAR).getBurns().get(0).getStart().isAfter(at(0)));
  }

  /** The satellite raises its orbit by 10 m/s at its first apogee, some 40 minutes in. */
  private static NumericalPropagator raisingAtApogee() {
    NumericalPropagator propagator = Orbits.twoBody(LOW);
    var apogee =
        new EventEnablingPredicateFilter(
            new ApsideDetector(LOW).withHandler(new StopOnDecreasing()),
            (state, detector, g) -> state.getDate().isBefore(at(4000)));
    propagator.addEventDetector(
        new ImpulseManeuver(
            apogee, new LofOffset(Orbits.EME2000, LOFType.TNW), new Vector3D(10, 0, 0), 220));
    return propagator;
  }

  @Test
  void aBurnBeforeATriggeredBurnNeedsTheUsersPropagator() {
    var span = window(0, 9000);
    Trajectory own = Trajectory.of(raisingAtApogee(), Orbits.EME2000, SIGMAS, span);
    Trajectory other = crossing(own, 8000, 170, 5);
    List<Conjunction> found = ConjunctionFinder.withDefaults().find(own, other, span, 10);
    AvoidancePlanner planner = AvoidancePlanner.withDefaults().withTarget(Target.CLEAR);

    Plan after = planner.plan(own, List.of(other), span, 10).getPlan(Target.CLEAR);
    assertTrue(
        after.isReached() && after.confirm(raisingAtApogee(), 220).isReached(), after::toString);

    AvoidancePlanner early = planner.withLatest(at(1200));
    for (Avoidance avoidance :
        List.of(early.plan(own, List.of(other), span, 10), early.plan(found))) {
      Plan plan = avoidance.getPlan(Target.CLEAR);
      assertEquals(Optional.of(Limit.UNCONFIRMED), plan.getLimit());
      assertEquals(Verdict.UNRESOLVED, plan.getAfter().get(0).getVerdict());
      NumericalPropagator truth = raisingAtApogee();
      plan.addTo(truth, 220);
      double miss =
          Flights.miss(
              Encounters.orbit(truth.propagate(at(8000)).getPVCoordinates(), at(8000)),
              other.getState(at(8000)).getOrbit());
      Assessment flown = plan.confirm(raisingAtApogee(), 220).getAfter().get(0);
      assertEquals(miss, flown.getConjunction().getMissDistance(), 0.05);
      assertTrue(
          Math.abs(miss - plan.getAfter().get(0).getConjunction().getMissDistance()) > 1,
          "" + miss);
    }
  }
}
