package dev.nearmiss.study;

import dev.nearmiss.Assessment;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Likelihood;

/**
 * How an assessment's Pc and p change when its covariance is multiplied by a factor. As the
 * covariance grows, Pc rises and then falls again, which is known as probability dilution. The
 * p-value keeps rising.
 */
public final class CovarianceScaling {
  private final Assessment assessment;

  private CovarianceScaling(Assessment assessment) {
    this.assessment = assessment;
  }

  /**
   * Creates the study.
   *
   * @param assessment gives the model, the test, the radius and the threshold
   * @return the study, which computes as it is asked
   */
  public static CovarianceScaling of(Assessment assessment) {
    return new CovarianceScaling(assessment);
  }

  /**
   * Computes the collision probability.
   *
   * @param factor what to multiply the covariance by: the square of the factor on the sigmas
   * @return Pc
   */
  public double getPc(double factor) {
    return PcTally.pc(scaled(factor), assessment.getConjunction().getHardBodyRadius());
  }

  /**
   * Computes the p-value.
   *
   * @param factor what to multiply the covariance by: the square of the factor on the sigmas
   * @return p
   */
  public double getPValue(double factor) {
    return Inference.of(scaled(factor), assessment.getAssessor().getErrorLaw())
        .getPValue(assessment.getAssessor().getMethod(), assessment.getThreshold());
  }

  private Likelihood scaled(double factor) {
    return assessment.getDecidingResult().getLikelihood().withScaledCovariance(factor);
  }
}
