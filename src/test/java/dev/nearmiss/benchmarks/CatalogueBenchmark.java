package dev.nearmiss.benchmarks;

import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.errors.OrekitException;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;

/** Whole runs of {@code screen}, on all cores, on the public catalogue of 17 July 2026. */
final class CatalogueBenchmark {
  private static final String DAY = " --from 2026-07-17 --to 2026-07-18";
  private static final String WEEK = " --from 2026-07-17 --to 2026-07-24";

  /** With errors this small, only the distance counts. */
  private static final String WITHIN_5_KM = " --hbr 10 --sigma 10,10,10 --distance 5000";

  /** Each object's name and two lines. */
  private final List<List<String>> sets = new ArrayList<>();

  private CatalogueBenchmark() throws IOException {
    List<String> lines = Shared.lines("history/catalogue-2026-07-17.tle.gz");
    for (int i = 0; i < lines.size(); i += 3) {
      sets.add(lines.subList(i, i + 3));
    }
  }

  static void run(String name) throws IOException, InterruptedException {
    if (!Shared.isPresent()) {
      System.out.println("skipped: the catalogue is absent");
      return;
    }
    var benchmark = new CatalogueBenchmark();
    switch (name) {
      case "catalogue" -> benchmark.oneAndFleet();
      case "plan-against" -> benchmark.planAgainst();
      case "all-pairs" -> benchmark.allAgainstAll();
      case "all-pairs-week" -> benchmark.weekInADaysHeap();
      case "constellation" -> benchmark.constellation();
      default -> benchmark.measuredErrors();
    }
  }

  private String write(String name, List<List<String>> chosen) throws IOException {
    Path file = Files.createDirectories(WholeProcess.WORK).resolve(name);
    return Files.write(file, chosen.stream().flatMap(List::stream).toList()).toString();
  }

  private String every(int nth) throws IOException {
    return write(
        "every-" + nth + ".tle",
        IntStream.range(0, sets.size()).filter(i -> i % nth == 0).mapToObj(sets::get).toList());
  }

  /** The first satellites whose names start with a word. */
  private String named(String start, int count) throws IOException {
    return write(start + "-" + count + ".tle", startingWith(start).limit(count).toList());
  }

  private Stream<List<String>> startingWith(String word) {
    return sets.stream().filter(set -> set.get(0).startsWith(word));
  }

  private void oneAndFleet() throws IOException, InterruptedException {
    String assumed = " --hbr 10 --sigma 100,1000,100";
    String one = named("ICEYE-X7", 1) + " " + every(1);
    screen("1 satellite, a week, --sigma", "1g", one + WEEK + assumed);
    screen("1 satellite, a week, measured errors", "1g", one);
    screen(
        "100 Starlinks, a week, --sigma",
        "1g",
        named("STARLINK", 100) + " " + every(1) + WEEK + assumed);
  }

  /** No plan clears all the passes of element sets with measured errors, hence the status 3. */
  private void planAgainst() throws IOException, InterruptedException {
    String own = named("SENTINEL-2A", 1);
    for (String errors : List.of("", " --hbr 10 --sigma 100,1000,100")) {
      double screening = screen("a week's screening" + errors, "1g", own + " " + every(1) + errors);
      String line = "avoid --format csv --primary " + own + " --against " + every(1) + errors;
      double planning = command("both plans from it", "1g", errors.isEmpty() ? 3 : 0, line);
      Benchmarks.ratio("planning / screening", planning, screening, "s");
    }
  }

  /** The baseline only propagates each set once a minute, on one thread. */
  private void allAgainstAll() throws IOException, InterruptedException {
    double[] ours = new double[3];
    double[] plain = new double[ours.length];
    screen("a tenth, a day, 5 km", "1g", every(10) + DAY + WITHIN_5_KM);
    // The rounds alternate, so that a change in the machine's load falls on both alike.
    for (int round = 0; round < ours.length; round++) {
      ours[round] = screen("all, a day, 5 km", "1g", every(1) + DAY + WITHIN_5_KM);
      plain[round] = propagateOnceAMinute();
    }
    Benchmarks.ratio(
        "all against all / SGP4 once a minute",
        Benchmarks.median(ours),
        Benchmarks.median(plain),
        "s");
  }

  /** The seconds that Orekit takes on this thread to propagate every set through the day. */
  private double propagateOnceAMinute() {
    var start = new AbsoluteDate(2026, 7, 17, Orbits.UTC);
    AbsoluteDate[] dates =
        IntStream.range(0, 1440)
            .mapToObj(i -> start.shiftedBy(60.0 * i))
            .toArray(AbsoluteDate[]::new);
    double sum = 0;
    long begun = System.nanoTime();
    for (List<String> set : sets) {
      try {
        TLEPropagator propagator = Orbits.sgp4(new TLE(set.get(1), set.get(2), Orbits.UTC));
        for (AbsoluteDate date : dates) {
          sum += propagator.getPVCoordinates(date).getPosition().getX();
        }
      } catch (OrekitException decayed) {
        sum++;
      }
    }
    return sum == 0 ? 0 : (System.nanoTime() - begun) * 1e-9;
  }

  private void weekInADaysHeap() throws IOException, InterruptedException {
    Path log = WholeProcess.WORK.resolve("heap.log");
    String heap = "256m -Xlog:gc:" + log + "::filecount=0";
    for (String window : List.of(DAY, WEEK)) {
      screen("all, 5 km, 256 MB," + window, heap, every(1) + window + WITHIN_5_KM);
      int most =
          Pattern.compile("Pause Full.*->(\\d+)M")
              .matcher(Files.readString(log))
              .results()
              .mapToInt(found -> Integer.parseInt(found.group(1)))
              .max()
              .orElseThrow();
      System.out.println("the most heap in use after a full collection: " + most + " MB");
    }
  }

  private void measuredErrors() throws IOException, InterruptedException {
    screen("a tenth, a day, measured errors", "1g", every(10) + DAY + " --distance 5000");
    screen("all, a day, measured errors", "1g", every(1) + DAY + " --distance 5000");
  }

  /** The Starlinks are taken evenly from all launches, since the oldest are being brought down. */
  private void constellation() throws IOException, InterruptedException {
    List<List<String>> all = startingWith("STARLINK").toList();
    String low =
        write(
            "starlink.tle",
            IntStream.range(0, 1000).mapToObj(i -> all.get(i * all.size() / 1000)).toList());
    screen("1,000 Starlinks, a week, 5 km", "1g", low + " " + every(1) + WEEK + WITHIN_5_KM);
    String high =
        write(
            "high.tle",
            Stream.of("ONEWEB", "QIANFAN", "HULIANWANG")
                .flatMap(this::startingWith)
                .limit(1000)
                .toList());
    screen("1,000 in higher shells, a week, measured", "1g", high + " " + every(1) + WEEK);
  }

  /** Times a new JVM that writes CSV and must end with status 0, and prints the run's count. */
  static double screen(String what, String heap, String arguments)
      throws IOException, InterruptedException {
    return command(what, heap, 0, "screen --format csv " + arguments);
  }

  /** The same for any command and status. */
  static double command(String what, String heap, int status, String arguments)
      throws IOException, InterruptedException {
    Files.createDirectories(WholeProcess.WORK);
    String[] command = ("./nearmiss " + arguments).split(" ");
    double seconds = WholeProcess.time("-Xmx" + heap, status, command);
    List<String> told = Files.readAllLines(WholeProcess.WORK.resolve("errors"));
    System.out.printf(Locale.ROOT, "%-46s %7.1f s  %s%n", what, seconds, told.get(told.size() - 1));
    return seconds;
  }
}
