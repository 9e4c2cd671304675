package dev.nearmiss.cli;

import java.util.List;

/**
 * Assesses the samples once in each format that scripts ask for, and screens two of them. The
 * launcher saves the classes that this loads, and the JVM can save only those of a single run.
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
