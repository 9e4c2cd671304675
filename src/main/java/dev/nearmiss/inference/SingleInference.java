package dev.nearmiss.inference;

import dev.nearmiss.internal.Check;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.MathArrays;

/** Inference from one observation. */
final class SingleInference extends Inference {
  private final Likelihood likelihood;
  private final ErrorLaw law;

  SingleInference(Likelihood likelihood, ErrorLaw law) {
    this.likelihood = likelihood;
    this.law = law;
  }

  private Fit likeliest(double distance) {
    return likelihood.fit(distance).get(0);
  }

  @Override
  public double getEstimate() {
    return likelihood.getEstimate();
  }

  @Override
  double standardError() {
    return likelihood.getStandardError();
  }

  @Override
  double localSigma(double distance) {
    return MathArrays.safeNorm(likeliest(distance).getGradient());
  }

  @Override
  double root(double distance) {
    if (likelihood instanceof EncounterPlane plane) {
      return PlaneFit.pivot(plane, distance, PlaneFit.solve(plane, distance), false);
    }
    return likeliest(distance).getRoot();
  }

  @Override
  double modifiedRoot(double distance) {
    if (likelihood instanceof EncounterPlane plane) {
      return PlaneFit.pivot(plane, distance, PlaneFit.solve(plane, distance), true);
    }
    Fit fit = likeliest(distance);
    return fit.getRoot() - fit.getCorrection();
  }

  @Override
  double otherApproaches(Method method, double distance) {
    if (method == Method.WALD || likelihood instanceof EncounterPlane) {
      return 0;
    }
    List<Fit> fits = likelihood.fit(distance);
    double sum = 0;
    for (Fit fit : fits.subList(1, fits.size())) {
      sum += Normal.tail(fit.getRoot() - (method == Method.ROOT ? 0 : fit.getCorrection()));
    }
    return sum;
  }

  @Override
  double logExactPValue(double distance) {
    List<Fit> fits = likelihood.fit(distance);
    double total = ExactTail.logPValue(fits.get(0), distance, law);
    for (int i = 1; i < fits.size(); i++) {
      double next = ExactTail.logPValue(fits.get(i), distance, law);
      total = Math.max(total, next) + Math.log1p(Math.exp(-Math.abs(total - next)));
    }
    return Math.min(0, total);
  }

  @Override
  ErrorLaw exactLaw() {
    return law;
  }

  @Override
  double bayesianCorrection(double distance) {
    return likeliest(distance).getCorrection();
  }

  @Override
  double logPriorRatio(double distance, ToDoubleFunction<double[]> logPrior) {
    double[] observed = likelihood.getParameters(new double[likelihood.getDimension()]);
    double[] fitted = likelihood.getParameters(likeliest(distance).getOffset());
    return Check.finite("the log prior at the observation", logPrior.applyAsDouble(observed))
        - Check.finite("the log prior at the fitted point", logPrior.applyAsDouble(fitted));
  }
}
