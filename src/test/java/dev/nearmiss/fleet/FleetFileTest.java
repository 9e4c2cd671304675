package dev.nearmiss.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Direction;
import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetFileTest {
  @TempDir Path folder;

  private FleetFile read(String text) throws IOException {
    return FleetFile.read(Files.writeString(folder.resolve("fleet.yaml"), text));
  }

  @Test
  void onlyTheIdIsNeeded() throws IOException {
    FleetFile fleet = read("satellites:\n  - id: 00005\n");
    Satellite only = fleet.getSatellites().get(0);
    assertEquals("00005", only.getId());
    assertSame(only, fleet.find("5").orElseThrow());
    assertEquals(12 * 3600, only.getCommit());
    assertEquals(3600, only.getUplink());
    assertEquals(8 * 3600, only.getUpdateInterval());
    assertTrue(only.getRadius().isEmpty() && only.getEphemeris().isEmpty());
  }

  @Test
  void aSatellitesOwnValuesReplaceTheDefaults() throws IOException {
    FleetFile fleet =
        read(
            """
            satellites:
              - {id: 1, name: One, commit: 6h, direction: any, ephemeris: orbits/1}
              - id: 2020-001A
            defaults:
              commit: 1d
              radius: 150 cm
              max-delta-v: 50 mm/s
            """);
    Satellite one = fleet.find("one").orElseThrow();
    assertEquals(6 * 3600, one.getCommit());
    assertEquals(86400, fleet.find("2020-001a").orElseThrow().getCommit());
    assertEquals(1.5, one.getRadius().orElseThrow());
    assertEquals(folder.resolve("orbits/1"), one.getEphemerisPath().orElseThrow());
    AvoidancePlanner planner = one.configure(AvoidancePlanner.withDefaults());
    assertEquals(0.05, planner.getMaxDeltaV());
    assertEquals(Direction.ANY, planner.getDirection());
  }

  @Test
  void readsWhatWindowsSaves() throws IOException {
    Path file = folder.resolve("fleet.yaml");
    Files.writeString(
        file, "satellites:\r\n- id: 7\r\n  name: Ørsted\r\n", StandardCharsets.UTF_16);
    assertEquals("Ørsted (7)", FleetFile.read(file).getSatellites().get(0).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          satellites:/- id: 1/  raduis: 2       | line 3: unknown key 'raduis'; the nearest known key is 'radius'
          satellites:/- id: 1/  hbr: 2          | the nearest known key is 'radius'
          satelites:/- id: 1                    | line 1: unknown key 'satelites'; the nearest known key is 'satellites'
          satellites:/- id: 1/radius: 2         | line 3: unknown key 'radius'; indent it
          satellites:/- id: 1/  radius: 2 kg    | line 3: radius: '2 kg' is not a length
          satellites:/- id: 1/  radius: -2      | line 3: radius: the value must be positive
          satellites:/- id: 1/  radius:         | line 3: radius has no value
          satellites:/- id: 1/  radius: [1, 2]  | line 3: radius: give one value
          satellites:/- id: 1/  commit: 12m     | line 3: commit: '12m' is not a time
          satellites:/- id: 1/  target-pc: 2    | line 3: target-pc: the target Pc must be
          satellites:/- id: 1/  direction: up   | line 3: direction: 'up' is not one of
          satellites:/- id: 1/  id: 2           | line 3: id is already given on line 2
          satellites:/- id: 05/- id: 5          | line 3: 5 is already the id on line 2
          satellites:/- id: 1/  thrust: 1 mN    | line 2: 1 has a thrust, so it needs a mass
          satellites:/- id: 1/  thrust: 1/  acceleration: 1 | line 4: acceleration: give either
          satellites:/- name: A                 | line 2: the satellite has no id
          satellites:/- id: 1, 2                | line 2: id: '1, 2' is not a catalogue number
          satellites:/- id:1                    | line 2: a satellite must consist of keys and values
          satellites:/- id: 1/ name: A          | line 3: this is not valid YAML
          satellites: []                        | line 1: the file must have 'satellites:'
          defaults: {id: 1}/satellites: [id: 1] | line 1: id belongs to one satellite
          ""                                    | the file is empty
          """)
  void aBrokenFileNamesTheLineAndTheCause(String lines, String cause) {
    String message =
        assertThrows(NearmissException.class, () -> read(lines.replace('/', '\n'))).getMessage();
    assertTrue(message.contains("fleet.yaml: ") && message.contains(cause), message);
  }
}
