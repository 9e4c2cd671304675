package dev.nearmiss.events.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * A message's confidence ellipse for the miss vector in the encounter plane, at the assessor's
 * level. It is the set of points x with (x − miss)ᵀ (L Lᵀ)⁻¹ (x − miss) ≤ 1, for a lower triangular
 * L. Floats are used because one is kept for every message.
 *
 * <p>The plane's first axis is as near the vertical as it can be. So the axes do not depend on the
 * message's frame, and they turn with the orbits when TCA moves.
 */
record ConfidenceEllipse(float missX, float missY, float l11, float l21, float l22) {
  /**
   * If the sine of the angle between the relative velocity and the vertical is below this, the
   * orbit's normal defines the axes instead.
   */
  private static final double LEAST_SINE = 0.3;

  /**
   * Computes the ellipse.
   *
   * @param swapped whether to exchange the objects, so that messages which list them in opposite
   *     orders can be compared
   */
  static ConfidenceEllipse of(Assessment assessment, boolean swapped) {
    Conjunction conjunction = assessment.getReadings().get(0).getReading();
    var primary = conjunction.getPrimary().getOrbit().getPVCoordinates();
    var relative = conjunction.getRelativeState();
    double sign = swapped ? -1 : 1;
    Vector3D miss = relative.getPosition().scalarMultiply(sign);
    Vector3D up = primary.getPosition().add(0.5, relative.getPosition()).normalize();
    Vector3D normal = primary.getMomentum().normalize();
    // The direction of a slow pair's relative velocity is uncertain, so its plane is taken normal
    // to the in-track axis instead.
    Vector3D along =
        conjunction.isSlow()
            ? normal.crossProduct(up)
            : relative.getVelocity().normalize().scalarMultiply(sign);
    Vector3D y = along.crossProduct(up);
    y = (y.getNorm() < LEAST_SINE ? along.crossProduct(normal) : y).normalize();
    Vector3D x = y.crossProduct(along);
    RealMatrix covariance = conjunction.getCombinedCovariance();
    double scale = -2 * Math.log(assessment.getAssessor().getLevel());
    double l11 = Math.sqrt(Math.max(0, scale * form(x, covariance, x)));
    double l21 = l11 > 0 ? scale * form(x, covariance, y) / l11 : 0;
    double l22 = Math.sqrt(Math.max(0, scale * form(y, covariance, y) - l21 * l21));
    return new ConfidenceEllipse(
        (float) miss.dotProduct(x),
        (float) miss.dotProduct(y),
        (float) l11,
        (float) l21,
        (float) l22);
  }

  private static double form(Vector3D left, RealMatrix covariance, Vector3D right) {
    double[] a = left.toArray();
    double[] b = right.toArray();
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        sum += a[i] * covariance.getEntry(i, j) * b[j];
      }
    }
    return sum;
  }

  /**
   * Ellipses of shapes A and B, with centres d apart, are disjoint exactly if dᵀ (A / s + B / (1 −
   * s))⁻¹ d exceeds 1 for some s between 0 and 1. That function is concave.
   */
  boolean isDisjointFrom(ConfidenceEllipse other) {
    if (!(separation(other, 1, 1) > 1)) {
      return false;
    }
    return new BrentOptimizer(1e-6, 1e-9)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(s -> separation(other, 1 / s, 1 / (1 - s))),
                GoalType.MAXIMIZE,
                new SearchInterval(1e-9, 1 - 1e-9))
            .getValue()
        > 1;
  }

  /** dᵀ (a A + b B)⁻¹ d. */
  private double separation(ConfidenceEllipse other, double a, double b) {
    double dx = (double) missX - other.missX;
    double dy = (double) missY - other.missY;
    double xx = a * l11 * l11 + b * other.l11 * other.l11;
    double xy = a * l11 * l21 + b * other.l11 * other.l21;
    double yy =
        a * l21 * l21 + a * l22 * l22 + b * other.l21 * other.l21 + b * other.l22 * other.l22;
    double determinant = xx * yy - xy * xy;
    // With no covariance in either message, the two cannot be said to conflict.
    return determinant > 0 ? (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant : 0;
  }
}
