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
  double logExactPValue(double distance) {
    List<Fit> fits = likelihood.fit(distance);
    if (!likelihood.isOverWindow() && fits.size() == 1) {
      return ExactTail.logPValue(fits.get(0), distance, law);
    }
    double root = fits.get(0).getRoot();
    return root > 0 ? law.logSurvival(root * root, 3) : 0;
  }

  /**
   * Over a window, the time of closest approach depends on the errors too. The bound must then hold
   * for all six components of the relative state.
   */
  @Override
  double upperRoot(double tail) {
    return likelihood.isOverWindow() ? law.length(tail, 6) : law.quantile(tail);
  }

  @Override
  double accuracy() {
    return likelihood.isOverWindow() ? 1e-5 : super.accuracy();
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
