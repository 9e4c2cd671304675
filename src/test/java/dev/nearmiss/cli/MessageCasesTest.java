package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages that release 1.0.0 got wrong. Their right results came with them, from other code. */
class MessageCasesTest {
  private static final String CASES = "src/test/resources/cases/messages/";

  private static Outcome assess(String arguments) {
    return Outcome.of(("assess --format json " + CASES + arguments).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "one-velocity-covariance.cdm, HIGH_RISK, NO_VELOCITY_COVARIANCE, 4.6e-4",
    "default-covariance.cdm, UNRESOLVED, PLACEHOLDER_COVARIANCE,",
    "placeholder-covariance.cdm --default-hbr 10, UNRESOLVED, PLACEHOLDER_COVARIANCE,",
    "radius-one-object.cdm --default-hbr 10, HIGH_RISK, , 0.41",
    "radius-operator.cdm, HIGH_RISK, , 0.41",
    "radius-operator.cdm --hbr 6, CLEAR, ,",
    "stated-pc.cdm, UNRESOLVED, STATED_PC,",
    "downloads/clear.cdm, CLEAR, ,",
    "cdm-nested.json --hbr 10, HIGH_RISK, , 3.251e-3",
    "cdm-tracss-version-key.cdm --hbr 10, HIGH_RISK, , 3.251e-3",
    "cdm-double-encoded-bom.cdm --hbr 10, HIGH_RISK, , 3.251e-3"
  })
  void givesTheRightVerdict(String arguments, String verdict, String warning, Double pc) {
    Outcome outcome = assess(arguments);
    JsonNode result = outcome.json().get(0);
    assertEquals(verdict, result.get("verdict").asText());
    assertTrue(warning == null || outcome.values("code").contains(warning), outcome.out());
    if (pc != null) {
      assertEquals(pc, result.get("pc").asDouble(), 0.012 * pc);
    }
  }

  @Test
  void aPlaceholderDoesNotMakeAFastPassSlow() {
    List<String> codes = assess("placeholder-covariance.cdm --default-hbr 10").values("code");
    assertFalse(
        codes.contains("SLOW_PAIR_UNCHECKED") || codes.contains("LONG_ENCOUNTER"),
        codes.toString());
  }

  @Test
  void addsTheFractionToTca() {
    assertEquals(List.of("2026-03-14T09:29:59.900000Z"), assess("tca-fraction.json").values("tca"));
  }

  @Test
  void namesFailedDownloads() {
    Outcome outcome = assess("downloads --fail-on unresolved");
    outcome.assertEnds(1, "event2.cdm: the file is empty; the download may have failed");
    outcome.assertEnds(1, "event3.json: the file holds no conjunction message but an error reply");
    outcome.assertEnds(1, "event4.cdm: the file holds no conjunction message but an error reply");
  }

  @Test
  void anEphemerisNamedLikeAMessageIsNoFailedDownload(@TempDir Path folder) throws IOException {
    Files.copy(Samples.FOLDER.resolve("clear.cdm"), folder.resolve("clear.cdm"));
    Files.copy(Samples.FOLDER.resolve("satellite.oem"), folder.resolve("orbit.kvn"));
    Outcome.of("assess", folder.toString()).assertEnds(0, "1 skipped");
  }
}
