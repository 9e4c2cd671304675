package dev.nearmiss.benchmarks;

import dev.nearmiss.report.internal.content.ReportBuilder;
import dev.nearmiss.testing.Samples;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Groups many messages into events in a small heap. They are piped in, as 2 GB would be. */
final class ManyEvents {
  private static final int UPDATES = 12;

  private ManyEvents() {}

  static void run() throws IOException, InterruptedException {
    assess(50_000, "text");
    assess(50_000, "csv");
    assess(ReportBuilder.MOST_ON_A_PAGE, "html");
  }

  private static void assess(int events, String format) throws IOException, InterruptedException {
    Path file = Files.createDirectories(Path.of("target/benchmark")).resolve("events." + format);
    var command =
        new ProcessBuilder(
                "./nearmiss", "assess", "-", "--group", "events", "--output", file.toString())
            .redirectError(Redirect.INHERIT);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("JAVA_OPTS", "-Xmx256m");
    long start = System.nanoTime();
    Process process = command.start();
    try (OutputStream out = new BufferedOutputStream(process.getOutputStream(), 1 << 16)) {
      write(events, out);
    }
    if (process.waitFor() != 0) {
      throw new IllegalStateException(format + " ended with " + process.exitValue());
    }
    System.out.printf(
        Locale.ROOT,
        "%d messages of %d events as %s in 256 MB: %.0f s, %.1f MB written%n",
        events * UPDATES,
        events,
        format,
        (System.nanoTime() - start) * 1e-9,
        Files.size(file) * 1e-6);
  }

  /** Every event gets its first message before any gets its second, so all stay open. */
  private static void write(int events, OutputStream out) throws IOException {
    String sample = Samples.files().get("diluted.cdm");
    for (int update = 0; update < UPDATES; update++) {
      String dated = sample.replace("2026-03-13T", "2026-03-%02dT".formatted(update + 1));
      for (int event = 0; event < events; event++) {
        String id = Integer.toString(100_000 + event);
        out.write(dated.replace("90003", id).getBytes(StandardCharsets.UTF_8));
      }
    }
  }
}
