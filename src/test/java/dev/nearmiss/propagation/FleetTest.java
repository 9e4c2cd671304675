package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Fleets against a scan of Orekit's positions that drops nothing, and against built-in misses. */
class FleetTest {
  private static final ConjunctionFinder FINDER = ConjunctionFinder.withDefaults();
  private static final Vector3D TINY = new Vector3D(1e-3, 1e-3, 1e-3);
  private static final TimeInterval ALWAYS =
      TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);

  private static Trajectory of(TLE tle) {
    return Trajectory.of(Orbits.sgp4(tle), TEME, TINY, ALWAYS);
  }

  private static Trajectory of(Orbit orbit, TimeInterval span) {
    return Trajectory.of(Orbits.keplerian(orbit), EME2000, SIGMAS, span);
  }

  private record Dip(int first, int second, double time, double distance) {}

  /** Every dip of every pair with a member, from positions a minute apart, by ternary search. */
  private static List<Dip> scan(List<TLE> sets, int members, double end) {
    List<TLEPropagator> all = sets.stream().map(Orbits::sgp4).toList();
    int nodes = (int) (end / 60) + 1;
    Vector3D[][] positions = new Vector3D[all.size()][nodes];
    List<Dip> dips = new ArrayList<>();
    for (int j = 0; j < all.size(); j++) {
      for (int k = 0; k < nodes; k++) {
        positions[j][k] = position(all.get(j), 60.0 * k);
      }
      for (int i = 0; i < Math.min(j, members); i++) {
        double before = Double.POSITIVE_INFINITY;
        for (int k = 0; k < nodes; k++) {
          double here = positions[i][k].distance(positions[j][k]);
          double after = k + 1 < nodes ? positions[i][k + 1].distance(positions[j][k + 1]) : 1e99;
          // No two objects close by more than 600 km in half a minute.
          if (here < before && here <= after && here < 7e5) {
            dips.add(refine(all, i, j, Math.max(0, 60.0 * k - 60), Math.min(end, 60.0 * k + 60)));
          }
          before = here;
        }
      }
    }
    return dips;
  }

  private static Dip refine(List<TLEPropagator> all, int i, int j, double from, double to) {
    double low = from;
    double high = to;
    double distance = 0;
    while (high - low > 1e-4) {
      double one = low + (high - low) / 3;
      double other = high - (high - low) / 3;
      distance = position(all.get(i), one).distance(position(all.get(j), one));
      if (distance < position(all.get(i), other).distance(position(all.get(j), other))) {
        high = other;
      } else {
        low = one;
      }
    }
    return new Dip(i + 1, j + 1, low, distance);
  }

  private static Vector3D position(TLEPropagator set, double time) {
    return set.getPVCoordinates(at(time)).getPosition();
  }

  /** The properties {@code objects} and {@code seed} make it a longer campaign. */
  @Test
  void noApproachOfAFleetIsLostOrFoundTwice() {
    int members = 20;
    double end = 28_800;
    List<TLE> sets = Catalogue.of(1, Integer.getInteger("objects", 500), Long.getLong("seed", 5));
    List<Trajectory> all = sets.stream().map(FleetTest::of).toList();
    List<Dip> dips = scan(sets, members, end);
    for (double reach : new double[] {25e3, 100e3}) {
      List<Conjunction> found =
          FINDER
              .withScreeningDistance(reach)
              .find(all.subList(0, members), all.subList(members, all.size()), window(0, end), 10)
              .stream()
              .flatMap(screening -> screening.getConjunctions().stream())
              .toList();
      Set<Integer> matched = new TreeSet<>();
      List<Dip> expected = dips.stream().filter(dip -> dip.distance < reach).toList();
      for (Dip dip : expected) {
        matched.add(
            IntStream.range(0, found.size())
                .filter(i -> holds(found.get(i), dip))
                .findFirst()
                .orElseThrow(() -> new AssertionError(dip + " was lost")));
      }
      assertEquals(found.size(), matched.size());
      if (sets.size() > 500) {
        System.out.println(expected.size() + " approaches within " + reach + " m, none lost");
      }
      assertTrue(expected.size() >= 10, "only " + expected.size() + " approaches were compared");
    }
    Fleet fleet =
        FINDER.withScreeningDistance(0).prepare(all.subList(0, members), window(0, end), 1);
    double nearest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < all.size(); j++) {
      Screening screening = j < members ? fleet.screenMember(j) : fleet.screen(all.get(j));
      nearest = screening.findNearest(nearest).map(FleetTest::distance).orElse(nearest);
    }
    assertEquals(dips.stream().mapToDouble(Dip::distance).min().orElseThrow(), nearest, 0.01);
  }

  private static boolean holds(Conjunction conjunction, Dip dip) {
    return conjunction.getPrimary().getId().orElseThrow().equals("" + dip.first)
        && conjunction.getSecondary().getId().orElseThrow().equals("" + dip.second)
        && conjunction
            .getWindow()
            .map(stay -> stay.contains(at(dip.time)))
            .orElse(
                conjunction.getDate().isCloseTo(at(dip.time), 5)
                    && Math.abs(distance(conjunction) - dip.distance) < 2);
  }

  private static double distance(Conjunction conjunction) {
    return conjunction.getRelativeState().getPosition().getNorm();
  }

  @Test
  void aSecondaryIsSampledOnceForAllMembers() {
    Orbit other = Orbits.orbit(7.078e6, 0.001, 98.2, 30, 40, 230);
    int[] calls = {0};
    PVCoordinatesProvider counting =
        (date, frame) -> {
          calls[0]++;
          return other.getPVCoordinates(date, frame);
        };
    List<Trajectory> members =
        IntStream.range(0, 30)
            .mapToObj(i -> of(Orbits.orbit(7.078e6, 0.001, 98.2, 30, 40, i), ALWAYS))
            .toList();
    FINDER
        .prepare(members, window(0, 60_000), 10)
        .screen(Trajectory.of(counting, EME2000, SIGMAS, ALWAYS));
    assertTrue(calls[0] > 100 && calls[0] < 110, calls[0] + " states for 100 steps");
  }

  @Test
  void aMembersOwnEntryAndItsDockedCraftArePassedOver() {
    TLE station = Orbits.tle(1, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    TLE ferry = Orbits.tle(2, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30);
    TLE other = Orbits.tle(3, 15.5, 0.001, 1e-4, 51.6, 10, 20, 30.01);
    var results =
        FINDER.find(
            List.of(of(station), of(other)), List.of(of(other), of(ferry)), window(0, 9000), 10);
    assertEquals(List.of(1, 0, 1), results.stream().map(r -> r.getConjunctions().size()).toList());
    assertTrue(results.get(1).isPrimaryItself() && results.get(1).isPassedOver());
    assertTrue(results.get(2).getFailure().isEmpty());
    assertTrue(results.get(2).getRemarks().get(0).contains("object 2 moves exactly with object 1"));
    Screening alone = FINDER.find(of(station), List.of(of(ferry)), window(0, 9000), 10).get(0);
    assertTrue(alone.isPassedOver() && !alone.isPrimaryItself());
  }

  @Test
  void aCraftThatUndocksAndReturnsIsScreened() {
    PVCoordinatesProvider excursion =
        (date, frame) -> {
          var pv = LOW.getPVCoordinates(date, frame);
          double away = Math.max(0, 1000 - Math.abs(date.durationFrom(EPOCH) - 3000));
          return new TimeStampedPVCoordinates(
              date,
              pv.getPosition().add(away, Vector3D.PLUS_K),
              pv.getVelocity().add(1e-3 * away, Vector3D.PLUS_K));
        };
    var found =
        FINDER.find(
            Trajectory.of(LOW::getPVCoordinates, EME2000, SIGMAS, ALWAYS),
            Trajectory.of(excursion, EME2000, SIGMAS, ALWAYS),
            window(0, 6000),
            10);
    assertEquals(1, found.size());
    assertEquals(6000, found.get(0).getWindow().orElseThrow().duration());
  }

  /** SGP4 takes this set below the ground after about nine days. */
  @ParameterizedTest
  @CsvSource({
    "0, 30, false, decays at",
    "0, 30, true, decays at",
    "60, 61, false, before the window"
  })
  void aDecayIsARemark(double from, double to, boolean primary, String words) {
    var falling = of(Orbits.tle(7, 16.0, 0.0005, 5e-3, 51, 0, 0, 0));
    var other = of(LOW, ALWAYS);
    Screening result =
        FINDER
            .prepare(List.of(primary ? falling : other), window(from * 86_400, to * 86_400), 10)
            .screen(primary ? other : falling);
    assertTrue(result.getFailure().isEmpty(), result::toString);
    assertEquals(1, result.getRemarks().size());
    assertTrue(result.getRemarks().get(0).contains(words), result.getRemarks()::toString);
  }

  @Test
  void aDecayedPrimaryIsAFailureOnlyWhereItIsAlone() {
    var fallen = of(Orbits.tle(7, 16.0, 0.0005, 5e-3, 51, 0, 0, 0));
    var flying = of(Orbits.tle(8, 14.0, 0.0005, 0, 51, 0, 0, 0));
    var later = window(60 * 86_400, 61 * 86_400);
    assertTrue(
        FINDER
            .prepare(List.of(fallen), later, 10)
            .screen(of(LOW, ALWAYS))
            .getFailure()
            .isPresent());
    Screening result = FINDER.prepare(List.of(fallen, flying), later, 10).screen(of(LOW, ALWAYS));
    assertTrue(result.getFailure().isEmpty(), result::toString);
    assertTrue(result.getRemarks().get(0).contains("before the window"), result::toString);
  }

  /** A last element set can have drag of either sign, with which SGP4 throws it anywhere. */
  @Test
  void everyEndOfAVeryLowSetIsADecay() {
    var random = new Random(8);
    Fleet fleet = FINDER.prepare(List.of(of(LOW, ALWAYS)), window(86_400, 90_000), 10);
    int decayed = 0;
    for (int number = 1; number <= 60; number++) {
      double drag = (number % 2 == 0 ? 1 : -1) * Math.pow(10, -2 * random.nextDouble());
      Screening result =
          fleet.screen(of(Catalogue.set(number, 100 + number / 2.0, 20, 51, drag / 2, random)));
      assertTrue(result.getFailure().isEmpty(), result::toString);
      decayed += result.getRemarks().size();
    }
    assertTrue(decayed > 30, decayed + " decayed");
  }

  @Test
  void anApproachSecondsBeforeADecayIsFound() {
    Orbit falling = Orbits.orbit(6.5e6, 0.1, 10, 0, 0, 180);
    double time = 0;
    while (falling.shiftedBy(time + 3).getPosition().getNorm() > 6_356_752) {
      time++;
    }
    var passing = of(Orbits.crossing(falling.shiftedBy(time), 90, 5000), ALWAYS);
    var found = FINDER.find(passing, of(falling, ALWAYS), window(0, 6000), 10);
    assertEquals(time, found.get(found.size() - 1).getDate().durationFrom(EPOCH), 1e-3);
    // Errors of 30 km make the pass last beyond the decay.
    var vague =
        Trajectory.of(Orbits.keplerian(falling), EME2000, new Vector3D(10, 3e4, 10), ALWAYS);
    var last = FINDER.find(passing, vague, window(time - 60, 6000), 10).get(0);
    assertTrue(
        last.getWarnings().stream().anyMatch(w -> w.getCode() == Warning.Code.UNBOUNDED_ERROR));
  }

  @Test
  void whatIsNoDecayIsAFailure() {
    var gone = of(Orbits.tle(7, 16.0, 0.0005, 5e-3, 51, 0, 0, 0));
    var late = window(60 * 86_400, 61 * 86_400);
    assertRefused(
        () -> FINDER.find(gone, of(LOW, ALWAYS), late, 10), "decayed", "before the window");
    // Negative drag takes a set below the ground before its epoch, at which it flies.
    var rising = of(Orbits.tle(7, 16.0, 0.0005, -5e-3, 51, 0, 0, 0));
    assertRefused(
        () -> FINDER.find(of(LOW, ALWAYS), rising, window(-60 * 86_400, 0), 10), "object 7");
  }

  @Test
  void anOpenWindowSaysWhatItLeftOut() {
    Fleet fleet = FINDER.prepare(List.of(of(LOW, window(0, 3600))), ALWAYS, 10);
    Orbit other = Orbits.crossing(LOW.shiftedBy(1000), 90, 50);
    Screening partly = fleet.screen(of(other, window(600, 1500)));
    assertTrue(partly.getFailure().isEmpty());
    assertEquals(1, partly.getConjunctions().size());
    assertEquals(900, partly.getWindow().orElseThrow().duration());
    assertEquals(
        List.of(600.0, 2100.0),
        partly.getUnsearched().stream().map(TimeInterval::duration).toList());
    assertTrue(fleet.screen(of(other, ALWAYS)).getUnsearched().isEmpty());
    assertTrue(fleet.screen(of(other, window(4000, 5000))).toString().contains("no overlap"));
    var endless = FINDER.prepare(List.of(of(LOW, ALWAYS)), ALWAYS, 10).screen(of(other, ALWAYS));
    assertTrue(endless.toString().contains("finite dates"));
    assertRefused(() -> FINDER.prepare(List.of(), ALWAYS, 10), "at least one");
    assertRefused(() -> partly.findNearest(Double.NaN), "distance");
  }

  /** The in-track standard deviations of 200 m combine to 283 m along the primary's track. */
  @Test
  void theScreeningVolumeGrowsWithTheAssessorsScale() {
    var primary = of(LOW, ALWAYS);
    var other = of(Orbits.crossing(LOW.shiftedBy(1000), 179, 15_000), ALWAYS);
    assertTrue(FINDER.withSigmaScale(2).find(primary, other, window(0, 2000), 10).isEmpty());
    assertFalse(FINDER.withSigmaScale(2.3).find(primary, other, window(0, 2000), 10).isEmpty());
  }
}
