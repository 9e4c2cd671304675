package dev.nearmiss.benchmarks;

import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntSupplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.events.Action;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.propagation.events.ExtremumApproachDetector;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinatesProvider;

/**
 * One primary against 1,000 TLEs over three days, on one thread, beside a plain loop over Orekit's
 * {@code ExtremumApproachDetector}. All the objects share one shell, so few can be ruled out early.
 * Both sides build their own propagators, and both must find the same number of approaches.
 */
final class ScreeningBenchmark {
  private static final int ROUNDS = 5;
  private static final int[] SIZES = {250, 500, 1000, 2000};
  private static final int COMPARED = 1000;
  private static final TimeInterval WINDOW = Orbits.window(0, 3 * 86_400);

  /** The default distance, eight standard deviations of two equal errors, and their bend. */
  private static final double REACH = 10_000 + 8 * Math.sqrt(2) * 200 + 0.36;

  private record Timing(double seconds, int approaches) {}

  private ScreeningBenchmark() {}

  /** Prints the median time of each case. */
  static void run() {
    var random = new Random(1);
    TLE primary = Orbits.tle(1, 14.6, 0.001, 5e-5, 98.2, 30, 40, 50);
    List<TLE> catalogue = new ArrayList<>();
    while (catalogue.size() < SIZES[SIZES.length - 1]) {
      catalogue.add(Orbits.randomLowTle(catalogue.size() + 2, random));
    }
    nearmiss(primary, catalogue.subList(0, COMPARED));
    orekit(primary, catalogue.subList(0, 200), WINDOW);
    Timing plain = time(() -> orekit(primary, catalogue.subList(0, COMPARED), WINDOW));
    print("Orekit", COMPARED, plain);
    for (int size : SIZES) {
      Timing ours = time(() -> nearmiss(primary, catalogue.subList(0, size)));
      print("Nearmiss", size, ours);
      if (size == COMPARED) {
        if (ours.approaches != plain.approaches) {
          throw new IllegalStateException("the two searches disagree");
        }
        System.out.printf(Locale.ROOT, "  %.2f of Orekit's time%n", ours.seconds / plain.seconds);
      }
    }
  }

  private static int nearmiss(TLE primary, List<TLE> secondaries) {
    List<Trajectory> others = secondaries.stream().map(ScreeningBenchmark::trajectory).toList();
    int approaches = 0;
    for (Screening screening :
        ConjunctionFinder.withDefaults().find(trajectory(primary), others, WINDOW, 10)) {
      if (screening.getFailure().isPresent()) {
        throw screening.getFailure().get();
      }
      approaches += screening.getConjunctions().size();
    }
    return approaches;
  }

  private static Trajectory trajectory(TLE tle) {
    return Trajectory.of(Orbits.sgp4(tle), Orbits.TEME, new Vector3D(200, 200, 200), WINDOW);
  }

  static int orekit(TLE primary, List<TLE> secondaries, TimeInterval window) {
    int[] approaches = {0};
    for (TLE tle : secondaries) {
      TLEPropagator propagator = Orbits.sgp4(primary);
      var plain = new ExtremumApproachDetector((PVCoordinatesProvider) Orbits.sgp4(tle));
      propagator.addEventDetector(
          plain.withHandler(
              (state, detector, increasing) -> {
                if (increasing && plain.computeDeltaPV(state).getPosition().getNorm() < REACH) {
                  approaches[0]++;
                }
                return Action.CONTINUE;
              }));
      propagator.propagate(window.getStartDate(), window.getEndDate());
    }
    return approaches[0];
  }

  private static Timing time(IntSupplier search) {
    double[] seconds = new double[ROUNDS];
    int approaches = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      approaches = search.getAsInt();
      seconds[round] = (System.nanoTime() - start) / 1e9;
    }

    return new Timing(Benchmarks.median(seconds), approaches);
  }

  private static void print(String who, int size, Timing timing) {
    System.out.printf(
        Locale.ROOT,
        "%-8s %5d secondaries %7.2f s %6.2f ms each %4d approaches%n",
        who,
        size,
        timing.seconds,
        1000 * timing.seconds / size,
        timing.approaches);
  }
}
