package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an operator on shift sees, and the options that shape it. */
class EventsCommandTest {
  private static final String DATA = "tutorials/data/";

  @TempDir private Path folder;

  private static Outcome run(String line) {
    return Outcome.of(line.split(" "));
  }

  private static void assertFits(String text) {
    text.lines().forEach(line -> assertTrue(line.length() <= 100, line));
  }

  @Test
  void textRanksRealEventsInAHundredColumnsAndEachEndsInAStep() {
    String text = run("assess " + Shared.path("messages/nasa")).out();
    assertFits(text);
    List<String> rows =
        text.lines().filter(line -> line.matches("[A-Z_]+ +\\d+ / \\d+ .*")).toList();
    assertEquals(27, rows.size());
    // The largest Pc of messages.csv; 26.5 h lie between the two times in the file's name.
    assertTrue(
        rows.get(0).matches("HIGH_RISK +37849 / 13512 +2021-06-12 08:49:06 26.5 h .* new"),
        rows.get(0));
    assertEquals(27, text.lines().filter(line -> line.startsWith("  Next: ")).count());
    assertEquals(1, text.lines().filter(line -> line.contains("MODELS_DISAGREE")).count());
  }

  @ParameterizedTest
  @CsvSource({
    "--fail-on high-risk, 3",
    "--fail-on high-risk --group messages, 3",
    "--fail-on unresolved --group events, 0",
    "--fail-on unresolved --group events --format csv, 0",
    "--fail-on high-risk --group events tutorials/data/curved.cdm, 3"
  })
  void onlyGroupingByRequestSparesSupersededMessages(String options, int status) {
    run("assess " + DATA + "updates.cdm " + options).assertEnds(status, "0 refused");
  }

  @Test
  void anEventsRecordIsItsDecidingMessages() {
    String both = DATA + "updates.cdm " + DATA + "updates.cdm " + DATA + "diluted.cdm";
    JsonNode events = run("assess " + both + " --format json --group events").json();
    assertEquals(List.of("DILUTED", "UPDATE-8H"), events.findValuesAsText("messageId"));
    assertEquals(List.of("1", "5"), events.findValuesAsText("messages"));
    assertEquals(List.of("null", "UNRESOLVED"), events.findValuesAsText("previousVerdict"));
    assertEquals(11, run("assess " + both + " --format json").json().size());
  }

  @Test
  void aCandidateBurnDoesNotHideTheProvidersRisk() {
    String assess = "assess " + Shared.path("cases/events");
    assertTrue(run(assess).out().startsWith("HIGH_RISK."));
    JsonNode events = run(assess + " --format json --group events").json();
    assertEquals(List.of("PROVIDER"), events.findValuesAsText("originator"));
    assertEquals(
        List.of("null", "CANDIDATE_BURN_2"), run(assess + " --format json").values("ephemeris"));
  }

  @Test
  void aConflictIsFlaggedInEveryFormat() {
    String both = "";
    for (int hours : List.of(48, 24)) {
      var sigmas = new Encounters.Sigmas(5, 60, 6);
      var debris = Orbits.crossing(Encounters.LOW, 110, 10.0 * hours);
      var pass =
          Conjunction.of(
              sigmas.on(Encounters.LOW).withId("11"), sigmas.on(debris).withId("22"), 10);
      both += Samples.message(pass, "M" + hours, hours, "Made up: the miss jumps by 240 m.");
    }
    assertTrue(Outcome.withInput(both, "assess", "-").out().contains("Warning CONFLICT"));
    assertTrue(
        Outcome.withInput(both, "assess", "-", "--format", "html").out().contains(">conflict <"));
    assertEquals(
        List.of("true"),
        Outcome.withInput(both, "assess", "-", "--format", "json", "--group", "events")
            .values("conflict"));
  }

  /** A real shell says what the command's words are. */
  @Test
  void theNextCommandCanBePastedWhateverTheFileIsCalled() throws Exception {
    Path file =
        folder.resolve("it's $HOME; " + "x".repeat(90) + " `a' b`" + "y".repeat(90) + ".cdm");
    Files.copy(Path.of(DATA, "curved.cdm"), file);
    String text = Outcome.of("assess", file.toString(), "--hbr=25", "--threads", "1").out();
    assertFits(text);
    String script =
        "nearmiss() { printf '%s\\n' \"$@\"; }\n"
            + text.substring(text.indexOf("  nearmiss avoid"));
    byte[] words = new ProcessBuilder("sh", "-c", script).start().getInputStream().readAllBytes();
    assertEquals(
        List.of("avoid", file.toString(), "--hbr", "25"),
        new String(words, StandardCharsets.UTF_8).lines().toList());
  }

