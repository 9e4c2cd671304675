package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Orbits;
import java.util.Random;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Slow pairs from end to end. The truth is Orekit's two-body motion, built to graze or to miss by
 * 300 m. Each object's estimate is the truth at the start plus an error drawn from its covariance,
 * and is screened and assessed over two orbits. The properties {@code trials} and {@code seed} make
 * it a long campaign, which prints its counts.
 */
class PlantedSlowPairTest {
  private static final int TRIALS = Integer.getInteger("trials", 2);
  private static final double RADIUS = 20;
  private static final double SIGMA = 10;

  enum Kind {
    /** One period, on an ellipse of about a kilometre round each other. */
    FORMATION,
    /** One orbit, one behind the other, with no relative motion on local axes. */
    TRAILING,
    /** Periods that differ, so that one overtakes the other at centimetres a second. */
    DRIFTING,
    /** A formation at the geostationary radius. */
    COLLOCATED,
    /** Drifting, after a burn of 0.1 m/s without which they would not meet. */
    BURN,
    /** A formation whose errors are constant on local axes, and stated as standard deviations. */
    ASSUMED
  }

  private final Random random = new Random(Long.getLong("seed", 13));

  /** An orbit, and another from a burn on. */
  private record Flight(Orbit before, double burn, Vector3D change, Orbit after) {
    static Flight coasting(Orbit orbit) {
      return new Flight(orbit, 0, Vector3D.ZERO, orbit);
    }

    Vector3D position(double time) {
      return (time < burn ? before : after).getPosition(at(time), EME2000);
    }
  }

  private Vector3D normal(double sigma) {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .scalarMultiply(sigma);
  }

  /** A flight that is at a distance from an orbit at a time, and neither closing nor receding. */
  private Flight neighbour(Kind kind, Orbit orbit, double time, double miss) {
    PVCoordinates pv = orbit.shiftedBy(time).getPVCoordinates();
    Vector3D position = pv.getPosition();
    Vector3D velocity = pv.getVelocity();
    if (kind == Kind.TRAILING) {
      var turn =
          new Rotation(
              pv.getMomentum(), miss / position.getNorm(), RotationConvention.VECTOR_OPERATOR);
      return Flight.coasting(
          Orbits.cartesian(
              new PVCoordinates(turn.applyTo(position), turn.applyTo(velocity)),
              EME2000,
              at(time)));
    }
    boolean bound = kind != Kind.DRIFTING && kind != Kind.BURN;
    Vector3D relative = normal(bound ? 500 * orbit.getKeplerianMeanMotion() : 0.03);
    if (bound) {
      relative = relative.subtract(relative.dotProduct(velocity) / velocity.getNormSq(), velocity);
    }
    Vector3D offset = relative.crossProduct(normal(1)).normalize().scalarMultiply(miss);
    Orbit after =
        Orbits.cartesian(
            new PVCoordinates(position.add(offset), velocity.add(relative)), EME2000, at(time));
    if (kind != Kind.BURN) {
      return Flight.coasting(after);
    }
    double burn = time * (0.1 + 0.8 * random.nextDouble());
    Vector3D change = normal(1).normalize().scalarMultiply(0.1);
    PVCoordinates burnt = after.getPVCoordinates(at(burn), EME2000);
    var coasting = new PVCoordinates(burnt.getPosition(), burnt.getVelocity().subtract(change));
    return new Flight(Orbits.cartesian(coasting, EME2000, at(burn)), burn, change, after);
  }

  private Trajectory assumed(Orbit truth, TimeInterval span) {
    var error = new PVCoordinates(normal(SIGMA), Vector3D.ZERO);
    PVCoordinatesProvider off =
        (date, frame) -> {
          PVCoordinates pv = truth.getPVCoordinates(date, frame);
          PVCoordinates moved =
              LOFType.QSW
                  .transformFromInertial(date, pv)
                  .getInverse()
                  .transformPVCoordinates(error);
          return new TimeStampedPVCoordinates(date, moved.getPosition(), moved.getVelocity());
        };
    return Trajectory.of(off, EME2000, new Vector3D(SIGMA, SIGMA, SIGMA), span);
  }

