package dev.nearmiss.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** A whole run of {@code screen}, on all cores, on generated ephemerides of the real size. */
final class EphemeridesBenchmark {
  private static final Path WORK = WholeProcess.WORK;
  private static final int FILES = Integer.getInteger("files", 1000);

  private EphemeridesBenchmark() {}

  /** The baseline reads the lines and parses their numbers, on one thread, and keeps nothing. */
  static void run() throws IOException, InterruptedException {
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
      double ours =
          CatalogueBenchmark.screen(
              "in 256 MB", "256m", primary + " " + WORK.resolve("ephemerides") + " --hbr 10");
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
}
