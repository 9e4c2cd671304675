package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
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
    List<Conjunction> found = ConjunctionFinder.withDefaults().find(own, other, window, 10);
    Plan same = early().withLatest(at(1000)).withPrimary(own).plan(found).getPlan(Target.CLEAR);
    Conjunction again =
        ConjunctionFinder.withDefaults().find(same.applyTo(own), other, window, 10).get(0);
    assertEquals(1.002, ConjunctionAssessor.withDefaults().assess(again).getClearance(), 0.002);
    assertEquals(
        again.getMissDistance(), same.getAfter().get(0).getConjunction().getMissDistance(), 0.01);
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
    Trajectory table =
        TrajectoryReader.withDefaults()
            .read(Path.of("src/test/resources/cases/tables/sparse-primary.oem"))
            .get(0);
    Trajectory assumed = Trajectory.of(Orbits.keplerian(LOW), Orbits.EME2000, Orbits.SIGMAS, SPAN);
    Trajectory elements =
        Trajectory.of(Orbits.tle(7, 14.5, 0.001, 1e-5, 98, 10, 20, 30), Orbits.TEME).withRadius(2);
    NumericalPropagator selected = Orbits.numerical(LOW);
    selected
        .getAllForceModels()
        .get(selected.getAllForceModels().size() - 1)
        .getParametersDrivers()
        .get(0)
        .setSelected(true);
    List<ObjectState> seen = new ArrayList<>();
    for (Trajectory source : List.of(table, assumed, elements, of(selected))) {
      AbsoluteDate start = source.getTleEpoch().orElse(source.getSpan().getStartDate());
      AbsoluteDate date = start.shiftedBy(1234);
      Burn burn = Burn.of(start.shiftedBy(10), 100, new Vector3D(0, 0.01, 0));
      ObjectState before = source.getState(date);
      ObjectState after = burn.applyTo(source).getState(date);
      assertTrue(after.getOrbit().getPosition().distance(before.getOrbit().getPosition()) > 5);
      assertEquals(facts(before), facts(after));
      seen.add(after);
    }
    assertTrue(seen.get(0).getAllowance().getMetres() > 0);
    assertTrue(seen.get(1).hasAssumedCovariance());
    assertTrue(seen.get(2).getGrossErrorRate() > 0);
    assertEquals(Warning.Code.PARAMETERS_OMITTED, seen.get(3).getWarnings().get(0).getCode());
  }

  private static List<Object> facts(ObjectState state) {
    return List.of(
        state.getId(),
        state.getAllowance().toString(),
        state.getWarnings(),
        state.getSourceFrame(),
        state.hasAssumedCovariance(),
        state.hasVelocityCovariance(),
        state.getGrossErrorRate(),
        state.getDetails().getRadius());
  }
}
