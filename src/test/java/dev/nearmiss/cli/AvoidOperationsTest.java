package dev.nearmiss.cli;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;

/** {@code avoid} with a thruster, a fleet file, a catalogue and the user's own burn. */
class AvoidOperationsTest {
  private static final String CURVED = "tutorials/data/curved.cdm --from 2026-03-14T03:00";
  private static final double TCA = 19_200;

  @TempDir Path folder;

  private static Outcome avoid(String line, Object... more) {
    return Outcome.of(
        Stream.concat(
                Stream.of(("avoid --format json " + line).strip().split(" ")),
                Stream.of(more).map(String::valueOf))
            .toArray(String[]::new));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path ephemeris(String id, Orbit orbit) throws IOException {
    var span = Orbits.window(0, 2.5 * TCA);
    var covariance = new Encounters.Sigmas(4, 30, 4).on(orbit).getCovariance();
    Trajectory path =
        Trajectory.of(
            Orbits.keplerian(orbit),
            Orbits.EME2000,
            date -> new StateCovariance(covariance.getMatrix(), date, covariance.getLOF()),
            span);
    return write(id + ".oem", Oems.kvn(Oems.full(path.withId(id), span, 120)));
  }

  private static Orbit crossing(double degrees) {
    return Encounters.faster(Orbits.crossing(Orbits.LOW.shiftedBy(TCA), degrees, 5), 1.02);
  }

  @Test
  void aPlansFieldsDescribeItsBurns() {
    Outcome run =
        avoid(CURVED + " --thrust 1mN --mass 200kg --longest-burn 25min --return-within 24h");
    assertEquals(0, run.status(), run.err());
    JsonNode plan = run.json().get(0);
    double avoiding = 0;
    double all = 0;
    for (JsonNode burn : plan.get("burns")) {
      double along = burn.at("/deltaV/1").asDouble();
      assertRelative(5e-6 * burn.get("duration").asDouble(), Math.abs(along), 1e-4, "thrust");
      avoiding += burn.get("purpose").asText().equals("avoid") ? along : 0;
      all += along;
    }
    assertEquals(avoiding, plan.at("/deltaV/1").asDouble(), 1e-12);
    assertEquals(0, all, 1e-4);
    assertRelative(-3 * 86_400 * avoiding, plan.get("drift").asDouble(), 0.01, "drift");
    assertFalse(plan.get("notices").toString().contains("assumes an impulse"));
    assertTrue(avoid(CURVED).out().contains("assumes an impulse"));
  }

  @Test
  void aPlansOwnDateAndDeltaVGiveItAgainAsTheUsersBurn() {
    String line = CURVED + " --acceleration 5e-6";
    JsonNode least = avoid(line).json().get(0);
    String burn =
        least.get("date").asText()
            + ","
            + least.get("deltaV").toString().replaceAll("[\\[\\] ]", "");
    Outcome run = avoid(line, "--burn", burn);
    assertEquals(List.of("pc", "clear", "given"), run.values("target"));
    assertRelative(
        least.at("/after/0/pc").asDouble(), run.json().at("/2/after/0/pc").asDouble(), 1e-3, "Pc");
  }

  @Test
  void aPageShowsTheUsersBurnWhenItIsTooLateForAnyOther() {
    Outcome run =
        Outcome.of(
            "avoid tutorials/data/curved.cdm --now 2026-03-14T09:00 --burn 2026-03-14T05:00,0,0.02,0 --format html"
                .split(" "));
    assertEquals(3, run.status(), run.err());
    assertTrue(run.out().contains("What to fly") && run.out().contains("Given plan"));
  }

  @Test
  void theSatelliteMayBeEitherObject() throws IOException {
    Path turned = write("turned.cdm", Samples.message(Samples.curved().swapped(), "T", 24, "test"));
    JsonNode usual = avoid(CURVED).json().get(0);
    Path fleet = write("fleet.yaml", "satellites:\n  - id: 90001\n");
    for (String who : List.of("--satellite 90001", "--satellite samplesat", "--fleet " + fleet)) {
      JsonNode plan = avoid("--from 2026-03-14T03:00 " + who, turned).json().get(0);
      assertEquals("90001", plan.at("/primary/id").asText());
      assertEquals("90005", plan.at("/after/0/secondary/id").asText());
      assertRelative(usual.get("size").asDouble(), plan.get("size").asDouble(), 1e-3, who);
    }
  }

  @Test
  void ofTwoSatellitesTheOneThatNeedsLessBurnsAndOptionsOverrideTheFile() throws IOException {
    for (String weak : List.of("90001", "90005")) {
      String strong = weak.equals("90001") ? "90005" : "90001";
      Path fleet =
          write(
              "fleet.yaml",
              "satellites:\n  - id: "
                  + weak
                  + "\n    max-delta-v: 1 mm/s\n  - id: "
                  + strong
                  + "\n");
      Outcome run = avoid(CURVED, "--fleet", fleet);
      assertEquals(0, run.status(), run.err());
      assertEquals(2, run.json().size());
      assertEquals(strong, run.json().at("/0/primary/id").asText());
      assertTrue(run.out().contains(strong + " avoids the other, as it needs less"), run.out());
      assertEquals(3, avoid(CURVED, "--fleet", fleet, "--satellite", weak).status());
      assertEquals(
          0, avoid(CURVED + " --max-delta-v 1", "--fleet", fleet, "--satellite", weak).status());
    }
  }

  @Test
  void aSatelliteWhoseTargetNeedsNoBurnIsNotLeftToAvoidTheOther() throws IOException {
    Path fleet = write("fleet.yaml", "satellites: [{id: 90001}, {id: 90005, target-pc: 0.5}]");
    JsonNode plan = avoid(CURVED, "--fleet", fleet).json().get(0);
    assertEquals("90001", plan.at("/primary/id").asText());
    assertTrue(plan.at("/after/0/pc").asDouble() <= 3e-6, plan.toString());
  }

  @Test
  void anEphemerisUnderAnotherIdIsScreenedWithItsSatellitesScaleSigma() throws IOException {
    ephemeris("2020-100A", Orbits.LOW);
    Path other = ephemeris("2020-200A", crossing(120));
    List<Double> sizes = new ArrayList<>();
    for (String keys :
        List.of("id: 2020-100A, scale-sigma: 3", "id: 45000, scale-sigma: 3", "id: 45000")) {
      Path fleet = write("fleet.yaml", "satellites: [{" + keys + ", ephemeris: 2020-100A.oem}]");
      Outcome run = avoid("", "--fleet", fleet, "--against", other);
      assertEquals(0, run.status(), run.err());
      sizes.add(run.json().at("/1/size").asDouble());
    }
    assertEquals(sizes.get(0), sizes.get(1));
    assertTrue(sizes.get(1) > 1.5 * sizes.get(2), sizes::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"burned.oem", "burned.ocm"})
  void aPlanFromEphemeridesIsWrittenAndScreensAsItSaid(String name) throws IOException {
    Path own = ephemeris("2020-100A", Orbits.LOW);
    Path other = ephemeris("2020-200A", crossing(120));
    Path burned = folder.resolve(name);
    Outcome run =
        avoid(
            "--hbr 10 --acceleration 1e-5 --return-within 7h --plan pc --ephemeris-frame EME2000",
            "--primary",
            own,
            "--against",
            other,
            "--write-ephemeris",
            burned);
    assertEquals(0, run.status(), run.err());
    JsonNode plan = run.json().get(0);
    assertTrue(plan.get("screened").asBoolean() && plan.get("burns").size() >= 3, plan.toString());
    JsonNode found =
        Outcome.of("screen", "" + burned, "" + other, "--hbr", "10", "--format", "json")
            .json()
            .get(0);
    assertEquals(
        plan.at("/after/0/missDistance").asDouble(), found.get("missDistance").asDouble(), 0.05);
    assertRelative(plan.at("/after/0/pc").asDouble(), found.get("pc").asDouble(), 0.02, "Pc");
    assertEquals(name.endsWith("ocm"), Files.readString(burned).contains("MAN_START"));
  }

  @Test
  void aFleetIsScreenedWithNoMessage() throws IOException {
    ephemeris("2020-100A", Orbits.LOW);
    ephemeris("2020-200A", crossing(120));
    Path far = ephemeris("2020-300A", Orbits.orbit(8e6, 0, 10, 0, 0, 0));
    Path fleet =
        write(
            "fleet.yaml",
            "satellites:\n  - {id: 2020-100A, ephemeris: 2020-100A.oem, max-delta-v: 0.0001}\n  - {id: 2020-200A, ephemeris: 2020-200A.oem}\n");
    Outcome run = avoid("", "--fleet", fleet, "--against", far);
    assertEquals(0, run.status(), run.err());
    assertEquals(0, run.json().at("/1/size").asDouble());
    assertTrue(
        run.json().at("/3/size").asDouble() > 0
            && run.out().contains("2020-200A avoids the other"));
  }

  @Test
  void eventsThatStayFarFromRiskAreOnlyCounted() throws IOException {
    var text = new StringBuilder(Files.readString(Path.of("tutorials/data/curved.cdm")));
    for (int i = 0; i < 12; i++) {
      Orbit own = Samples.curved().getPrimary().getOrbit().shiftedBy(9000.0 * (i + 1));
      var sigmas = new Encounters.Sigmas(10, 100, 10);
      Conjunction far =
          Conjunction.of(
              sigmas.on(own).withId("90001"),
              sigmas.on(Orbits.crossing(own, 90, 3000)).withId("" + (100 + i)),
              10);
      text.append(Samples.message(far, "M" + i, 24 + 2.5 * (i + 1), "test"));
    }
    Path file = write("many.cdm", text.toString());
    String out = Outcome.of("avoid", "" + file).out();
    assertTrue(out.contains("Not shown: 12 conjunctions") && out.lines().count() < 60, out);
    assertEquals(13, avoid("", file).json().at("/1/after").size());
  }
}
