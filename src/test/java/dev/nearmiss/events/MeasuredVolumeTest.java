package dev.nearmiss.events;

import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * The volume for element sets with measured errors. Collisions are planted on Orekit's own SGP4
 * path, which shares nothing with the volume's series. The property {@code trials} sets how many.
 */
class MeasuredVolumeTest {
  private static final int TRIALS = Integer.getInteger("trials", 120);
  private static final Screener SCREENER =
      Screener.of(ConjunctionAssessor.withDefaults().withLevel(0.01)).withScreeningDistance(0);

  private final Random random = new Random(Long.getLong("seed", 11));

  private static Trajectory measured(TLE set) {
    return Trajectory.of(set, TEME).withoutUnknownBurns();
  }

  /** The radial, in-track and cross-track standard deviations. */
  private static Vector3D sigmas(Trajectory object, double time) {
    RealMatrix rtn = object.getState(at(time)).getCovariance().getMatrix();
    PVCoordinates pv = object.getState(at(time)).getOrbit().getPVCoordinates();
    double sin = pv.getPosition().normalize().dotProduct(pv.getVelocity().normalize());
    double cos = Math.sqrt(1 - sin * sin);
    double along =
        rtn.getEntry(0, 0) * sin * sin
            + 2 * rtn.getEntry(0, 1) * sin * cos
            + rtn.getEntry(1, 1) * cos * cos;
    return new Vector3D(
        Math.sqrt(rtn.getEntry(0, 0) + rtn.getEntry(1, 1) - along),
        Math.sqrt(along),
        Math.sqrt(rtn.getEntry(2, 2)));
  }

  /** Where the object truly is, if its errors are so many standard deviations on each axis. */
  private static PVCoordinates truth(TLE set, double time, Vector3D errors) {
    Vector3D sigmas = sigmas(measured(set), time);
    double speed = Orbits.sgp4(set).getPVCoordinates(at(time)).getVelocity().getNorm();
    PVCoordinates pv =
        Orbits.sgp4(set).getPVCoordinates(at(time + errors.getY() * sigmas.getY() / speed));
    Vector3D normal = pv.getMomentum().normalize();
    Vector3D up = pv.getVelocity().normalize().crossProduct(normal);
    return new PVCoordinates(
        pv.getPosition()
            .add(errors.getX() * sigmas.getX(), up)
            .add(errors.getZ() * sigmas.getZ(), normal),
        pv.getVelocity());
  }

  /** An exactly known object that is at a point at a time, crossing its path at an angle. */
  private static Trajectory through(PVCoordinates pv, double time, double angle, double faster) {
    var turn = new Rotation(pv.getPosition(), angle, RotationConvention.VECTOR_OPERATOR);
    var state =
        new PVCoordinates(pv.getPosition(), turn.applyTo(pv.getVelocity()).scalarMultiply(faster));
    return Trajectory.of(
        Orbits.keplerian(Orbits.cartesian(state, TEME, at(time))),
        TEME,
        new Vector3D(1, 1, 1),
        window(time - 900, time + 900));
  }

  /** Drag gives an in-track σ from under a kilometre to about 300 km. */
  private TLE anySet(int trial) {
    double perigee =
        trial % 8 == 7 ? 20_000 + 16_000 * random.nextDouble() : 450 + 500 * random.nextDouble();
    double rise = trial % 4 == 1 ? 35_000 * Math.pow(random.nextDouble(), 3) : 20;
    double drag = 1e-5 * Math.pow(2000, random.nextDouble());
    return Catalogue.set(1 + trial, perigee, rise, 20 + 80 * random.nextDouble(), drag, random);
  }