  private Trajectory estimate(Kind kind, Flight truth, TimeInterval span) {
    if (kind == Kind.ASSUMED) {
      return assumed(truth.before, span);
    }
    double speed = SIGMA * truth.before.getKeplerianMeanMotion() / 2;
    PVCoordinates pv = truth.before.getPVCoordinates(EPOCH, EME2000);
    Orbit orbit =
        Orbits.cartesian(
            new PVCoordinates(
                pv.getPosition().add(normal(SIGMA)), pv.getVelocity().add(normal(speed))),
            EME2000,
            EPOCH);
    Propagator propagator = Orbits.keplerian(orbit);
    if (truth.burn > 0) {
      propagator = Orbits.twoBody(orbit);
      propagator.addEventDetector(
          new ImpulseManeuver(
              new DateDetector(at(truth.burn)),
              new FrameAlignedProvider(EME2000),
              truth.change,
              300));
    }
    double p = SIGMA * SIGMA;
    double v = speed * speed;
    var matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {p, p, p, v, v, v});
    return Trajectory.of(
        propagator,
        new StateCovariance(matrix, EPOCH, EME2000, OrbitType.CARTESIAN, PositionAngleType.MEAN),
        span);
  }

  /** The true least distance during a stay that holds the planted one. */
  private static double least(Flight one, Flight other, TimeInterval stay, double planted) {
    double least = planted;
    for (int i = 0; i <= 2000; i++) {
      double time = stay.getStartDate().durationFrom(EPOCH) + stay.duration() * i / 2000;
      least = Math.min(least, one.position(time).distance(other.position(time)));
    }
    return least;
  }

  private static void assertWithinChance(int count, int trials, double rate, String what) {
    int most = new BinomialDistribution(trials, rate).inverseCumulativeProbability(0.999);
    assertTrue(count <= most, count + " of " + trials + " " + what);
  }

  @ParameterizedTest
  @EnumSource
  void theLevelHoldsAndTheIntervalCovers(Kind kind) {
    int rejected = 0;
    int cleared = 0;
    int uncovered = 0;
    int safe = 0;
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      boolean graze = trial % 2 == 0;
      Orbit orbit =
          kind == Kind.COLLOCATED
              ? Orbits.orbit(42_164e3, 2e-4, 0.05, 10, 20, 360 * random.nextDouble())
              : Orbits.orbit(
                  7e6, kind == Kind.TRAILING ? 0 : 1e-3, 98, 10, 20, 360 * random.nextDouble());
      TimeInterval span = window(0, 2 * orbit.getKeplerianPeriod());
      double time = span.duration() * (0.05 + 0.9 * random.nextDouble());
      double miss = graze ? RADIUS : 300;
      Flight one = Flight.coasting(orbit);
      Flight other = neighbour(kind, orbit, time, miss);
      Conjunction stay =
          ConjunctionFinder.withDefaults()
              .find(estimate(kind, one, span), estimate(kind, other, span), span, RADIUS)
              .stream()
              .filter(found -> found.getWindow().orElseThrow().contains(at(time)))
              .findFirst()
              .orElseThrow(() -> new AssertionError("the planted approach was lost"));
      Assessment assessment = ConjunctionAssessor.withDefaults().assess(stay);
      assertEquals(
          0,
          assessment.getWarnings().stream()
              .filter(w -> w.getCode() == Warning.Code.NOT_CONVERGED)
              .count(),
          "NOT_CONVERGED in trial " + trial);
      boolean clear = assessment.getVerdict() == Verdict.CLEAR;
      rejected += graze && assessment.getPValue() <= 0.1 ? 1 : 0;
      cleared += graze && clear ? 1 : 0;
      safe += !graze && clear ? 1 : 0;
      double truth = least(one, other, stay.getWindow().orElseThrow(), miss);
      Interval interval = assessment.getInference().getInterval(Method.EXACT, 0.95);
      uncovered += truth < interval.getLower() || truth > interval.getUpper() ? 1 : 0;
    }
    if (TRIALS > 2) {
      System.out.printf(
          "%s, %d each: grazes with p <= 0.1: %d, CLEAR: %d; misses CLEAR: %d; uncovered of both: %d%n",
          kind, TRIALS, rejected, cleared, safe, uncovered);
    }
    assertWithinChance(rejected, TRIALS, 0.1, "grazes were rejected at 10%");
    assertWithinChance(cleared, TRIALS, 1e-4, "grazes were cleared");
    assertWithinChance(uncovered, 2 * TRIALS, 0.05, "intervals left out the truth");
  }
}
