package dev.nearmiss.cli;

import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.orbits.Orbit;
import org.orekit.time.TimeInterval;

/**
 * One conjunction gets the same verdict, allowance and warnings however it comes in. The first way
 * is the reference for the others, and the verdict that it must give is stated with each case.
 */
class EveryWayInTest {
  private static final String CASES = "src/test/resources/cases/";
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();

  /** What is assumed for an ephemeris that has no covariance. */
  private static final Vector3D SIGMAS = new Vector3D(20, 50, 20);

  @TempDir Path folder;
  private final Map<String, Callable<List<Seen>>> ways = new LinkedHashMap<>();

  private record Seen(Verdict verdict, double allowance, List<String> warnings) {
    static Seen of(Assessment assessment) {
      return new Seen(
          assessment.getVerdict(),
          assessment.getAllowance().getMetres(),
          assessment.getWarnings().stream().map(each -> each.getCode().name()).sorted().toList());
    }

    static List<Seen> of(Outcome outcome) {
      return outcome.json().valueStream().map(Seen::of).toList();
    }

    static Seen of(JsonNode result) {
      return new Seen(
          Verdict.valueOf(result.get("verdict").asText()),
          result.get("allowance").asDouble(),
          result.get("warnings").findValuesAsText("code").stream().sorted().toList());
    }

    static List<Seen> of(Avoidance avoidance) {
      return avoidance.getBefore().stream().map(Update::getAssessment).map(Seen::of).toList();
    }
  }

  /** Takes by how many metres two allowances may differ, beyond a thousandth of their size. */
  private void assertAllAgree(Verdict expected, double metres) throws Exception {
    List<Seen> reference = ways.values().iterator().next().call();
    assertEquals(List.of(expected), reference.stream().map(Seen::verdict).toList());
    Seen first = reference.get(0);
    assertAll(
        ways.entrySet().stream()
            .skip(1)
            .map(
                way ->
                    () -> {
                      List<Seen> all = way.getValue().call();
                      assertEquals(1, all.size(), way.getKey());
                      assertEquals(first.verdict, all.get(0).verdict, way.getKey());
                      assertEquals(first.warnings, all.get(0).warnings, way.getKey());
                      assertEquals(
                          first.allowance,
                          all.get(0).allowance,
                          metres + 1e-3 * first.allowance,
                          way.getKey());
                    }));
  }

  @ParameterizedTest
  @CsvSource({
    "tutorials/data/clear.cdm, CLEAR",
    "tutorials/data/diluted.cdm, UNRESOLVED",
    "tutorials/data/curved.cdm, HIGH_RISK",
    "tutorials/data/case-c.cdm, HIGH_RISK",
    CASES + "messages/default-covariance.cdm, UNRESOLVED",
    CASES + "messages/stated-pc.cdm, UNRESOLVED",
    CASES + "messages/shared-drag.cdm, CLEAR"
  })
  void aMessage(Path file, Verdict verdict) throws Exception {
    addWaysOfAMessage(file);
    assertAllAgree(verdict, 1e-3);
  }

  /**
   * The hit hides in 478 m of unknown Earth orientation, which only the message's comments state.
   */
  @Test
  void aMessageThatAScreeningWrote() throws Exception {
    Path file = folder.resolve("screened.cdm");
    Outcome.of(
        "screen",
        CASES + "screening/inertial.oem",
        CASES + "screening/earth-fixed.oem",
        "--hbr",
        "10",
        "--sigma",
        "20,50,20",
        "--output",
        file.toString());
    addWaysOfAMessage(file);
    assertAllAgree(Verdict.UNRESOLVED, 1e-3);
  }

  /** Whole metres and mm/s can hide 0.7 m in each position, though both orbits have z = 0. */
  @Test
  void aRoundedMessageInThePlaneOfTheEquator() throws Exception {
    Iterator<String> values =
        List.of(
                "4949.747",
                "4949.751",
                "0.000",
                "-5.335863",
                "5.335867",
                "0.000000",
                "4950.454",
                "4950.458",
                "0.000",
                "5.335482",
                "-5.335486",
                "0.000000")
            .iterator();
    String text =
        Pattern.compile("(?m)^([XYZ](_DOT)? +=) \\S+")
            .matcher(Files.readString(Path.of("tutorials/data/clear.cdm")))
            .replaceAll(found -> "$1 " + values.next())
            .replaceAll("(?m)^(MISS_DISTANCE +=) \\S+", "$1 1000")
            .replaceAll("(?m)^RELATIVE_.*\n", "");
    Path file = Files.writeString(folder.resolve("equatorial.cdm"), text);
    Conjunction read = MessageReader.withDefaults().read(file).get(0).getConjunction();
    assertTrue(read.getAllowance().getMetres() > Math.sqrt(2));
    addWaysOfAMessage(file);
    assertAllAgree(Verdict.CLEAR, 1e-3);
  }