  @Test
  void theMarginIsWhereScalingTurnsTheVerdict() {
    for (String sample : List.of("clear.cdm", "diluted.cdm")) {
      String assess = "assess " + DATA + sample + " --format json";
      double margin = run(assess).json().at("/0/margin").asDouble();
      assertEquals(
          List.of("CLEAR"), run(assess + " --scale-sigma " + 0.99 * margin).values("verdict"));
      assertNotEquals(
          List.of("CLEAR"), run(assess + " --scale-sigma " + 1.01 * margin).values("verdict"));
    }
    String clear = "assess " + DATA + "clear.cdm --fail-on unresolved --scale-sigma ";
    assertEquals(List.of(0, 3), List.of(run(clear + "3,1").status(), run(clear + "1,3").status()));
  }

  /** Against decisions.csv, on the event that shared drag makes HIGH_RISK. */
  @Test
  void sharedDragIsReportedAndCanDecide() {
    Row expected =
        Row.read(Shared.path("reference/decisions.csv")).stream()
            .filter(row -> row.text("file").contains("000027424_conj_000031201"))
            .findFirst()
            .orElseThrow();
    String assess =
        "assess " + Shared.path("messages/nasa/" + expected.text("file")) + " --format json";
    JsonNode both = run(assess).json().get(0);
    assertEquals(expected.get("sharedDragPc"), both.at("/sharedDrag/pc").asDouble(), 1e-7);
    assertEquals("HIGH_RISK", both.get("verdict").asText());
    assertTrue(
        both.get("warnings").toString().matches(".*GRAVER_READING[^}]*\"changedVerdict\":true.*"));
    assertEquals(both.at("/sharedDrag/pc"), run(assess + " --shared-drag on").json().at("/0/pc"));
    JsonNode off = run(assess + " --shared-drag off").json().get(0);
    assertEquals("UNRESOLVED", off.get("verdict").asText());
    assertEquals(expected.get("margin"), off.get("margin").asDouble(), 0.01);
  }

  @Test
  void aSimulationIsSeededAndAgreesWithThePc() {
    String assess = "assess " + DATA + "curved.cdm --format json --simulate";
    JsonNode result = run(assess).json().get(0);
    JsonNode simulation = result.get("simulation");
    assertEquals(
        result.get("pc").asDouble(),
        simulation.get("pc").asDouble(),
        4 * simulation.get("standardError").asDouble());
    assertEquals(simulation, run(assess + " --seed 1").json().at("/0/simulation"));
    assertNotEquals(simulation, run(assess + " --seed 2").json().at("/0/simulation"));
  }

  @Test
  void aSlowPairShowsItsWindow() {
    String file = "000048901_conj_000048903_20211219_182317_20211217_232706.cdm";
    String assess = "assess " + Shared.path("messages/nasa/" + file) + " --window 600";
    JsonNode result = run(assess + " --format json").json().get(0);
    assertTrue(result.get("windowStart").asText().startsWith("2021-12-19T18:13:17"));
    assertTrue(result.get("windowEnd").asText().startsWith("2021-12-19T18:33:17"));
    assertTrue(run(assess).out().contains("2021-12-19T18:13:17Z to 2021-12-19T18:33:17Z"));
  }

  @Test
  void aScreeningGoesOutAsMessagesAndComesBackWithOnesOwnEphemeris() throws IOException {
    String screen = "screen " + DATA + "satellite.oem " + DATA + "debris.oem --hbr 10";
    run(screen + " --format cdm --output " + folder).assertEnds(0, "1 HIGH_RISK");
    run(screen + " --format cdm --output " + folder).assertEnds(0, "1 HIGH_RISK");
    try (Stream<Path> files = Files.list(folder)) {
      List<Double> misses =
          files.map(file -> OrekitCdms.read(file).getRelativeMetadata().getMissDistance()).toList();
      assertEquals(List.of(30.0, 30.0), misses);
    }
    String assess = "assess " + folder + " --format json --primary " + DATA;
    JsonNode result = run(assess + "satellite.oem").json().get(0);
    assertEquals(0, result.get("primaryShift").asDouble(), 0.01);
    assertEquals(DATA + "satellite.oem", result.get("ephemeris").asText());
    assertEquals(
        run(screen + " --format json").json().at("/0/pc").asDouble(),
        result.get("pc").asDouble(),
        1e-6);
    JsonNode swapped = run(assess + "debris.oem").json().get(0);
    assertEquals(result.at("/secondary/id"), swapped.at("/primary/id"));
    assertEquals(result.get("pc").asDouble(), swapped.get("pc").asDouble(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "a.HTML, <!DOCTYPE",
    "a.json, [",
    "a.csv, source",
    "a.cdm, CCSDS",
    "a.txt, CLEAR",
    "json, CLEAR"
  })
  void theExtensionChoosesTheFormatUnlessThatIsGiven(String name, String start) throws IOException {
    String assess = "assess " + DATA + "clear.cdm --output " + folder.resolve(name);
    run(assess);
    assertTrue(Files.readString(folder.resolve(name)).startsWith(start));
    run(assess + " --format text");
    assertFalse(Files.readString(folder.resolve(name)).contains("source,"));
    assertTrue(Files.readString(folder.resolve(name)).startsWith("CLEAR."));
  }
}
