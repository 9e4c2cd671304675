package dev.nearmiss.cli;

import java.util.List;

/**
 * Assesses the samples in text, CSV and JSON, and screens two of them. The launcher runs this to
 * make a class-data archive, which shortens later starts. The JVM can archive the classes of only
 * one run, so this run does everything.
 */
final class Warmup {
  private Warmup() {}

  public static void main(String[] folder) {
    for (String format : List.of("text", "csv", "json")) {
      Main.run(Console.ofProcess(), "assess", folder[0], "--format", format);
    }
    String primary = folder[0] + "/satellite.tle";
    Main.run(Console.ofProcess(), "screen", primary, folder[0] + "/catalogue.tle", "--format=csv");
  }
}
