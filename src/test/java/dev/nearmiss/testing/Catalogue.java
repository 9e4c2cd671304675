package dev.nearmiss.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Made-up element sets in about the proportions of the public catalogue: a third in constellations
 * between 470 and 570 km, as many from there to 1,000 km, and the rest higher, eccentric, or about
 * to re-enter.
 */
public final class Catalogue {
  private Catalogue() {}

  /** Sets with successive numbers from the first. */
  public static List<TLE> of(int first, int size, long seed) {
    var random = new Random(seed);
    List<TLE> sets = new ArrayList<>();
    for (int number = first; number < first + size; number++) {
      sets.add(any(number, random));
    }
    return sets;
  }

  private static TLE any(int number, Random random) {
    double kind = random.nextDouble();
    double u = random.nextDouble();
    double v = random.nextDouble();
    double[] constellations = {43, 53, 53, 70, 97.6};
    if (kind < 0.003) {
      return set(number, 200 + 80 * u, 20 * v, 53, 2e-3, random);
    } else if (kind < 0.04) {
      return set(number, 300 + 170 * u, 10 * v, 40 + 60 * random.nextDouble(), 4e-4 * v, random);
    } else if (kind < 0.38) {
      return set(number, 470 + 100 * u, 3 * v, constellations[random.nextInt(5)], 3e-4 * v, random);
    } else if (kind < 0.72) {
      return set(
          number, 570 + 400 * u, 300 * v * v * v, 65 + 35 * random.nextDouble(), 5e-4 * u, random);
    } else if (kind < 0.84) {
      return set(
          number, 1000 + 500 * u, 400 * v * v, 50 + 52 * random.nextDouble(), 1e-4 * v, random);
    } else if (kind < 0.92) {
      return set(
          number,
          220 + 1500 * u * u,
          2000 + 37_000 * v,
          5 + 60 * random.nextDouble(),
          2e-4,
          random);
    } else if (kind < 0.94) {
      return set(number, 19_000 + 4000 * u, 400 * v, 55 + 10 * v, 0, random);
    }
    return set(number, 35_770 + 300 * u * u * u, 60 * v, 15 * u * u, 0, random);
  }

  /** A set whose perigee is some kilometres up, and whose apogee is some more above that. */
  public static TLE set(
      int number, double perigee, double rise, double inclination, double drag, Random random) {
    double axis = 1000 * (6378.135 + perigee + rise / 2);
    double revolutions = 86_400 / (2 * Math.PI) * Math.sqrt(Orbits.MU / (axis * axis * axis));
    return Orbits.tle(
        number,
        revolutions,
        500 * rise / axis,
        drag,
        inclination,
        360 * random.nextDouble(),
        360 * random.nextDouble(),
        360 * random.nextDouble());
  }
}
