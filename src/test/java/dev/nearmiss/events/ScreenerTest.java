package dev.nearmiss.events;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Fleet;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** The screener's own rules, and its spatial index against the comparison of every pair. */
class ScreenerTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final Screener SCREENER = Screener.of(ASSESSOR);
  private static final Path CASES = Path.of("src/test/resources/cases/screening");
  private static final TimeInterval ALWAYS =
      TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);

  private static Trajectory of(TLE tle) {
    return Trajectory.of(Orbits.sgp4(tle), TEME, new Vector3D(10, 10, 10), ALWAYS);
  }

  private static Trajectory of(Orbit orbit, Vector3D sigmas, TimeInterval span) {
    return Trajectory.of(Orbits.keplerian(orbit), EME2000, sigmas, span);
  }

  private static List<Assessment> assessments(ScreeningResult result) {
    return result.getApproaches().stream().map(Approach::getAssessment).toList();
  }

  private static List<Verdict> verdicts(ScreeningResult result) {
    return assessments(result).stream().map(Assessment::getVerdict).toList();
  }

  private static void assertSays(ScreeningResult result, String words) {
    assertTrue(result.getNotices().toString().contains(words), result.getNotices()::toString);
  }

  private static String describe(Conjunction pass) {
    return pass.getPrimary().getId().orElseThrow()
        + " "
        + pass.getSecondary().getId().orElseThrow()
        + " "
        + Math.round(1000 * pass.getDate().durationFrom(Orbits.EPOCH))
        + " "
        + Math.round(pass.getMissDistance());
  }

  /** An independent quadrature gives the seven passes a total of 3.90e-4. */
  @Test
  void aPairWhoseTotalPcReachesTheThresholdHasOneHighRiskPass() {
    var reader = TrajectoryReader.withDefaults();
    List<Trajectory> primary = reader.read(CASES.resolve("repeat-primary.oem"));
    List<Trajectory> secondary = reader.read(CASES.resolve("repeat-secondary.oem"));
    List<Assessment> passes =
        assessments(SCREENER.withHardBodyRadius(8).screen(primary, secondary));
    assertEquals(7, passes.stream().filter(pass -> pass.getVerdict() != Verdict.CLEAR).count());
    double greatest = passes.stream().mapToDouble(ScreenerTest::pc).max().orElseThrow();
    assertTrue(greatest < 1e-4);
    for (Assessment pass : passes) {
      assertEquals(3.90e-4, pass.getTotalPc().orElseThrow(), 0.01e-4);
      boolean riskiest = pc(pass) == greatest;
      assertEquals(riskiest, pass.getVerdict() == Verdict.HIGH_RISK);
      assertEquals(
          riskiest,
          pass.getWarnings().stream()
              .anyMatch(w -> w.getCode() == Warning.Code.REPEATED_RISK && w.changedVerdict()));
    }
    var lenient = Screener.of(ASSESSOR.withPcThreshold(4e-4)).withHardBodyRadius(8);
    assertFalse(verdicts(lenient.screen(primary, secondary)).contains(Verdict.HIGH_RISK));
    assertTrue(ASSESSOR.assess(passes.get(0).getConjunction()).getTotalPc().isEmpty());
  }

  private static double pc(Assessment pass) {
    return pass.getProbabilityOfCollision().getValue();
  }

  /** A miss of 20 standard deviations has p of about 1e-3 under Student's t with 3 degrees. */
  @Test
  void theSearchReachesAsFarAsTheAssessorWithholdsClear() {
    var sigmas = new Vector3D(700, 700, 700);
    var primary = List.of(of(LOW, sigmas, window(0, 2000)));
    var other = List.of(of(Orbits.crossing(LOW.shiftedBy(1000), 90, 20_000), sigmas, ALWAYS));
    ScreeningResult usual = SCREENER.screen(primary, other);
    assertEquals(List.of(), verdicts(usual));
    assertSays(usual, "nothing entered the screening volume");
    var heavy = Screener.of(ASSESSOR.withErrorLaw(ErrorLaw.studentT(3)));
    assertEquals(List.of(Verdict.UNRESOLVED), verdicts(heavy.screen(primary, other)));
    ScreeningResult scaled = SCREENER.withSigmaScale(object -> 6).screen(primary, other);
    assertEquals(List.of(Verdict.UNRESOLVED), verdicts(scaled));
  }

  @Test
  void eachPairHasTheSumOfItsOwnRadii() {
    Trajectory ours = of(LOW, SIGMAS, window(0, 2000)).withRadius(2);
    Trajectory other = of(Orbits.crossing(LOW.shiftedBy(1000), 90, 50), SIGMAS, ALWAYS);
    Trajectory large = other.withRadius(30);
    ScreeningResult result = SCREENER.screen(List.of(ours), List.of(other, large));
    assertEquals(
        List.of(7.0, 32.0),
        assessments(result).stream().map(a -> a.getConjunction().getHardBodyRadius()).toList());
    assertSame(ours, result.getApproaches().get(1).getPrimary());
    assertSame(large, result.getApproaches().get(1).getSecondary());
  }

  @Test
  void ownEntriesAndDockedCraftAreRemarksButAGapIsNot() {
    TLE station = Orbits.tle(1, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    TLE ferry = Orbits.tle(2, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    var ours = List.of(of(station));
    ScreeningResult result = SCREENER.screen(ours, List.of(of(station), of(ferry)));
    assertTrue(result.isComplete(), result.getNotices()::toString);
    assertSays(result, "object 1 is the primary itself");
    assertSays(result, "object 2 moves exactly with object 1");
    var brief = List.of(of(LOW, SIGMAS, window(0, 100)));
    assertFalse(SCREENER.withWindow(window(0, 200)).screen(ours, brief).isComplete());
    assertRefused(() -> SCREENER.screen(List.of(), brief), "at least one primary");
  }

  @Test
  void elementSetsAreScreenedForAWeekUnlessAWindowIsGiven() {
    var ours = List.of(of(Orbits.tle(1, 15.5, 0.001, 0, 51.6, 10, 20, 30)));
    var other = List.of(of(Orbits.tle(2, 2, 0.001, 0, 55, 10, 20, 30)));
    assertSays(SCREENER.screen(ours, other), "2026-03-01T00:00:00Z to 2026-03-08T00:00:00Z");
    var until = TimeInterval.of(AbsoluteDate.PAST_INFINITY, at(3600));
    assertSays(SCREENER.withWindow(until).screen(ours, other), "00:00:00Z to 2026-03-01T01:00:00Z");
  }

  @Test
  void alternativesGiveWhatEachGivesAlone() {
    var span = window(0, 2000);
    Orbit lower = Orbits.orbit(7.0e6, 0.001, 98.2, 30, 40, 50);
    var alternatives = List.of(of(LOW, SIGMAS, span), of(lower, SIGMAS, span));
    var others =
        Stream.of(
                Orbits.crossing(LOW.shiftedBy(900), 90, 5),
                Orbits.crossing(lower.shiftedBy(500), 60, 4000))
            .map(orbit -> of(orbit, SIGMAS, ALWAYS))
            .toList();
    List<ScreeningResult> results = SCREENER.screenAlternatives(alternatives, others);
    assertEquals(List.of(Verdict.HIGH_RISK), verdicts(results.get(0)));
    assertEquals(List.of(Verdict.CLEAR), verdicts(results.get(1)));
    assertSame(others.get(1), results.get(1).getApproaches().get(0).getSecondary());
  }

  /**
   * A fleet that is asked for one secondary at a time compares it with every member, and {@code
   * FleetTest} holds that against a scan. The objects here have all kinds of orbit, frame and span,
   * some decay, and the window starts and ends within a step.
   */
  @Test
  void theIndexFindsWhatComparingEveryPairFinds() {
    var random = new Random(4);
    List<Trajectory> all = new ArrayList<>();
    Catalogue.of(1, 500, 7).forEach(set -> all.add(of(set)));
    for (int i = 0; i < 12; i++) {
      Orbit orbit = Orbits.orbit(6.9e6, 0.002, 60, 30 * i, 0, 360 * random.nextDouble());
      var span = window(5000 * random.nextDouble(), 20_000 + 9000 * random.nextDouble());
      all.add(random.nextInt(all.size()), of(orbit, SIGMAS, span).withId("E" + i));
    }
    all.add(7, of(Orbits.tle(601, 16.45, 0.0005, 2e-2, 51, 0, 0, 0)));
    all.add(of(Orbits.tle(602, 16.45, 0.0005, 2e-2, 51, 9, 0, 0)));
    List<Trajectory> members = all.subList(0, 300);
    List<Trajectory> others = all.subList(300, all.size());
    var finder = ConjunctionFinder.withDefaults().withScreeningDistance(80e3);
    var window = window(123, 25_321);
    Fleet fleet = finder.prepare(members, window, 10);
    List<Screening> expected =
        Stream.concat(
                IntStream.range(1, 300).mapToObj(fleet::screenMember),
                others.stream().map(fleet::screen))
            .toList();
    List<Screening> indexed = finder.find(members, others, window, 10);
    List<String> passes = new ArrayList<>();
    for (int i = 0; i < expected.size(); i++) {
      List<String> own =
          expected.get(i).getConjunctions().stream().map(ScreenerTest::describe).toList();
      assertEquals(
          own, indexed.get(i).getConjunctions().stream().map(ScreenerTest::describe).toList());
      assertEquals(expected.get(i).toString(), indexed.get(i).toString());
      assertEquals(expected.get(i).getRemarks(), indexed.get(i).getRemarks());
      passes.addAll(own);
    }
    assertTrue(passes.size() > 500, passes.size() + " passes");
    ScreeningResult threaded =
        SCREENER
            .withScreeningDistance(80e3)
            .withWindow(window)
            .withThreads(3)
            .screen(members, others);
    assertEquals(
        passes, assessments(threaded).stream().map(a -> describe(a.getConjunction())).toList());
    assertSays(threaded, "object 601 decays at");
    assertSays(threaded, "object 602 decays at");
  }

  @Test
  void theIndexFindsTheNearestPairWhenNothingIsInTheVolume() {
    List<Trajectory> all = Catalogue.of(1, 170, 3).stream().map(ScreenerTest::of).toList();
    Fleet fleet = ConjunctionFinder.withDefaults().prepare(all, window(0, 7200), 10);
    double nearest =
        IntStream.range(1, 170)
            .mapToObj(i -> fleet.screenMember(i).findNearest(2e5))
            .flatMap(Optional::stream)
            .mapToDouble(pass -> pass.getRelativeState().getPosition().getNorm())
            .min()
            .orElseThrow();
    assertSays(
        SCREENER.withScreeningDistance(0).withWindow(window(0, 7200)).screen(all, List.of()),
        ", " + Math.round(nearest) + " m from");
  }
}
