package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that a command writes never replaces one of its inputs. */
class OverwritingTest {
  private static final Path DATA = Path.of("tutorials/data");

  @TempDir private Path folder;

  private Path copy(String name) throws IOException {
    return Files.copy(DATA.resolve(name), folder.resolve(name));
  }

  private Outcome run(String line) {
    return Outcome.of(
        line.replace("DIR", folder.toString()).replace("DATA", DATA.toString()).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "clear.cdm, assess DIR --format text",
    "clear.cdm, assess DIR --format cdm",
    "clear.cdm, avoid DIR --format json",
    "debris.oem, screen DATA/satellite.oem DIR",
    "satellite.oem, screen DIR DATA/debris.oem",
    "satellite.tle, assess DATA/clear.cdm DIR",
    "satellite.oem, assess DATA/clear.cdm --primary DIR"
  })
  void aFileInAnInputFolderIsNotReplaced(String name, String command) throws IOException {
    Path input = copy(name);
    run(command + " --output DIR/./" + name).assertEnds(2, "is not an earlier report");
    assertEquals(-1, Files.mismatch(input, DATA.resolve(name)));
  }

  @Test
  void norIsOneThatTheFolderLinksTo() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("inbox")).resolve("a"), copy("clear.cdm"));
    run("assess DIR/inbox --output DIR/clear.cdm").assertEnds(2, "is also an input");
  }

  @Test
  void norIsAnyByTheEphemerisWithTheBurn() throws IOException {
    Path message = copy("clear.cdm");
    run("avoid DIR --primary DATA/satellite.oem --write-ephemeris DIR/clear.cdm")
        .assertEnds(2, "--write-ephemeris: ");
    assertEquals(-1, Files.mismatch(message, DATA.resolve("clear.cdm")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assess DATA/clear.cdm",
        "assess DATA/clear.cdm DATA/curved.cdm absent.cdm",
        "assess DATA/updates.cdm --group messages",
        "assess DATA/clear.cdm --show high-risk",
        "assess DATA/clear.cdm --now 2027-01-01",
        "assess absent.cdm",
        "screen DATA/satellite.tle DATA/catalogue.tle --from 2026-03-01 --to 2026-03-02",
        "avoid DATA/clear.cdm",
        "accuracy DATA/predictions.oem --truth DATA/definitive.oem",
        "triage tutorials/fleet/fleet.yaml tutorials/fleet/inbox --now 2026-03-13T18:00",
        "calibrate DATA/clear.cdm --samples 10"
      })
  void anEarlierReportIsReplaced(String earlier) throws IOException {
    copy("clear.cdm");
    for (String format : List.of("text", "json", "csv", "html")) {
      Files.writeString(folder.resolve("report"), run(earlier + " --format " + format).out());
      Outcome again = run("assess DIR --output DIR/report");
      assertTrue(again.status() < 2, format + ": " + again.err());
      assertTrue(Files.readString(folder.resolve("report")).contains("CLEAR. The data rule out"));
    }
  }

  @Test
  void aMessageThatNearmissWroteIsReplacedOnlyByAnother() {
    assertEquals(0, run("assess DATA/clear.cdm --output DIR/ours.cdm").status());
    run("assess DIR --output DIR/ours.cdm --format text").assertEnds(2, "is also an input");
    run("assess DIR --output DIR/ours.cdm").assertEnds(0, "1 assessed");
  }
}
