package dev.nearmiss.propagation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.testing.Orbits;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/** Collisions from an independent integration, in files that make them easy to clear. */
class HiddenHitTest {
  private static Assessment screen(String primary, String secondary, Vector3D sigmas) {
    Trajectory first = read(primary, sigmas);
    Trajectory second = read(secondary, sigmas);
    var window =
        TimeInterval.of(
            first.getSpan().getStartDate(),
            Dates.earlier(first.getSpan().getEndDate(), second.getSpan().getEndDate()));
    List<Conjunction> found = ConjunctionFinder.withDefaults().find(first, second, window, 10);
    assertEquals(1, found.size());
    return ConjunctionAssessor.withDefaults().assess(found.get(0));
  }

  private static Trajectory read(String name, Vector3D sigmas) {
    return TrajectoryReader.withDefaults()
        .withDefaultSigmas(sigmas)
        .read(Path.of("src/test/resources/cases/tables", name))
        .get(0);
  }

  /** A transfer orbit's perigee at a 450 s step, a short step, and a burn within a segment. */
  @ParameterizedTest
  @CsvSource({"sparse, 0", "uneven, 3", "burn, 0"})
  void interpolationKeepsTheMiss(String name, double miss) {
    Assessment result = screen(name + "-primary.oem", name + "-secondary.oem", Orbits.SIGMAS);
    assertEquals(Verdict.HIGH_RISK, result.getVerdict());
    assertEquals(miss, result.getConjunction().getMissDistance(), 0.01);
    assertEquals(name.equals("burn"), result.getAllowance().getMetres(Allowance.Cause.BURN) > 0);
  }

  /**
   * The primary burns 8 s after the closest approach. The secondary, on a slowly crossing orbit, is
   * 3 standard deviations off across its track, and hits it 20 s after the burn.
   */
  @Test
  void aHitBeyondABurnIsNotClear() {
    TimeInterval window = Orbits.window(0, 1200);
    NumericalPropagator burning = Orbits.numerical(Orbits.LOW);
    Vector3D up = Orbits.numerical(Orbits.LOW).propagate(Orbits.at(600)).getPosition().normalize();
    burning.addEventDetector(
        new ImpulseManeuver(new DateDetector(Orbits.at(600)), up.scalarMultiply(3), 300));
    var primary = Trajectory.of(burning, Orbits.EME2000, new Vector3D(2, 10, 2), window);
    Orbit hit = primary.getState(Orbits.at(620)).getOrbit();
    Vector3D climb = new Vector3D(-3, up, 250, hit.getPVCoordinates().getMomentum().normalize());
    Vector3D velocity = hit.getPVCoordinates().getVelocity().add(climb);
    Vector3D aside = new Vector3D(7000, climb.normalize());
    Orbit estimate =
        Orbits.cartesian(
            new PVCoordinates(hit.getPosition().add(aside), velocity),
            Orbits.EME2000,
            hit.getDate());
    var secondary =
        Trajectory.of(
            Orbits.numerical(estimate), Orbits.EME2000, new Vector3D(2, 10, 2300), window);
    Conjunction pass = ConjunctionFinder.withDefaults().find(primary, secondary, window, 10).get(0);
    assertEquals(592, pass.getDate().durationFrom(Orbits.EPOCH), 1);
    assertEquals(Verdict.UNRESOLVED, ConjunctionAssessor.withDefaults().assess(pass).getVerdict());
  }

  @Test
  void aZeroMatrixIsNoData() {
    Assessment result = screen("primary.oem", "zero-covariance.oem", Orbits.SIGMAS);
    assertEquals(2e-3, result.getProbabilityOfCollision().getValue(), 1e-4);
  }

  /** The object is 1.5 standard deviations late. */
  @Test
  void inTrackIsAlongTheVelocity() {
    Assessment result =
        screen("late-primary.oem", "late-secondary.oem", new Vector3D(100, 2000, 100));
    assertTrue(result.getPValue() > 0.13, result::toString);
  }

  @Test
  void aHitByAnotherSgp4IsNotClear() {
    Assessment result = screen("node.oem", "node.tle", new Vector3D(100, 1000, 100));
    assertNotEquals(Verdict.CLEAR, result.getVerdict());
    assertTrue(result.getAllowance().getMetres() > result.getConjunction().getMissDistance());
  }
}
