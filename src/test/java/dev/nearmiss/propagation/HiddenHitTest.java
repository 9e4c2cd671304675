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
import org.orekit.time.TimeInterval;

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
