package dev.nearmiss.campaign;

import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.UTC;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.ScreeningResult;
import dev.nearmiss.propagation.ElementHistory;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.ElementSetSamples;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * Plants collisions where real objects turned out to be, by their later element sets, and screens
 * them with a set one to six days older. The error model was fitted to the objects whose catalogue
 * numbers have an even hundreds digit, on sets before 17 July 2026. This study takes the other
 * objects, and judges only their sets from that day on. Its argument is the most cases for each
 * line.
 */
public final class HeldOutStudy {
  private static final AbsoluteDate FIRST_UNSEEN = new AbsoluteDate(2026, 7, 17, UTC);
  private static final double DAY = 86_400;
  private static final double RADIUS = 6;
  private static final double PASS = 5000;

  enum Group {
    DEBRIS(one -> one.isInert() && one.isLow()),
    LOW_PAYLOADS(one -> !one.isInert() && one.isLow()),
    STARLINK(one -> one.name.startsWith("STARLINK")),
    HIGHER_OBJECTS(one -> !one.isLow());

    private final Predicate<Case> holds;

    Group(Predicate<Case> holds) {
      this.holds = holds;
    }
  }

  /** Where the secondary's errors come from. */
  enum Errors {
    GUESSED,
    MEASURED,
    HISTORY
  }

  /** A precise primary hides none of the secondary's error; an element set clears fewer passes. */
  enum Primary {
    PRECISE,
    ELEMENT_SET
  }

  /** HELD is unresolved only by the gross-error rate: such a pass is counted, but not listed. */
  enum Outcome {
    FLAGGED,
    HELD,
    CLEARED,
    LOST,
    REFUSED
  }

  record Counts(Map<Outcome, Integer> counts, int cases) {
    double share(Outcome... outcomes) {
      int sum = 0;
      for (Outcome outcome : outcomes) {
        sum += counts.getOrDefault(outcome, 0);
      }
      return (double) sum / cases;
    }
  }

  private record Case(String name, TLE judged, TLE later) {
    boolean isInert() {
      return name.contains(" DEB") || name.contains("R/B");
    }

    boolean isLow() {
      return judged.getMeanMotion() > 2 * Math.PI / (225 * 60) && judged.getE() < 0.25;
    }
  }

  private final List<Case> cases = new ArrayList<>();
  private final ElementHistory history;

