package dev.nearmiss.fleet;

import static dev.nearmiss.testing.FleetSamples.FIRST;
import static dev.nearmiss.testing.FleetSamples.NOW;
import static dev.nearmiss.testing.FleetSamples.SECOND;
import static dev.nearmiss.testing.FleetSamples.THIRD;
import static dev.nearmiss.testing.FleetSamples.message;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Decision.Mark;
import dev.nearmiss.report.TriageWriter;
import dev.nearmiss.testing.FleetSamples;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The rules of a triage, with the built-in 12 hours to commit, 1 hour to uplink and 8 hours between
 * messages. A pass 5 m above is high risk, and one 2 km above is clear.
 */
class TriageTest {
  private static final String TWO = "{id: 90001}, {id: 90011}";
  private static final double HOUR = 3600;

  @TempDir Path folder;

  private Triage triage(String satellites) throws IOException {
    Path file = Files.writeString(folder.resolve("fleet.yaml"), "satellites: [" + satellites + "]");
    return Triage.of(FleetFile.read(file)).withNow(NOW);
  }

  private Path inbox(String... messages) throws IOException {
    Path inbox = Files.createTempDirectory(folder, "inbox");
    for (int i = 0; i < messages.length; i++) {
      Files.writeString(inbox.resolve(i + ".cdm"), messages[i]);
    }
    return inbox;
  }

  private Decision only(String satellites, String... messages) throws IOException {
    List<Decision> decisions = triage(satellites).run(inbox(messages)).getDecisions();
    assertEquals(1, decisions.size(), decisions.toString());
    return decisions.get(0);
  }

