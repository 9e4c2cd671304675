package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.MathArrays;

/**
 * Inference from independent observations of one miss distance, built from each one's own fits.
 *
 * <p>The profile log-likelihood is −½ Σ rⱼ², with slope Σ rⱼ/sⱼ, where sⱼ is the length of the j-th
 * gradient. The determinants in the paper's general q factor by observation. A hat marks a value at
 * the pooled estimate. Let cⱼ be the cosine between the j-th gradients there and at the tested
 * distance, Vⱼ = exp(2 rⱼ (rⱼ − r*ⱼ)) the nuisance information, and jₚ the profile information.
 * Then:
 *
 * <pre>
 *   q = Σ (rⱼ/cⱼ − r̂ⱼ)/ŝⱼ  ×  Π cⱼ √(V̂ⱼ/Vⱼ)  ×  √jₚ / Σ 1/ŝⱼ²
 * </pre>
 */
final class PooledInference extends Inference {
  private final List<Likelihood> observations;
  private final double estimate;
  private final List<Fit> atEstimate;
  private final double information;

  PooledInference(List<? extends Likelihood> observations) {
    this.observations = List.copyOf(observations);
    this.estimate = maximize();
    this.atEstimate = fits(estimate);
    double h = 1e-3 / Math.sqrt(precision(atEstimate));
    h = estimate > 0 ? Math.min(h, 1e-3 * estimate) : h;
    this.information =
        estimate > 0
            ? (8 * (score(estimate - h) - score(estimate + h))
                    - (score(estimate - 2 * h) - score(estimate + 2 * h)))
                / (12 * h)
            : precision(atEstimate);
  }

  /**
   * The maximum lies between the smallest and the largest single estimate. There may be a local
   * maximum between any two neighbouring estimates, so all are compared.
   */
  private double maximize() {
    double[] singles =
        observations.stream().mapToDouble(Likelihood::getEstimate).sorted().toArray();
    double best = singles[0];
    for (int i = 1; i < singles.length; i++) {
      boolean peak = score(singles[i - 1]) > 0 && score(singles[i]) < 0;
      double candidate = peak ? Limits.solve(this::score, singles[i - 1], singles[i]) : singles[i];
      if (deviance(fits(candidate)) < deviance(fits(best))) {
        best = candidate;
      }
    }
    return best;
  }

  private List<Fit> fits(double distance) {
    List<Fit> fits = new ArrayList<>();
    for (Likelihood observation : observations) {
      fits.add(observation.fit(distance).get(0));
    }
    return fits;
  }

  private static double sigma(Fit fit) {
    return MathArrays.safeNorm(fit.getGradient());
  }

  private static double deviance(List<Fit> fits) {
    return fits.stream().mapToDouble(fit -> fit.getRoot() * fit.getRoot()).sum();
  }

  private static double precision(List<Fit> fits) {
    return fits.stream().mapToDouble(fit -> 1 / (sigma(fit) * sigma(fit))).sum();
  }

  private double score(double distance) {
    return fits(distance).stream().mapToDouble(fit -> fit.getRoot() / sigma(fit)).sum();
  }

  @Override
  public double getEstimate() {
    return estimate;
  }

  @Override
  double standardError() {
    if (estimate == 0 || !(information > 0)) {
      throw new NearmissException(
          "the pooled likelihood has no regular peak, at " + estimate + " m");
    }
    return 1 / Math.sqrt(information);
  }

  @Override
  double localSigma(double distance) {
    return 1 / Math.sqrt(precision(fits(distance)));
  }

  @Override
  double root(double distance) {
    double excess = deviance(fits(distance)) - deviance(atEstimate);
    return Math.signum(estimate - distance) * Math.sqrt(Math.max(0, excess));
  }

  @Override
  double modifiedRoot(double distance) {
    return distance == 0
        ? Double.NEGATIVE_INFINITY
        : root(distance) + acrossEstimate(distance, this::adjustment);
  }

  /** Returns log(q/r)/r. */
  private double adjustment(double distance) {
    List<Fit> fits = fits(distance);
    double sum = 0;
    double cosines = 1;
    double logInformation = 0;
    for (int j = 0; j < fits.size(); j++) {
      Fit fit = fits.get(j);
      Fit top = atEstimate.get(j);
      double cosine = MathArrays.cosAngle(fit.getGradient(), top.getGradient());
      sum += (fit.getRoot() / cosine - top.getRoot()) / sigma(top);
      cosines *= cosine;
      logInformation += top.getRoot() * top.getCorrection() - fit.getRoot() * fit.getCorrection();
    }
    double r = root(distance);
    double ratio = sum * cosines / (standardError() * precision(atEstimate) * r);
    double adjustment = (Math.log(ratio) + logInformation) / r;
    if (Double.isNaN(adjustment)) {
      throw new NearmissException(
          "the pooled r* is undefined at " + distance + " m, where q and r differ in sign");
    }
    return adjustment;
  }

  @Override
  double logExactPValue(double distance) {
    throw undefined("exact test");
  }

  @Override
  double upperRoot(double tail) {
    throw undefined("exact test");
  }

  @Override
  double bayesianCorrection(double distance) {
    throw undefined("Bayesian root");
  }

  @Override
  double logPriorRatio(double distance, ToDoubleFunction<double[]> logPrior) {
    throw undefined("Bayesian root");
  }

  private static NearmissException undefined(String what) {
    return new NearmissException("pooled observations have no " + what + "; use MODIFIED_ROOT");
  }
}
