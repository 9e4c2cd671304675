package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.OrekitData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;

/** What a message says must survive an own ephemeris, a clock, and being written and read again. */
class CombinedInputsTest {
  private static final String OWN = "src/test/resources/cases/own-ephemeris/";

  @TempDir Path folder;

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String read(String file) throws IOException {
    return Files.readString(Path.of(file));
  }

  private static List<String> verdicts(String message, String ephemeris) {
    return Outcome.of("assess", message, "--primary", OWN + ephemeris, "--format", "json")
        .values("verdict")
        .subList(0, 1);
  }

  /** The true miss is 1 m, and the message's TCA has lost its decimals. */
  @Test
  void aWrittenTcaIsNoMoreExactThanItsSource() throws IOException {
    String written = Outcome.of("assess", OWN + "whole-second.cdm", "--format", "cdm").out();
    assertTrue(written.contains("= 2026-03-01T00:30:00\n"), written);
    assertEquals(List.of("UNRESOLVED"), verdicts(write("a.cdm", written), "whole-second.oem"));
  }

  @ParameterizedTest
  @CsvSource({
    "COLLISION_PROBABILITY = 2e-7, CLEAR",
    "COLLISION_PROBABILITY = 17, UNRESOLVED",
    "COMMENT NEARMISS Warning = STATED_HIGH_RISK: meets its secondary seven times., HIGH_RISK"
  })
  void theSameOrbitDoesNotAnswerAStatedRisk(String line, String verdict) throws IOException {
    String text = read(OWN + "itrf.cdm").replaceFirst("MISS_DISTANCE", line + "\nMISS_DISTANCE");
    assertEquals(List.of(verdict), verdicts(write("a.cdm", text), "itrf.oem"));
  }

  @ParameterizedTest
  @CsvSource({
    "2e-3, ACT, 3, false",
    "2e-7, NONE, 0, false",
    "2e-3, ACT, 3, true",
    "2e-7, NONE, 0, true"
  })
  void norDoesItSilenceTheProviderInATriage(String pc, String action, int status, boolean bothOurs)
      throws IOException {
    String text =
        read(OWN + "itrf.cdm")
            .replaceFirst("MISS_DISTANCE", "COLLISION_PROBABILITY = " + pc + "\nMISS_DISTANCE");
    write("own.oem", read(OWN + "itrf.oem"));
    String own = "satellites:\n  - {id: 41001, ephemeris: own.oem}\n";
    String fleet = write("fleet.yaml", bothOurs ? own + "  - {id: 42002}\n" : own);
    if (bothOurs) {
      text =
          text.replace("OBJECT1", "OBJECT3")
              .replace("OBJECT2", "OBJECT1")
              .replace("OBJECT3", "OBJECT2");
    }
    Outcome outcome =
        Outcome.of(
            "triage",
            fleet,
            write("a.cdm", text),
            "--now",
            "2026-02-28T06:00:00",
            "--format",
            "json");
    assertEquals(List.of(action), outcome.values("action"));
    assertEquals(status, outcome.status(), outcome.err());
  }

  /** A geostationary pair 30 m apart at 00:50, whose window lasts twelve hours more. */
  @ParameterizedTest
  @CsvSource({"2026-03-01T00:55:00, 3", "2026-03-01T13:00:00, 0"})
  void aSlowPairWithNoVelocityCovarianceHasAWindowToo(String now, int status) throws IOException {
    String both = read("src/test/resources/cases/series/slow-tca-drift.cdm");
    String first = both.substring(0, both.lastIndexOf("CCSDS_CDM_VERS"));
    String message = write("a.cdm", first.replaceAll("(?m)^C[RTN]DOT.*\n", ""));
    String fleet = write("fleet.yaml", "satellites:\n  - id: 41001\n");
    assertEquals(status, Outcome.of("triage", fleet, message, "--now", now).status());
    assertEquals(
        status, Outcome.of("assess", message, "--now", now, "--fail-on", "high-risk").status());
  }

  @ParameterizedTest
  @CsvSource({"SAT, 1", "OTHERSAT, 0"})
  void aMistypedIdIsNoQuietDay(String name, int status) throws IOException {
    String fleet = write("fleet.yaml", "satellites:\n  - {id: 41010, name: " + name + "}\n");
    Outcome.of("triage", fleet, OWN + "itrf.cdm", "--now", "2026-02-28T06:00:00")
        .assertEnds(status, status == 1 ? "the name of 41010" : "0 events");
  }

  /** Two approaches of a geostationary pair, 23 hours apart, of which the later is the riskier. */
  @Test
  void theFirstOfASlowPairsApproachesSetsTheDeadline() throws IOException {
    String both = read("src/test/resources/cases/series/slow-tca-drift.cdm");
    String first = both.substring(0, both.lastIndexOf("CCSDS_CDM_VERS"));
    String later = first.replace("03-01T00:50", "03-01T23:50").replace("HBR = 10", "HBR = 12");
    String fleet = write("fleet.yaml", "satellites:\n  - {id: 41001, commit: 36h}\n");
    Outcome outcome =
        Outcome.of(
            "triage",
            fleet,
            write("a.cdm", first + later),
            "--now",
            "2026-02-27T08:00:00",
            "--format",
            "json");
    assertEquals(List.of("ACT"), outcome.values("action"));
    assertTrue(outcome.values("deadline").get(0).startsWith("2026-02-27T12:50"), outcome.out());
  }

  @Test
  void aCoarseVelocityHasTheSameAllowanceThroughOrekit() throws IOException {
    String text = read(OWN + "whole-second.cdm").replaceAll("(_DOT = -?\\d\\.\\d\\d)\\d+", "$1");
    Path file = Path.of(write("a.cdm", text));
    Cdm cdm =
        new ParserBuilder(OrekitData.bundled())
            .buildCdmParser()
            .parseMessage(new DataSource(file.toFile()));
    double ofFile =
        Outcome.of("assess", file.toString(), "--format", "json")
            .json()
            .findValue("allowance")
            .asDouble();
    assertTrue(ofFile > 0.1, "allowance " + ofFile);
    assertEquals(ofFile, Conjunction.of(cdm, 10).getAllowance().getMetres(), 0.01 * ofFile);
  }

  @ParameterizedTest
  @CsvSource({"true, orbits, 0", "false, orbits, 1", "true, elsewhere, 1"})
  void satellitesMayShareAFolderOfEphemerides(boolean hasOwn, String theirs, int status)
      throws IOException {
    Files.createDirectory(folder.resolve("orbits"));
    String own = read(OWN + "itrf.oem");
    if (hasOwn) {
      write("orbits/a.oem", own);
    }
    write("orbits/b.oem", own.replaceFirst("OBJECT_ID.*", "OBJECT_ID = 41009"));
    String fleet =
        write(
            "fleet.yaml",
            "satellites:\n  - {id: 41001, ephemeris: orbits}\n  - {id: 41009, ephemeris: %s}\n"
                .formatted(theirs));
    Outcome outcome = Outcome.of("assess", OWN + "itrf.cdm", "--fleet", fleet, "--format", "json");
    assertEquals(status, outcome.status(), outcome.err());
    assertEquals(status == 0 ? "CLEAR" : "UNRESOLVED", outcome.values("verdict").get(0));
  }
}
