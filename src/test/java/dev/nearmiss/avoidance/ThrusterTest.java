package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Finite and several burns, returns and limits, against Orekit's numerical propagator. */
class ThrusterTest {
  private static final double HOUR = 3600;
  private static final Conjunction PASS = Flights.pass(LOW, 100, 10, 50);
  private static final AvoidancePlanner IMPULSE =
      AvoidancePlanner.withDefaults().withEarliest(before(8));
  private static final AvoidancePlanner ION = IMPULSE.withThrust(1e-3, 200);
  private static final Conjunction GEOSTATIONARY =
      Flights.pass(Encounters.orbit(42164e3, 2e-4, 0.05, 10), 10, 5, 0);

  private static AbsoluteDate before(double hours) {
    return DATE.shiftedBy(-hours * HOUR);
  }

  private static Plan plan(AvoidancePlanner planner) {
    return planner.withTarget(Target.PC).plan(List.of(PASS)).getPlan(Target.PC);
  }

  private static Arguments kind(
      String name, AvoidancePlanner planner, Conjunction event, int least) {
    return Arguments.of(Named.of(name, planner), event, least);
  }

  static Stream<Arguments> kinds() {
    Conjunction eccentric = Flights.pass(Encounters.orbit(12000e3, 0.42, 27, 30), 60, 5, 0);
    var night = TimeInterval.of(before(-1), before(-4));
    return Stream.of(
        kind("impulse", IMPULSE, PASS, 1),
        kind("one finite burn", ION, PASS, 1),
        kind("several", ION.withLongestBurn(1200), PASS, 2),
        kind("prograde", ION.withLongestBurn(1500).withDirection(Direction.PROGRADE), PASS, 2),
        kind(
            "any direction",
            IMPULSE.withAcceleration(1e-4).withDirection(Direction.ANY).withEarliest(before(1)),
            PASS,
            1),
        kind(
            "drag",
            IMPULSE
                .withAcceleration(1e-6)
                .withDirection(Direction.RETROGRADE)
                .withExecutionError(0.15)
                .withEarliest(before(16)),
            PASS,
            1),
        kind("pointing", ION.withPointingError(0.1), PASS, 1),
        kind("eccentric", ION, eccentric, 1),
        kind("slow", ION, Flights.pass(LOW, 0.1, 5, 0), 1),
        kind("impulse and return", IMPULSE.withReturnWithin(12 * HOUR), PASS, 3),
        kind("quick return", IMPULSE.withReturnWithin(2 * HOUR), PASS, 3),
        kind(
            "least size and return",
            IMPULSE.withReturnWithin(24 * HOUR).withMinDeltaV(0.02),
            PASS,
            3),
        kind(
            "any direction and return",
            IMPULSE.withDirection(Direction.ANY).withEarliest(before(1)).withReturnWithin(6 * HOUR),
            PASS,
            3),
        kind("finite and return", ION.withReturnWithin(12 * HOUR).withNoBurnDuring(night), PASS, 3),
        kind("several and return", ION.withLongestBurn(1200).withReturnWithin(18 * HOUR), PASS, 5),
        kind("eccentric and return", ION.withReturnWithin(24 * HOUR), eccentric, 3),
        kind(
            "geostationary return",
            IMPULSE.withEarliest(before(30)).withReturnWithin(72 * HOUR),
            GEOSTATIONARY,
            3));
  }

  /** The satellite's orbit with drag and more gravity, from just before a plan's first burn. */
  private static NumericalPropagator truth(Conjunction event, Plan plan) {
    AbsoluteDate start = plan.getBurns().get(0).getStart().shiftedBy(-10);
    Orbit then =
        OtherForcesTest.propagator(event.getPrimary().getOrbit()).propagate(start).getOrbit();
    return OtherForcesTest.propagator(Encounters.orbit(then.getPVCoordinates(), start));
  }

  private static BoundedPropagator run(NumericalPropagator propagator, AbsoluteDate end) {
    var generator = propagator.getEphemerisGenerator();
    propagator.propagate(end);
    return generator.getGeneratedEphemeris();
  }

