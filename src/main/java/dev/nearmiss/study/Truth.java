package dev.nearmiss.study;

import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Check;

/** The true geometry of a simulation, around which observations scatter by their covariance. */
public final class Truth {
  private final Likelihood centred;
  private final double distance;

  private Truth(Likelihood centred, double distance) {
    this.centred = centred;
    this.distance = distance;
  }

  /**
   * Takes an observation to be true, as the paper does.
   *
   * @param likelihood an observation under any model
   * @return the truth
   */
  public static Truth observed(Likelihood likelihood) {
    return new Truth(likelihood, likelihood.getEstimate());
  }

  /**
   * Takes the likeliest geometry with a given miss distance to be true: the constrained estimate.
   *
   * @param likelihood an observation under any model
   * @param distance the true miss distance, in metres; the hard-body radius gives a grazing
   *     collision
   * @return the truth
   */
  public static Truth atDistance(Likelihood likelihood, double distance) {
    Check.positive("the true miss distance", distance);
    return new Truth(likelihood.shiftedBy(likelihood.fit(distance).get(0).getOffset()), distance);
  }

  /**
   * Scales the uncertainty.
   *
   * @param factor what to multiply the covariance by
   * @return the same geometry, observed with the scaled covariance
   */
  public Truth withScaledCovariance(double factor) {
    return new Truth(centred.withScaledCovariance(factor), distance);
  }

  /** {@return the true miss distance, in metres} */
  public double getDistance() {
    return distance;
  }

  /** The likelihood of an observation that happens to be exact. */
  Likelihood centred() {
    return centred;
  }
}
