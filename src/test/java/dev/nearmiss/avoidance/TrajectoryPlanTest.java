package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.time.TimeInterval;

/** Plans from trajectories, against Orekit's propagators flying the plan's own manoeuvre. */
class TrajectoryPlanTest {
  private static final double TCA = 12_000;
  private static final TimeInterval SPAN = window(0, TCA + 2000);

  private static Trajectory of(Propagator propagator) {
    return Trajectory.of(propagator, Orbits.covariance(at(TCA)), SPAN);
  }

  private static Trajectory crossing(Trajectory own, double time, Function<Orbit, Propagator> law) {
    return of(law.apply(Orbits.crossing(own.getState(at(time)).getOrbit(), 120, 5)));
  }

  private static Avoidance plan(Trajectory own, Trajectory... others) {
    return AvoidancePlanner.withDefaults()
        .plan(own, List.of(others), window(TCA - 1000, TCA + 2000), 10);
  }

  private static AvoidancePlanner early() {
    return AvoidancePlanner.withDefaults().withEarliest(EPOCH.shiftedBy(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBurnedTrajectoryIsThatOfThePropagatorWithTheManoeuvre(boolean oblate) {
    Function<Orbit, Propagator> law = oblate ? Orbits::numerical : Orbits::keplerian;
    Trajectory own = of(law.apply(LOW));
    Plan plan =
        early()
            .plan(own, List.of(crossing(own, TCA, law)), window(TCA - 1000, TCA + 1000), 10)
            .getPlan(Target.CLEAR);
    assertTrue(plan.isReached());
    assertEquals(1.002, plan.getAfter().get(0).getClearance(), 0.002);
    Burn burn = plan.getBurn().orElseThrow();
    Propagator flown = law.apply(LOW);
    flown.addEventDetector(burn.toManeuver(220));
    Trajectory burned = burn.applyTo(own);
    for (double time = 0; time < SPAN.duration(); time += 2700) {
      var expected = flown.propagate(at(time)).getPosition();
      assertEquals(0, expected.distance(burned.getState(at(time)).getOrbit().getPosition()), 0.01);
    }
  }

  @Test
  void anApproachThatTheBurnWouldBringAboutIsAvoidedToo() {
    Trajectory own = of(Orbits.keplerian(LOW));
    Trajectory first = crossing(own, TCA, Orbits::keplerian);
    TimeInterval window = window(TCA - 1000, TCA + 2000);
    Plan alone = early().plan(own, List.of(first), window, 10).getPlan(Target.PC);
    Trajectory trap =
        crossing(alone.getBurn().orElseThrow().applyTo(own), TCA + 100, Orbits::keplerian);
    Plan both = early().plan(own, List.of(first, trap), window, 10).getPlan(Target.CLEAR);
    assertTrue(both.isReached());
    assertEquals(
        List.of(Verdict.CLEAR, Verdict.CLEAR),
        both.getAfter().stream().map(Assessment::getVerdict).toList());
  }

  @Test
  void aSlowPairIsFollowedThroughTheBurn() {
    Trajectory own = of(Orbits.keplerian(LOW));
    Trajectory other =
        of(Orbits.keplerian(Orbits.crossing(own.getState(at(TCA)).getOrbit(), 0.05, 60)));
    TimeInterval window = window(TCA - 1000, TCA + 1000);
    Plan plan =
        early().withLatest(at(1000)).plan(own, List.of(other), window, 10).getPlan(Target.CLEAR);
    assertTrue(plan.isReached() && plan.getAfter().get(0).getConjunction().isFollowing());
    assertEquals(1.002, plan.getAfter().get(0).getClearance(), 0.002);
    assertRefused(
        () -> early().plan(ConjunctionFinder.withDefaults().find(own, other, window, 10)),
        "from those trajectories");
  }

  @Test
  void aSafeNeighbourDoesNotCloseTheWindow() {
    var covariance = new Encounters.Sigmas(1, 10, 1).on(LOW).getCovariance();
    Trajectory own = Trajectory.of(Orbits.keplerian(LOW), covariance, SPAN);
    Trajectory neighbour =
        Trajectory.of(Orbits.keplerian(Encounters.ahead(LOW, -1500)), covariance, SPAN);
    List<Trajectory> others =
        List.of(
            neighbour,
            crossing(own, TCA, orbit -> Orbits.keplerian(Encounters.faster(orbit, 1.02))));
    Plan plan = AvoidancePlanner.withDefaults().plan(own, others, SPAN, 10).getPlan(Target.CLEAR);
    assertTrue(plan.isReached() && plan.getSize() > 0, plan.toString());
    assertEquals(2, plan.getAfter().size());
  }

  @Test
  void withNoApproachThereIsNoBurn() {
    Avoidance idle =
        plan(of(Orbits.keplerian(LOW)), of(Orbits.keplerian(Orbits.orbit(8e6, 0, 10, 0, 0, 0))));
    assertTrue(idle.getPlans().stream().allMatch(plan -> plan.isReached() && plan.getSize() == 0));
  }

  /** What a source says of its own errors must reach the states after a burn. */
  @Test
  void aBurnedArcPassesOnAllThatItsSourceKnows() {
    Trajectory own = of(Orbits.keplerian(LOW));
    Burn burn =
        early()
            .plan(own, List.of(crossing(own, TCA, Orbits::keplerian)), window(TCA - 9, TCA + 9), 10)
            .getPlan(Target.PC)
            .getBurn()
            .orElseThrow();
    Arc arc = Trajectories.ephemeris(burn.applyTo(own)).arcAt(at(TCA));
    assertTrue(
        Set.of("orbitAt", "coasts").containsAll(inherited(arc.provider(), StateProvider.class)));
    assertEquals(Set.of("ceiling"), inherited(arc.uncertainty(), Uncertainty.class));
  }

  private static Set<String> inherited(Object wrapper, Class<?> type) {
    return Stream.of(wrapper.getClass().getMethods())
        .filter(method -> method.getDeclaringClass() == type)
        .map(Method::getName)
        .collect(Collectors.toSet());
  }
}