  private void addWaysOfAMessage(Path file) throws IOException {
    ConjunctionMessage message = MessageReader.withDefaults().read(file).get(0);
    Conjunction given = message.getConjunction();
    Path fleet =
        Files.writeString(
            folder.resolve("fleet.yaml"),
            "satellites: [id: " + given.getPrimary().getId().orElseThrow() + "]");
    ways.put("MessageReader", () -> List.of(Seen.of(ASSESSOR.assess(given))));
    ways.put(
        "Orekit's Cdm",
        () -> {
          Cdm cdm =
              new ParserBuilder(OrekitData.bundled())
                  .buildCdmParser()
                  .parseMessage(new DataSource(file.toFile()));
          return List.of(Seen.of(ASSESSOR.assess(Conjunction.of(cdm, given.getHardBodyRadius()))));
        });
    ways.put("assess", () -> Seen.of(Outcome.of("assess", file.toString(), "--format", "json")));
    ways.put(
        "assess --fleet",
        () ->
            Seen.of(
                Outcome.of(
                    "assess", file.toString(), "--fleet", fleet.toString(), "--format", "json")));
    ways.put(
        "triage",
        () ->
            Seen.of(
                Outcome.of(
                    "triage",
                    fleet.toString(),
                    file.toString(),
                    "--now",
                    "2100-01-01",
                    "--format",
                    "json")));
    ways.put(
        "the planner",
        () ->
            Seen.of(
                AvoidancePlanner.withDefaults()
                    .withEarliest(
                        given
                            .getDate()
                            .shiftedBy(-given.getPrimary().getOrbit().getKeplerianPeriod()))
                    .planMessages(List.of(message))
                    .get(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "tutorials/data/satellite.oem, tutorials/data/debris.oem, HIGH_RISK",
    CASES + "screening/inertial.oem, " + CASES + "screening/earth-fixed.oem, UNRESOLVED"
  })
  void twoEphemerides(Path primary, Path secondary, Verdict verdict) throws Exception {
    addWaysOfEphemerides(primary, secondary, ASSESSOR, "normal");
    assertAllAgree(verdict, 1e-3);
  }

  /**
   * Under Student's t with 3 degrees, a miss of 20 km is not clear at standard deviations of 700 m.
   */
  @ParameterizedTest
  @CsvSource({"30, 20, 0, HIGH_RISK", "3000, 20, 0, CLEAR", "20000, 700, 3, UNRESOLVED"})
  void twoPropagators(double miss, double sigma, int degrees, Verdict verdict) throws Exception {
    ConjunctionAssessor assessor =
        degrees == 0 ? ASSESSOR : ASSESSOR.withErrorLaw(ErrorLaw.studentT(degrees));
    TimeInterval span = window(0, 2400);
    Orbit atTca = Orbits.twoBody(Orbits.LOW).propagate(at(1830)).getOrbit();
    Orbit crossing = Orbits.crossing(atTca, 130, miss);
    Trajectory primary = propagated(atTca, sigma, span).withId("90001");
    Trajectory secondary = propagated(crossing, sigma, span).withId("90002");
    addWaysOfTrajectories("a propagator", primary, secondary, assessor);
    addWaysOfEphemerides(
        Files.writeString(folder.resolve("a.oem"), Oems.kvn(Oems.full(primary, span, 30))),
        Files.writeString(folder.resolve("b.oem"), Oems.kvn(Oems.full(secondary, span, 30))),
        assessor,
        degrees == 0 ? "normal" : "student-t:" + degrees);
    // A table has an error of interpolation, which a propagator has not.
    assertAllAgree(verdict, 0.05);
  }

  private static Trajectory propagated(Orbit orbit, double sigma, TimeInterval span) {
    var sigmas = new Sigmas(sigma, sigma, sigma);
    return Trajectory.of(Orbits.twoBody(orbit), sigmas.on(orbit).getCovariance(), span);
  }

  private void addWaysOfEphemerides(
      Path primary, Path secondary, ConjunctionAssessor assessor, String errors)
      throws IOException {
    TrajectoryReader reader = TrajectoryReader.withDefaults().withDefaultSigmas(SIGMAS);
    addWaysOfTrajectories(
        "TrajectoryReader", reader.read(primary).get(0), reader.read(secondary).get(0), assessor);
    addWaysOfTrajectories(
        "Orekit's Oem",
        Trajectory.of(Oems.parse(Files.readString(primary)), SIGMAS),
        Trajectory.of(Oems.parse(Files.readString(secondary)), SIGMAS),
        assessor);
    ways.put(
        "screen",
        () ->
            Seen.of(
                Outcome.of(
                    "screen",
                    primary.toString(),
                    secondary.toString(),
                    "--hbr",
                    "10",
                    "--sigma",
                    "20,50,20",
                    "--errors",
                    errors,
                    "--format",
                    "json")));
  }

  private void addWaysOfTrajectories(
      String source, Trajectory primary, Trajectory secondary, ConjunctionAssessor assessor) {
    ways.put(
        source,
        () ->
            Screener.of(assessor)
                .withHardBodyRadius(10)
                .screen(List.of(primary), List.of(secondary))
                .getApproaches()
                .stream()
                .map(each -> Seen.of(each.getAssessment()))
                .toList());
    ways.put(
        source + ", screened by the planner",
        () ->
            Seen.of(
                AvoidancePlanner.withDefaults()
                    .withAssessor(assessor)
                    .withLatest(primary.getSpan().getStartDate().shiftedBy(30))
                    .plan(primary, List.of(secondary), primary.getSpan(), 10)));
  }
}
