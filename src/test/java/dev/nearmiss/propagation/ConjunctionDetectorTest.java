package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.StateCovarianceMatrixProvider;

/** Against the finder, whose search and whose covariances share no code with the detector's. */
class ConjunctionDetectorTest {
  private static final ConjunctionFinder FINDER =
      ConjunctionFinder.withDefaults().withScreeningDistance(2e5);

  private final List<Conjunction> heard = new ArrayList<>();

  private static Trajectory crossing(double time) {
    var orbit = Orbits.keplerian(Orbits.crossing(LOW.shiftedBy(time), 20, 80));
    return Trajectory.of(orbit, EME2000, SIGMAS, window(-12_000, 12_000));
  }

  private Propagator listening(Propagator propagator, Trajectory secondary) {
    propagator.addEventDetector(
        FINDER.createDetector(s -> Orbits.covariance(s.getDate()), secondary, 10, heard::add));
    return propagator;
  }

  @ParameterizedTest
  @CsvSource({
    "true, 12000, 500",
    "true, -12000, -500",
    "true, 12000, 0",
    "true, 12000, -0.2",
    "true, -12000, 0.2",
    "false, 12000, 500",
    "false, -12000, -500",
    "false, 12000, 0",
    "false, 12000, 12000",
    "false, 12000, 12000.2"
  })
  void reportsWhatTheFinderFinds(boolean numerical, double target, double tca) {
    Supplier<Propagator> factory = () -> numerical ? Orbits.numerical(LOW) : Orbits.keplerian(LOW);
    StateCovariance initial = Orbits.covariance(EPOCH).changeCovarianceFrame(LOW, EME2000);
    Propagator propagator = factory.get();
    var harvester = propagator.setupMatricesComputation("stm", null, null);
    var provider = new StateCovarianceMatrixProvider("covariance", "stm", harvester, initial);
    propagator.addAdditionalDataProvider(provider);
    propagator.addEventDetector(
        FINDER.createDetector(provider::getStateCovariance, crossing(tca), 10, heard::add));
    assertEquals(at(target), propagator.propagate(at(target)).getDate());

    var primary = Trajectory.of(factory.get(), initial, window(0, target));
    List<Conjunction> expected = FINDER.find(primary, crossing(tca), window(0, target), 10);
    assertTrue(expected.size() > 1);
    assertEquals(expected.size(), heard.size());
    heard.sort(Comparator.comparing(Conjunction::getDate));
    for (int i = 0; i < heard.size(); i++) {
      assertEquals(0, heard.get(i).durationFrom(expected.get(i)), 1e-6);
      assertEquals(expected.get(i).getMissDistance(), heard.get(i).getMissDistance(), 1e-3);
      Covariances.assertClose(
          expected.get(i).getCombinedCovariance(), heard.get(i).getCombinedCovariance(), 1e-6);
    }
  }

  @Test
  void numericalPropagationThatEndsBeforeTheApproachReportsItsEnd() {
    var propagator = listening(Orbits.numerical(LOW), crossing(100));
    propagator.propagate(at(99));
    assertEquals(List.of(at(99)), heard.stream().map(Conjunction::getDate).toList());
  }

  @Test
  void repeatedPropagationReportsAgain() {
    Propagator propagator = listening(Orbits.keplerian(LOW), crossing(500));
    propagator.propagate(EPOCH, at(1000));
    propagator.propagate(EPOCH, at(1000));
    assertEquals(2, heard.size());
  }

  @ParameterizedTest
  @CsvSource({"500", "500.5"})
  void resumedPropagationDoesNotReportAgain(double pause) {
    Propagator propagator = listening(Orbits.keplerian(LOW), crossing(500));
    propagator.propagate(at(pause));
    propagator.propagate(at(1000));
    assertEquals(1, heard.size());
  }

  @Test
  void secondaryMustCoverThePropagation() {
    Propagator propagator = listening(Orbits.keplerian(LOW), crossing(500));
    assertRefused(() -> propagator.propagate(at(13_000)), "the secondary has no");
  }
}
