package dev.nearmiss.inference;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.List;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/**
 * The two-dimensional model of Elkantassi and Davison: an observed miss vector with normal errors,
 * in the plane normal to the relative velocity, with the primary at the origin. Every other model
 * reduces to one.
 *
 * <p>Its parameters are the true miss vector, in metres, on the axes that the plane was given on.
 * The planes of conjunctions are given on their principal axes, major first.
 */
public final class EncounterPlane implements Likelihood {
  private final double x1;
  private final double x2;
  private final double d1;
  private final double d2;
  private final double varianceRatio;
  private final Vector2D majorAxis;

  private EncounterPlane(double x1, double x2, double d1, double d2, Vector2D majorAxis) {
    this.x1 = x1;
    this.x2 = x2;
    this.d1 = d1;
    this.d2 = d2;
    this.varianceRatio = (d2 / d1) * (d2 / d1);
    this.majorAxis = majorAxis;
  }

  /**
   * Creates a plane whose errors along its two axes are uncorrelated.
   *
   * @param missX the observed miss along the first axis, in metres
   * @param missY the observed miss along the second axis, in metres
   * @param sigmaX the standard deviation along the first axis, in metres
   * @param sigmaY the standard deviation along the second axis, in metres
   * @return the plane
   * @throws NearmissException if a value is not finite, or a standard deviation is not positive
   */
  public static EncounterPlane of(double missX, double missY, double sigmaX, double sigmaY) {
    Check.finite("the miss vector's x", missX);
    Check.finite("the miss vector's y", missY);
    Check.positive("the standard deviation along x", sigmaX);
    Check.positive("the standard deviation along y", sigmaY);
    return sigmaX >= sigmaY
        ? new EncounterPlane(missX, missY, sigmaX, sigmaY, Vector2D.PLUS_I)
        : new EncounterPlane(missY, -missX, sigmaY, sigmaX, Vector2D.PLUS_J);
  }

  /**
   * Creates a plane from a miss vector and its covariance, on any two perpendicular axes.
   *
   * @param miss the observed miss vector, in metres
   * @param covariance its 2×2 covariance, in m²
   * @return the plane
   * @throws NearmissException if a value is not finite, or the matrix is not positive definite
   */
  public static EncounterPlane of(Vector2D miss, RealMatrix covariance) {
    double[][] c = Check.covariance("the covariance", covariance, 2);
    return diagonalized(
        Check.finite("the miss vector's x", miss.getX()),
        Check.finite("the miss vector's y", miss.getY()),
        c);
  }

  private static EncounterPlane diagonalized(double x, double y, double[][] c) {
    double spread = Math.hypot((c[0][0] - c[1][1]) / 2, c[0][1]);
    double major = (c[0][0] + c[1][1]) / 2 + spread;
    // The determinant of a long, thin covariance is a difference of nearly equal products. Fused
    // multiply-adds keep its digits.
    double cross = c[0][1] * c[0][1];
    double determinant = Math.fma(c[0][0], c[1][1], -cross) - Math.fma(c[0][1], c[0][1], -cross);
    if (!(determinant > 0)) {
      throw new NearmissException(
          "the covariance must be positive definite, but its determinant is " + determinant);
    }
    var axis = new Vector2D(Matrices.principalAxes(c[0][0], c[0][1], c[1][1])[0]);
    return new EncounterPlane(
        axis.getX() * x + axis.getY() * y,
        axis.getX() * y - axis.getY() * x,
        Math.sqrt(major),
        Math.sqrt(Math.min(major, determinant / major)),
        axis);
  }

  /** {@return the miss vector's component along the covariance's major axis, in metres} */
  public double getMajorMiss() {
    return x1;
  }

  /** {@return the miss vector's component along the covariance's minor axis, in metres} */
  public double getMinorMiss() {
    return x2;
  }

  /** {@return the larger principal standard deviation, in metres} */
  public double getMajorSigma() {
    return d1;
  }

  /** {@return the smaller principal standard deviation, in metres} */
  public double getMinorSigma() {
    return d2;
  }