  @Test
  void noCollisionWithinFourStandardDeviationsIsLost() {
    double longest = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      TLE set = anySet(trial);
      double time = 86_400 * (0.5 + 5 * random.nextDouble());
      var errors =
          new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
              .normalize()
              .scalarMultiply(4.2);
      double inTrack = Math.abs(errors.getY()) * sigmas(measured(set), time).getY();
      if (inTrack > 1300e3) {
        continue;
      }
      longest = Math.max(longest, inTrack);
      double angle =
          trial % 3 == 0 ? Math.pow(1e-3, random.nextDouble()) : Math.PI * random.nextDouble();
      double faster = 1 + (trial % 5 == 0 ? 0.2 : 0.002) * random.nextDouble();
      Trajectory other = through(truth(set, time, errors), time, angle, faster);
      var found =
          ConjunctionFinder.withDefaults()
              .withScreeningDistance(0)
              .find(other, measured(set), other.getSpan(), 10);
      assertTrue(
          found.stream()
              .anyMatch(
                  pass ->
                      pass.getWindow().orElse(window(time - 900, time + 900)).contains(at(time))),
          "trial " + trial + " was lost, " + inTrack + " m in-track at " + angle + " rad");
    }
    assertTrue(longest > 500e3, "the longest error was " + longest);
  }

  @Test
  void theVolumeIsLongInTrackAndThinRadially() {
    TLE set = Catalogue.set(1, 550, 10, 53, 2e-3, random);
    double time = 4 * 86_400;
    Vector3D sigmas = sigmas(measured(set), time);
    assertTrue(sigmas.getY() > 50e3 && sigmas.getX() < 1e3, sigmas::toString);
    var ours = List.of(measured(set));
    Trajectory ahead = through(truth(set, time, new Vector3D(0, 2, 0)), time, 1.5, 1);
    ScreeningResult result = SCREENER.screen(ours, List.of(ahead));
    assertEquals(Verdict.UNRESOLVED, result.getApproaches().get(0).getAssessment().getVerdict());
    Trajectory above = through(truth(set, time, new Vector3D(8, 0, 0)), time, 1.5, 1);
    assertEquals(List.of(), SCREENER.screen(ours, List.of(above)).getApproaches());
    assertFalse(result.getNotices().toString().contains("outgrows"));
    var falling = List.of(measured(Catalogue.set(1, 550, 10, 53, 3e-2, random)));
    assertTrue(
        SCREENER.screen(falling, List.of(above)).getNotices().toString().contains("outgrows"));
  }

  /**
   * Two sets with errors of hundreds of kilometres are searched in longer steps. The reference is
   * each minimum of the distance in a scan of Orekit's SGP4 every second, assessed by itself.
   */
  @Test
  void noPassOfTwoSetsWithLongErrorsIsLostBetweenTheSteps() {
    double from = 4 * 86_400;
    int seconds = 6000;
    List<Trajectory> sets = new ArrayList<>();
    List<Vector3D[]> paths = new ArrayList<>();
    for (int i = 1; i <= Math.max(50, TRIALS / 20); i++) {
      double drag = 2e-3 + 4e-3 * random.nextDouble();
      TLE set = Catalogue.set(i, 550, 2, 53, drag, random);
      TLEPropagator sgp4 = Orbits.sgp4(set);
      var path = new Vector3D[seconds];
      Arrays.setAll(path, t -> sgp4.getPVCoordinates(at(from + t)).getPosition());
      sets.add(measured(set));
      paths.add(path);
    }
    List<Approach> found =
        SCREENER.withWindow(window(from, from + seconds)).screen(sets, List.of()).getApproaches();
    int wanted = 0;
    for (int i = 0; i < sets.size(); i++) {
      for (int j = 0; j < i; j++) {
        Vector3D[] one = paths.get(i);
        Vector3D[] other = paths.get(j);
        IntToDoubleFunction range = t -> one[t].distance(other[t]);
        for (int t = 1; t + 1 < seconds; t++) {
          double least = range.applyAsDouble(t);
          if (least < 1000e3
              && least <= range.applyAsDouble(t - 1)
              && least < range.applyAsDouble(t + 1)
              && isNotRuledOut(sets.get(j), sets.get(i), at(from + t))) {
            wanted++;
            assertTrue(
                isAmong(found, sets.get(j), sets.get(i), from + t), j + ", " + i + " at " + t);
          }
        }
      }
    }
    assertTrue(wanted > 10, wanted + " passes");
  }

  private static boolean isNotRuledOut(Trajectory one, Trajectory other, AbsoluteDate date) {
    Assessment pass =
        ConjunctionAssessor.withDefaults()
            .assess(Conjunction.of(one.getState(date), other.getState(date), 10));
    AbsoluteDate likeliest = pass.getDecidingResult().getApproachDate();
    return pass.getPValue() > pass.getGrossErrorRate() + 1e-3 && likeliest.isCloseTo(date, 60);
  }

  private static boolean isAmong(
      List<Approach> all, Trajectory one, Trajectory other, double time) {
    return all.stream()
        .filter(each -> each.getPrimary().equals(one) && each.getSecondary().equals(other))
        .map(each -> each.getAssessment().getSpan())
        .anyMatch(
            span ->
                span.getStartDate().isBefore(at(time + 1))
                    && span.getEndDate().isAfter(at(time - 1)));
  }

  /** A sphere of 150 km holds the whole volume here, and the assessor says which passes matter. */
  @Test
  void everyPassThatIsNotClearIsFoundThroughTheIndex() {
    List<Trajectory> sets = new ArrayList<>();
    for (int i = 1; i <= 170; i++) {
      TLE set =
          Catalogue.set(
              i, 550 + 3 * random.nextDouble(), 4, 53, 5e-4 * random.nextDouble(), random);
      sets.add(measured(set));
    }
    TimeInterval window = window(3 * 86_400, 3.25 * 86_400);
    List<Approach> sphere =
        SCREENER
            .withWindow(window)
            .withScreeningDistance(150e3)
            .screen(sets, List.of())
            .getApproaches();
    List<String> thin =
        SCREENER.withWindow(window).screen(sets, List.of()).getApproaches().stream()
            .map(Approach::toString)
            .toList();
    List<Approach> wanted =
        sphere.stream()
            .filter(each -> each.getAssessment().getWindow().isEmpty())
            .filter(
                each ->
                    each.getAssessment().getPValue()
                        > each.getAssessment().getGrossErrorRate() + 1e-4)
            .toList();
    assertTrue(wanted.size() > 10, wanted.size() + " passes");
    wanted.forEach(each -> assertTrue(thin.contains(each.toString()), each::toString));
    assertTrue(thin.size() < sphere.size() / 4, thin.size() + " of " + sphere.size());
  }
}
