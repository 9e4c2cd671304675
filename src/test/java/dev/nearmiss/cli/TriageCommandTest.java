package dev.nearmiss.cli;

import static dev.nearmiss.testing.FleetSamples.SECOND;
import static dev.nearmiss.testing.FleetSamples.THIRD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Triage;
import dev.nearmiss.report.TriageWriter;
import dev.nearmiss.testing.FleetSamples;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code nearmiss triage} on the sample fleet. */
class TriageCommandTest {
  private static final String FLEET = "tutorials/fleet/fleet.yaml";
  private static final String INBOX = "tutorials/fleet/inbox";

  /** Written by 1.2.0. Later releases must read both as they are. */
  private static final String STORED = "src/test/resources/cases/written/triage-1.2.0.json";

  private static final String STORED_FLEET = "src/test/resources/cases/written/fleet-1.2.0.yaml";

  @TempDir Path folder;

  private static Outcome triage(String arguments) {
    return Outcome.of(("triage " + FLEET + " --now 2026-03-13T18:00 " + arguments).split(" "));
  }

  @Test
  void jsonHasEveryEventAndIsWhatJavaWrites() throws IOException {
    Outcome outcome = triage(INBOX + " --format json --show high-risk");
    assertEquals(3, outcome.status());
    assertEquals(
        List.of("ACT", "WAIT", "WATCH", "NONE", "NONE", "NONE", "PASSED"),
        outcome.values("action"));
    JsonNode act = outcome.json().get(0);
    assertEquals("90001", act.get("satellite").asText());
    assertTrue(act.get("deadline").asText().startsWith("2026-03-13T21:"));
    assertEquals(3, act.get("messages").asInt());
    assertTrue(act.at("/plan/reached").asBoolean());
    assertFalse(act.at("/plan/burns").isEmpty());
    act.at("/plan/burns")
        .forEach(
            burn ->
                assertTrue(
                    burn.get("duration").asDouble() > 0
                        && burn.get("duration").asDouble() <= 2400));
    JsonNode wait = outcome.json().get(1);
    assertTrue(wait.get("coordinate").asBoolean());
    assertTrue(wait.at("/planAtDeadline/size").asDouble() >= wait.at("/plan/size").asDouble());
    var written = new StringWriter();
    TriageWriter.json()
        .write(
            Triage.of(FleetFile.read(Path.of(FLEET)))
                .withNow(FleetSamples.NOW)
                .withThreads(1)
                .run(Path.of(INBOX)),
            written);
    assertEquals(outcome.out(), written.toString());
  }

  @Test
  void textSaysFirstWhatToDoAndCountsWhatIsQuiet() {
    String text = triage(INBOX).out();
    assertTrue(
        text.indexOf("SAMPLESAT (90001): decide by 2026-03-13 21:") < text.indexOf("Action "),
        text);
    assertTrue(text.contains("OVERDUE") && text.contains("ops@example.com"), text);
    assertTrue(text.contains("Not listed: 2 NONE, 1 PASSED"), text);
    assertTrue(text.lines().allMatch(line -> line.length() <= 100));
  }

  @Test
  void aWaitIsStatusZeroAndARefusalIsOneAndAtTheTop() throws IOException {
    String wait = INBOX + "/90011-90023.cdm";
    assertEquals(0, triage(wait).status());
    Path broken = Files.writeString(folder.resolve("broken.cdm"), "CCSDS_CDM_VERS = 1.0\n");
    Outcome outcome = triage(wait + " " + broken);
    outcome.assertEnds(1, "broken.cdm");
    assertTrue(outcome.out().indexOf("broken.cdm") < outcome.out().indexOf("Action "));
    assertEquals(3, triage(INBOX + "/90001-90021.cdm " + broken).status());
    assertEquals(
        "REFUSED", triage(broken + " --format json").json().at("/0/notices/0/kind").asText());
    assertEquals(2, triage(broken + " --format csv").out().lines().count());
  }

