package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.propagation.analytical.tle.TLE;

/** Fleets and catalogues, and what a screening says that it did not search. */
class ScreenFleetTest {
  private static final String DATA = "tutorials/data/";
  private static final String CASES = "src/test/resources/cases/";
  private static final String DAY = " --sigma 100,1000,100 --from 2026-03-01 --to 2026-03-02";
  private static final String SAMPLES = DATA + "satellite.tle " + DATA + "catalogue.tle" + DAY;

  @TempDir private Path folder;

  private static Outcome screen(String arguments) {
    return screen(arguments, "json");
  }

  private static Outcome screen(String arguments, String format) {
    return Outcome.of(("screen --hbr 10 --format " + format + " " + arguments).split(" "));
  }

  private String write(String name, List<TLE> sets) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    String text = sets.stream().map(set -> set + "\n").collect(Collectors.joining());
    return Files.writeString(folder.resolve(name), text) + " ";
  }

  /** The objects and the time of each result. */
  private static List<String> approaches(Outcome outcome) {
    List<String> approaches = new ArrayList<>();
    for (var row : outcome.json()) {
      if (row.hasNonNull("tca")) {
        approaches.add(
            row.at("/primary/id").asText()
                + " "
                + row.at("/secondary/id").asText()
                + " "
                + row.get("tca").asText().substring(0, 19));
      }
    }
    return approaches;
  }

  @Test
  void aFleetGivesWhatItsMembersGiveOneByOneWithEachPairOnce() throws IOException {
    List<TLE> sets = Catalogue.of(1, 150, 2);
    String catalogue = write("catalogue.tle", sets) + "--distance 300000" + DAY;
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int member = i + 1;
      for (String approach :
          approaches(screen(write("fleet/" + i, sets.subList(i, member)) + catalogue))) {
        if (Integer.parseInt(approach.split(" ")[1]) > member) {
          expected.add(approach);
        }
      }
    }
    Outcome fleet = screen(folder.resolve("fleet") + " " + catalogue + " --threads 3");
    fleet.assertEnds(0, "8 primaries screened against each other");
    fleet.assertEnds(0, "142 secondaries screened");
    assertEquals(expected.stream().sorted().toList(), approaches(fleet).stream().sorted().toList());
    assertEquals(fleet, screen(folder.resolve("fleet") + " " + catalogue + " --threads 1"));
    Outcome alone = screen(write("fleet.tle", sets.subList(0, 8)) + "--distance 300000" + DAY);
    assertFalse(approaches(alone).isEmpty());
    assertTrue(expected.containsAll(approaches(alone)));
  }

  @Test
  void aBadMemberIsRefusedAndTheOthersAreProtected() throws IOException {
    Files.copy(Path.of(DATA, "satellite.oem"), folder.resolve("a.oem"));
    Files.writeString(folder.resolve("b.oem"), "CCSDS_OEM_VERS = 2.0\n");
    Outcome outcome = screen(folder + " " + DATA + "debris.oem");
    outcome.assertEnds(1, "b.oem");
    assertEquals(1, approaches(outcome).size());
    screen(DATA + "satellite.oem").assertEnds(2, "SECONDARY");
  }

  @Test
  void decayAndDockedCraftAreRemarks() throws IOException {
    List<TLE> sets =
        List.of(
            Orbits.tle(1, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30),
            Orbits.tle(2, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30),
            Orbits.tle(3, 16.3, 0.0005, 2e-2, 51, 0, 0, 0));
    Outcome outcome =
        screen(
            write("own", sets.subList(0, 1)) + write("all", sets) + "--fail-on unresolved" + DAY);
    outcome.assertEnds(0, "object 1 is the primary itself");
    outcome.assertEnds(
        0, "object 2 moves exactly with object 1, as if docked, and was passed over");
    outcome.assertEnds(0, "object 3 decays at 2026-03-01T");
    screen(
            CASES
                + "formats/host.tle "
                + CASES
                + "screening/docked.tle --sigma 100,1000,100"
                + " --from 2026-11-03T05:50 --to 2026-11-03T06:10")
        .assertEnds(0, "WREN FERRY (90602) moves exactly with");
  }

  @Test
  void craftDockedToThePrimarysEntryArePassedOver() throws IOException {
    TLE station = Orbits.tle(1, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    TLE ferry = Orbits.tle(2, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    TLE neighbour = Orbits.tle(3, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30.01);
    // The same elements a tenth of a second later are 700 m behind.
    Path own =
        Files.writeString(
            folder.resolve("own"),
            new TLE(
                    1,
                    'U',
                    2020,
                    1,
                    "A",
                    0,
                    1,
                    Orbits.at(0.1),
                    station.getMeanMotion(),
                    0,
                    0,
                    station.getE(),
                    station.getI(),
                    station.getPerigeeArgument(),
                    station.getRaan(),
                    station.getMeanAnomaly(),
                    1,
                    1e-4,
                    Orbits.UTC)
                + "\n");
    Outcome outcome =
        screen(own + " " + write("all", List.of(station, ferry, neighbour)).strip() + DAY);
    outcome.assertEnds(0, "object 2 moves exactly with object 1");
    assertEquals(List.of("1 3"), approaches(outcome).stream().map(a -> a.substring(0, 3)).toList());
  }

  @Test
  void aSatelliteIsNotScreenedAgainstItsOwnPostManoeuvreSet() {
    String files = CASES + "screening/post-manoeuvre-";
    Outcome outcome =
        screen(files + "primary.csv " + files + "catalogue.csv --fail-on unresolved" + DAY);
    assertEquals(List.of(), approaches(outcome));
    outcome.assertEnds(1, "itself");
  }

  /** An independent quadrature gives the seven passes a total of 3.90e-4. */
  @Test
  void riskThatRepeatsMeetsFailOnAndSurvivesAMessage() throws IOException {
    String files =
        CASES + "screening/repeat-primary.oem " + CASES + "screening/repeat-secondary.oem";
    String command = "screen " + files + " --hbr 8 --fail-on high-risk --format ";
    Outcome outcome = Outcome.of((command + "json").split(" "));
    outcome.assertEnds(3, "1 HIGH_RISK, 6 UNRESOLVED");
    outcome.json().forEach(row -> assertEquals(3.90e-4, row.get("totalPc").asDouble(), 1e-6));
    assertTrue(Outcome.of((command + "csv").split(" ")).out().contains("REPEATED_RISK"));
    Path written =
        Files.writeString(folder.resolve("a.cdm"), Outcome.of((command + "cdm").split(" ")).out());
    Outcome.of("assess", written.toString()).assertEnds(0, "1 HIGH_RISK, 6 UNRESOLVED");
  }

  @Test
  void elementSetsNeedNoOptions() {
    Outcome outcome =
        Outcome.of("screen", DATA + "satellite.tle", DATA + "catalogue.tle", "--format=json");
    outcome.assertEnds(
        0, "10 secondaries screened from 2026-03-01T00:00:00Z to 2026-03-08T00:00:00Z");
    // A payload has 5 m, and debris 1 m.
    assertEquals(List.of("6.0"), outcome.values("hardBodyRadius").stream().distinct().toList());
  }

  @Test
  void aFleetFileNamesThePrimariesAndGivesTheirRadiiAndFactors() throws IOException {
    Files.writeString(
        folder.resolve("all.tle"),
        Files.readString(Path.of(DATA, "catalogue.tle"))
            + Files.readString(Path.of(DATA, "satellite.tle")));
    Path fleet = folder.resolve("fleet.yaml");
    String options = " --format json --fleet " + fleet + DAY;
    Files.writeString(fleet, "satellites:\n  - id: 090100\n    radius: 2 m\n");
    Outcome named = Outcome.of(("screen " + SAMPLES.replace(DAY, "") + options).split(" "));
    assertEquals(List.of("3.0"), named.values("hardBodyRadius").stream().distinct().toList());
    String[] alone = ("screen " + folder.resolve("all.tle") + options).split(" ");
    assertEquals(named.values("pc"), Outcome.of(alone).values("pc"));
    Files.writeString(
        fleet, "satellites:\n  - id: 90100\n    radius: 2 m\n    scale-sigma: 3\n  - id: 7\n");
    Outcome scaled = Outcome.of(alone);
    scaled.assertEnds(1, "7 was not screened");
    Outcome byOption =
        Outcome.of(("screen --format json --hbr 3 --scale-sigma 3,1 " + SAMPLES).split(" "));
    assertTrue(byOption.values("pc").containsAll(scaled.values("pc")));
    assertTrue(approaches(scaled).size() > approaches(named).size());
  }

  @Test
  void aWindowBeyondAnEphemerisMeetsFailOn() {
    String beyond =
        DATA + "satellite.oem " + DATA + "debris.oem --from 2026-03-01T00:40 --to 2026-03-01T02:00";
    screen(beyond).assertEnds(1, "not fully screened");
    screen(beyond + " --fail-on unresolved").assertEnds(3, "not screened for the whole window");
  }

  @Test
  void excludedObjectsAreNamed() {
    List<String> arguments =
        new ArrayList<>(List.of(("screen --hbr 10 --format json " + SAMPLES).split(" ")));
    arguments.addAll(List.of("--exclude", "090103,debris 6", "--exclude", "5"));
    Outcome outcome = Outcome.of(arguments.toArray(String[]::new));
    outcome.assertEnds(0, "DEBRIS 3 (90103) was passed over, by --exclude");
    outcome.assertEnds(0, "DEBRIS 6 (90106) was passed over");
    outcome.assertEnds(0, "--exclude 5 matches no secondary");
    outcome.assertEnds(0, "8 secondaries screened");
    assertTrue(approaches(outcome).stream().allMatch(approach -> approach.contains("90109")));
    screen(DATA + "satellite.oem " + DATA + "debris.oem --exclude 2020-200c")
        .assertEnds(0, "DEBRIS (2020-200C) was passed over");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "html", "cdm"})
  void anUnsearchedPartIsSaidAndMeetsFailOn(String format) throws IOException {
    String text = Files.readString(Path.of(CASES, "screening/short.oem"));
    Path secondary =
        Files.writeString(folder.resolve("short.oem"), text.replace("2026-12-22", "2026-03-01"));
    String files = DATA + "satellite.oem " + secondary;
    Outcome outcome = screen(files + " --fail-on unresolved", format);
    outcome.assertEnds(3, "was not screened from 2026-03-01T00:05:00Z to 2026-03-01T01:00:00Z");
    // With no conjunction there is no message that could carry it.
    assertEquals(!format.equals("cdm"), outcome.out().contains("2026-03-01T01:00:00Z"));
    assertEquals(0, screen(files + " --fail-on high-risk", format).status());
    assertEquals(0, screen(files + " --fail-on unresolved --to 2026-03-01T00:05", format).status());
  }

  /** An independent linear Monte Carlo has 25 hits in 200,000, all after the burn at 02:00. */
  @Test
  void aSlowPairIsFollowedThroughItsBurn() {
    String cases = Shared.path("cases/window") + "/burn-";
    Outcome outcome =
        Outcome.of(
            "screen",
            cases + "primary.oem",
            cases + "secondary.oem",
            "--hbr=30",
            "--to=2026-12-22T11:00",
            "--format=json");
    assertEquals(1, approaches(outcome).size());
    var stay = outcome.json().get(0);
    assertTrue(stay.get("windowStart").asText().startsWith("2026-12-22T00:00:00"));
    assertTrue(stay.get("windowEnd").asText().startsWith("2026-12-22T11:00:00"));
    assertEquals(25 / 2e5, stay.get("pc").asDouble(), 3 * Math.sqrt(25) / 2e5);
    assertNotEquals("CLEAR", stay.get("verdict").asText());
  }

  /** The files were made to collide, under an Earth orientation that is not given here. */
  @Test
  void theScreeningVolumeGrowsByTheAllowance() {
    String files = CASES + "screening/inertial.oem " + CASES + "screening/earth-fixed.oem";
    Outcome outcome = screen(files + " --sigma 20,50,20 --distance 1000");
    assertEquals(List.of("UNRESOLVED"), outcome.values("verdict").stream().distinct().toList());
    assertEquals(1, approaches(outcome).size());
  }

  /** The third planted object passes at 6 km, which these errors alone do not reach. */
  @Test
  void theScreeningVolumeGrowsWithTheThresholdAndTheScale() {
    String narrow =
        SAMPLES.replace("100,1000,100", "100,100,100") + " --distance 0 --exclude 90103,90106";
    Outcome nothing = screen(narrow);
    nothing.assertEnds(
        0, "nothing entered the screening volume; the nearest was DEBRIS 9 (90109), ");
    String nearest = nothing.err().replaceAll("(?s).*\\(90109\\), (\\d+) m from SATELLITE.*", "$1");
    assertEquals(6000, Double.parseDouble(nearest), 50);
    assertFalse(approaches(screen(narrow + " --threshold 7000")).isEmpty());
    assertFalse(approaches(screen(narrow + " --scale-sigma 6")).isEmpty());
    assertFalse(approaches(screen(narrow + " --errors student-t:3 --level 1e-6")).isEmpty());
    assertFalse(screen(SAMPLES).err().contains("nearest"));
  }

  @Test
  void eachDockedCraftHasOneRemark() throws IOException {
    List<TLE> sets = new ArrayList<>();
    for (int number = 1; number <= 5; number++) {
      sets.add(Orbits.tle(number, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30));
    }
    sets.add(Orbits.tle(6, 14, 0.001, 1e-4, 98, 10, 20, 30));
    String err = screen(write("all", sets) + DAY.strip()).err();
    assertEquals(4, err.lines().filter(line -> line.contains("as if docked")).count(), err);
    assertTrue(err.contains("object 5 moves exactly with object 1,"), err);
  }

  /** Standard output may be a file while standard error is a terminal. */
  @ParameterizedTest
  @CsvSource({"BOTH, false", "ERRORS, true", "NONE, true"})
  void aTerminalShowsEachNoticeOnce(Console.Terminal terminal, boolean onStandardError) {
    Outcome outcome =
        Outcome.on(
            terminal, "", "screen", DATA + "satellite.oem", DATA + "debris.oem", "absent.oem");
    for (String notice : List.of("absent.oem", "1 secondary screened")) {
      assertTrue(outcome.out().contains(notice), outcome.out());
      assertEquals(onStandardError, outcome.err().contains(notice), outcome.err());
    }
  }
}
