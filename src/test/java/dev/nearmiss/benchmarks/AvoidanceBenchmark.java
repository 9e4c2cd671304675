package dev.nearmiss.benchmarks;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Both plans over 48 hours, beside a grid search with Orekit's numerical propagator. */
final class AvoidanceBenchmark {
  private static final AvoidancePlanner PLANNER = AvoidancePlanner.withDefaults();

  /** The grid: a date each hour, and sizes either way in steps of this many m/s. */
  private static final double SIZE_STEP = 0.002;

  private static final int SIZES = 10;

  private AvoidanceBenchmark() {}

  static void run(List<Path> messages) throws IOException, InterruptedException {
    List<Conjunction> events =
        messages.stream()
            .map(file -> MessageReader.withDefaults().read(file).get(0).getConjunction())
            .toList();
    List<Conjunction> fast = events.stream().filter(event -> !event.isSlow()).toList();
    AvoidancePlanner ion = PLANNER.withThrust(1e-3, 200);
    fast.forEach(event -> seconds(ion, event));
    time("fast events, an impulse", PLANNER, fast);
    time("fast events, 1 mN on 200 kg", ion, fast);
    time("fast events, in burns of 20 min", ion.withLongestBurn(1200), fast);
    time("slow events, an impulse", PLANNER, events.stream().filter(Conjunction::isSlow).toList());
    againstGrid(Samples.curved());
    if (Shared.isPresent()) {
      String week = "avoid " + Shared.path("faults/load/week.cdm.gz");
      CatalogueBenchmark.command("a week of 200 messages, as text, in 256 MB", "256m", 0, week);
    }
  }

  private static void time(String what, AvoidancePlanner planner, List<Conjunction> events) {
    double[] times = events.stream().mapToDouble(event -> seconds(planner, event)).toArray();
    if (times.length > 0) {
      System.out.printf(
          Locale.ROOT,
          "both plans, %d %s: median %.3f s, worst %.3f s%n",
          times.length,
          what,
          Benchmarks.median(times),
          Arrays.stream(times).max().orElseThrow());
    }
  }

  private static double seconds(AvoidancePlanner planner, Conjunction event) {
    long start = System.nanoTime();
    planner.plan(List.of(event));
    return (System.nanoTime() - start) * 1e-9;
  }

  private static void againstGrid(Conjunction event) {
    long start = System.nanoTime();
    double[] grid = grid(event);
    double theirs = (System.nanoTime() - start) * 1e-9;
    Benchmarks.ratio(
        "both plans / grid of 48 dates by 20 sizes", seconds(PLANNER, event), theirs, "s");
    Avoidance exact = PLANNER.withExecutionError(0).plan(List.of(event));
    for (Target target : Target.values()) {
      double size = exact.getPlan(target).getSize();
      Benchmarks.ratio("  size for " + target, 1e3 * size, 1e3 * grid[target.ordinal()], "mm/s");
    }
  }

  /**
   * The least size for each target. It keeps the covariance on its RTN axes, with no more error.
   */
  private static double[] grid(Conjunction event) {
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    Orbit coasting = event.getPrimary().getOrbit();
    for (int hours = 1; hours <= 48; hours++) {
      coasting = coast(coasting, event.getDate().shiftedBy(-3600.0 * hours));
      PVCoordinates pv = coasting.getPVCoordinates();
      for (int i = -SIZES; i <= SIZES; i += i == -1 ? 2 : 1) {
        var kicked =
            new PVCoordinates(
                pv.getPosition(),
                pv.getVelocity().add(i * SIZE_STEP, pv.getVelocity().normalize()));
        Orbit flown =
            coast(
                Orbits.cartesian(kicked, coasting.getFrame(), coasting.getDate()), event.getDate());
        var primary = event.getPrimary().withEstimate(flown, event.getPrimary().getCovariance());
        Assessment after =
            ConjunctionAssessor.withDefaults()
                .assess(event.withStates(primary, event.getSecondary()));
        boolean[] met = {
          after.getProbabilityOfCollision().getValue() <= PLANNER.getTargetPc(),
          after.getClearance() >= 1
        };
        for (int k = 0; k < met.length; k++) {
          least[k] = met[k] ? Math.min(least[k], Math.abs(i) * SIZE_STEP) : least[k];
        }
      }
    }
    return least;
  }

  private static Orbit coast(Orbit orbit, AbsoluteDate date) {
    return Orbits.numerical(orbit).propagate(date).getOrbit();
  }
}
