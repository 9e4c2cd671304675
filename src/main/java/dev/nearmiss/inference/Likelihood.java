package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import java.util.List;

/**
 * A model of one encounter: parameters θ, observed as θ̂ with normal errors of covariance L Lᵀ,
 * that determine the miss distance. Points are given by their <em>standardized offset</em> z, where
 * θ = θ̂ + L z, so the covariance may be singular.
 *
 * <p>Most programs only pass one to {@link Inference#of}. Implement it to add a model.
 * Implementations must be thread-safe.
 */
public interface Likelihood {
  /** {@return the maximum likelihood estimate of the miss distance, in metres} */
  double getEstimate();

  /**
   * {@return the estimate's first-order standard error, in metres}
   *
   * @throws NearmissException if the estimate is zero, where the miss has no direction
   */
  double getStandardError();

  /**
   * Finds the likeliest parameters that have a given miss distance.
   *
   * @param distance the miss distance, in metres
   * @return the local maxima, the most likely first. If there are several, the exact test is
   *     replaced by the {@linkplain #isOverWindow() window test}.
   * @throws NearmissException if the search does not converge
   */
  List<Fit> fit(double distance);

  /**
   * {@return whether the miss distance is the least one over a window of time, with no single
   * approach} {@link Method#EXACT} is then the window test, which holds for any motion: p is the
   * probability that a three-dimensional error has a Mahalanobis distance of at least the root. The
   * other methods do not hold there.
   */
  default boolean isOverWindow() {
    return false;
  }

  /** {@return the length of a standardized offset} */
  int getDimension();

  /**
   * Gives the parameters at a point, in the coordinates that the model documents.
   *
   * @param offset a standardized offset
   * @return θ̂ + L z, in SI units
   */
  double[] getParameters(double[] offset);

  /**
   * Gives the likelihood of another observation with the same covariance. A standard normal offset
   * simulates a new observation of a truth at θ̂.
   *
   * @param offset a standardized offset
   * @return the likelihood had θ̂ + L z been observed
   */
  Likelihood shiftedBy(double[] offset);

  /**
   * Scales the uncertainty.
   *
   * @param factor what to multiply the covariance by: the square of the factor on the sigmas
   * @return the likelihood of the same observation with the scaled covariance
   */
  Likelihood withScaledCovariance(double factor);
}
