package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.orbits.Orbit;

/** A neighbour 3 km ahead, which a burn of the satellite reaches an orbit later. */
class SlowPairPlanTest {
  private static final double BURN = 1200;
  private static final double END = 9000;

  @TempDir Path folder;
  private String coasting;
  private String burning;
  private String neighbour;

  private static OemSegment segment(Orbit orbit, String id, double from, double to) {
    var covariance = new Encounters.Sigmas(2, 20, 2).on(orbit).getCovariance();
    var span = Orbits.window(from, to);
    return Oems.full(
        Trajectory.of(Orbits.keplerian(orbit), covariance, span).withId(id), span, 120);
  }

  private String write(String name, OemSegment... segments) throws IOException {
    return Files.writeString(folder.resolve(name), Oems.kvn(segments)).toString();
  }

  /** By Hill's equations a burn of Δv drifts by −3 Δv T in an orbit, and ends at its own height. */
  @BeforeEach
  void writeEphemerides() throws IOException {
    Orbit own = Orbits.orbit(7.078e6, 0, 98.2, 30, 40, 50);
    double share =
        -3000 / (3 * own.getKeplerianPeriod() * own.getPVCoordinates().getVelocity().getNorm());
    Orbit burned = Encounters.faster(own.shiftedBy(BURN), 1 + share);
    coasting = write("coasting.oem", segment(own, "2020-100A", 0, END));
    burning =
        write(
            "burning.oem",
            segment(own, "2020-100A", 0, BURN),
            segment(burned, "2020-100A", BURN, END));
    neighbour = write("neighbour.oem", segment(Encounters.ahead(own, 3000), "2020-200A", 0, END));
  }

  @Test
  void ownEphemerisKeepsTheMessagesWindowAndItsBurnIsNotOverlooked() {
    String message =
        Outcome.of("screen", coasting, neighbour, "--hbr", "10", "--format", "cdm").out();
    Outcome given = Outcome.withInput(message, "assess", "-", "--format", "json");
    Outcome same =
        Outcome.withInput(message, "assess", "-", "--format", "json", "--primary", coasting);
    assertEquals(List.of("CLEAR"), same.values("verdict"));
    assertEquals(given.values("windowStart"), same.values("windowStart"));
    assertEquals(given.values("windowEnd"), same.values("windowEnd"));
    Outcome burned =
        Outcome.withInput(message, "assess", "-", "--format", "json", "--primary", burning);
    assertEquals(List.of("HIGH_RISK"), burned.values("verdict"));
    assertEquals(0, burned.json().get(0).get("missDistance").asDouble(), 1);
  }

  @Test
  void theCommandThatAScreeningSuggestsPlansForASlowPair() {
    JsonNode plans = OperatorOutputTest.follow("screen " + burning + " " + neighbour + " --hbr 10");
    assertEquals(List.of("true", "true"), plans.findValuesAsText("reached"));
    assertEquals(
        List.of("CLEAR"), plans.get(1).findValuesAsText("verdict").stream().distinct().toList());
  }
}
