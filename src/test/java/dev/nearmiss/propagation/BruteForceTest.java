package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;

/**
 * Against a dense scan of the distance, each dip refined by ternary search. The scan uses neither
 * velocities nor any bound, and takes positions straight from Orekit.
 */
class BruteForceTest {
  private static final Vector3D TINY = new Vector3D(1e-3, 1e-3, 1e-3);

  private record Minimum(double time, double distance) {}

  private static List<Minimum> scan(DoubleUnaryOperator distance, double end, double step) {
    List<Minimum> minima = new ArrayList<>();
    double before = Double.POSITIVE_INFINITY;
    double here = distance.applyAsDouble(0);
    for (double time = 0; time <= end; time += step) {
      double after = time < end ? distance.applyAsDouble(time + step) : Double.POSITIVE_INFINITY;
      if (here < before && here <= after) {
        double low = Math.max(0, time - step);
        double high = Math.min(end, time + step);
        while (high - low > 1e-7) {
          double third = (high - low) / 3;
          if (distance.applyAsDouble(low + third) < distance.applyAsDouble(high - third)) {
            high -= third;
          } else {
            low += third;
          }
        }
        minima.add(new Minimum(low, distance.applyAsDouble(low)));
      }
      before = here;
      here = after;
    }
    return minima;
  }

  /**
   * Every minimum in reach is a conjunction of its own, or lies in a stay that is no further at its
   * nearest; and there is no other conjunction.
   */
  private static int compare(
      List<Minimum> minima, double reach, List<Conjunction> found, double metres) {
    List<Minimum> expected = minima.stream().filter(m -> m.distance < reach).toList();
    int next = 0;
    for (Conjunction conjunction : found) {
      double time = conjunction.getDate().durationFrom(EPOCH);
      double end =
          conjunction.getWindow().map(stay -> stay.getEndDate().durationFrom(EPOCH)).orElse(time);
      double least = expected.get(next).distance;
      if (conjunction.getWindow().isEmpty()) {
        assertEquals(expected.get(next++).time, time, 1);
      } else {
        for (; next < expected.size() && expected.get(next).time <= end; next++) {
          assertTrue(isInAStay(List.of(conjunction), expected.get(next).time));
          least = Math.min(least, expected.get(next).distance);
        }
      }
      assertEquals(least, conjunction.getRelativeState().getPosition().getNorm(), metres);
    }
    assertEquals(expected.size(), next, expected::toString);
    return next;
  }

  private static boolean isInAStay(List<Conjunction> found, double time) {
    return found.stream()
        .flatMap(conjunction -> conjunction.getWindow().stream())
        .anyMatch(stay -> stay.contains(at(time)));
  }

  private static Vector3D direction(Random random) {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .normalize();
  }

  /** Each pair is made to pass within 12 km, from a drift of centimetres a second to head on. */
  @ParameterizedTest
  @CsvSource({
    "low, 7.2e6, 0.01, 180, 21600, 3",
    "geostationary, 4.2164e7, 0.0005, 0.1, 172800, 20",
    "eccentric, 2.66e7, 0.72, 70, 86400, 8"
  })
  void plantedPairs(String name, double a, double e, double inclination, double end, double step) {
    var random = new Random(name.hashCode());
    int approaches = 0;
    for (int pair = 0; pair < 60; pair++) {
      Orbit first =
          Orbits.orbit(
              a,
              e * (0.9 + 0.1 * random.nextDouble()),
              inclination * random.nextDouble(),
              360 * random.nextDouble(),
              360 * random.nextDouble(),
              360 * random.nextDouble());
      double time =
          switch (pair % 6) {
            case 0 -> random.nextGaussian();
            case 1 -> end + random.nextGaussian();
            case 2 -> perigeePassage(first);
            default -> end * random.nextDouble();
          };
      double degrees =
          pair % 4 == 0 ? 180 * random.nextDouble() : Math.pow(10, 1 - 5 * random.nextDouble());
      PVCoordinates pv = Orbits.crossing(first.shiftedBy(time), degrees, 0).getPVCoordinates();
      Orbit second =
          Orbits.cartesian(
              new PVCoordinates(
                  pv.getPosition()
                      .add(12_000 * Math.pow(random.nextDouble(), 2), direction(random)),
                  pv.getVelocity().add(Math.pow(10, -2 * random.nextDouble()), direction(random))),
              Orbits.EME2000,
              at(time));
      List<Conjunction> found =
          ConjunctionFinder.withDefaults()
              .find(
                  Trajectory.of(Orbits.keplerian(first), Orbits.EME2000, TINY, window(0, end)),
                  Trajectory.of(Orbits.keplerian(second), Orbits.EME2000, TINY, window(0, end)),
                  window(0, end),
                  10);
      DoubleUnaryOperator distance =
          t -> first.shiftedBy(t).getPosition().distance(second.shiftedBy(t - time).getPosition());
      approaches += compare(scan(distance, end, step), 10_000, found, 2e-3);
      for (double t = 0; t <= end; t += 5 * step) {
        var date = at(t);
        if (distance.applyAsDouble(t) > 10_005) {
          assertFalse(isInAStay(found, t));
        } else if (distance.applyAsDouble(t) < 10_000 && !isInAStay(found, t)) {
          // A fast pass crosses the reach at a hundredth of the orbital speed, or more.
          double crossing = 20_000 / (0.01 * first.shiftedBy(t).getVelocity().getNorm());
          assertTrue(found.stream().anyMatch(c -> date.isCloseTo(c, crossing)));
        }
      }
    }
    assertTrue(approaches >= 50, "only " + approaches + " approaches were compared");
  }

  private static double perigeePassage(Orbit orbit) {
    double anomaly = new KeplerianOrbit(orbit).getMeanAnomaly();
    return (2 * Math.PI - anomaly) % (2 * Math.PI) / orbit.getKeplerianMeanMotion();
  }

  @Test
  void unrelatedTlesInAWideVolume() {
    var random = new Random(4);
    var primary = Orbits.randomLowTle(1, random);
    var first = Orbits.sgp4(primary);
    var trajectory = Trajectory.of(Orbits.sgp4(primary), Orbits.TEME, TINY, window(0, 43_200));
    var finder = ConjunctionFinder.withDefaults().withScreeningDistance(2e6);
    int approaches = 0;
    for (int number = 2; number < 42; number++) {
      var tle = Orbits.randomLowTle(number, random);
      var second = Orbits.sgp4(tle);
      var other = Trajectory.of(Orbits.sgp4(tle), Orbits.TEME, TINY, window(0, 43_200));
      DoubleUnaryOperator distance =
          t ->
              first
                  .getPVCoordinates(at(t))
                  .getPosition()
                  .distance(second.getPVCoordinates(at(t)).getPosition());
      var found = finder.find(trajectory, other, window(0, 43_200), 10);
      int minima = compare(scan(distance, 43_200, 5), 2e6, found, 0.01);
      assertEquals(minima, found.size());
      approaches += minima;
    }
    assertTrue(approaches >= 50, "only " + approaches + " approaches were compared");
  }
}