  private static double distance(
      BoundedPropagator one, BoundedPropagator other, AbsoluteDate date) {
    return one.propagate(date).getPosition().distance(other.propagate(date).getPosition());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kinds")
  void aPlanFlownWithDragMeetsItsTargetAndReturns(
      AvoidancePlanner planner, Conjunction event, int least) {
    for (Plan plan : planner.plan(List.of(event)).getPlans()) {
      assertTrue(plan.isReached() && plan.getBurns().size() >= least, plan + " " + plan.getLimit());
      Plan flown = plan.confirm(truth(event, plan), 1500);
      assertTrue(
          flown.isReached(),
          flown + " " + flown.getAfter() + flown.getAfter().get(0).getClearance());
      Burn last = plan.getBurns().get(plan.getBurns().size() - 1);
      if (last.getPurpose() == Burn.Purpose.RETURN && plan.getTarget() == Target.CLEAR) {
        AbsoluteDate end = last.getEnd().shiftedBy(24 * HOUR);
        NumericalPropagator burning = truth(event, plan);
        plan.addTo(burning, 1500);
        BoundedPropagator with = run(burning, end);
        BoundedPropagator without = run(truth(event, plan), end);
        double tolerance = Math.max(50, distance(with, without, event.getDate()) / 10);
        double worst = 0;
        for (double time = 1; time < 24 * HOUR; time += 900) {
          worst = Math.max(worst, distance(with, without, last.getEnd().shiftedBy(time)));
        }
        assertTrue(worst < tolerance, worst + " m after " + plan);
      }
    }
  }

  @Test
  void burnsKeepToTheThrustersLimits() {
    var barred = TimeInterval.of(before(7), before(4.5));
    Plan plan =
        plan(
            ION.withLongestBurn(1200)
                .withRest(2000)
                .withNoBurnDuring(barred)
                .withMinDeltaV(0.001)
                .withLatest(before(1))
                .withReturnWithin(20 * HOUR));
    assertTrue(plan.isReached(), plan.toString());
    AbsoluteDate free = before(8);
    for (Burn burn : plan.getBurns()) {
      assertTrue(
          burn.getDuration() <= 1200 && burn.getSize() >= 0.001 && !burn.getStart().isBefore(free));
      assertEquals(5e-6, burn.getSize() / burn.getDuration(), 1e-12);
      assertTrue(
          burn.getEnd().isBefore(barred.getStartDate())
              || burn.getStart().isAfter(barred.getEndDate()));
      assertTrue(
          burn.getPurpose() == Burn.Purpose.AVOID
              ? !burn.getEnd().isAfter(before(1))
              : burn.getStart().isAfter(DATE) && burn.getEnd().isBefore(before(-20)));
      free = burn.getEnd().shiftedBy(2000);
    }
  }

  /**
   * By Hill's equations, Δv along the velocity raises the orbit by 2 Δv/n and drifts by −3 Δv t.
   */
  @Test
  void theDriftAndTheChangeOfAltitudeAreHills() {
    for (Plan plan : List.of(plan(IMPULSE), plan(ION.withLongestBurn(1200)))) {
      double along = plan.getDeltaV().getY();
      assertRelative(-3 * along * 24 * HOUR, plan.getDrift(), 0.01, "drift");
      assertRelative(
          2 * along / LOW.getKeplerianMeanMotion(),
          plan.getSemiMajorAxisChange(),
          0.01,
          "altitude");
    }
  }

  @Test
  void aLimitOnTheDriftIsKeptWhenFlown() {
    for (Conjunction event : List.of(PASS, GEOSTATIONARY)) {
      double period = event.getPrimary().getOrbit().getKeplerianPeriod();
      AvoidancePlanner planner =
          IMPULSE
              .withTarget(Target.PC)
              .withEarliest(DATE.shiftedBy(-6 * period))
              .withReturnWithin(5 * period);
      Plan free = planner.plan(List.of(event)).getPlan(Target.PC);
      double limit = 0.8 * free.getExcursion();
      Plan held = planner.withMaxDrift(limit).plan(List.of(event)).getPlan(Target.PC);
      assertTrue(held.isReached() && held.getSize() > free.getSize(), held + " " + held.getLimit());
      AbsoluteDate end = DATE.shiftedBy(5 * period);
      NumericalPropagator burning = truth(event, held);
      held.addTo(burning, 220);
      BoundedPropagator with = run(burning, end);
      BoundedPropagator without = run(truth(event, held), end);
      double worst = 0;
      for (AbsoluteDate date = with.getMinDate();
          date.isBefore(end);
          date = date.shiftedBy(period / 40)) {
        worst = Math.max(worst, distance(with, without, date));
      }
      assertRelative(worst, held.getExcursion(), 0.02, "excursion");
      assertTrue(held.getExcursion() <= limit);
    }
  }

  @Test
  void aLeastMissDistanceIsKept() {
    Plan plan = plan(ION.withMinMiss(1500));
    assertTrue(
        plan.isReached() && plan(ION).getAfter().get(0).getConjunction().getMissDistance() < 1400);
    NumericalPropagator burning = truth(PASS, plan);
    plan.addTo(burning, 1500);
    Orbit flown =
        Encounters.orbit(burning.propagate(PASS.getDate()).getPVCoordinates(), PASS.getDate());
    assertEquals(1508, Flights.miss(flown, PASS.getSecondary().getOrbit()), 8);
  }

  /** With next to no error before, a pointing error across the plane gives Δv σ sin(nt) / n. */
  @Test
  void allBurnsShareTheirErrors() {
    Conjunction sharp =
        PASS.withStates(
            new Sigmas(1e-3, 1e-3, 1e-3).on(PASS.getPrimary().getOrbit()), PASS.getSecondary());
    double period = LOW.getKeplerianPeriod();
    var half = new Vector3D(0, 0.01, 0);
    List<Burn> two =
        List.of(
            Burn.impulse(DATE.shiftedBy(-1.25 * period), half),
            Burn.impulse(DATE.shiftedBy(-2.25 * period), half));
    Plan plan =
        IMPULSE
            .withExecutionError(0.1)
            .withPointingError(0.05)
            .withBurns(two)
            .plan(List.of(sharp))
            .getGivenPlan()
            .orElseThrow();
    var after = plan.getAfter().get(0).getConjunction().getPrimary().getCovariance().getMatrix();
    double n = LOW.getKeplerianMeanMotion();
    assertRelative(0.05 * 0.02 / n, Math.sqrt(after.getEntry(2, 2)), 0.02, "cross-track");
    assertRelative(
        0.1 * 0.01 * (3 * 3.5 * period - 8 / n), Math.sqrt(after.getEntry(1, 1)), 0.02, "in-track");
  }

  @Test
  void theUsersOwnBurnIsAssessedAsTheThrusterWouldFlyIt() {
    Plan least = plan(ION);
    Burn same = Burn.impulse(least.getBurns().get(0).getDate(), least.getDeltaV());
    Plan given = ION.withBurns(List.of(same)).plan(List.of(PASS)).getGivenPlan().orElseThrow();
    assertTrue(given.isGiven() && given.isReached());
    assertRelative(pc(least), pc(given), 1e-4, "Pc");
    Burn small = Burn.impulse(same.getDate(), same.getDeltaV().scalarMultiply(0.5));
    Plan weak = ION.withBurns(List.of(small)).plan(List.of(PASS)).getGivenPlan().orElseThrow();
    assertTrue(!weak.isReached() && weak.getLimit().isEmpty() && pc(weak) > 3e-6);
    Plan tooLong =
        ION.withLongestBurn(600)
            .withBurns(List.of(same))
            .plan(List.of(PASS))
            .getGivenPlan()
            .orElseThrow();
    assertEquals(Optional.of(Limit.LONGEST_BURN), tooLong.getLimit());
  }

  @Test
  void givenBurnsCountTogetherAndShareTheLargestExecutionError() {
    Burn first = Burn.impulse(before(9), new Vector3D(0, 0.03, 0));
    Burn second = Burn.impulse(before(6), new Vector3D(0, 0.03, 0)).withExecutionError(0.2);
    AvoidancePlanner planner = IMPULSE.withMaxDeltaV(0.05);
    List<Plan> plans =
        Stream.of(0.01, 0.2)
            .map(error -> planner.withBurns(List.of(first.withExecutionError(error), second)))
            .map(each -> each.plan(List.of(PASS)).getGivenPlan().orElseThrow())
            .toList();
    assertEquals(Optional.of(Limit.MAX_DELTA_V), plans.get(0).getLimit());
    assertEquals(
        plans.get(1).getAfter().get(0).getClearance(),
        plans.get(0).getAfter().get(0).getClearance());
  }

  private static double pc(Plan plan) {
    return plan.getAfter().get(0).getProbabilityOfCollision().getValue();
  }

  static Stream<Arguments> impossible() {
    return Stream.of(
        Arguments.of(Limit.THRUST, IMPULSE.withAcceleration(1e-7)),
        Arguments.of(Limit.THRUST, ION.withEarliest(before(1))),
        Arguments.of(Limit.LONGEST_BURN, ION.withLongestBurn(60)),
        Arguments.of(Limit.MAX_DELTA_V, ION.withMaxDeltaV(0.004)),
        Arguments.of(Limit.MAX_DRIFT, IMPULSE.withMaxDrift(30)),
        Arguments.of(Limit.MIN_MISS, ION.withMinMiss(20_000)),
        Arguments.of(Limit.RETURN, ION.withReturnWithin(600)),
        Arguments.of(
            Limit.RETURN, ION.withReturnWithin(24 * HOUR).withDirection(Direction.PROGRADE)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("impossible")
  void anImpossibleRequestNamesItsLimitAndGivesTheBestPlan(Limit limit, AvoidancePlanner planner) {
    Plan plan = plan(planner);
    assertFalse(plan.isReached());
    assertEquals(Optional.of(limit), plan.getLimit());
    Assessment unburned = ConjunctionAssessor.withDefaults().assess(PASS);
    assertTrue(pc(plan) < unburned.getProbabilityOfCollision().getValue(), plan.toString());
  }

  @Test
  void withAClockNoBurnComesBeforeTheUplink() {
    Plan plan = plan(ION.withNow(before(5)).withUplink(1.5 * HOUR));
    assertTrue(plan.isReached() && !plan.getBurns().get(0).getStart().isBefore(before(3.5)));
    assertEquals(Optional.of(Limit.WINDOW), plan(ION.withNow(before(1.5))).getLimit());
    Avoidance over = ION.withNow(before(-1)).plan(List.of(PASS));
    assertTrue(over.getBefore().isEmpty() && over.getRemarks().get(0).contains("has passed"));
  }

  @Test
  void theLatestDecisionIsTheLastThatReachesTheTarget() {
    Event event =
        Event.group(List.of(Update.of(ConjunctionAssessor.withDefaults().assess(PASS), "test")))
            .get(0);
    AvoidancePlanner weak =
        AvoidancePlanner.withDefaults().withAcceleration(3e-7).withNow(before(30));
    AbsoluteDate latest = weak.findLatestDecision(event, before(2)).orElseThrow();
    Avoidance avoidance = weak.withTarget(Target.PC).planEvents(List.of(event));
    assertTrue(avoidance.getPlan(Target.PC, latest).isReached());
    assertFalse(avoidance.getPlan(Target.PC, latest.shiftedBy(600)).isReached());
    assertEquals(Optional.of(before(25)), weak.findLatestDecision(event, before(25)));
    assertEquals(Optional.empty(), weak.withNow(before(4)).findLatestDecision(event, before(2)));
  }

  @Test
  void aPlanOnAssumedCovariancesIsNotGuaranteed() {
    Conjunction assumed =
        PASS.withStates(PASS.getPrimary(), PASS.getSecondary().withAssumedCovariance());
    Plan plan = ION.plan(List.of(assumed)).getPlan(Target.CLEAR);
    assertTrue(plan.isReached() && !plan.isGuaranteed());
    assertTrue(ION.plan(List.of(PASS)).getPlan(Target.CLEAR).isGuaranteed());
  }

  /** The expected values are the least of Orekit's own distances, a second apart. */
  @Test
  void aSlowPairsMissAfterABurnIsItsLeastDistance() {
    Conjunction slow = Flights.pass(LOW, 0.01, 5, 0);
    Plan plan = IMPULSE.plan(List.of(slow)).getPlan(Target.CLEAR);
    Assessment after = plan.getAfter().get(0);
    TimeInterval window = after.getWindow().orElseThrow();
    Orbit flown = Flights.fly(slow.getPrimary().getOrbit(), plan.getBurn().orElseThrow());
    BoundedPropagator own =
        run(Orbits.numerical(Flights.coast(flown, window.getStartDate())), window.getEndDate());
    BoundedPropagator other =
        run(
            Orbits.numerical(Flights.coast(slow.getSecondary().getOrbit(), window.getStartDate())),
            window.getEndDate());
    AbsoluteDate nearest = window.getStartDate();
    for (AbsoluteDate date = nearest;
        date.isBefore(window.getEndDate());
        date = date.shiftedBy(1)) {
      nearest = distance(own, other, date) < distance(own, other, nearest) ? date : nearest;
    }
    var found = plan.getClosestApproach(after);
    assertEquals(distance(own, other, nearest), found.getPosition().getNorm(), 0.05);
    assertEquals(0, found.durationFrom(nearest), 1);
    assertTrue(Math.abs(found.durationFrom(after.getConjunction())) > 10);
  }
}
