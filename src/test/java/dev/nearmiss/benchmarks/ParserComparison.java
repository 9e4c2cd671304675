package dev.nearmiss.benchmarks;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.orekit.data.DataSource;

/**
 * Times the way from a message's bytes to its {@link Conjunction}, through {@link MessageReader}
 * and through Orekit's parser.
 */
final class ParserComparison {
  private static final double RADIUS = 10;
  private static final int ROUNDS = 15;
  private static final int MESSAGES = 2000;

  private static final MessageReader READER =
      MessageReader.withDefaults().withHardBodyRadius(RADIUS);

  private ParserComparison() {}

  /** Prints the median processor time of each way, whose rounds alternate. */
  static void run(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    double[] ours = new double[ROUNDS];
    double[] orekit = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ours[round] = microseconds(ParserComparison::withReader, bytes);
      orekit[round] = microseconds(ParserComparison::withOrekit, bytes);
    }
    Benchmarks.ratio(
        "bytes to a conjunction", Benchmarks.median(ours), Benchmarks.median(orekit), "us");
  }

  private static Conjunction withReader(byte[] bytes) {
    var input = new ByteArrayInputStream(bytes);
    return READER.split(input, "message").findFirst().orElseThrow().parse().getConjunction();
  }

  private static Conjunction withOrekit(byte[] bytes) {
    var source = new DataSource("message", () -> new ByteArrayInputStream(bytes));
    return Conjunction.of(PlainLoop.parse(source), RADIUS);
  }

  private static double microseconds(Function<byte[], Conjunction> way, byte[] bytes) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double expected = withOrekit(bytes).getMissDistance();
    long start = clock.getCurrentThreadCpuTime();
    for (int i = 0; i < MESSAGES; i++) {
      if (!(Math.abs(way.apply(bytes).getMissDistance() - expected) < 1e-6)) {
        throw new IllegalStateException("the two ways disagree");
      }
    }
    return (clock.getCurrentThreadCpuTime() - start) / 1e3 / MESSAGES;
  }
}