  private static String forEphemeris(String name, String message) {
    return message.replaceFirst("(EPHEMERIS_NAME *= )NONE", "$1" + name);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.1, 5, 1, PASSED",
    "6, 5, 1, ACT",
    "19.9, 5, 1, ACT",
    "20.1, 5, 1, WAIT",
    "120, 5, 1, WAIT",
    "6, 150, 30, WATCH",
    "6, 2000, 1, NONE"
  })
  void theActionFollowsTheVerdictAndTheClock(
      double hours, double height, double scale, Action action) throws IOException {
    Decision decision = only(TWO, message(FIRST.pass(90021, hours, height, scale), 1));
    assertEquals(action, decision.getAction());
    assertEquals((hours - 12) * HOUR, decision.getDeadline().durationFrom(NOW), 1e-3);
    assertEquals(action == Action.ACT || action == Action.WAIT, decision.getPlan().isPresent());
    assertEquals(action == Action.WAIT, decision.getPlanAtDeadline().isPresent());
    assertEquals(hours > 12, decision.getForecast().isPresent());
    assertEquals(Set.of(), decision.getMarks());
  }

  @Test
  void eventsComeInOrderOfUrgency() throws IOException {
    TriageResult result =
        triage(TWO)
            .run(
                inbox(
                    message(FIRST.pass(90021, -3, 5, 1), 5),
                    message(FIRST.pass(90022, 3, 2000, 1), 1),
                    message(SECOND.pass(90023, 30, 2000, 100), 1),
                    message(SECOND.pass(90024, 50, 150, 25), 1),
                    message(SECOND.pass(90025, 40, 5, 1), 1),
                    message(FIRST.pass(90026, 18, 5, 1), 1),
                    message(FIRST.pass(90027, 14, 25, 1), 1)));
    assertEquals(
        "[ACT 90027, ACT 90026, WAIT 90025, WATCH 90024, WATCH 90023, NONE 90022, PASSED 90021]",
        result.getDecisions().stream()
            .map(each -> each.getAction() + " " + each.getOther().getId().orElseThrow())
            .toList()
            .toString());
    Plan plan = result.getDecisions().get(0).getPlan().orElseThrow();
    assertSame(plan, result.getDecisions().get(1).getPlan().orElseThrow());
    assertTrue(plan.isReached());
    assertTrue(plan.getBurns().get(0).getStart().durationFrom(NOW) >= HOUR);
    plan.getAfter()
        .forEach(after -> assertTrue(after.getProbabilityOfCollision().getValue() <= 3e-6));
  }

  @Test
  void waitingCostsMore() throws IOException {
    Decision wait = only(TWO, message(FIRST.pass(90020, 40, 5, 1), 1));
    Plan later = wait.getPlanAtDeadline().orElseThrow();
    assertTrue(later.isReached() && later.getSize() > wait.getPlan().orElseThrow().getSize());
    assertTrue(later.getBurns().get(0).getStart().durationFrom(wait.getDeadline()) >= HOUR);
  }

  @Test
  void theDeadlineComesBeforeTheBarredTimes() throws IOException {
    // No burn is allowed from 16 hours ahead until TCA, and the uplink takes an hour.
    Decision wait =
        only(
            "{id: 90001, not-during: 2026-03-14T10:00/2026-03-16}",
            message(FIRST.pass(90021, 40, 5, 1), 1));
    assertEquals(Action.WAIT, wait.getAction());
    double hours = wait.getDeadline().durationFrom(NOW) / HOUR;
    assertTrue(hours > 13 && hours <= 15, "" + hours);
    assertTrue(wait.getPlanAtDeadline().orElseThrow().isReached());
  }

  @Test
  void whatNoManoeuvreCanReachCallsForActionNow() throws IOException {
    Decision hopeless =
        only("{id: 90001, max-delta-v: 0.01 mm/s}", message(FIRST.pass(90021, 40, 5, 1), 1));
    assertEquals(Action.ACT, hopeless.getAction());
    assertEquals(NOW, hopeless.getDeadline());
    assertFalse(hopeless.getPlan().orElseThrow().isReached());
  }

  /** In two days, 1e-8 m/s² moves a satellite 450 m along its track; in six, 4 km. */
  @Test
  void aWeakThrusterMustDecideDaysAhead() throws IOException {
    Decision wait =
        only("{id: 90001, acceleration: 1e-8}", message(FIRST.pass(90021, 144, 5, 1), 1));
    assertEquals(Action.WAIT, wait.getAction());
    assertTrue(wait.getDeadline().durationFrom(NOW) < 96 * HOUR, wait.toString());
    assertTrue(wait.getPlan().orElseThrow().isReached());
  }

  @Test
  void anEventOfAnotherYearDoesNotSpoilTodaysPlan() throws IOException {
    Orbit later = FIRST.orbit().shiftedBy(400 * 24 * HOUR);
    TriageResult result =
        triage(TWO)
            .run(
                inbox(
                    message(FIRST.pass(90021, 15, 5, 1), 1),
                    message(FIRST.pass(later, 90022, 5, 1), 1)));
    assertTrue(result.getDecisions(Action.ACT).get(0).getPlan().orElseThrow().isReached());
    assertEquals(1, result.getDecisions(Action.WAIT).size());
  }

  @Test
  void aPlanIsScreenedWhereTheSatellitesOrbitIsKnown() {
    Triage sample =
        Triage.of(FleetFile.read(FleetSamples.FOLDER.resolve("fleet.yaml")))
            .withCatalogue(Path.of("tutorials/data/catalogue.tle"));
    TriageResult result =
        sample
            .withNow(NOW.shiftedBy(2 * HOUR))
            .run(FleetSamples.FOLDER.resolve("inbox/90001-90021.cdm"));
    assertTrue(result.getDecisions().get(0).getAvoidance().orElseThrow().isScreened());
    result =
        sample
            .withNow(NOW.shiftedBy(24 * HOUR))
            .run(FleetSamples.FOLDER.resolve("inbox/90011-90023.cdm"));
    assertTrue(result.getDecisions().get(0).getPlan().orElseThrow().isReached());
    assertEquals(Notice.Kind.UNSEARCHED, result.getNotices().get(0).getKind());
  }

  @Test
  void aPassTooNearForAnyBurnIsStillReported() throws IOException {
    Decision late = only(TWO, message(FIRST.pass(90021, 0.5, 5, 1), 1));
    assertEquals(Action.ACT, late.getAction());
    assertFalse(late.getPlan().orElseThrow().isReached());
  }

  @Test
  void theClearTargetClearsEveryEvent() throws IOException {
    TriageResult result =
        triage(TWO).withTarget(Target.CLEAR).run(inbox(message(FIRST.pass(90021, 15, 5, 1), 1)));
    Plan plan = result.getDecisions().get(0).getPlan().orElseThrow();
    assertEquals(Verdict.CLEAR, plan.getAfter().get(0).getVerdict());
  }

  @Test
  void ourSatelliteIsPlannedForWhenItIsTheSecondObject() throws IOException {
    Decision act = only(TWO, FleetSamples.fromAnotherOperator(SECOND.pass(90023, 15, 5, 1), 1));
    assertEquals("90011", act.getAvoidance().orElseThrow().getPrimary().getId().orElseThrow());
    assertTrue(act.needsCoordination());
  }

  @ParameterizedTest
  @CsvSource({
    "'{id: 90001, max-delta-v: 1e-5}, {id: 90011}', 90011",
    "'{id: 90001}, {id: 90011, max-delta-v: 1e-5}', 90001",
    "'{id: 90001, target-pc: 0.5}, {id: 90011}', 90011",
    "'{id: 90001}, {id: 90011, target-pc: 0.5}', 90001"
  })
  void betweenTwoOfOursTheOneThatCanBurnsAndTheEventStandsOnce(String satellites, String mover)
      throws IOException {
    Conjunction pass = FIRST.pass(90011, 15, 5, 1);
    Decision act = only(satellites, message(pass, 1), message(pass.swapped(), 1));
    assertEquals(mover, act.getSatellite().getId());
    assertEquals(mover, act.getAvoidance().orElseThrow().getPrimary().getId().orElseThrow());
    assertTrue(act.getPlan().orElseThrow().isReached());
    assertTrue(act.getPlan().orElseThrow().getSize() > 0);
  }

  @Test
  void aHighPcThatOnlyTheProviderStatesCounts() throws IOException {
    String stated =
        message(FIRST.pass(90021, 15, 2000, 1), 1)
            .replaceFirst("(MISS_DISTANCE.*\n)", "$1COLLISION_PROBABILITY = 2e-3\n");
    Decision act = only(TWO, stated);
    assertEquals(Action.ACT, act.getAction());
    assertEquals(Set.of(Mark.STATED_PC), act.getMarks());
  }

  @ParameterizedTest
  @CsvSource({"30, 5, WATCH", "30, 2000, NONE", "20, 5, ACT"})
  void aLapsedSeriesCallsForNoBurnButHidesNothing(double age, double height, Action action)
      throws IOException {
    Decision decision =
        only(
            TWO,
            forEphemeris("NOMINAL", message(FIRST.pass(90021, 15, height, 1), age)),
            forEphemeris("BURN", message(FIRST.pass(90021, 15, 2000, 1), 1)));
    assertEquals(action, decision.getAction());
    assertEquals(age > 24, decision.getMarks().contains(Mark.LAPSED));
  }

  @Test
  void aLargeInboxKeepsTheFiguresOfTheMessagesThatItLetsGo() throws IOException {
    var text = new StringBuilder();
    String far = message(FIRST.pass(90021, 15, 2000, 1), 5);
    for (int i = 0; i < 1010; i++) {
      text.append(far.replaceFirst("(CREATION_DATE.*)\\.000", "$1.%04d".formatted(i)));
    }
    Orbit own = SECOND.at(30);
    text.append(message(SECOND.pass(own, 90022, 5, 1), 9))
        .append(message(SECOND.pass(own, 90022, 2000, 1), 1));
    TriageResult result = triage(TWO).run(inbox(text.toString()));
    Event eased = result.getDecisions().get(1).getEvent();
    assertEquals(1, eased.getHistory().size());
    var csv = new StringWriter();
    TriageWriter.csv().write(result, csv);
    // The count, the previous verdict and the conflict
    assertTrue(
        csv.toString().contains(",1010,CLEAR,false,")
            && csv.toString().contains(",2,HIGH_RISK,true,"),
        csv.toString());
  }

  @Test
  void anOverdueUpdateIsMarkedEvenIfClear() throws IOException {
    assertEquals(
        Set.of(Mark.OVERDUE), only(TWO, message(FIRST.pass(90021, 15, 2000, 1), 8.1)).getMarks());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 15, (?s)CN_N.*, true",
    "1, 15, (?m)^Y_DOT.*, true",
    "7, 15, (?m)^Y_DOT.*, false",
    "1, 17, (?m)^Y_DOT.*, false"
  })
  void aRefusedUpdateMarksItsOwnEventOnly(double age, double hours, String lost, boolean marked)
      throws IOException {
    TriageResult result =
        triage(TWO)
            .run(
                inbox(
                    message(FIRST.pass(90021, 15, 2000, 1), 5),
                    message(SECOND.pass(90021, 15, 2000, 1), 5),
                    message(FIRST.pass(90021, hours, 5, 1), age).replaceFirst(lost, "")));
    assertEquals(Notice.Kind.REFUSED, result.getNotices().get(0).getKind());
    for (Decision each : result.getDecisions()) {
      assertEquals(
          marked && each.getSatellite().getId().equals("90001"),
          each.getMarks().contains(Mark.UPDATE_REFUSED));
    }
  }

  @Test
  void aFailedDownloadIsTracedByItsFileName() throws IOException {
    Path inbox = inbox(message(FIRST.pass(90021, 15, 2000, 1), 5));
    Files.writeString(inbox.resolve("000090001_conj_000090021_20260314.cdm"), "");
    assertEquals(
        Set.of(Mark.UPDATE_REFUSED), triage(TWO).run(inbox).getDecisions().get(0).getMarks());
  }

  @Test
  void aMessageForNoneOfOursIsNamedAndNeedsNoRadius() throws IOException {
    TriageResult result =
        triage(TWO)
            .run(inbox(message(THIRD.pass(90021, 15, 5, 1), 1).replaceFirst("COMMENT HBR.*", "")));
    assertEquals(List.of(), result.getDecisions());
    assertEquals(Notice.Kind.REMARK, result.getNotices().get(0).getKind());
    assertTrue(result.getNotices().get(0).getMessage().contains("0.cdm is about SAMPLESAT-3"));
  }

  @Test
  void theYamlLibraryIsAllThatATriageNeedsBeyondOrekit() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (Class<?> type : List.of(Triage.class, AbsoluteDate.class, LoadSettings.class)) {
      jars.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    try (var lean =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("org.hipparchus.") ? Class.forName(name) : super.findClass(name);
          }
        }) {
      Class<?> fleetFile = lean.loadClass(FleetFile.class.getName());
      Object fleet =
          fleetFile
              .getMethod("read", Path.class)
              .invoke(null, FleetSamples.FOLDER.resolve("fleet.yaml"));
      Object triage =
          lean.loadClass(Triage.class.getName()).getMethod("of", fleetFile).invoke(null, fleet);
      Object inbox = new Path[] {FleetSamples.FOLDER.resolve("inbox")};
      String result =
          triage.getClass().getMethod("run", Path[].class).invoke(triage, inbox).toString();
      assertTrue(result.startsWith("7 events"), result);
    }
  }

  @Test
  void theSampleIsWhatItsGeneratorWrites() throws IOException {
    for (var file : FleetSamples.files().entrySet()) {
      assertEquals(
          file.getValue(),
          Files.readString(FleetSamples.FOLDER.resolve(file.getKey())),
          file.getKey());
    }
  }
}
