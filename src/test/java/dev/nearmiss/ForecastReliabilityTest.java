package dev.nearmiss;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.testing.Encounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.QRDecomposer;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Position;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * Forecasts against what happens when Orekit's batch least squares gets more tracking. The first
 * message is made two days before TCA from a day of noisy positions, and the second twelve hours
 * before TCA from all so far. With seven later positions, the errors shrink about as real ones do:
 * in-track to a fifth, and radially by little.
 */
class ForecastReliabilityTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final double DAY = 86_400;
  private static final AbsoluteDate CREATED = DATE.shiftedBy(-2 * DAY);
  private static final AbsoluteDate DEADLINE = DATE.shiftedBy(-DAY / 2);

  private static final int FIRST_FIXES = 16;

  /** Each pair of orbit fits is tried at this many true misses. */
  private static final int MISSES = 8;

  private static final double[] EDGES = {0, 0.05, 0.2, 0.4, 0.6, 0.8, 1.001};

  /**
   * For each range of the forecast: the cases, the sum of their forecasts, and how many came true.
   */
  private final double[][] highRisk = new double[EDGES.length - 1][3];

  private final double[][] clear = new double[EDGES.length - 1][3];
  private final Random random = new Random(13);

  private List<Position> track(Orbit truth, double sigma, int laterFixes) {
    List<Position> fixes = new ArrayList<>();
    for (int i = 0; i < FIRST_FIXES + laterFixes; i++) {
      double step = i + random.nextDouble();
      double days =
          i < FIRST_FIXES ? step / FIRST_FIXES - 3 : 1.5 * (step - FIRST_FIXES) / laterFixes - 2;
      AbsoluteDate date = DATE.shiftedBy(days * DAY);
      var noise = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Vector3D seen = truth.getPosition(date, EME2000).add(sigma, noise);
      fixes.add(new Position(date, seen, sigma, 1, new ObservableSatellite(0)));
    }
    return fixes;
  }

  private static ObjectState fit(Orbit guess, List<Position> fixes, AbsoluteDate until) {
    var builder =
        new KeplerianPropagatorBuilder(
            OrbitType.CARTESIAN.convertType(guess),
            PositionAngleType.MEAN,
            1,
            FrameAlignedProvider.of(EME2000));
    var estimator =
        new BatchLSEstimator(new GaussNewtonOptimizer(new QRDecomposer(1e-14), false), builder);
    fixes.stream().filter(fix -> fix.getDate().isBefore(until)).forEach(estimator::addMeasurement);
    estimator.setParametersConvergenceThreshold(0.1);
    estimator.setMaxIterations(20);
    estimator.setMaxEvaluations(20);
    Orbit orbit = estimator.estimate()[0].getInitialState().getOrbit();
    RealMatrix c = estimator.getPhysicalCovariances(1e-14);
    return ObjectState.of(
        orbit,
        new StateCovariance(
            c.add(c.transpose()).scalarMultiply(0.5),
            DATE,
            EME2000,
            OrbitType.CARTESIAN,
            PositionAngleType.MEAN));
  }

  /** The same fit of an object that is really higher and further along. */
  private static ObjectState moved(ObjectState state, double up, double along) {
    Orbit orbit = ahead(state.getOrbit(), along);
    Vector3D position = orbit.getPosition().add(up, orbit.getPosition().normalize());
    var pv = new PVCoordinates(position, orbit.getPVCoordinates().getVelocity());
    return state.withEstimate(Encounters.orbit(pv, DATE), state.getCovariance());
  }

  private void simulate(int fits, int laterFixes) {
    for (int i = 0; i < fits; i++) {
      Orbit debris = crossing(LOW, 30 + 120 * random.nextDouble(), 0);
      List<Position> ours = track(LOW, 40, laterFixes);
      List<Position> theirs = track(debris, 200, laterFixes);
      ObjectState oursNow = fit(LOW, ours, CREATED);
      ObjectState oursThen = fit(LOW, ours, DEADLINE);
      ObjectState theirsNow = fit(debris, theirs, CREATED);
      ObjectState theirsThen =
          random.nextDouble() < 0.3 ? theirsNow : fit(debris, theirs, DEADLINE);
      for (int k = 0; k < MISSES; k++) {
        // Today's estimate is placed at random, so no true miss is likelier than another.
        Vector3D error =
            theirsNow.getOrbit().getPosition().subtract(oursNow.getOrbit().getPosition());
        double up = 80 * random.nextGaussian() - error.dotProduct(LOW.getPosition().normalize());
        double along =
            600 * random.nextGaussian()
                - error.dotProduct(debris.getPVCoordinates().getVelocity().normalize());
        Forecast forecast =
            ASSESSOR
                .assess(Conjunction.of(oursNow, moved(theirsNow, up, along), 10))
                .getForecast(CREATED, DEADLINE)
                .orElseThrow();
        Verdict later =
            ASSESSOR
                .assess(Conjunction.of(oursThen, moved(theirsThen, up, along), 10))
                .getVerdict();
        count(highRisk, forecast.getHighRisk(), later == Verdict.HIGH_RISK);
        count(clear, forecast.getClear(), later == Verdict.CLEAR);
      }
    }
  }

  private static void count(double[][] table, double chance, boolean happened) {
    int bin = 0;
    while (chance >= EDGES[bin + 1]) {
      bin++;
    }
    table[bin][0]++;
    table[bin][1] += chance;
    table[bin][2] += happened ? 1 : 0;
  }

  /** The forecast leaves out that radial errors shrink too, so it is not exact. */
  @Test
  void whatIsForecastHappensAboutThatOften() {
    simulate(120, 7);
    for (double[][] table : List.of(highRisk, clear)) {
      for (double[] bin : table) {
        double cases = Math.max(1, bin[0]);
        assertEquals(bin[1] / cases, bin[2] / cases, 0.1 + 1.5 / Math.sqrt(cases));
      }
    }
  }

  /** Prints the reliability table for a number of pairs of orbit fits, and of later positions. */
  public static void main(String[] arguments) {
    var run = new ForecastReliabilityTest();
    run.simulate(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
    for (double[][] table : List.of(run.highRisk, run.clear)) {
      System.out.println(table == run.clear ? "CLEAR" : "HIGH_RISK");
      for (double[] bin : table) {
        System.out.printf(
            "%6.0f cases: forecast %.3f, happened %.3f%n",
            bin[0], bin[1] / bin[0], bin[2] / bin[0]);
      }
    }
  }
}
