package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

class AvoidancePlannerTest {
  private static final double HOUR = 3600;
  private static final AvoidancePlanner DEFAULTS = AvoidancePlanner.withDefaults();
  private static final AvoidancePlanner PLANNER = DEFAULTS.withEarliest(before(4));
  private static final Conjunction PASS = Flights.pass(LOW, 100, 10, 50);

  @TempDir Path folder;

  private static AbsoluteDate before(double hours) {
    return DATE.shiftedBy(-hours * HOUR);
  }

  private static Plan cleared(AvoidancePlanner planner, Conjunction... events) {
    return planner.plan(List.of(events)).getPlan(Target.CLEAR);
  }

  private static Conjunction named(Conjunction event, String own, String other) {
    return event.withStates(event.getPrimary().withId(own), event.getSecondary().withId(other));
  }

  private List<ConjunctionMessage> read(String... texts) throws IOException {
    Path file = Files.writeString(folder.resolve("all.cdm"), String.join("", texts));
    return MessageReader.withDefaults().read(file);
  }

  private static String message(Conjunction event, String own, String other, double hours) {
    return Samples.message(
        named(event, own, other), own + "-" + other + "-" + hours, hours, "test");
  }

  /** Hill's equations: half an orbit after a burn, the orbit is 4 Δv / n higher. */
  @Test
  void aHeadOnPassTakesTheBurnOfHillsEquations() {
    Orbit own = Encounters.orbit(7078e3, 0, 98.2, 10);
    var sigmas = new Encounters.Sigmas(10, 100, 10);
    Orbit other = Orbits.crossing(own, 180, -20);
    Burn burn =
        cleared(PLANNER.withExecutionError(0), Conjunction.of(sigmas.on(own), sigmas.on(other), 10))
            .getBurn()
            .orElseThrow();
    double height = 10 + Math.sqrt(-2 * Math.log(1e-4)) * Math.hypot(10, 10) - 20;
    assertRelative(
        height * own.getKeplerianMeanMotion() / 4, burn.getDeltaV().getY(), 0.01, "size");
    assertEquals(0.5, DATE.durationFrom(burn) / own.getKeplerianPeriod() % 1, 0.03);
  }

  @Test
  void anEventThatMeetsATargetNeedsNoBurn() {
    for (Plan plan : DEFAULTS.plan(List.of(Samples.clear())).getPlans()) {
      assertTrue(plan.isReached() && plan.getBurn().isEmpty(), plan.toString());
      assertEquals(Verdict.CLEAR, plan.getAfter().get(0).getVerdict());
    }
    Avoidance diluted = PLANNER.plan(List.of(Samples.diluted()));
    assertEquals(0, diluted.getPlan(Target.PC).getSize());
    assertTrue(diluted.getPlan(Target.CLEAR).getSize() > 0.1);
  }

  /** The second event is put where each plan for the first alone would lead. */
  @Test
  void oneBurnServesEveryEventAndSpoilsNone() {
    Orbit later = Flights.coast(LOW, DATE.shiftedBy(10 * HOUR));
    for (Plan alone : PLANNER.plan(List.of(PASS)).getPlans()) {
      Orbit hit = Orbits.crossing(Flights.fly(later, alone.getBurn().orElseThrow()), 60, 0);
      Conjunction trap = Encounters.atApproach(later, Flights.OWN, hit, Flights.OWN, 10);
      assertEquals(Verdict.CLEAR, ConjunctionAssessor.withDefaults().assess(trap).getVerdict());
      Plan both = PLANNER.plan(List.of(trap, PASS)).getPlan(alone.getTarget());
      assertTrue(both.isReached() && both.getSize() > alone.getSize(), both.toString());
      assertEquals(Verdict.CLEAR, both.getAfter().get(1).getVerdict());
      assertTrue(Flights.miss(Flights.fly(later, both.getBurn().orElseThrow()), hit) > 10);
    }
  }

