package dev.nearmiss.cli;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AvoidCommandTest {
  private static final String DATA = "tutorials/data/";
  private static final String CURVED = DATA + "curved.cdm";
  private static final String DEBRIS = DATA + "debris.oem";
  private static final String LATE = "--from 2026-03-14T06:00";

  @TempDir Path folder;

  private static Outcome run(String line, Object... more) {
    return Outcome.of(
        Stream.concat(Stream.of(line.split(" ")), Stream.of(more).map(String::valueOf))
            .toArray(String[]::new));
  }

  @Test
  void jsonAndCsvGiveBothPlansWithTheAssessmentsAfterThem() {
    Outcome json = run("avoid " + CURVED + " " + LATE + " --format json");
    assertEquals(0, json.status(), json.err());
    assertEquals(List.of("pc", "clear"), json.values("target"));
    JsonNode clear = json.json().get(1);
    assertRelative(
        clear.get("size").asDouble(), Math.abs(clear.at("/deltaV/1").asDouble()), 1e-3, "T");
    assertEquals("CLEAR", clear.at("/after/0/verdict").asText());
    assertEquals("CURVED", clear.at("/after/0/messageId").asText());
    assertTrue(clear.at("/after/0/clearance").asDouble() >= 1);
    assertTrue(json.json().at("/0/after/0/pc").asDouble() <= 3e-6);
    assertTrue(clear.get("notices").toString().contains("placeholder"));

    List<String> rows =
        run("avoid " + CURVED + " " + LATE + " --format csv").out().lines().toList();
    List<String> header = List.of(rows.get(0).split(","));
    assertEquals(3, rows.size());
    for (String name : List.of("target", "date", "size")) {
      assertEquals(clear.get(name).asText(), rows.get(2).split(",")[header.indexOf(name)]);
    }
  }

  @Test
  void textFitsATerminalAndSaysWhatWaitingCosts() {
    Outcome text = run("avoid " + CURVED + " " + DATA + "clear.cdm " + LATE);
    assertTrue(text.out().lines().allMatch(line -> line.length() <= 100), text.out());
    for (String words :
        List.of("Deciding later", "placeholder", "other conjunctions", "DEBRIS 4")) {
      assertTrue(text.out().contains(words), words);
    }
    assertFalse(
        run("avoid " + CURVED + " " + LATE + " --execution-error 0.05")
            .out()
            .contains("placeholder"));
    assertTrue(run("avoid " + DATA + "clear.cdm").out().contains("no burn needed"));
  }

  @Test
  void aTargetOutOfReachGivesTheBestBurnAndStatusThree() {
    Outcome outcome = run("avoid " + CURVED + " " + LATE + " --max-delta-v 0.012 --format json");
    outcome.assertEnds(3, "No burn reaches the target \"Guaranteed CLEAR\"");
    assertEquals(List.of("true", "false"), outcome.values("reached"));
    assertEquals(0.012, outcome.json().at("/1/size").asDouble(), 1e-12);
  }

  @Test
  void theNextStepRunsForAMessageThatCameInTheLastHalfOrbit() throws IOException {
    String text = Files.readString(Path.of(CURVED)).replace("2026-03-13T09:29", "2026-03-14T09:09");
    String report = run("assess", Files.writeString(folder.resolve("late.cdm"), text)).out();
    String command = report.substring(report.indexOf("nearmiss avoid") + "nearmiss ".length());
    Outcome plans =
        run(
            command.replace("\\", "").strip().replaceAll("\\s+", " ")
                + " --max-delta-v 9 --format json");
    assertEquals(List.of("true", "true"), plans.values("reached"), plans.err());
  }

  @Test
  void aPrimaryWithNoWindowCostsTheOthersNothing() {
    Outcome outcome =
        run("avoid " + CURVED + " " + DATA + "iridium-cosmos.cdm " + LATE + " --format json");
    outcome.assertEnds(1, "no plan for 24946: a burn must come before TCA");
    assertEquals(List.of("true", "true"), outcome.values("reached"));
  }

  @ParameterizedTest
  @CsvSource({
    "--from 2026-03-14T08:00 --to 2026-03-14T07:00, 2, is empty",
    "--from 2026-03-14T09:00, 1, half an orbit before TCA",
    "--to 2026-03-14T10:00, 1, before TCA",
    "--not-during 2026-03-13/2026-03-15, 1, is barred",
    "--not-during 2026-03-13, 2, two dates",
    "--not-during 2026-03-14/2026-03-13, 2, end before it starts",
    "--from noon, 2, --from must be a date",
    "--direction up, 2, along-track",
    "--execution-error 5, 2, fraction",
    "--target-pc 0, 2, --target-pc",
    "--max-delta-v NaN, 2, --max-delta-v",
    "--write-ephemeris new.oem, 2, needs --primary",
    "--thrust 1mN, 2, --thrust and --mass",
    "--thrust 1mN --mass 200 --acceleration 1e-6, 2, not both",
    "--thrust 1mN --mass -1, 2, the mass",
    "--longest-burn 10min, 2, needs --thrust",
    "--pointing-error 90, 2, at most 30 degrees",
    "--burn 2026-03-14T02:00, 2, --burn must be like",
    "'--burn 2026-03-14T02:00,0,0,0', 2, size of a burn",
    "'--burn 2026-03-15T02:00,0,1,0', 1, after the last TCA",
    "--return-within 60d, 2, at most 30 days",
    "--uplink 2h, 2, needs --now",
    "--plan given, 2, needs --burn",
    "--satellite 12345, 1, no conjunction has the satellite 12345",
    "--against tutorials/data/debris.oem, 1, give its ephemeris with --primary",
    "--thrust 1uN --mass 200, 3, the thrust is too weak",
    "--now 2026-03-14T08:00, 3, the window for the burn is too short",
    "--format cdm, 2, not cdm"
  })
  void badOptionsAreNamed(String options, int status, String words) {
    run("avoid " + CURVED + " " + options).assertEnds(status, words);
  }

  /** Both objects go into one frame, so that an Earth-fixed pair needs no Earth orientation. */
  private Path copy(String name, String frame) throws IOException {
    Trajectory source = TrajectoryReader.withDefaults().read(Path.of(DATA, name)).get(0);
    var segment = Oems.segment(source, frame, source.getSpan(), 60);
    Oems.addCovariances(segment, source, "RTN", source.getSpan(), 600);
    return Files.writeString(folder.resolve(name), Oems.kvn(segment));
  }

  @ParameterizedTest
  @ValueSource(strings = {"EME2000", "ITRF2020"})
  void theWrittenEphemerisScreensAsThePlanSaid(String frame) throws IOException {
    Path own = copy("satellite.oem", frame);
    Path debris = copy("debris.oem", frame);
    Path message = folder.resolve("event.cdm");
    Path burned = folder.resolve("burned.oem");
    run("screen --hbr 10", own, debris, "--output", message);
    Outcome plans =
        run(
            "avoid --format json --to 2026-03-01T00:10",
            message,
            "--primary",
            own,
            "--write-ephemeris",
            burned);
    assertEquals(0, plans.status(), plans.err());
    assertTrue(plans.out().contains("nearmiss screen " + burned + " SECONDARIES --hbr 10"));
    JsonNode said = plans.json().at("/1/after/0");
    Outcome screening = run("screen --hbr 10 --format json", burned, debris);
    JsonNode found = screening.json().get(0);
    assertEquals(0, screening.status(), screening.err());
    assertEquals("CLEAR", found.get("verdict").asText());
    assertEquals(said.get("missDistance").asDouble(), found.get("missDistance").asDouble(), 0.05);
    assertRelative(said.get("pValue").asDouble(), found.get("pValue").asDouble(), 0.01, "p");

    var segments = Oems.parse(Files.readString(burned)).getSegments();
    var before = segments.get(0).getCoordinates();
    var after = segments.get(1).getCoordinates().get(0);
    assertEquals(2, segments.size());
    assertEquals(
        plans.json().at("/1/date").asText(),
        after.getDate().toStringWithoutUtcOffset(Orbits.UTC, 6) + "Z");
    assertEquals(
        plans.json().at("/1/size").asDouble(),
        after.getVelocity().distance(before.get(before.size() - 1).getVelocity()),
        1e-8);
  }

  @Test
  void theEphemerisNeverReplacesAnInput() throws IOException {
    Path own = Files.copy(Path.of(DATA, "satellite.oem"), folder.resolve("own.oem"));
    run("avoid " + CURVED, "--primary", own, "--write-ephemeris", own)
        .assertEnds(2, "also an input");
  }

  /**
   * The file is as release 1.1.0 wrote it, for the sample pair, with an allowance of 7 m put in.
   */
  @Test
  void aWrittenEphemerisStaysReadableWithItsAllowance() {
    JsonNode found =
        run("screen --hbr 10 --format json src/test/resources/cases/written/burned.oem " + DEBRIS)
            .json()
            .get(0);
    assertEquals(7, found.get("allowance").asDouble(), 0.2);
    assertTrue(found.get("missDistance").asDouble() > 200);
  }
}