  /**
   * Computes the collision probability, Pc, to a relative error of 1e-7 down to 1e-300. It is also
   * the exact posterior probability of a miss within the radius, under a flat prior.
   *
   * @param radius the combined hard-body radius, in metres
   * @return Pc, with limits that bound its numerical error, and the name of the method used: {@code
   *     LAAS_2015}, or {@code NEARMISS_QUADRATURE} where that series is unreliable
   */
  public ProbabilityOfCollision getProbabilityOfCollision(double radius) {
    return DiscProbability.of(this, Check.positive("the radius", radius));
  }

  @Override
  public EncounterPlane withScaledCovariance(double factor) {
    double scale = Math.sqrt(Check.positive("the covariance factor", factor));
    return new EncounterPlane(x1, x2, scale * d1, scale * d2, majorAxis);
  }

  /**
   * Combines the observation with a normal prior, such as a tracking filter's prediction. The
   * result's {@link #getProbabilityOfCollision} is the exact posterior probability of a collision.
   *
   * @param prior the prior's mean and covariance, on the same axes; independent of this observation
   * @return the posterior's mean and covariance
   */
  public EncounterPlane withNormalPrior(EncounterPlane prior) {
    // Work on this plane's principal axes. The inverse covariances add, and so do the means when
    // each is multiplied by its inverse covariance.
    double cos = majorAxis.dotProduct(prior.majorAxis);
    double sin =
        majorAxis.getX() * prior.majorAxis.getY() - majorAxis.getY() * prior.majorAxis.getX();
    double w1 = 1 / (prior.d1 * prior.d1);
    double w2 = 1 / (prior.d2 * prior.d2);
    double p11 = 1 / (d1 * d1) + cos * cos * w1 + sin * sin * w2;
    double p22 = 1 / (d2 * d2) + sin * sin * w1 + cos * cos * w2;
    double p12 = cos * sin * (w1 - w2);
    double m1 = x1 / (d1 * d1) + cos * w1 * prior.x1 - sin * w2 * prior.x2;
    double m2 = x2 / (d2 * d2) + sin * w1 * prior.x1 + cos * w2 * prior.x2;
    double det = p11 * p22 - p12 * p12;
    EncounterPlane local =
        diagonalized(
            (p22 * m1 - p12 * m2) / det,
            (p11 * m2 - p12 * m1) / det,
            new double[][] {{p22 / det, -p12 / det}, {-p12 / det, p11 / det}});
    Vector2D axis = new Vector2D(onGivenAxes(local.majorAxis.getX(), local.majorAxis.getY()));
    return new EncounterPlane(local.x1, local.x2, local.d1, local.d2, axis);
  }

  @Override
  public double getEstimate() {
    return Math.sqrt(x1 * x1 + x2 * x2);
  }

  @Override
  public double getStandardError() {
    double estimate = getEstimate();
    if (estimate == 0) {
      throw new NearmissException("the Wald statistic is undefined at a zero miss distance");
    }
    double along1 = x1 / estimate * d1;
    double along2 = x2 / estimate * d2;
    return Math.sqrt(along1 * along1 + along2 * along2);
  }

  @Override
  public List<Fit> fit(double distance) {
    return List.of(new PlaneFit(this, Check.nonNegative("the distance", distance)));
  }

  @Override
  public int getDimension() {
    return 2;
  }

  @Override
  public double[] getParameters(double[] offset) {
    Check.vector("the offset", offset, 2);
    return onGivenAxes(x1 + d1 * offset[0], x2 + d2 * offset[1]);
  }

  @Override
  public EncounterPlane shiftedBy(double[] offset) {
    Check.vector("the offset", offset, 2);
    return new EncounterPlane(x1 + d1 * offset[0], x2 + d2 * offset[1], d1, d2, majorAxis);
  }

  private double[] onGivenAxes(double major, double minor) {
    double cos = majorAxis.getX();
    double sin = majorAxis.getY();
    return new double[] {cos * major - sin * minor, sin * major + cos * minor};
  }

  /** The minor variance over the major. */
  double varianceRatio() {
    return varianceRatio;
  }

  double squaredMahalanobis() {
    return (x1 / d1) * (x1 / d1) + (x2 / d2) * (x2 / d2);
  }

  @Override
  public String toString() {
    return "miss (" + x1 + ", " + x2 + ") m, sigma (" + d1 + ", " + d2 + ") m";
  }
}
