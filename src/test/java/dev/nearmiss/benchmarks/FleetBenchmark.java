package dev.nearmiss.benchmarks;

import dev.nearmiss.cli.Main;
import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import org.orekit.propagation.analytical.tle.TLE;

/** Whole runs of {@code screen}, on all cores, on generated data of the real size. */
final class FleetBenchmark {
  private static final Path WORK = WholeProcess.WORK;
  private static final int SETS = 30_000;
  private static final int SAMPLED = 300;
  private static final int FILES = Integer.getInteger("files", 1000);
  private static final String WEEK = "--sigma 100,1000,100 --from 2026-03-01 --to 2026-03-08";

  private FleetBenchmark() {}

  /**
   * One primary at 550 km, in the most crowded shell, and a fleet of 100 from 500 to 800 km. The
   * baseline is a loop over Orekit's {@code ExtremumApproachDetector} on one thread, scaled up from
   * a hundredth of the catalogue.
   */
  static void catalogue() throws IOException, InterruptedException {
    var random = new Random(3);
    List<TLE> fleet = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      fleet.add(Catalogue.set(60_000 + i, i == 0 ? 550 : 500 + 3 * i, 5, 97.6, 1e-4, random));
    }
    List<TLE> sets = Catalogue.of(1, SETS, 1);
    Path catalogue = write("catalogue.tle", sets);
    double one = screen(3, "", write("one.tle", fleet.subList(0, 1)), catalogue, WEEK);
    // Orekit's loop throws where an object decays.
    List<TLE> sample = sets.stream().filter(set -> set.getBStar() < 1e-3).limit(SAMPLED).toList();
    ScreeningBenchmark.orekit(fleet.get(0), sample.subList(0, 100), Orbits.window(0, 86_400));
    long start = System.nanoTime();
    ScreeningBenchmark.orekit(fleet.get(0), sample, Orbits.window(0, 7 * 86_400));
    double plain = (System.nanoTime() - start) * 1e-9 * SETS / SAMPLED;
    Benchmarks.ratio("1 primary, 30,000 sets, 7 days / Orekit's loop", one, plain, "s");
    double many = screen(1, "", write("fleet.tle", fleet), catalogue, WEEK);
    Benchmarks.ratio("100 primaries / 1 primary", many, one, "s");
  }

  private static Path write(String name, List<TLE> sets) throws IOException {
    return Files.write(
        Files.createDirectories(WORK).resolve(name),
        sets.stream().flatMap(set -> Stream.of(set.getLine1(), set.getLine2())).toList());
  }

  /** The baseline reads the lines and parses their numbers, on one thread, and keeps nothing. */
  static void ephemerides() throws IOException, InterruptedException {
    var writer = new ItcFiles(53);
    Path primary = new ItcFiles(97.6).write(WORK, 60_000);
    List<Path> files = new ArrayList<>();
    try {
      while (files.size() < FILES) {
        files.add(writer.write(WORK.resolve("ephemerides"), 1 + files.size()));
      }
      long start = System.nanoTime();
      double sum = 0;
      long bytes = 0;
      for (Path file : files) {
        sum += sumOfNumbers(file);
        bytes += Files.size(file);
      }
      double plain = (System.nanoTime() - start) * 1e-9;
      if (!Double.isFinite(sum)) {
        throw new IllegalStateException("a file holds something that is no number");
      }
      double ours = screen(1, "-Xmx256m", primary, WORK.resolve("ephemerides"), "");
      String what = FILES + " files, " + bytes / 1_000_000 + " MB / parsing their numbers";
      Benchmarks.ratio(what, ours, plain, "s");
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  private static double sumOfNumbers(Path file) throws IOException {
    double sum = 0;
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      for (int header = 0; header < 4; header++) {
        reader.readLine();
      }
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        for (var words = new StringTokenizer(line); words.hasMoreTokens(); ) {
          sum += Double.parseDouble(words.nextToken());
        }
      }
    }
    return sum;
  }

  /** The median time of a new JVM, which must end with status 0. Prints the run's count. */
  private static double screen(
      int rounds, String heap, Path primary, Path secondaries, String options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(("-XX:+UseSerialGC " + heap).split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("screen", primary.toString(), secondaries.toString()));
    command.addAll(List.of(("--hbr 10 --format csv " + options).split(" ")));
    double[] seconds = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      seconds[round] = WholeProcess.time("", 0, command.toArray(String[]::new));
    }
    List<String> told = Files.readAllLines(WORK.resolve("errors"));
    System.out.println("  " + told.get(told.size() - 1));
    return Benchmarks.median(seconds);
  }
}