  HeldOutStudy() throws IOException {
    List<String> lines = Shared.lines("history/july-2026.tle.gz");
    ElementHistory.Builder all = ElementHistory.builder();
    Map<Integer, List<TLE>> unseen = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i += 3) {
      if (lines.get(i + 1).charAt(4) % 2 == 1) {
        var tle = new TLE(lines.get(i + 1), lines.get(i + 2), UTC);
        all.add(tle);
        List<TLE> own = unseen.computeIfAbsent(tle.getSatelliteNumber(), n -> new ArrayList<>());
        for (TLE older : own) {
          double age = tle.getDate().durationFrom(older);
          if (older.getDate().isAfter(FIRST_UNSEEN) && age >= DAY && age <= 6 * DAY) {
            cases.add(new Case(lines.get(i).strip(), older, tle));
          }
        }
        own.add(tle);
      }
    }
    // The history holds the later sets too, which the product must leave alone.
    this.history = all.build();
    Collections.shuffle(cases, new Random(1));
  }

  /** Plants collisions, or else passes that are spread evenly over a disc of 5 km radius. */
  Counts run(Group group, Errors errors, Primary primary, boolean collide, double level, int most) {
    var random = new Random(2);
    Screener screener =
        Screener.of(ConjunctionAssessor.withDefaults().withLevel(level))
            .withHardBodyRadius(RADIUS)
            .withThreads(1);
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    List<Case> chosen = cases.stream().filter(group.holds).limit(most).toList();
    for (Case one : chosen) {
      double period = 2 * Math.PI / one.later.getMeanMotion();
      AbsoluteDate date = one.later.getDate().shiftedBy((random.nextDouble() - 0.5) * period);
      Orbit truth = Orbits.sgp4(one.later).propagateOrbit(date);
      double miss = collide ? RADIUS : PASS * Math.sqrt(random.nextDouble());
      Orbit ours = passing(truth, miss, random);
      var window = TimeInterval.of(date.shiftedBy(-period / 4), date.shiftedBy(period / 4));
      Outcome outcome =
          outcome(
              screener
                  .withWindow(window)
                  .screen(
                      List.of(primary(primary, ours, random)), List.of(secondary(one, errors))));
      counts.merge(outcome, 1, Integer::sum);
    }
    return new Counts(counts, chosen.size());
  }

  /** An orbit that crosses at 15° to 165°, and misses in any direction of the encounter plane. */
  private static Orbit passing(Orbit truth, double miss, Random random) {
    double degrees = (15 + 150 * random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
    PVCoordinates pv = Orbits.crossing(truth, degrees, 0).getPVCoordinates();
    Vector3D relative = pv.getVelocity().subtract(truth.getPVCoordinates().getVelocity());
    Vector3D any =
        new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    Vector3D position = pv.getPosition().add(miss, relative.crossProduct(any).normalize());
    return Orbits.cartesian(new PVCoordinates(position, pv.getVelocity()), TEME, truth.getDate());
  }

  /** A primary with no error to speak of, or a three-day-old set that errs as its model says. */
  private static Trajectory primary(Primary kind, Orbit truth, Random random) {
    if (kind == Primary.PRECISE) {
      var always = TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);
      return Trajectory.of(Orbits.keplerian(truth), TEME, new Vector3D(1, 1, 1), always);
    }
    TLE exact = ElementSetSamples.through(truth, 3 * DAY);
    Orbit estimate =
        ElementSetSamples.drawn(Trajectory.of(exact, TEME).getState(truth.getDate()), random);
    return Trajectory.of(ElementSetSamples.through(estimate, 3 * DAY), TEME).withoutUnknownBurns();
  }

  private Trajectory secondary(Case one, Errors errors) {
    Trajectory measured = Trajectory.of(one.judged, TEME).withName(one.name);
    return switch (errors) {
      case GUESSED ->
          Trajectory.of(
              Orbits.sgp4(one.judged), TEME, new Vector3D(100, 1000, 100), measured.getSpan());
      case MEASURED -> measured;
      case HISTORY -> measured.withHistory(history);
    };
  }

  private static Outcome outcome(ScreeningResult result) {
    if (!result.isComplete()) {
      return Outcome.REFUSED;
    }
    List<Assessment> found = result.getApproaches().stream().map(Approach::getAssessment).toList();
    List<Assessment> open =
        found.stream().filter(one -> one.getVerdict() != Verdict.CLEAR).toList();
    if (open.isEmpty()) {
      return found.isEmpty() ? Outcome.LOST : Outcome.CLEARED;
    }
    return open.stream().allMatch(Assessment::isHeldByGrossErrors) ? Outcome.HELD : Outcome.FLAGGED;
  }

  private void print(
      Group group, Errors errors, Primary primary, boolean collide, double level, int most) {
    Counts found = run(group, errors, primary, collide, level, most);
    System.out.printf(
        Locale.ROOT,
        "%-10s %-14s %-8s %-11s level %-6s %5d cases, %5.2f%% cleared or lost %s%n",
        collide ? "collisions" : "passes",
        group,
        errors,
        primary,
        level,
        found.cases,
        100 * found.share(Outcome.CLEARED, Outcome.LOST),
        found.counts);
  }

  public static void main(String[] arguments) throws IOException {
    int most = arguments.length == 0 ? Integer.MAX_VALUE : Integer.parseInt(arguments[0]);
    var study = new HeldOutStudy();
    for (Group group : Group.values()) {
      study.print(group, Errors.GUESSED, Primary.PRECISE, true, 1e-4, most);
      for (Errors errors : List.of(Errors.MEASURED, Errors.HISTORY)) {
        study.print(group, errors, Primary.PRECISE, true, 0.01, most);
        if (group == Group.DEBRIS) {
          study.print(group, errors, Primary.ELEMENT_SET, true, 0.01, most);
          study.print(group, errors, Primary.ELEMENT_SET, false, 0.01, most);
        } else if (errors == Errors.HISTORY) {
          study.print(group, errors, Primary.PRECISE, true, 0.1, most);
        }
      }
    }
  }
}