  @Test
  void messagesGetAPlanForEachPrimaryFromTheirCurrentOnes() throws IOException {
    List<Avoidance> all =
        DEFAULTS.planMessages(
            read(
                message(PASS, "1", "7", 9),
                message(Samples.clear(), "1", "7", 5),
                message(PASS, "2", "8", 5),
                message(Flights.pass(Flights.coast(LOW, before(6)), 50, 0, 0), "2", "9", 24)));
    assertEquals(
        List.of("2", "1"), all.stream().map(a -> a.getPrimary().getId().orElseThrow()).toList());
    assertEquals(0, all.get(1).getPlan(Target.CLEAR).getSize());
    assertEquals(1, all.get(0).getBefore().size());
    assertTrue(all.get(0).getRemarks().get(0).contains("had passed"));
    TimeInterval window = all.get(0).getWindow().get(0);
    assertEquals(5 * HOUR, PASS.getDate().durationFrom(window.getStartDate()), 1);
    assertEquals(LOW.getKeplerianPeriod() / 2, PASS.getDate().durationFrom(window.getEndDate()), 1);
  }

  @Test
  void aBurnAlsoServesEventsWhereTheSatelliteIsTheSecondary() throws IOException {
    Conjunction turned = PASS.withStates(PASS.getSecondary(), PASS.getPrimary());
    Avoidance own =
        DEFAULTS
            .planMessages(read(message(Samples.clear(), "1", "7", 4), message(turned, "2", "1", 4)))
            .stream()
            .filter(each -> each.getPrimary().getId().orElseThrow().equals("1"))
            .findFirst()
            .orElseThrow();
    assertRelative(
        cleared(PLANNER, Samples.clear(), PASS).getSize(),
        own.getPlan(Target.CLEAR).getSize(),
        2e-3,
        "size");
  }

  @Test
  void aSafePassMayGoByFirstIfNoTimeIsLeftBeforeIt() {
    Conjunction soon = Flights.pass(Flights.coast(LOW, before(3.9)), 50, 900, 0);
    Conjunction lingering = soon.withWindow(TimeInterval.of(before(4), before(3.8)));
    Plan plan = cleared(PLANNER, soon, lingering, PASS);
    assertTrue(plan.isReached());
    assertRelative(cleared(PLANNER, PASS).getSize(), plan.getSize(), 1e-3, "size");
  }

  /** The pair meets at every node, so a burn after the first in its window comes too late. */
  @Test
  void aBurnWithinASlowPairsWindowDoesNothingForWhatHasPassed() {
    Conjunction slow =
        Flights.pass(LOW, 0.1, 5, 0).withWindow(TimeInterval.of(before(1), before(-0.1)));
    Plan plan = cleared(DEFAULTS.withEarliest(before(0.5)).withLatest(before(0.5)), slow);
    assertFalse(plan.isReached());
  }

  @Test
  void theWindowOpensTwoDaysBeforeTcaAtMost() throws IOException {
    Avoidance early = DEFAULTS.planMessages(read(message(Samples.clear(), "1", "7", 90))).get(0);
    assertEquals(48 * HOUR, DATE.durationFrom(early.getWindow().get(0).getStartDate()), 1);
  }

  @Test
  void barredTimesAreKeptFreeAndWaitingCostsMore() {
    // The timing of this pass is well known, so the drift along the track is what clears it.
    Orbit crossing = Orbits.crossing(LOW, 100, 0);
    Conjunction pass =
        Conjunction.of(Flights.OWN.on(LOW), new Encounters.Sigmas(40, 60, 25).on(crossing), 10);
    Avoidance free = PLANNER.plan(List.of(pass));
    Burn best = free.getPlan(Target.CLEAR).getBurn().orElseThrow();
    var barred = TimeInterval.of(best.getDate().shiftedBy(-600), best.getDate().shiftedBy(600));
    Burn other = cleared(PLANNER.withNoBurnDuring(barred), pass).getBurn().orElseThrow();
    assertTrue(!barred.contains(other) && other.getSize() > best.getSize());
    double last = best.getSize();
    for (AbsoluteDate deadline : free.getDeadlines()) {
      Burn later = free.getPlan(Target.CLEAR, deadline).getBurn().orElseThrow();
      assertTrue(!later.getDate().isBefore(deadline) && later.getSize() > 0.999 * last);
      last = later.getSize();
    }
    assertTrue(last > 1.1 * best.getSize());
  }

