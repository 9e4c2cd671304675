package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.testing.AccuracySamples;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class AccuracyCommandTest {
  private static final String PREDICTIONS = "tutorials/data/predictions.oem";
  private static final String TRUTH = "--truth=tutorials/data/definitive.oem";
  private static final String HISTORY = "tutorials/data/history.tle";

  @Test
  void theSamplesAreThoseThatTheGeneratorWrites() throws IOException {
    assertEquals(
        AccuracySamples.all().get("history.tle"),
        Files.readString(Samples.FOLDER.resolve("history.tle")));
  }

  @Test
  void everyFormatGivesTheFactorThatTheSampleWasMadeWith() {
    Outcome json = Outcome.of("accuracy", PREDICTIONS, TRUTH, "--format=json");
    JsonNode all = json.json().get(0);
    assertEquals(0, json.status(), json.err());
    assertEquals(10, all.get("predictions").asInt());
    assertTrue(all.get("scaleSigmaLower").asDouble() < AccuracySamples.FACTOR);
    assertTrue(all.get("scaleSigmaUpper").asDouble() > AccuracySamples.FACTOR);

    List<String> csv =
        Outcome.of("accuracy", PREDICTIONS, TRUTH, "--format=csv").out().lines().toList();
    int column = List.of(csv.get(0).split(",")).indexOf("scaleSigma");
    assertEquals(json.json().size() + 1, csv.size());
    assertEquals(
        all.get("scaleSigma").asDouble(), Double.parseDouble(csv.get(1).split(",")[column]));
    for (String format : List.of("text", "html")) {
      String out = Outcome.of("accuracy", PREDICTIONS, TRUTH, "--format=" + format).out();
      assertTrue(out.replace('\n', ' ').contains("fail the realism test"), format);
    }
  }

  @Test
  void theOneWrongSetIsTheOneGrossError() {
    int gross = 0;
    for (JsonNode record : Outcome.of("accuracy", HISTORY, "--format=json").json()) {
      for (JsonNode error : record.get("grossErrors")) {
        assertEquals(AccuracySamples.MISTAKEN, record.get("id").asInt());
        assertEquals(-40_000, error.get("errorRtn").get(1).asDouble(), 2000);
        gross++;
      }
    }
    assertEquals(1, gross);
  }

  @Test
  void aBadFileLosesOnlyItself() {
    Outcome outcome = Outcome.of("accuracy", HISTORY, "absent.tle", "--format=json");
    outcome.assertEnds(1, "absent.tle");
    assertEquals(11, outcome.json().get(0).get("objects").asInt());
    assertTrue(outcome.json().get(0).get("remarks").get(0).asText().contains("absent.tle"));
  }

  @Test
  void mistakesAreNamed() {
    Outcome.of("accuracy", "tutorials/data/catalogue.tle").assertEnds(1, "at least half an orbit");
    Outcome.of("accuracy", "tutorials/data/debris.oem", TRUTH).assertEnds(1, "No true orbit");
    Outcome.of("accuracy", HISTORY, "--format=cdm").assertEnds(2, "--format");
    Outcome.of("accuracy", HISTORY, "--output=" + HISTORY).assertEnds(2, "input");
  }
}
