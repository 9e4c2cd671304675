package dev.nearmiss.cli;

import java.util.List;

/**
 * Assesses a folder once in each format that scripts ask for. The launcher saves the classes that
 * this loads, and the JVM can save only those of a single run.
 */
final class Warmup {
  private Warmup() {}

  public static void main(String[] folder) {
    for (String format : List.of("text", "csv", "json")) {
      Main.run(Console.ofProcess(), "assess", folder[0], "--format", format);
    }
  }
}
