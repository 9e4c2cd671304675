package dev.nearmiss.accuracy;

import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.AccuracySamples;
import java.util.List;
import java.util.Random;

/**
 * How well a known factor is recovered from simulated ephemerides, over many runs. The argument of
 * its main method is the number of runs.
 *
 * @param covered in how many runs the interval held the factor
 * @param rejected in how many the stated covariances failed the test at 2%
 * @param meanWidth the geometric mean of the interval's upper end over its lower end
 */
record Coverage(int runs, int covered, int rejected, double meanFactor, double meanWidth) {
  static final double FACTOR = 3;

  static Coverage of(boolean againstTruth, int ephemerides, int runs) {
    var random = new Random(1);
    List<Trajectory> truth = List.of(AccuracySamples.truth(3600.0 * (ephemerides + 3)));
    int covered = 0;
    int rejected = 0;
    double factors = 0;
    double widths = 0;
    for (int run = 0; run < runs; run++) {
      List<Trajectory> predictions = AccuracySamples.predictions(ephemerides, 3, FACTOR, random);
      Accuracy accuracy = againstTruth ? Accuracy.of(predictions, truth) : Accuracy.of(predictions);
      CovarianceRealism test = accuracy.getOverall().getRealism().orElseThrow();
      covered += test.getLowerSigmaScale() <= FACTOR && FACTOR <= test.getUpperSigmaScale() ? 1 : 0;
      rejected += test.getPValue() < 0.02 ? 1 : 0;
      factors += test.getSigmaScale();
      widths += Math.log(test.getUpperSigmaScale() / test.getLowerSigmaScale());
    }
    return new Coverage(runs, covered, rejected, factors / runs, Math.exp(widths / runs));
  }

  public static void main(String[] arguments) {
    for (int ephemerides : new int[] {6, 12, 30}) {
      for (boolean againstTruth : new boolean[] {true, false}) {
        System.out.println(
            ephemerides
                + (againstTruth ? " against the truth: " : " against later ones: ")
                + of(againstTruth, ephemerides, Integer.parseInt(arguments[0])));
      }
    }
  }
}
