package dev.nearmiss.benchmarks;

import static dev.nearmiss.testing.FleetSamples.NOW;

import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.FleetSamples;
import dev.nearmiss.testing.FleetSamples.Craft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.orekit.orbits.Orbit;

/**
 * A day of 100 satellites with electric thrusters: 20,000 messages of 2,000 events, a file each.
 * Twenty satellites must act and have their own ephemerides, twenty more have a high risk that can
 * wait, and about a tenth of the events are unresolved.
 */
public final class TriageBenchmark {
  private static final int SATELLITES = 100;
  private static final int EVENTS_EACH = 20;
  private static final int MESSAGES_EACH = 10;

  private TriageBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Path folder = Path.of("target/triage-benchmark");
    write(folder);
    for (String format : List.of("text", "json")) {
      long start = System.nanoTime();
      int status =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx512m",
                  "-cp",
                  System.getProperty("java.class.path"),
                  "dev.nearmiss.cli.Main",
                  "triage",
                  folder.resolve("fleet.yaml").toString(),
                  folder.resolve("inbox").toString(),
                  "--now",
                  "2026-03-13T18:00",
                  "--output",
                  folder.resolve("report." + format).toString())
              .inheritIO()
              .start()
              .waitFor();
      System.out.printf(
          Locale.ROOT,
          "%s in 512 MB: %.1f s, status %d%n",
          format,
          (System.nanoTime() - start) * 1e-9,
          status);
    }
  }

  private static void write(Path folder) throws IOException {
    Path inbox = Files.createDirectories(folder.resolve("inbox"));
    var fleet =
        new StringBuilder(
            "defaults: {radius: 2 m, mass: 200 kg, thrust: 1 mN, longest-burn: 40min}\nsatellites:\n");
    var random = new Random(24);
    for (int i = 0; i < SATELLITES; i++) {
      var craft =
          new Craft(
              "" + (60_000 + i),
              "SAT " + i,
              Encounters.orbit(7078e3 + 500 * i, 0.001, 98.2, 3.6 * i));
      fleet.append("  - id: ").append(craft.id()).append('\n');
      if (i < 20) {
        fleet.append("    ephemeris: ").append(craft.id()).append(".oem\n");
        Files.writeString(
            folder.resolve(craft.id() + ".oem"),
            FleetSamples.ephemeris(craft.id(), craft.orbit(), NOW, NOW, NOW.shiftedBy(7 * 86_400)));
      }
      for (int j = 0; j < EVENTS_EACH; j++) {
        boolean high = j == 0 && i < 40;
        double hours =
            Math.rint(
                    10
                        * (high
                            ? (i < 20 ? 14 : 30) + 5 * random.nextDouble()
                            : 20 + 140 * random.nextDouble()))
                / 10;
        boolean poor = !high && random.nextInt(10) == 0;
        double height =
            high ? 20 * random.nextDouble() + 1 : poor ? 300 : 700 + 1300 * random.nextDouble();
        Orbit own =
            i < 20
                ? craft.at(hours)
                : craft.orbit().shiftedBy(NOW.shiftedBy(3600 * hours).durationFrom(craft.orbit()));
        int other = 20_000 + EVENTS_EACH * i + j;
        for (int k = 0; k < MESSAGES_EACH; k++) {
          double scale = (poor ? 25 : 1.5) * (1 + 0.3 * k);
          Files.writeString(
              inbox.resolve(craft.id() + "-" + other + "-" + k + ".cdm"),
              FleetSamples.message(
                  craft.pass(own, other, height + k * random.nextGaussian(), scale), 1 + 8 * k));
        }
      }
    }
    Files.writeString(folder.resolve("fleet.yaml"), fleet);
  }

  /** Writes the fleet and its inbox to a folder, to be run by hand. */
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]));
  }
}
