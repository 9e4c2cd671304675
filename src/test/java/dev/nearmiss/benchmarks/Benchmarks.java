package dev.nearmiss.benchmarks;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Truth;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the benchmarks that its argument names, or all of them. */
public final class Benchmarks {
  private static final List<String> NAMES =
      List.of(
          "kernels",
          "parser",
          "calibration",
          "screening",
          "history",
          "catalogue",
          "all-pairs",
          "ephemerides",
          "slow-pair",
          "avoidance",
          "plan-against",
          "process",
          "memory",
          "triage",
          "events");

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    List<Path> messages = messages();
    System.out.printf(
        "Java %s, %d cores, %d messages from %s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        messages.size(),
        messages.get(0).getParent());
    // The launcher's first run saves its classes, which no benchmark should time.
    Files.createDirectories(WholeProcess.WORK);
    WholeProcess.time("", 0, "./nearmiss", "--version");
    for (String name : arguments[0].equals("all") ? NAMES : List.of(arguments[0].split(","))) {
      System.out.println("== " + name);
      switch (name) {
        case "kernels" -> Kernels.run();
        case "parser" -> ParserComparison.run(messages.get(0));
        case "calibration" -> calibration();
        case "screening" -> ScreeningBenchmark.run();
        case "history" -> HistoryBenchmark.run();
        case "catalogue",
            "plan-against",
            "all-pairs",
            "all-pairs-week",
            "measured-errors",
            "constellation" ->
            CatalogueBenchmark.run(name);
        case "ephemerides" -> EphemeridesBenchmark.run();
        case "slow-pair" -> SlowPairBenchmark.run();
        case "avoidance" -> AvoidanceBenchmark.run(messages);
        case "process" -> WholeProcess.againstPlainLoop(messages);
        case "triage" -> TriageBenchmark.run();
        case "memory" -> WholeProcess.underSmallHeap(messages);
        case "events" -> ManyEvents.run();
        default -> throw new IllegalArgumentException(name + " is not one of " + NAMES);
      }
    }
  }

  /** NASA's real events where they are at hand, and otherwise the samples with full covariances. */
  static List<Path> messages() throws IOException {
    if (!Shared.isPresent()) {
      return Stream.of("clear.cdm", "curved.cdm", "diluted.cdm")
          .map(Samples.FOLDER::resolve)
          .toList();
    }
    try (Stream<Path> files = Files.list(Shared.path("messages/nasa"))) {
      return files.sorted().toList();
    }
  }

  private static void calibration() {
    Truth truth = Truth.observed(EncounterPlane.of(11.84, -1.36, 25.1, 11.61));
    Simulation simulation = Simulation.withDefaults().withSamples(1_000_000);
    double[] seconds = new double[9];
    for (int i = 0; i < seconds.length; i++) {
      long start = System.nanoTime();
      simulation.calibrate(truth);
      seconds[i] = (System.nanoTime() - start) * 1e-9;
    }
    System.out.printf(
        Locale.ROOT, "a million samples of case C, all four tests: %.2f s%n", median(seconds));
  }

  static void ratio(String what, double ours, double theirs, String unit) {
    System.out.printf(
        Locale.ROOT, "%-46s %9.3f / %9.3f %-2s = %.2f%n", what, ours, theirs, unit, ours / theirs);
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
