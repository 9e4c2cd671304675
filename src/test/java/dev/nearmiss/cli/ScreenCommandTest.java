package dev.nearmiss.cli;

import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.ScreeningSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.propagation.analytical.tle.TLE;

/** The expected approaches are those that {@link ScreeningSamples} builds into the samples. */
class ScreenCommandTest {
  private static final String SATELLITE = "tutorials/data/satellite.oem";
  private static final String DEBRIS = "tutorials/data/debris.oem";
  private static final String TLE = "tutorials/data/satellite.tle";
  private static final String CATALOGUE = "tutorials/data/catalogue.tle";
  private static final String DAY =
      "--hbr 10 --sigma 100,1000,100 --from 2026-03-01 --to 2026-03-02";

  @TempDir private Path folder;
  private String input = "";

  private Outcome screen(String options, String... files) {
    List<String> arguments = new ArrayList<>(List.of("screen", "--format", "json"));
    arguments.addAll(List.of(files));
    arguments.addAll(List.of(options.split(" ")));
    return Outcome.withInput(input, arguments.toArray(String[]::new));
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String text(String file) throws IOException {
    return Files.readString(Path.of(file));
  }

  @Test
  void twoOemsAreScreenedOverTheirOverlap() {
    Outcome outcome = screen("--hbr 10", SATELLITE, DEBRIS);
    outcome.assertEnds(0, "1 secondary screened from 2026-03-01T00:00:00Z to 2026-03-01T01:00:00Z");
    assertTrue(outcome.values("tca").get(0).startsWith("2026-03-01T00:30:30"));
    double miss = Double.parseDouble(outcome.values("missDistance").get(0));
    assertEquals(ScreeningSamples.MISS, miss, 0.01);
    assertEquals(List.of("HIGH_RISK"), outcome.values("verdict"));
    assertEquals(List.of(), outcome.values("code"));
    assertEquals(3, screen("--hbr 10 --fail-on high-risk", SATELLITE, DEBRIS).status());
  }

  @Test
  void statedCovariancesOutrankSigma() {
    assertEquals(
        screen("--hbr 10", SATELLITE, DEBRIS), screen("--hbr 10 --sigma 1,1,1", SATELLITE, DEBRIS));
  }

  @Test
  void narrowerWindowLeavesTheApproachOut() {
    Outcome outcome = screen("--default-hbr 10 --to 2026-03-01T00:20:00Z", SATELLITE, DEBRIS);
    outcome.assertEnds(0, "to 2026-03-01T00:20:00Z");
    assertEquals("[]", outcome.out().replaceAll("\\s", ""));
  }

  @Test
  void windowBeyondAnOemIsSearchedAndReported() {
    Outcome outcome = screen("--hbr 10 --to 2026-03-01T02:00", SATELLITE, DEBRIS);
    outcome.assertEnds(1, "not fully screened");
    assertEquals(List.of("HIGH_RISK"), outcome.values("verdict"));
  }

  @Test
  void tlesSayThatTheirCovarianceWasAssumed() throws IOException {
    input = text(CATALOGUE) + text(TLE);
    Outcome outcome = screen(DAY, TLE, "-");
    outcome.assertEnds(0, "10 secondaries screened");
    outcome.assertEnds(0, "is the primary itself, and was passed over");
    List<String> minutes = outcome.values("tca").stream().map(t -> t.substring(11, 16)).toList();
    assertTrue(minutes.containsAll(List.of("05:33", "13:03", "19:43")), minutes::toString);
    assertEquals(
        minutes.size(),
        outcome.values("code").stream().filter("ASSUMED_COVARIANCE"::equals).count());
    assertTrue(screen(DAY + " --distance 0", TLE, CATALOGUE).values("tca").size() < minutes.size());
  }

  @Test
  void badSecondariesAreReportedAndTheRestGoOn() throws IOException {
    write("a.oem", text(DEBRIS).replace("EARTH", "MOON"));
    write("b.oem", text(DEBRIS).replace("2026-03-01", "2026-04-01"));
    write("c.oem", text(DEBRIS));
    write("d.oem", text(DEBRIS).replace("EME2000", "B1950"));
    write("e.tle", text(CATALOGUE).replaceFirst("20101A", "20102A"));
    Outcome outcome = screen("--hbr 10 --sigma 9,9,9", SATELLITE, folder.toString(), "absent");
    for (String words :
        List.of(
            "MOON",
            "b.oem: no overlap",
            "B1950",
            "checksum",
            "absent",
            "10 secondaries",
            "5 refused")) {
      outcome.assertEnds(1, words);
    }
    assertEquals(List.of("HIGH_RISK"), outcome.values("verdict"));
  }

  @Test
  void earthFixedBesideInertialWarns() throws IOException {
    var debris = TrajectoryReader.withDefaults().read(Path.of(DEBRIS)).get(0);
    var segment = Oems.segment(debris, "ITRF2014", window(1200, 2400), 60);
    Oems.addCovariances(segment, debris, "RTN", window(1200, 2400), 300);
    Outcome outcome = screen("--hbr 10", SATELLITE, write("fixed.xml", Oems.xml(segment)));
    outcome.assertEnds(0, "from 2026-03-01T00:20:00Z to 2026-03-01T00:40:00Z");
    assertEquals(List.of("NO_EARTH_ORIENTATION"), outcome.values("code"));
  }

  @Test
  void tlesFarFromTheirEpochGetOneRemark() {
    assertFalse(screen(DAY, TLE, CATALOGUE).err().contains("epoch"));
    Outcome late = screen(DAY.replace("2026-03", "2026-04"), TLE, CATALOGUE);
    late.assertEnds(0, "the primary's TLE is used 32 days from its epoch");
    late.assertEnds(0, "10 secondaries' TLEs are used over 14 days from the epoch, up to 32 days");
    screen(DAY.replace("2026-03", "2026-02"), TLE, CATALOGUE).assertEnds(0, "28 days");
  }

  @Test
  void objectsThatShareThePrimarysPlaceholderAreScreened() throws IOException {
    String own = "OURS\n" + Orbits.tle(99_999, 15, 0.001, 0, 97, 10, 20, 30) + "\n";
    String other = "THEIRS\n" + Orbits.tle(99_999, 15, 0.001, 0, 97, 10, 20, 30.01) + "\n";
    Outcome outcome = screen(DAY, write("own.tle", own), write("launch.tle", other + own));
    outcome.assertEnds(0, "1 secondary screened");
    outcome.assertEnds(0, "OURS (99999) is the primary itself, and was passed over");
    assertTrue(outcome.values("name").contains("THEIRS"));
  }

  @Test
  void archivesThatCannotBeOpenedAreRefusedByName() throws IOException {
    Files.copy(Path.of("tutorials/data/clear.cdm"), folder.resolve("a.cdm"));
    byte[] message = Files.readAllBytes(folder.resolve("a.cdm"));
    try (var gzip = new GZIPOutputStream(Files.newOutputStream(folder.resolve("b.gz")))) {
      gzip.write(message);
    }
    for (var file : Map.of("c.zip", "a.cdm", "e.docx", "[Content_Types].xml").entrySet()) {
      try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(file.getKey())))) {
        zip.putNextEntry(new ZipEntry(file.getValue()));
        zip.write(message);
      }
    }
    // POSIX puts the word at byte 257 of a header of 512.
    write("d.tar", "a.cdm" + "\0".repeat(252) + "ustar" + "\0".repeat(250) + text(DEBRIS));
    Outcome assessed = Outcome.of("assess", folder.toString());
    assessed.assertEnds(1, "3 CLEAR; 1 refused");
    assessed.assertEnds(1, "1 skipped");
    for (Outcome outcome : List.of(assessed, screen("--hbr 1", SATELLITE, folder.toString()))) {

      outcome.assertEnds(1, "d.tar: the file cannot be read: it is a tar archive");
    }
  }

  @Test
  void aPageSaysWhatWasScreenedAndPassedOver() {
    Outcome outcome =
        Outcome.withInput("", "screen", SATELLITE, SATELLITE, DEBRIS, "--hbr=10", "--format=html");
    assertTrue(
        outcome
            .out()
            .replaceAll("<[^>]*>", "")
            .contains("1 secondary screened from 2026-03-01T00:00:00Z"));
    assertTrue(outcome.out().contains("was passed over"));
  }

  @Test
  void threadsChangeNothing() throws IOException {
    var random = new Random(3);
    var text = new StringBuilder();
    for (int number = 1; number <= 650; number++) {
      text.append(Orbits.randomLowTle(number, random)).append('\n');
    }
    String file = write("many.tle", text.toString());
    Outcome one = screen(DAY + " --distance 50000 --threads 1", TLE, file);
    one.assertEnds(0, "650 secondaries");
    assertFalse(one.values("tca").isEmpty());
    assertEquals(one, screen(DAY + " --distance 50000 --threads 4", TLE, file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          satellite.oem | debris.oem    | --hbr 1 --sigma 1,2                       | 2 | --sigma
          satellite.oem | debris.oem    | --hbr 1 --sigma 1,0,1                     | 2 | --sigma
          satellite.oem | debris.oem    | --hbr 1 --distance -1                     | 2 | --distance
          satellite.oem | debris.oem    | --hbr 1 --from 01/03/2026                 | 2 | --from
          satellite.oem | debris.oem    | --hbr 1 --to 2026-02-30                   | 2 | --to
          satellite.oem | debris.oem    | --hbr 1 --from 2026-03-02 --to 2026-03-01 | 2 | later
          satellite.tle | catalogue.tle | --hbr 1 --sigma 1,1,1 --from 2026-03-01   | 0 | to 2026-03-08T00:00:00Z
          satellite.oem | debris.oem    | --hbr 1 --from 2026-03-02                 | 1 | no overlap
          catalogue.tle | debris.oem    | --hbr 1 --sigma 1,1,1                     | 0 | 10 primaries screened
          satellite.oem | satellite.oem | --hbr 1                                   | 1 | itself
          satellite.oem | clear.cdm     | --hbr 1                                   | 1 | CDM
          """)
  void mistakesAreNamed(
      String primary, String secondary, String options, int status, String words) {
    screen(options, "tutorials/data/" + primary, "tutorials/data/" + secondary)
        .assertEnds(status, words);
  }

  private String withRadius(String oem, int metres) throws IOException {
    return write(
        "radius-" + metres + ".oem",
        Files.readString(Path.of(oem))
            .replace("META_START\n", "META_START\nCOMMENT HBR = " + metres + " [m]\n"));
  }

  /** The debris states 12 m, and the satellite gets half of the default. */
  @Test
  void aDefaultRadiusNeverReplacesAStatedOne() throws IOException {
    String large = withRadius(DEBRIS, 12);
    assertEquals(
        List.of("13.0"), screen("--default-hbr 2", SATELLITE, large).values("hardBodyRadius"));
    assertEquals(
        List.of("2.0"), screen("--default-hbr 2", SATELLITE, DEBRIS).values("hardBodyRadius"));
    assertEquals(List.of("2.0"), screen("--hbr 2", SATELLITE, large).values("hardBodyRadius"));
    String small = withRadius(SATELLITE, 3);
    assertEquals(
        List.of("objects"), screen("--default-hbr 2", small, large).values("hardBodyRadiusSource"));
  }
}