  @Test
  void aQuietDayIsStatusZero() throws IOException {
    Path report = folder.resolve("today.json");
    triage(folder + " --output " + report).assertEnds(0, "0 events");
    assertEquals("[]\n", Files.readString(report));
    assertEquals(0, triage(report.toString()).status());
    assertEquals(0, Outcome.withInput("[ ]", "triage", FLEET, "-").status());
    assertEquals(1, Outcome.withInput("", "triage", FLEET, "-").status());
    triage(folder.resolve("gone").toString()).assertEnds(1, "gone");
  }

  @Test
  void withoutNowTheClockDecides() {
    assertEquals(
        List.of("PASSED"),
        Outcome.of("triage", FLEET, "tutorials/data/curved.cdm", "--format", "json")
            .values("action"));
  }

  @Test
  void sinceGivesOnlyWhatChanged() throws IOException {
    String since = " --format json --since " + STORED;
    assertEquals(3, triage(INBOX + since).status());
    Files.writeString(
        folder.resolve("eased.cdm"),
        FleetSamples.fromAnotherOperator(SECOND.pass(90023, 41.3, 2000, 1), 1));
    Files.writeString(
        folder.resolve("same.cdm"), FleetSamples.message(THIRD.pass(90026, 66.1, 160, 29), 0.5));
    Files.writeString(
        folder.resolve("new.cdm"), FleetSamples.message(THIRD.pass(90028, 50, 150, 30), 1));
    Outcome changed = triage(INBOX + " " + folder + since);
    assertEquals(List.of("WATCH", "NONE"), changed.values("action"));
    assertEquals(List.of("null", "WAIT"), changed.values("previousAction"));
  }

  @Test
  void sinceStillNamesASatelliteWhoseDeadlineHasPassed() {
    String text =
        Outcome.of("triage", FLEET, INBOX, "--now", "2026-03-13T22:00", "--since", STORED)
            .out()
            .replaceAll("\\s+", " ");
    assertTrue(
        text.contains(
            "SAMPLESAT (90001) still needs action: decide now (the deadline was 2026-03-13 21:30)."),
        text);
  }

  @Test
  void aMistypedIdIsNotReportedAsNothingToDecide() throws IOException {
    Path fleet = Files.writeString(folder.resolve("fleet.yaml"), "satellites:\n  - id: 90010\n");
    String text = Outcome.of("triage", fleet.toString(), INBOX).out();
    assertTrue(text.contains("No message about a satellite in the fleet file"), text);
    assertFalse(text.contains("No burn must be decided"), text);
  }

  @Test
  void sinceNamesAnOpenEventThatHasVanished() {
    triage(folder + " --since " + STORED).assertEnds(0, "90001 and 90021 was ACT");
  }

  @Test
  void aBrokenEarlierRunHidesNothing() throws IOException {
    Path cut =
        Files.writeString(
            folder.resolve("cut.json"), Files.readString(Path.of(STORED)).substring(0, 900));
    Outcome outcome = triage(INBOX + "/90012-90026.cdm --format json --since " + cut);
    outcome.assertEnds(1, "is not the JSON report of a triage");
    assertEquals(List.of("WATCH"), outcome.values("action"));
  }

  @Test
  void aFleetFileWithEveryKeyOfItsReleaseIsRead() {
    assertEquals(2, FleetFile.read(Path.of(STORED_FLEET)).getSatellites().size());
  }

  @Test
  void aBrokenFleetFileRunsNothing() throws IOException {
    Path fleet =
        Files.writeString(
            folder.resolve("fleet.yaml"), "satellites:\n- id: 90001\n  thurst: 1 mN\n");
    Outcome outcome = Outcome.of("triage", fleet.toString(), INBOX);
    outcome.assertEnds(1, "line 3: unknown key 'thurst'; the nearest known key is 'thrust'");
    assertFalse(outcome.out().contains("Triage"));
    triage(INBOX + " --output " + FLEET).assertEnds(2, "is also an input");
  }
}
