package dev.nearmiss.fleet;

import static dev.nearmiss.testing.FleetSamples.FIRST;
import static dev.nearmiss.testing.FleetSamples.NOW;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.FleetSamples;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;

/**
 * An object is placed where the unscreened plan would take the satellite, three hours after TCA. A
 * separate screening of each plan's trajectory then shows whether that plan meets the object.
 */
class ScreenedTriageTest {
  private static final double HOUR = 3600;
  private static final String OWN = "{id: 90001, ephemeris: own.oem, radius: 5 m}";

  @TempDir Path folder;

  /** Where the object's trajectory is given. An out-of-date ephemeris must not hide the entry. */
  @ParameterizedTest
  @ValueSource(strings = {"catalogue", "fleet", "catalogue, with an old ephemeris in the fleet"})
  void aConjunctionThatScreeningFindsChangesThePlan(String where) throws IOException {
    ephemeris("own.oem", "90001", FIRST.orbit(), 12);
    Files.writeString(
        folder.resolve("pass.cdm"), FleetSamples.message(FIRST.pass(90021, 6, 5, 1), 1));
    Plan unscreened = plan(OWN);
    Orbit burned =
        unscreened.getTrajectory().orElseThrow().getState(NOW.shiftedBy(9 * HOUR)).getOrbit();
    Orbit crossing = Encounters.faster(Orbits.crossing(burned, 70, 0), 1.02);
    Path object = ephemeris("object.oem", "90011", crossing, 12);
    assertTrue(greatestPc(unscreened, object) > 1e-3);

    ephemeris("old.oem", "90011", crossing, 2);
    Plan screened =
        switch (where) {
          case "catalogue" -> plan(OWN, object);
          case "fleet" ->
              plan(
                  OWN + ", {id: 90011, ephemeris: object.oem}",
                  ephemeris("far.oem", "90099", Encounters.orbit(8e6, 0, 10, 0), 12));
          default -> plan(OWN + ", {id: 90011, ephemeris: old.oem}", object);
        };
    assertTrue(screened.isReached(), screened::toString);
    assertTrue(screened.getAfter().get(0).getProbabilityOfCollision().getValue() <= 3e-6);
    assertTrue(greatestPc(screened, object) <= 3e-6, screened::toString);
  }

  private Path ephemeris(String file, String id, Orbit orbit, double hours) throws IOException {
    return Files.writeString(
        folder.resolve(file),
        FleetSamples.ephemeris(id, orbit, NOW, NOW, NOW.shiftedBy(hours * HOUR)));
  }

  private Plan plan(String satellites, Path... catalogue) throws IOException {
    Path fleet =
        Files.writeString(folder.resolve("fleet.yaml"), "satellites: [" + satellites + "]");
    TriageResult result =
        Triage.of(FleetFile.read(fleet))
            .withNow(NOW)
            .withCatalogue(catalogue)
            .run(folder.resolve("pass.cdm"));
    assertTrue(
        result.getNotices().stream()
            .map(Notice::getMessage)
            .allMatch(one -> one.contains(" screened from ")),
        result.getNotices()::toString);
    return result.getDecisions(Action.ACT).get(0).getPlan().orElseThrow();
  }

  private static double greatestPc(Plan plan, Path object) {
    Trajectory burned = plan.getTrajectory().orElseThrow();
    return Screener.of(ConjunctionAssessor.withDefaults())
        .screen(List.of(burned), TrajectoryReader.withDefaults().read(object))
        .getApproaches()
        .stream()
        .map(Approach::getAssessment)
        .map(Assessment::getProbabilityOfCollision)
        .mapToDouble(pc -> pc.getValue())
        .max()
        .orElse(0);
  }
}
