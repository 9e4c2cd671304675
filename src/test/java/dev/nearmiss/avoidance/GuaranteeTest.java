package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.PVCoordinates;

/**
 * The guarantee, by simulation: draw an observation of a true pass, plan on it, fly the true orbit
 * through the burn and its error with Orekit's propagator, and count collisions. Its main method
 * takes the level and the number of trials for each true miss, and prints the rates. With a third
 * argument, the burns are finite, and split where they would last over 15 minutes.
 */
class GuaranteeTest {
  private static final double RADIUS = 40;
  private static final double ERROR = 0.1;
  private static final Sigmas SIGMAS = new Sigmas(10, 40, 10);

  private static final Orbit START = Flights.coast(LOW, DATE.shiftedBy(-3 * 3600 - 1));

  /** The true heights of the other object above the satellite: on and around the collision. */
  private static final double[] HEIGHTS = {0, 39, -39, 41, -41, 60, -60};

  /** The collisions after each target's plan. The Pc plan takes the level as its target. */
  private static int[] collisions(
      double height, double level, int trials, boolean finite, Random random) {
    AvoidancePlanner impulsive =
        AvoidancePlanner.withDefaults()
            .withAssessor(
                ConjunctionAssessor.withDefaults().withLevel(level).withPcThreshold(level))
            .withTargetPc(level)
            .withExecutionError(ERROR)
            .withEarliest(DATE.shiftedBy(-3600));
    AvoidancePlanner planner =
        finite
            ? impulsive
                .withAcceleration(2e-5)
                .withLongestBurn(900)
                .withEarliest(DATE.shiftedBy(-3 * 3600))
            : impulsive;
    Orbit other = Orbits.crossing(LOW, 160, height);
    int[] counts = new int[Target.values().length];
    for (int i = 0; i < trials; i++) {
      Conjunction seen =
          Encounters.atApproach(
              observe(LOW, random), SIGMAS, observe(other, random), SIGMAS, RADIUS);
      double factor = 1 + ERROR * random.nextGaussian();
      for (Plan plan : planner.plan(List.of(seen)).getPlans()) {
        assertTrue(plan.isReached(), plan.toString());
        Orbit flown =
            finite
                ? fly(plan.getBurns(), factor)
                : plan.getBurn().map(burn -> fly(burn, factor)).orElse(LOW);
        counts[plan.getTarget().ordinal()] += Flights.miss(flown, other) < RADIUS ? 1 : 0;
      }
    }
    return counts;
  }

  private static Orbit observe(Orbit truth, Random random) {
    Orbit timed = Encounters.ahead(truth, SIGMAS.along() * random.nextGaussian());
    PVCoordinates pv = timed.getPVCoordinates();
    double rate = truth.getKeplerianMeanMotion();
    var position =
        new Vector3D(
            SIGMAS.radial() * random.nextGaussian(), 0, SIGMAS.cross() * random.nextGaussian());
    var velocity =
        new Vector3D(
            rate * SIGMAS.radial() * random.nextGaussian(),
            rate * SIGMAS.radial() * random.nextGaussian(),
            rate * SIGMAS.cross() * random.nextGaussian());
    return plus(timed, pv, position, velocity);
  }

  private static Orbit plus(Orbit orbit, PVCoordinates pv, Vector3D position, Vector3D velocity) {
    var rtn = LOFType.QSW.rotationFromInertial(pv);
    return Encounters.orbit(
        new PVCoordinates(
            pv.getPosition().add(rtn.applyInverseTo(position)),
            pv.getVelocity().add(rtn.applyInverseTo(velocity))),
        orbit.getDate());
  }

  private static Orbit fly(Burn burn, double factor) {
    Orbit before = Flights.coast(LOW, burn.getDate());
    Vector3D deltaV = burn.getDeltaV().scalarMultiply(factor);
    return Flights.coast(plus(before, before.getPVCoordinates(), Vector3D.ZERO, deltaV), DATE);
  }

  private static Orbit fly(List<Burn> burns, double factor) {
    if (burns.isEmpty()) {
      return LOW;
    }
    NumericalPropagator propagator = Orbits.numerical(START);
    for (Burn burn : burns) {
      Burn real =
          Burn.of(burn.getStart(), burn.getDuration(), burn.getDeltaV().scalarMultiply(factor));
      propagator.addForceModel(real.toConstantThrustManeuver(propagator.getInitialState(), 1500));
    }
    return Encounters.orbit(propagator.propagate(DATE).getPVCoordinates(), DATE);
  }

  /** The true pass grazes. The Pc plan shows that the trials can tell a breach. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCollisionIsNoLikelierThanTheLevel(boolean finite) {
    int trials = finite ? 80 : 150;
    double level = 0.3;
    int[] counts = collisions(39, level, trials, finite, new Random(1));
    int guaranteed = counts[Target.CLEAR.ordinal()];
    assertTrue(guaranteed > 0 && guaranteed <= level * trials, guaranteed + " collisions");
    assertTrue(counts[Target.PC.ordinal()] > 2 * guaranteed, counts[0] + " after the Pc plan");
  }

  public static void main(String[] arguments) {
    double level = Double.parseDouble(arguments[0]);
    int trials = Integer.parseInt(arguments[1]);
    var random = new Random(1);
    for (double height : HEIGHTS) {
      int[] counts = collisions(height, level, trials, arguments.length > 2, random);
      System.out.printf(
          Locale.ROOT,
          "true height %3.0f m: collisions %.2f%% after the Pc plan, %.2f%% after the guaranteed%n",
          height,
          100.0 * counts[Target.PC.ordinal()] / trials,
          100.0 * counts[Target.CLEAR.ordinal()] / trials);
    }
  }
}
