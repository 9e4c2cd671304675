package dev.nearmiss.benchmarks;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.inference.Method;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.TimeInterval;

/**
 * A week of one slow pair in low orbit, on one thread: the search, the verdict and the interval.
 * The trajectories are made anew for each round, outside the time.
 */
final class SlowPairBenchmark {
  private static final TimeInterval WEEK = Orbits.window(0, 7 * 86_400);
  private static final int ROUNDS = 5;

  private SlowPairBenchmark() {}

  static void run() {
    Oem leader = table(Orbits.orbit(7e6, 1e-3, 98, 10, 20, 30));
    Oem circling = table(Orbits.orbit(7e6, 1.15e-3, 98, 10, 20.01, 30));
    Oem trailing = table(Orbits.orbit(7e6, 1e-3, 98, 10, 20, 30.002));
    Oem apart = table(Orbits.orbit(7e6, 1.118e-3, 98, 36.57, 20.03, 3.43));
    time("tables, a wide formation", () -> List.of(Trajectory.of(leader), Trajectory.of(apart)));
    time(
        "tables, a tight formation", () -> List.of(Trajectory.of(leader), Trajectory.of(circling)));
    time(
        "tables, trailing by 240 m", () -> List.of(Trajectory.of(leader), Trajectory.of(trailing)));
    time("element sets, 5 km apart", () -> List.of(set(1, 30), set(2, 30.04)));
    time("element sets, 11 km apart", () -> List.of(set(1, 30), set(2, 30.09)));
  }

  /** States each minute, and covariances each ten, whose in-track error grows to 1.5 km. */
  private static Oem table(Orbit orbit) {
    var matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {0.25, 4, 1, 1e-6, 4e-7, 1e-6});
    var covariance = new StateCovariance(matrix, Orbits.EPOCH, LOFType.QSW_INERTIAL);
    Trajectory source = Trajectory.of(Orbits.numerical(orbit), covariance, WEEK);
    var segment = Oems.segment(source, "EME2000", WEEK, 60);
    return Oems.message(Oems.addCovariances(segment, source, "RTN", WEEK, 600));
  }

  private static Trajectory set(int number, double anomaly) {
    var propagator = Orbits.sgp4(Orbits.tle(number, 14.8, 1e-3, 1e-5, 98, 10, 20, anomaly));
    return Trajectory.of(propagator, Orbits.TEME, new Vector3D(50, 300, 50), WEEK);
  }

  private static void time(String what, Supplier<List<Trajectory>> pair) {
    double[] searches = new double[ROUNDS];
    double[] wholes = new double[ROUNDS];
    var verdicts = new StringBuilder();
    for (int round = 0; round < ROUNDS; round++) {
      List<Trajectory> both = pair.get();
      verdicts.setLength(0);
      long start = System.nanoTime();
      var stays = ConjunctionFinder.withDefaults().find(both.get(0), both.get(1), WEEK, 10);
      searches[round] = (System.nanoTime() - start) * 1e-9;
      for (Conjunction stay : stays) {
        Assessment assessment = ConjunctionAssessor.withDefaults().assess(stay);
        double lower = assessment.getInference().getInterval(Method.EXACT, 0.95).getLower();
        verdicts.append(
            String.format(Locale.ROOT, " %s from %.0f m", assessment.getVerdict(), lower));
      }
      wholes[round] = (System.nanoTime() - start) * 1e-9;
    }
    System.out.printf(
        Locale.ROOT,
        "%-28s %5.2f s, of which the search %.2f s:%.80s%n",
        what,
        Benchmarks.median(wholes),
        Benchmarks.median(searches),
        verdicts);
  }
}
