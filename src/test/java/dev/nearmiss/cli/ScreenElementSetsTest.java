package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Screening element sets with their measured errors. */
class ScreenElementSetsTest {
  private static final String CATALOGUE = "tutorials/data/catalogue.tle";
  private static final String HISTORY = "--history=tutorials/data/history.tle";

  /** The first hours hold no approach. */
  private static final String QUIET = "--to=2026-03-01T00:10";

  private static Outcome screen(String catalogue, String... options) {
    return Outcome.of(
        Stream.concat(
                Stream.of("screen", "tutorials/data/satellite.tle", catalogue), Stream.of(options))
            .toArray(String[]::new));
  }

  private static String payloads(Path folder) throws IOException {
    String renamed = Files.readString(Path.of(CATALOGUE)).replace("DEBRIS", "SAT");
    return Files.writeString(folder.resolve("payloads.tle"), renamed).toString();
  }

  @Test
  void theCountThatIsPromisedAtTheSupportedLevelIsTheCountThere() {
    Outcome usual = screen(CATALOGUE, "--format=json");
    for (JsonNode pass : usual.json()) {
      assertEquals(0.006, pass.get("grossErrorRate").asDouble());
      assertEquals(6, pass.get("hardBodyRadius").asDouble());
      assertTrue(pass.get("pValue").asDouble() >= 0.006);
    }
    assertFalse(usual.values("verdict").contains("CLEAR"));
    Outcome raised = screen(CATALOGUE, "--format=json", "--level=0.01");
    int clear = Collections.frequency(raised.values("verdict"), "CLEAR");
    assertTrue(clear > 0 && !raised.err().contains("support"), raised.err());
    usual.assertEnds(0, "level 0.01, at which " + clear + " of " + usual.json().size() + " passes");
  }

  @Test
  void anUnsupportedLevelMeetsFailOnEvenWithNoPass(@TempDir Path folder) throws IOException {
    screen(CATALOGUE, QUIET, "--fail-on=unresolved").assertEnds(3, "cannot support the level");
    screen(CATALOGUE, QUIET, "--fail-on=high-risk").assertEnds(0, "0 assessed");
    screen(CATALOGUE, QUIET, "--fail-on=unresolved", "--level=0.01").assertEnds(0, "0 assessed");
    screen(payloads(folder), QUIET, "--fail-on=unresolved", "--level=0.01")
        .assertEnds(3, "10 objects that may manoeuvre");
    screen(CATALOGUE, QUIET, "--fail-on=unresolved", "--sigma=100,1000,100")
        .assertEnds(0, "well below the measured errors of 11 element sets");
  }

  @Test
  void aPayloadCallsForItsEphemerisAndItsHistoryLowersTheRate(@TempDir Path folder)
      throws IOException {
    Outcome alone = screen(payloads(folder), "--format=json", "--to=2026-03-02");
    assertEquals(List.of("GET_EPHEMERIS"), alone.values("nextStep").stream().distinct().toList());
    assertEquals(0.403, alone.json().get(0).get("grossErrorRate").asDouble(), 1e-12);
    Outcome fitted = screen(payloads(folder), "--format=json", "--to=2026-03-02", HISTORY);
    assertEquals(0.063, fitted.json().get(0).get("grossErrorRate").asDouble(), 1e-12);
  }

  @Test
  void severalPrimariesMayManoeuvreUnlessTheirNamesSayOtherwise(@TempDir Path folder)
      throws IOException {
    Outcome.of("screen", payloads(folder), QUIET, "--level=0.01", "--fail-on=unresolved")
        .assertEnds(3, "10 objects that may manoeuvre");
    Outcome.of("screen", CATALOGUE, QUIET, "--level=0.01", "--fail-on=unresolved")
        .assertEnds(0, "0 assessed");
  }

  @Test
  void aBadHistoryIsRefusedAndTheScreeningGoesOn() {
    screen(CATALOGUE, QUIET, "--history=absent.tle").assertEnds(1, "absent.tle");
    Outcome outcome = screen(CATALOGUE, QUIET, "--history=tutorials/data/debris.oem");
    outcome.assertEnds(1, "not ephemerides");
    assertTrue(outcome.err().contains("10 secondaries screened"), outcome.err());
  }

  @Test
  void writtenMessagesKeepTheRate() {
    String messages = screen(CATALOGUE, "--format=cdm", "--to=2026-03-02").out();
    for (String level : List.of("--level=1e-4", "--level=0.01")) {
      Outcome direct = screen(CATALOGUE, "--format=json", "--to=2026-03-02", level);
      Outcome read = Outcome.withInput(messages, "assess", "-", "--format=json", level);
      assertEquals(direct.values("verdict"), read.values("verdict"));
      assertEquals(direct.values("grossErrorRate"), read.values("grossErrorRate"));
    }
  }
}
