import dev.nearmiss.encounter.RelativeState;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.PcDistribution;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Truth;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The worked examples of Elkantassi and Davison's paper, and the numbers behind its figures. */
public final class PaperCases {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  public static void main(String[] args) {
    rayleigh(1, 0.3);

    // Cases A and B are relative states, with one variance on every axis.
    Likelihood a =
        RelativeState.likelihood(
            new Vector3D(-100e3, -20e3, 0), new Vector3D(10e3, 6e3, 1e3), variance(1e6));
    Likelihood b =
        RelativeState.likelihood(
            new Vector3D(-258.909, -635.813, 126.229),
            new Vector3D(10580, -3733, 3126),
            variance(0.05e6));
    EncounterPlane c = EncounterPlane.of(11.84, -1.36, 25.1, 11.61);
    summarize("A", a, 20);
    summarize("B", b, 20);
    summarize("C", c, 10);

    System.out.printf(
        "%nCase A, quantiles of the pivots at the truth%n normal       w       r      r*%n");
    Simulation simulation = Simulation.withDefaults().withSamples(10_000);
    Calibration calibration = simulation.calibrate(Truth.observed(a));
    for (int z = -3; z <= 3; z++) {
      System.out.printf("%7d", z);
      for (Method method : List.of(Method.WALD, Method.ROOT, Method.MODIFIED_ROOT)) {
        System.out.printf(
            "%8.2f", calibration.getPivotQuantile(method, NORMAL.cumulativeProbability(z)));
      }
      System.out.println();
    }

    System.out.printf("%nCase C, the estimated Pc as the covariance is scaled%n");
    System.out.println("radius  factor  at truth      mean  quartiles");
    for (double radius : new double[] {5, 20}) {
      for (double factor : new double[] {0.01, 0.1, 1, 10}) {
        PcDistribution pc =
            simulation.samplePc(Truth.observed(c.withScaledCovariance(factor)), radius, 1e-4);
        System.out.printf(
            "%6.0f %7.2f %9.2e %9.2e  %.2e %.2e %.2e%n",
            radius,
            factor,
            pc.getPcAtTruth(),
            pc.getMean(),
            pc.getQuantile(0.25),
            pc.getQuantile(0.5),
            pc.getQuantile(0.75));
      }
    }
  }

  /** One length y of a round normal vector, whose standard deviation psi is estimated by y/√2. */
  private static void rayleigh(double estimate, double psi) {
    double ratio = estimate * estimate / (psi * psi);
    double w = 2 * (1 - psi / estimate);
    double r = Math.copySign(Math.sqrt(2 * (ratio - 1 - Math.log(ratio))), estimate - psi);
    double modified = r + Math.log((ratio - 1) / r) / r;
    Inference exact = Inference.of(EncounterPlane.of(Math.sqrt(2) * estimate, 0, psi, psi));
    System.out.printf("Rayleigh w     %.3g%n", NORMAL.cumulativeProbability(-w));
    System.out.printf("Rayleigh r     %.3g%n", NORMAL.cumulativeProbability(-r));
    System.out.printf("Rayleigh r*    %.3g%n", NORMAL.cumulativeProbability(-modified));
    System.out.printf("Rayleigh exact %.3g%n", exact.getPValue(Method.EXACT, 0));
  }

  private static void summarize(String name, Likelihood likelihood, double threshold) {
    Inference inference = Inference.of(likelihood);
    System.out.printf(
        "%nCase %s: miss %.5g m, less its bias %.5g m; tested at %.0f m%n",
        name, inference.getEstimate(), inference.getModifiedEstimate(), threshold);
    for (Method method : Method.values()) {
      Interval interval = inference.getInterval(method, 0.95);
      System.out.printf(
          "  %-13s p %-9.3g 95%% interval %7.1f to %7.1f m; p at 1/2, 1, 3/2 of the miss:",
          method, inference.getPValue(method, threshold), interval.getLower(), interval.getUpper());
      for (double share : new double[] {0.5, 1, 1.5}) {
        System.out.printf(" %.3f", inference.getPValue(method, share * inference.getEstimate()));
      }
      System.out.println();
    }
  }

  private static RealMatrix variance(double variance) {
    return MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(variance);
  }
}
