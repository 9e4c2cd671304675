package dev.nearmiss.benchmarks;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.OrekitData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.utils.lexical.ParseToken;

/**
 * Times the way from a message's bytes to its {@link Conjunction}, through {@link MessageReader}
 * and through Orekit's parser. The arguments are files of one KVN or XML message each.
 */
public final class ParserComparison {
  private static final double RADIUS = 10;
  private static final int ROUNDS = 15;
  private static final int MESSAGES = 2000;

  /** Fields that are not needed, and for which Orekit rejects real messages or wants more data. */
  private static final Set<String> DROPPED =
      Set.of(
          "N_BODY_PERTURBATIONS",
          "RELATIVE_VELOCITY_R",
          "RELATIVE_VELOCITY_T",
          "RELATIVE_VELOCITY_N",
          "OBS_AVAILABLE",
          "OBS_USED",
          "TRACKS_AVAILABLE",
          "TRACKS_USED");

  private static final MessageReader READER =
      MessageReader.withDefaults().withHardBodyRadius(RADIUS);
  private static final ParserBuilder PARSERS =
      new ParserBuilder(OrekitData.bundled()).withFilter(ParserComparison::filter);

  private ParserComparison() {}

  /** Prints the median processor time of each way, whose rounds alternate. */
  public static void main(String[] files) throws IOException {
    for (String file : files) {
      byte[] bytes = Files.readAllBytes(Path.of(file));
      double[] ours = new double[ROUNDS];
      double[] orekit = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        ours[round] = microseconds(ParserComparison::withReader, bytes);
        orekit[round] = microseconds(ParserComparison::withOrekit, bytes);
      }
      System.out.printf(
          Locale.ROOT,
          "%s: Nearmiss %.0f us, Orekit %.0f us, ratio %.2f%n",
          file,
          median(ours),
          median(orekit),
          median(ours) / median(orekit));
    }
  }

  private static List<ParseToken> filter(ParseToken token) {
    return token.getName() != null && DROPPED.contains(token.getName())
        ? List.of()
        : List.of(token);
  }

  private static Conjunction withReader(byte[] bytes) {
    var input = new ByteArrayInputStream(bytes);
    return READER.split(input, "message").findFirst().orElseThrow().parse().getConjunction();
  }

  private static Conjunction withOrekit(byte[] bytes) {
    var source = new DataSource("message", () -> new ByteArrayInputStream(bytes));
    return Conjunction.of(PARSERS.buildCdmParser().parseMessage(source), RADIUS);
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

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
