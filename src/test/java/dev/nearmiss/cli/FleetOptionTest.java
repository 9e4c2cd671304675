package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code assess --fleet}, and options with units. */
class FleetOptionTest {
  @TempDir Path folder;

  private Outcome assess(String satellite, String options) throws IOException {
    Path fleet = Files.writeString(folder.resolve("fleet.yaml"), "satellites:\n- " + satellite);
    return Outcome.of(
        ("assess tutorials/data/clear.cdm --format json --fleet " + fleet + " " + options)
            .split(" "));
  }

  @Test
  void oursComesFirstWithItsRadius() throws IOException {
    JsonNode result = assess("{id: 90004, radius: 0.02 km}", "").json().get(0);
    assertEquals("90004", result.at("/primary/id").asText());
    assertEquals(25, result.get("hardBodyRadius").asDouble());
  }

  @Test
  void aForcedRadiusStays() throws IOException {
    JsonNode result = assess("{id: 90004, radius: 20}", "--hbr 700cm --window 2h").json().get(0);
    assertEquals(7, result.get("hardBodyRadius").asDouble());
  }

  @Test
  void faultsAreNamed() throws IOException {
    assess("{id: 90001, ephemeris: gone.oem}", "").assertEnds(1, "gone.oem");
    assess("{id: 90001, ephemeri: a}", "").assertEnds(1, "line 2: unknown key 'ephemeri'");
    assess("id: 7", "").assertEnds(0, "neither of which is in the fleet file");
    assess("id: 7", "--hbr 3kg").assertEnds(2, "'3kg' is not a length");
  }
}
