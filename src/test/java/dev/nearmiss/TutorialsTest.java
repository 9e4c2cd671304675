package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.testing.Programs;
import dev.nearmiss.testing.ScreeningSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every tutorial. Each needs a check below, and a row in the index. */
class TutorialsTest {
  private static final Path FOLDER = Path.of("tutorials");

  private static final Map<String, Consumer<String>> CHECKS =
      Map.ofEntries(
          Map.entry("AssessMessage", TutorialsTest::assessMessage),
          Map.entry("AvoidanceManoeuvre", TutorialsTest::avoidanceManoeuvre),
          Map.entry("BayesAndDecisions", TutorialsTest::bayesAndDecisions),
          Map.entry("KelvinsStudy", TutorialsTest::kelvinsStudy),
          Map.entry("FollowEvent", TutorialsTest::followEvent),
          Map.entry("OrbitDetermination", TutorialsTest::orbitDetermination),
          Map.entry("PaperCases", TutorialsTest::paperCases),
          Map.entry("PaperTables", TutorialsTest::paperTables),
          Map.entry("CollocatedSatellites", TutorialsTest::collocatedSatellites),
          Map.entry("ComparePcMethods", TutorialsTest::comparePcMethods),
          Map.entry("IridiumCosmos", TutorialsTest::iridiumCosmos),
          Map.entry("ReportWhilePropagating", TutorialsTest::reportWhilePropagating),
          Map.entry("ScreenTles", TutorialsTest::screenTles),
          Map.entry("TwoPropagators", TutorialsTest::twoPropagators));

