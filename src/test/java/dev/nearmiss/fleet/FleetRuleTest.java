package dev.nearmiss.fleet;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.FleetSamples;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;

/** What the fleet file puts into a message. Ours is 90001, and the other object is 90004. */
class FleetRuleTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final Conjunction PASS = Samples.clear();
  private static final String MESSAGE = Samples.message(PASS, "M", 24, "Made up.");

  @TempDir Path folder;
  private final List<Notice> notices = new ArrayList<>();

  private Update assess(String satellites, String message) throws IOException {
    FleetFile fleet =
        FleetFile.read(
            Files.writeString(folder.resolve("fleet.yaml"), "satellites: [" + satellites + "]"));
    try (var found =
        MessageReader.withDefaults().split(Files.writeString(folder.resolve("m.cdm"), message))) {
      return fleet.assess(fleet.parse(found.findFirst().orElseThrow()), ASSESSOR, notices::add);
    }
  }

  /** Writes an ephemeris that was made some hours before TCA and ends some seconds after it. */
  private void ephemeris(String name, String id, Orbit orbit, double hours, double end)
      throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(
        folder.resolve(name),
        FleetSamples.ephemeris(
            id, orbit, DATE.shiftedBy(-3600 * hours), DATE.shiftedBy(-3600), DATE.shiftedBy(end)));
  }

  @Test
  void oursComesFirstAndOnlyItsSigmasAreScaled() throws IOException {
    Update update = assess("{id: 090004, scale-sigma: 3}", MESSAGE);
    assertEquals(
        "90004", update.getAssessment().getConjunction().getPrimary().getId().orElseThrow());
    double expected = ASSESSOR.withSigmaScale(1, 3).assess(PASS).getPValue();
    assertEquals(expected, update.getAssessment().getPValue(), 0.01 * expected);
    assertEquals(List.of(), notices);
  }

  /** The message states 10 m, and nothing of either object's own size. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {id: 90001, radius: 1.5}                         | true  |        | 10
          {id: 90001, radius: 30}                          | true  |        | 35
          {id: 90001, radius: 30}                          | true  | DEBRIS | 31
          {id: 90001, radius: 1.5}                         | false | DEBRIS | 2.5
          {id: 90001, radius: 8}, {id: 90004, radius: 12}  | true  |        | 20
          {id: 90001}                                      | true  |        | 10
          """)
  void theRadiusIsTheSumAndNeverLessThanStated(
      String satellites, boolean stated, String type, double expected) throws IOException {
    String text = stated ? MESSAGE : MESSAGE.replaceFirst("COMMENT HBR.*\n", "");
    text =
        type == null
            ? text
            : text.replace("= DEBRIS 4\n", "= DEBRIS 4\nOBJECT_TYPE = " + type + "\n");
    assertEquals(
        expected, assess(satellites, text).getAssessment().getConjunction().getHardBodyRadius());
  }

  @Test
  void withNoRadiusAnywhereTheMessageIsRefused() {
    String text = MESSAGE.replaceFirst("COMMENT HBR.*\n", "");
    String fault =
        assertThrows(NearmissException.class, () -> assess("{id: 90001}", text)).getMessage();
    assertTrue(fault.endsWith("give the satellite a 'radius' in the fleet file"), fault);
  }

  @Test
  void theNewestEphemerisThatCoversTheEventIsUsed() throws IOException {
    ephemeris("orbits/z-old.oem", "90001", Encounters.ahead(LOW, 100), 30, 3600);
    ephemeris("orbits/m-new.oem", "90001", Encounters.ahead(LOW, 200), 20, 3600);
    ephemeris("orbits/a-newest-but-short.oem", "90001", Encounters.ahead(LOW, 300), 10, -600);
    Files.writeString(folder.resolve("orbits/README.txt"), "Our orbits.");
    Update update = assess("{id: 90001, ephemeris: orbits}", MESSAGE);
    assertEquals(200, update.getPrimaryShift().orElseThrow(), 0.1);
    assertEquals(List.of(), notices);
  }

  @Test
  void bothOfOursGetTheirEphemerides() throws IOException {
    // Each ephemeris alone misses by over a kilometre. Together they collide.
    Orbit moved = Encounters.ahead(LOW, 4000);
    ephemeris("one/a.oem", "90001", moved, 20, 3600);
    ephemeris("four/a.oem", "90004", Orbits.crossing(moved, 110, 1), 20, 3600);
    Update update = assess("{id: 90001, ephemeris: one}, {id: 90004, ephemeris: four}", MESSAGE);
    assertEquals(1, update.getAssessment().getConjunction().getMissDistance(), 0.1);
    assertEquals(Verdict.HIGH_RISK, update.getAssessment().getVerdict());
  }

  /** 41001 thrusts within the window and hits 42002. The miss is that of screening both files. */
  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aSlowPairOfOursIsFollowedAlongBothEphemerides(boolean swapped) throws IOException {
    Path cases = Path.of("src/test/resources/cases/own-ephemeris").toAbsolutePath();
    String text =
        "satellites:\n- {id: 41001, ephemeris: '%s'}\n- {id: 42002, ephemeris: '%s'}"
            .formatted(cases.resolve("thrust.oem"), cases.resolve("thrust-neighbour.oem"));
    FleetFile fleet = FleetFile.read(Files.writeString(folder.resolve("fleet.yaml"), text));
    var message = MessageReader.withDefaults().read(cases.resolve("thrust.cdm")).get(0);
    Assessment both =
        fleet.assess(swapped ? message.swapped() : message, ASSESSOR, notices::add).getAssessment();
    assertEquals(Verdict.HIGH_RISK, both.getVerdict());
    List<Trajectory> own =
        fleet.getSatellites().stream().map(each -> each.getEphemeris().orElseThrow()).toList();
    Assessment screened =
        Screener.of(ASSESSOR)
            .withHardBodyRadius(10)
            .screen(own.subList(0, 1), own.subList(1, 2))
            .getApproaches()
            .get(0)
            .getAssessment();
    assertEquals(
        screened.getConjunction().getMissDistance(), both.getConjunction().getMissDistance(), 1e-3);
  }

  @Test
  void anEventOutsideTheEphemerisIsJudgedOnItsMessage() throws IOException {
    ephemeris("orbits/a.oem", "90001", LOW, 20, -600);
    assertEquals(
        Verdict.CLEAR,
        assess("{id: 90001, ephemeris: orbits/a.oem}", MESSAGE).getAssessment().getVerdict());
    assertEquals(Notice.Kind.REMARK, notices.get(0).getKind());
  }

  @ParameterizedTest
  @CsvSource({"orbits", "missing.oem", "other/a.oem", "theirs/a.oem"})
  void aRefusedEphemerisForbidsClear(String path) throws IOException {
    ephemeris("orbits/a.oem", "90001", LOW, 20, 3600);
    Files.writeString(folder.resolve("orbits/b.oem"), "");
    ephemeris("theirs/a.oem", "90004", PASS.getSecondary().getOrbit(), 20, 3600);
    ephemeris("other/a.oem", "90002", LOW, 20, 3600);
    Update update = assess("{id: 90001, ephemeris: " + path + "}", MESSAGE);
    assertEquals(Verdict.UNRESOLVED, update.getAssessment().getVerdict());
    assertEquals(Notice.Kind.REFUSED, notices.get(0).getKind());
  }

  @Test
  void aMessageForNoneOfOursIsNamed() throws IOException {
    assess("{id: 7}", MESSAGE);
    assertTrue(notices.get(0).getMessage().contains("m.cdm is about SAMPLESAT (90001)"));
  }
}
