package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class BayesAndLossesTest {
  private static final RealMatrix DATA =
      MatrixUtils.createRealMatrix(new double[][] {{100, 30}, {30, 150}});
  private static final RealMatrix PRIOR =
      MatrixUtils.createRealMatrix(new double[][] {{9000, -2000}, {-2000, 4000}});
  private static final RealVector MISS = MatrixUtils.createRealVector(new double[] {70, 50});
  private static final RealVector MEAN = MatrixUtils.createRealVector(new double[] {10, -20});

  private static EncounterPlane plane(RealVector miss, RealMatrix covariance) {
    return EncounterPlane.of(new Vector2D(miss.toArray()), covariance);
  }

  /** Against the Kalman update, in Hipparchus's matrices. */
  @Test
  void aNormalPriorGivesTheUpdatedNormal() {
    RealMatrix gain = PRIOR.multiply(MatrixUtils.inverse(PRIOR.add(DATA)));
    RealVector mean = MEAN.add(gain.operate(MISS.subtract(MEAN)));
    EncounterPlane expected = plane(mean, PRIOR.subtract(gain.multiply(PRIOR)));
    EncounterPlane posterior = plane(MISS, DATA).withNormalPrior(plane(MEAN, PRIOR));
    assertArrayEquals(mean.toArray(), posterior.getParameters(new double[2]), 1e-9);
    assertRelative(
        expected.getProbabilityOfCollision(50).getValue(),
        posterior.getProbabilityOfCollision(50).getValue(),
        1e-7,
        "Pc");
  }

  /**
   * The exact posterior is known for a normal prior. The prior's term must remove most of the
   * error.
   */
  @Test
  void theBayesianRootApproximatesThePosteriorForAnyPrior() {
    ToDoubleFunction<double[]> logPrior =
        point -> {
          RealVector off = MatrixUtils.createRealVector(point).subtract(MEAN);
          return -off.dotProduct(MatrixUtils.inverse(PRIOR).operate(off)) / 2;
        };
    EncounterPlane data = plane(MISS, DATA);
    EncounterPlane posterior = data.withNormalPrior(plane(MEAN, PRIOR));
    for (double distance : new double[] {50, 70, data.getEstimate(), 100}) {
      double root = Inference.of(data).getBayesianRoot(distance, logPrior);
      double exact = posterior.getProbabilityOfCollision(distance).getValue();
      double best = -new NormalDistribution().inverseCumulativeProbability(exact);
      double flat = Inference.of(data).getBayesianRoot(distance);
      assertEquals(best, root, Math.abs(flat - best) / 8, "at " + distance);
    }
  }

  /** Worked by hand. */
  @Test
  void atTheLevelBothActionsCostTheSame() {
    Losses losses = Losses.of(1e6, 100, 200);
    assertEquals(100 / 999_900.0, losses.getLevel(), 1e-18);
    assertEquals(
        losses.getExpectedLossOfWaiting(losses.getLevel()),
        losses.getExpectedLossOfManoeuvring(losses.getLevel()),
        1e-9);
    assertEquals(1e4, losses.getExpectedLossOfWaiting(0.01), 1e-9);
    assertEquals(101, losses.getExpectedLossOfManoeuvring(0.01), 1e-9);
    assertRefused(() -> Losses.of(10, 1, 20), "collision", "-10");
    assertRefused(() -> losses.getExpectedLossOfWaiting(2), "probability", "2");
  }
}
