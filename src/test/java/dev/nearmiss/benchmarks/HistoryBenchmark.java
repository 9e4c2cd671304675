package dev.nearmiss.benchmarks;

import dev.nearmiss.testing.ElementSetSamples;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a history of over 300,000 element sets adds to a screening, in a heap of 512 MB. It is made
 * of copies of real histories under new catalogue numbers, and the catalogue of their newest sets.
 */
final class HistoryBenchmark {
  private static final int COPIES = 13;

  private HistoryBenchmark() {}

  static void run() throws IOException, InterruptedException {
    if (!Shared.isPresent()) {
      System.out.println("skipped: the real element sets are absent");
      return;
    }
    int sets = write();
    String command =
        String.join(" ", "./nearmiss screen", file("primary"), file("newest"), "--format csv");
    double without = WholeProcess.time("-Xmx512m", 0, command.split(" "));
    double with =
        WholeProcess.time("-Xmx512m", 0, (command + " --history " + file("history")).split(" "));
    System.out.printf(
        Locale.ROOT, "a week: %.1f s, and %.1f s with a history of %d sets%n", without, with, sets);
  }

  private static String file(String name) {
    return WholeProcess.WORK.resolve(name + ".tle").toString();
  }

  /** Writes the three files, and returns the number of sets in the history. */
  static int write() throws IOException {
    List<String> lines = Shared.lines("history/july-2026.tle.gz");
    List<String> history = new ArrayList<>();
    Map<Integer, String> newest = new LinkedHashMap<>();
    Map<String, Integer> numbers = new LinkedHashMap<>();
    for (int copy = 0; copy < COPIES; copy++) {
      for (int i = 0; i < lines.size(); i += 3) {
        String object = copy + lines.get(i + 1).substring(2, 7);
        int number = numbers.computeIfAbsent(object, unused -> numbers.size() + 1);
        String set =
            String.join(
                "\n",
                lines.get(i),
                renumber(lines.get(i + 1), number),
                renumber(lines.get(i + 2), number));
        history.add(set);
        newest.put(number, set);
      }
    }
    Files.createDirectories(WholeProcess.WORK);
    Files.write(Path.of(file("history")), history);
    Files.write(Path.of(file("newest")), newest.values());
    // The first object is a rocket body at about 780 km, among the clouds of debris.
    Files.write(Path.of(file("primary")), List.of(newest.get(1)));
    return history.size();
  }

  private static String renumber(String line, int number) {
    String digits = Integer.toString(100_000 + number).substring(1);
    return ElementSetSamples.withChecksum(line.substring(0, 2) + digits + line.substring(7, 68));
  }
}
