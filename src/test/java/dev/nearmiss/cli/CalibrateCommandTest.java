package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class CalibrateCommandTest {
  private static Outcome calibrate(String arguments) {
    return Outcome.of(("calibrate tutorials/data/" + arguments).split(" "));
  }

  private static JsonNode row(Outcome outcome, String method, double level) {
    return outcome.json().findParents("method").stream()
        .filter(
            row ->
                row.get("method").asText().equals(method) && row.get("level").asDouble() == level)
        .filter(row -> row.get("tail").asText().equals("left"))
        .findFirst()
        .orElseThrow();
  }

  /** Against Elkantassi and Davison's table for case C at c² = 1, from a million samples. */
  @Test
  void caseCGivesThePapersRate() {
    Outcome outcome = calibrate("case-c.cdm --format json --threads 3");
    JsonNode wald = row(outcome, "wald", 0.025);
    assertEquals(3.5192e-2, wald.get("rate").asDouble(), 4 * wald.get("standardError").asDouble());
    assertEquals(4 * 2 * 6, outcome.json().size());
    assertEquals(outcome.out(), calibrate("case-c.cdm --format json --threads 1").out());
  }

  @Test
  void atTheThresholdItAlsoCountsTheClassicalRulesErrors() {
    String options = "diluted.cdm --truth threshold --samples 1000 --level 0.2";
    assertEquals(1, row(calibrate(options + " --format json"), "pc", 1e-4).get("rate").asDouble());
    assertEquals(
        0.2, row(calibrate(options + " --format json"), "exact", 0.2).get("rate").asDouble(), 0.04);
    assertTrue(calibrate(options).out().contains("called this pass safe in 100 "));
    List<String> csv = calibrate(options + " --format csv").out().lines().toList();
    assertTrue(csv.get(0).startsWith("method,tail,level,rate,standardError") && csv.size() == 50);
  }

  @Test
  void refusesWhatItCannotSimulate() {
    calibrate("updates.cdm").assertEnds(1, "a second message");
    calibrate("absent.cdm").assertEnds(1, "absent.cdm");
    calibrate("clear.cdm --samples 0").assertEnds(2, "--samples");
    calibrate("clear.cdm --errors laplace").assertEnds(2, "--errors");
  }
}
