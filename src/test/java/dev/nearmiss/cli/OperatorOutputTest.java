package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator checks first, what is folded into counts, and what has passed. */
class OperatorOutputTest {
  private static final String CATALOGUE =
      "screen tutorials/data/satellite.tle tutorials/data/catalogue.tle --from 2026-03-01 --to 2026-03-03 --distance 1000km";

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("tutorials/data", name + ".cdm"));
  }

  private static Outcome assess(String messages, String options) {
    return Outcome.withInput(messages, ("assess - " + options).strip().split(" "));
  }

  /** The text, with its lines joined. */
  private static String prose(Outcome outcome) {
    return outcome.out().replaceAll("\\s+", " ");
  }

  private static long rows(Outcome outcome, String verdict) {
    return outcome.out().lines().filter(line -> line.matches(verdict + " +\\S+ / .*")).count();
  }

  /** The provider's own relative position and variances are the reference. */
  @Test
  void theMissVectorAndTheSigmasAreThoseThatARealMessageStates() throws IOException {
    Path file;
    try (Stream<Path> files = Files.list(Shared.path("messages/nasa"))) {
      file =
          files
              .filter(one -> one.toString().contains("20580_conj_000022015"))
              .findFirst()
              .orElseThrow();
    }
    String message = Files.readString(file);
    JsonNode result = assess(message, "--format json").json().get(0);
    for (int i = 0; i < 3; i++) {
      char axis = "RTN".charAt(i);
      // TCA is given to a millisecond, in which the objects move a few metres.
      assertEquals(
          stated(message, "RELATIVE_POSITION_" + axis).get(0),
          result.get("missRtn").get(i).asDouble(),
          2);
      List<Double> variances = stated(message, "C" + axis + "_" + axis);
      assertEquals(
          Math.sqrt(variances.get(0)), result.at("/primary/sigmaRtn/" + i).asDouble(), 1e-6);
      assertEquals(
          Math.sqrt(variances.get(1)), result.at("/secondary/sigmaRtn/" + i).asDouble(), 1e-6);
    }
  }

  private static List<Double> stated(String message, String key) {
    return Pattern.compile("(?m)^" + key + " *= *(\\S+)")
        .matcher(message)
        .results()
        .map(found -> Double.valueOf(found.group(1)))
        .toList();
  }

  @Test
  void theOtherOperatorIsToBeAskedFirstIfItsObjectCanManoeuvre() throws IOException {
    String message =
        sample("curved")
            .replaceFirst(
                "(?s)(OBJECT2.*?)MANEUVERABLE[^\\n]*",
                "$1MANEUVERABLE = YES\nOBJECT_TYPE = PAYLOAD\nOPERATOR_ORGANIZATION = Example Space\n"
                    + "OPERATOR_EMAIL = desk@example.org\nTIME_LASTOB_END = 2026-03-13T09:29:55");
    JsonNode result = assess(message, "--format json").json().get(0);
    assertEquals("COORDINATE", result.get("nextStep").asText());
    assertEquals("PAYLOAD", result.at("/secondary/type").asText());
    assertEquals("Example Space", result.at("/secondary/operator").asText());
    assertTrue(result.at("/secondary/manoeuvrable").asBoolean());
    assertEquals(86_400, result.at("/secondary/dataAge").asDouble(), 1);
    assertTrue(result.at("/primary/dataAge").isNull());
    String text = prose(assess(message, ""));
    assertTrue(
        text.matches(".*Next: coordinate first with Example Space \\(.*desk@example.org.*"), text);
    assertTrue(text.contains("payload; can manoeuvre"), text);
  }

  @ParameterizedTest
  @CsvSource({"curved, PLAN_BURN", "diluted, GET_TRACKING", "clear, NONE"})
  void theNextStepHasACodeInJsonAndCsv(String name, String code) throws IOException {
    assertEquals(List.of(code), assess(sample(name), "--format json").values("nextStep"));
    List<String> csv = assess(sample(name), "--format csv").out().lines().toList();
    int column = List.of(csv.get(0).split(",")).indexOf("nextStep");
    assertEquals(code, csv.get(1).split(",", -1)[column]);
  }

  /** The verdict itself is the reference: just under the σ that the advice names, it is CLEAR. */
  @Test
  void theAdviceGivesTheSigmaAtWhichTheVerdictTurns() throws IOException {
    String text = prose(assess(sample("diluted"), ""));
    assertTrue(
        text.contains(
            "90003's in-track σ is 25 km. For CLEAR it would have to fall to about 980 m"),
        text);
    assertTrue(assess(sample("diluted"), "--scale-sigma " + 970 / 25e3).out().startsWith("CLEAR"));
    assertTrue(
        assess(sample("diluted"), "--scale-sigma " + 990 / 25e3).out().startsWith("UNRESOLVED"));
  }

  @Test
  void trackingIsNotAdvisedWhereItCannotHelp() throws IOException {
    String text = prose(assess(sample("diluted"), "--threshold 1000"));
    assertTrue(text.contains("Smaller errors alone would not make it CLEAR"), text);
    assertFalse(text.toLowerCase(Locale.ROOT).contains("better tracking"), text);
  }

  @Test
  void aPassedEventComesLastAndMeetsNoFailOn() throws IOException {
    String both = sample("curved") + sample("clear");
    for (String group : List.of("events", "messages")) {
      String options = "--fail-on high-risk --group " + group;
      assertEquals(3, assess(both, options).status());
      assertEquals(3, assess(both, options + " --now 2026-03-14T09:29:50").status());
      assertEquals(0, assess(both, options + " --now 2026-03-14T09:29:57").status());
    }
    String text = prose(assess(both, "--now 2026-03-14T09:29:57"));
    assertTrue(
        text.matches(".* 0 HIGH_RISK.* 1 passed.* CLEAR 90001.* PASSED 90001.*it was HIGH_RISK.*"),
        text);
    assertFalse(text.contains("nearmiss avoid"));
    assertEquals(
        List.of("PASSED", "NONE"),
        assess(both, "--now 2026-03-14T09:29:57 --format json").values("nextStep"));
  }

  @Test
  void aSlowPairHasNotPassedUntilItsWindowIsOver() {
    var sigmas = new Encounters.Sigmas(10, 100, 10);
    var pair =
        Conjunction.of(
            sigmas.on(Encounters.LOW), sigmas.on(Encounters.ahead(Encounters.LOW, 20)), 10);
    String message = Samples.message(pair, "TRAILING", 24, "Made up.");
    Instant end = Instant.parse(assess(message, "--format json").values("windowEnd").get(0));
    assertEquals(3, assess(message, "--fail-on unresolved --now " + end.minusSeconds(60)).status());
    assertEquals(0, assess(message, "--fail-on unresolved --now " + end.plusSeconds(60)).status());
  }

  @Test
  void showHidesMilderResultsButNotTheirStatus() throws IOException {
    String all = sample("clear") + sample("diluted") + sample("curved");
    assertEquals(
        List.of("UNRESOLVED", "HIGH_RISK"),
        assess(all, "--show unresolved --format json").values("verdict"));
    assertTrue(
        assess(all, "--show high-risk").out().contains("Not listed: 1 UNRESOLVED, 1 CLEAR."));
    assertEquals(3, assess(sample("diluted"), "--show high-risk --fail-on unresolved").status());
  }

  @Test
  void aLargeScreeningOpensWithASummaryThatAgreesWithItsRecords() {
    String command = CATALOGUE + " --sigma 100,1000,100 --hbr 10";
    List<String> verdicts = Outcome.of((command + " --format json").split(" ")).values("verdict");
    long clear = verdicts.stream().filter("CLEAR"::equals).count();
    Outcome text = Outcome.of(command.split(" "));
    assertTrue(
        prose(text)
            .matches(
                ".*The riskiest passes:.*most passes:.*90100 SATELLITE %d \\d+ \\d+ %d .*by altitude:.*Not listed: %d CLEAR.*"
                    .formatted(verdicts.size(), clear, clear - 10)),
        text.out());
    assertEquals(10, rows(text, "CLEAR"));
    assertEquals(clear, rows(Outcome.of((command + " --show clear").split(" ")), "CLEAR"));
  }

  @Test
  void passesThatOnlyAWrongElementSetCouldSpoilAreCounted() {
    Outcome folded = Outcome.of(CATALOGUE.split(" "));
    long listed = rows(Outcome.of((CATALOGUE + " --show unresolved").split(" ")), "UNRESOLVED");
    long held = listed - rows(folded, "UNRESOLVED");
    assertTrue(held > 100, folded.out());
    assertTrue(prose(folded).contains(held + " passes are UNRESOLVED only because"), folded.out());
  }

  /** Runs the first command that a report suggests, and returns its plans. */
  static JsonNode follow(String screening) {
    Matcher suggested =
        Pattern.compile("nearmiss (avoid .*)")
            .matcher(Outcome.of(screening.split(" ")).out().replaceAll("\\\\\n *", ""));
    assertTrue(suggested.find(), screening);
    Outcome plans = Outcome.of((suggested.group(1) + " --format json").split(" "));
    assertEquals(0, plans.status(), suggested.group(1) + "\n" + plans.err());
    return plans.json();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DATA/satellite.oem DATA/debris.oem --hbr 10 --distance 500",
        "DATA/satellite.tle DATA/catalogue.tle --from 2026-03-01 --to 2026-03-02 --exclude 90106 --sigma 20,200,20 --hbr 20",
        "DIR --hbr 10",
        "DATA/satellite.oem DATA/debris.oem --fleet DIR/../fleet.yaml"
      })
  void theCommandThatAScreeningSuggestsPlansItsBurn(String arguments, @TempDir Path folder)
      throws IOException {
    Path both = Files.createDirectory(folder.resolve("both"));
    for (String name : List.of("satellite.oem", "debris.oem")) {
      Files.copy(Path.of("tutorials/data", name), both.resolve(name));
    }
    Files.writeString(
        folder.resolve("fleet.yaml"), "satellites:\n  - id: 2020-100A\n    radius: 9 m\n");
    JsonNode plans =
        follow(
            "screen "
                + arguments.replace("DATA", "tutorials/data").replace("DIR", both.toString()));
    assertTrue(plans.get(0).get("size").asDouble() > 0);
  }

  @Test
  void helpListsEverydayOptionsFirstAndThoseForResearchLast() {
    for (String command : List.of("assess", "screen", "avoid", "calibrate")) {
      String help = prose(Outcome.of(command, "--help"));
      assertTrue(
          help.matches(".*Everyday options:.*--output.*--level.*Research options:.*--model.*"),
          help);
    }
  }
}