  /** No direction on a grid does better, flown by Orekit and assessed with no execution error. */
  @Test
  void anyDirectionSavesWhenTimeIsShort() {
    AvoidancePlanner late =
        DEFAULTS.withEarliest(before(0.25)).withLatest(before(0.25)).withExecutionError(0);
    Plan any = cleared(late.withDirection(Direction.ANY), PASS);
    assertTrue(any.isReached() && any.getSize() < 0.9 * cleared(late, PASS).getSize());
    Orbit own = Flights.coast(PASS.getPrimary().getOrbit(), before(0.25));
    var axes = LOFType.QSW.rotationFromInertial(own.getPVCoordinates());
    for (int i = 0; i < 60; i++) {
      Vector3D deltaV =
          new Vector3D(0.99 * any.getSize(), new Vector3D(i / 3 * Math.PI / 10, (i % 3 - 1) * 0.2));
      var pv = own.getPVCoordinates();
      var kicked =
          new PVCoordinates(pv.getPosition(), pv.getVelocity().add(axes.applyInverseTo(deltaV)));
      Orbit flown = Flights.coast(Encounters.orbit(kicked, own.getDate()), PASS.getDate());
      Conjunction after =
          Encounters.atApproach(
              flown, Flights.OWN, PASS.getSecondary().getOrbit(), Flights.OTHER, 10);
      assertTrue(ConjunctionAssessor.withDefaults().assess(after).getClearance() < 1);
    }
  }

  @Test
  void whereNoBurnReachesTheTargetTheBestIsGiven() {
    Plan plan = cleared(PLANNER.withMaxDeltaV(0.005), PASS);
    Assessment unburned = ConjunctionAssessor.withDefaults().assess(PASS);
    assertFalse(plan.isReached());
    assertEquals(0.005, plan.getSize(), 1e-12);
    assertTrue(plan.getAfter().get(0).getClearance() > unburned.getClearance() + 0.1);
    assertEquals(1e-6, cleared(PLANNER.withMaxDeltaV(1e-6), PASS).getSize(), 1e-15);
    assertFalse(cleared(PLANNER.withExecutionError(0.3), PASS).isReached());
  }

  @Test
  void anEventBeyondHelpDoesNotInflateTheBurnForTheOthers() {
    Orbit lost = Orbits.crossing(LOW, 70, 0);
    Conjunction hopeless =
        Conjunction.of(
            Flights.OWN.on(LOW), new Encounters.Sigmas(6e7, 6e7, 6e7).positionOnlyOn(lost), 10);
    Plan plan = cleared(PLANNER, PASS, hopeless);
    assertFalse(plan.isReached());
    assertRelative(cleared(PLANNER, PASS).getSize(), plan.getSize(), 0.02, "size");
  }

  @Test
  void theTradeSpacesBoundaryTouchesThePlan() {
    Avoidance avoidance = PLANNER.plan(List.of(PASS));
    TradeSpace space = avoidance.getTradeSpace(Target.CLEAR).orElseThrow();
    double step = space.getSizes().get(1) - space.getSizes().get(0);
    for (Plan plan : avoidance.getPlans()) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < space.getDates().size(); i++) {
        for (int j = 0; j < space.getSizes().size(); j++) {
          if (space.getScore(plan.getTarget(), i, j) >= 1) {
            least = Math.min(least, Math.abs(space.getSizes().get(j)));
            assertTrue(plan.getTarget() == Target.CLEAR || space.getPc(i, j) <= 3e-6);
          }
        }
      }
      assertEquals(plan.getSize() + step / 2, least, 0.51 * step);
    }
  }

  @Test
  void impossibleRequestsAreRefused() {
    assertRefused(() -> cleared(PLANNER.withLatest(before(5)), PASS), "window", "empty");
    assertRefused(
        () -> cleared(DEFAULTS.withEarliest(before(0.5)), PASS), "empty", "half an orbit");
    assertRefused(() -> cleared(PLANNER.withLatest(before(-1)), PASS), "before TCA");
    assertRefused(() -> cleared(DEFAULTS.withEarliest(before(-1)), Samples.clear()), "before TCA");
    assertRefused(
        () -> cleared(PLANNER.withNoBurnDuring(TimeInterval.of(before(5), DATE)), PASS), "barred");
    assertRefused(() -> cleared(DEFAULTS.withEarliest(before(2400)), PASS), "30 days");
    assertRefused(
        () -> cleared(PLANNER, named(PASS, "1", "7"), named(PASS, "2", "7")), "one primary");
    assertRefused(() -> cleared(PLANNER), "none");
    assertRefused(() -> DEFAULTS.withExecutionError(5), "fraction");
    assertRefused(() -> DEFAULTS.withMaxDeltaV(0), "greatest burn");
    assertRefused(() -> DEFAULTS.withTargetPc(Double.NaN), "target Pc");
  }
}
