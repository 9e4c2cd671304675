package dev.nearmiss.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times the command line from start to exit. Its input is made under target/benchmark. */
final class WholeProcess {
  static final Path WORK = Path.of("target/benchmark");
  private static final String JAR = "target/nearmiss-cli.jar";
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private WholeProcess() {}

  static void againstPlainLoop(List<Path> messages) throws IOException, InterruptedException {
    compare(folderOf(1, messages), "text", 7);
    compare(folderOf(5200, messages), "csv", 7);
  }

  private static Path folderOf(int count, List<Path> messages) throws IOException {
    Path folder = Files.createDirectories(WORK.resolve(count + "-files"));
    for (int i = 0; i < count; i++) {
      Files.write(
          folder.resolve(i + ".cdm"), Files.readAllBytes(messages.get(i % messages.size())));
    }
    return folder;
  }

  /** The rounds alternate, so that a change in the machine's load falls on all three alike. */
  private static void compare(Path folder, String format, int rounds)
      throws IOException, InterruptedException {
    String input = folder.toString();
    String[][] commands = {
      {
        JAVA,
        "-cp",
        JAR + File.pathSeparator + "target/test-classes",
        PlainLoop.class.getName(),
        input
      },
      {"./nearmiss", "assess", input, "--format", format},
      {JAVA, "-jar", JAR, "assess", input, "--format", format}
    };
    double[][] seconds = new double[commands.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.length; i++) {
        seconds[i][round] = time("", 0, commands[i]);
      }
    }
    double plain = Benchmarks.median(seconds[0]);
    Benchmarks.ratio(
        folder.getFileName() + ", launcher / plain loop",
        Benchmarks.median(seconds[1]),
        plain,
        "s");
    Benchmarks.ratio(
        folder.getFileName() + ", java -jar / plain loop",
        Benchmarks.median(seconds[2]),
        plain,
        "s");
  }

  static void underSmallHeap(List<Path> messages) throws IOException, InterruptedException {
    List<byte[]> texts = new ArrayList<>();
    for (Path message : messages) {
      texts.add((Files.readString(message).strip() + "\n").getBytes(StandardCharsets.UTF_8));
    }
    double few = assess("", texts, 10_000, 0);
    Benchmarks.ratio(
        "100,000 / 10,000 messages in one file", assess("", texts, 100_000, 0), few, "s");
    List<byte[]> digits = List.of("1".repeat(1000).getBytes(StandardCharsets.UTF_8));
    List<byte[]> nesting = List.of("{\"a\":".repeat(200).getBytes(StandardCharsets.UTF_8));
    System.out.printf(
        Locale.ROOT,
        "a 300 MB message refused in %.2f s%n",
        assess("CCSDS_CDM_VERS = 1.0\nTCA = ", digits, 300_000, 1));
    System.out.printf(
        Locale.ROOT,
        "300 MB of nesting refused in %.2f s%n",
        assess("{\"TCA\":", nesting, 300_000, 1));
  }

  private static double assess(String head, List<byte[]> parts, int count, int status)
      throws IOException, InterruptedException {
    Path file = Files.createDirectories(WORK).resolve("one-file");
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(head.getBytes(StandardCharsets.UTF_8));
      for (int i = 0; i < count; i++) {
        out.write(parts.get(i % parts.size()));
      }
    }
    try {
      return time("-Xmx128m", status, "./nearmiss", "assess", file.toString(), "--format", "csv");
    } finally {
      Files.delete(file);
    }
  }

  static double time(String javaOptions, int status, String... command)
      throws IOException, InterruptedException {
    Path errors = WORK.resolve("errors");
    var process =
        new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectError(errors.toFile());
    process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    process.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    if (process.start().waitFor() != status) {
      throw new IllegalStateException(List.of(command) + ": " + Files.readString(errors));
    }
    return (System.nanoTime() - start) * 1e-9;
  }
}