  @TestFactory
  Stream<DynamicTest> tutorials(@TempDir Path classes) throws IOException {
    String index = Files.readString(FOLDER.resolve("README.md"));
    List<Path> sources;
    try (Stream<Path> files = Files.list(FOLDER)) {
      sources = files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
    assertEquals(CHECKS.size(), sources.size(), "a check for each tutorial");
    return sources.stream()
        .map(
            source ->
                DynamicTest.dynamicTest(
                    source.toString(),
                    () -> {
                      String name = source.getFileName().toString().replace(".java", "");
                      assertTrue(index.contains("(" + name + ".java)"), "a row in the index");
                      assertFalse(
                          Files.readString(source)
                              .matches("(?s).*nearmiss\\.(cli|testing|[a-z.]*internal).*"));
                      assertNotNull(CHECKS.get(name), "a check");
                      CHECKS.get(name).accept(Programs.run(source, classes));
                    }));
  }

  /** The numbers that follow each match of a pattern. */
  private static List<Double> after(String pattern, String output) {
    List<Double> numbers =
        Pattern.compile(pattern + " *(\\d[\\d.]*(e[-+]\\d+)?)")
            .matcher(output)
            .results()
            .map(match -> Double.valueOf(match.group(1)))
            .toList();
    assertFalse(numbers.isEmpty(), () -> "no '" + pattern + "' in: " + output);
    return numbers;
  }

  /** The sample is built so that Pc is small only because the covariance is large. */
  private static void assessMessage(String output) {
    assertTrue(output.contains("Verdict: UNRESOLVED"), output);
    assertTrue(after("Pc:", output).get(0) < 1e-4 && after("p:", output).get(0) > 0.5, output);
  }

  /** The objects truly collide, and the drag coefficient is truly 2.2. */
  private static void orbitDetermination(String output) {
    assertEquals(2.2, after("coefficient", output).get(0), 2 * after("\\+-", output).get(0));
    assertTrue(
        output.matches("(?s).*row: [^\\n]*HIGH_RISK\\R+Cut[^\\n]*CLEAR.*leaves out.*"), output);
    assertTrue(after("miss", output).get(0) < 2 * after("sigma", output).get(0), output);
  }

  /** The sample is built so that the risk rises, and then falls as tracking improves. */
  private static void followEvent(String output) {
    assertTrue(
        output.matches("(?s)96 h left: UNRESOLVED.*48 h left: HIGH_RISK.*\\n8 h left: CLEAR.*"),
        output);
    assertTrue(output.contains("With a second opinion: HIGH_RISK, from 2 current updates"), output);
    assertTrue(output.contains(",6,") && output.contains("previousVerdict"), output);
  }

  /** Against an independent implementation, on the states of Bai, Chen and Tang (2013). */
  private static void iridiumCosmos(String output) {
    assertEquals(698.011, after("Miss:", output).get(0));
    assertEquals(1.8165e-4, after("Pc:", output).get(0));
    assertEquals(0.0461, after("EXACT +p", output).get(0));
  }

  /** Five of the forty events collide. Poor tracking hides them from Pc, and never from p. */
  private static void kelvinsStudy(String output) {
    List<Double> byPc = after("(?m)^ +\\d +40", output);
    List<Double> byP = after("(?m)^ +\\d +40 +\\d+", output);
    assertEquals(7, byP.size(), output);
    assertTrue(byPc.get(0) < 5 && byP.stream().allMatch(count -> count >= 5), output);
    assertTrue(byP.get(6) < byP.get(0) / 3, output);
  }

  /** Against the values printed by Elkantassi and Davison. */
  private static void paperCases(String output) {
    assertEquals(0.0808, after("Rayleigh w", output).get(0));
    assertEquals(4.33e-5, after("Rayleigh r ", output).get(0));
    assertEquals(1.55e-5, after("Rayleigh r\\*", output).get(0));
    assertEquals(1.49e-5, after("Rayleigh exact", output).get(0));
    assertEquals(List.of(35267.0, 698.01, 11.918), after("Case .: miss", output));
    assertEquals(1.2e-3, after("ROOT +p", output).get(2), 5e-5);
    assertEquals(7.2e-3, after("MODIFIED_ROOT +p", output).get(1), 5e-5);
  }

  /** The paper's four tables, at a few thousand seeded samples a row. */
  private static void paperTables(String output) {
    assertEquals(List.of(725.0), after("Reproducible cells:", output));
    assertEquals(List.of(0.0), after("beyond four standard errors:", output));
  }

  private static void bayesAndDecisions(String output) {
    assertRelative(
        after("flat prior, exact", output).get(0),
        after("flat prior, r\\*B", output).get(0),
        0.05,
        "flat");
    assertRelative(
        after("normal prior, exact", output).get(0),
        after("normal prior, r\\*B", output).get(0),
        0.05,
        "normal");
    assertTrue(
        after("both pooled", output).get(0) < after("one observation", output).get(0), output);
    assertTrue(
        after("Student t errors", output).get(0) > after("normal errors", output).get(0), output);
  }

  private static void comparePcMethods(String output) {
    for (String method : List.of("Laas2015", "Patera2005", "Alfano2005", "Nearmiss")) {
      assertRelative(1.816527e-4, after(method, output).get(0), 1e-3, method);
    }
    assertTrue(after("Alfriend1999Max", output).get(1) < 1e-4, output);
    assertTrue(after("Laas2015", output).get(2) < 1e-6 && after("Nearmiss", output).get(2) > 1e-4);
  }

  private static void twoPropagators(String output) {
    assertTrue(output.matches("2026-03-01T00:30:30.000 .* HIGH_RISK\\R"), output);
    assertEquals(List.of(ScreeningSamples.MISS), after("miss", output));
  }

  /** By Hill's equations the least distances are a Δe, and √2 times that. */
  private static void collocatedSatellites(String output) {
    assertEquals(List.of(4216.0, 5963.0), after("nearest", output));
    assertEquals(List.of(7.0, 7.0), after("stay of", output));
    assertTrue(output.matches("Parallel.* CLEAR\\RCrossed.* UNRESOLVED\\R"), output);
  }

  private static void reportWhilePropagating(String output) {
    assertEquals(List.of(ScreeningSamples.TCA, 3600.0), after("(?m)^", output));
    assertEquals(List.of(ScreeningSamples.MISS), after("miss", output));
  }

  /** A TLE's digits place the planted objects to within about 20 m. */
  private static void screenTles(String output) {
    assertEquals(30, after("DEBRIS 3 +\\S+05:33:20 +miss", output).get(0), 20);
    assertEquals(400, after("DEBRIS 6 +\\S+13:03:20 +miss", output).get(0), 20);
    assertEquals(6000, after("DEBRIS 9 +\\S+19:43:20 +miss", output).get(0), 20);
  }

  /** Orekit's propagator flies the plan to the miss that it promised. */
  private static void avoidanceManoeuvre(String output) {
    assertTrue(output.matches("(?s)Before: HIGH_RISK.*then UNRESOLVED.*then CLEAR.*"), output);
    assertTrue(after("PC:", output).get(0) < after("CLEAR:", output).get(0), output);
    assertEquals(after("Planned miss", output).get(0), after("Flown miss", output).get(0), 0.1);
  }
}
