package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.internal.Normal;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * A random point in the hard-body sphere, from a distribution close to the normal one conditional
 * on being inside. Each coordinate in turn, starting with the smallest sigma, is drawn from a
 * normal distribution truncated at the sphere.
 */
final class BallPoint {
  /** The point, on the principal axes. */
  final double[] point = new double[3];

  /** The logarithm of the density that it was drawn from. */
  double logDensity;

  /** Draws a point. The mean is given on the principal axes of the errors. */
  BallPoint(double[] mean, Ellipsoid errors, double radius, RandomGenerator random) {
    double halfChord = radius;
    for (int i = 2; i >= 0; i--) {
      double sigma = errors.sigmas[i];
      double centre = mean[i];
      double[] rest = Arrays.copyOf(mean, i + 1);
      if (i > 0 && norm(rest) > halfChord) {
        // The mean is outside. Centre the draw on the sphere's likeliest point, unless that is so
        // near the edge that truncation already concentrates the draw there.
        double residual = errors.residualToSphere(rest, halfChord)[i];
        double nearest = mean[i] - residual * sigma;
        centre = (halfChord - Math.abs(nearest)) * Math.abs(residual) > sigma ? nearest : centre;
      }
      point[i] = draw(centre, sigma, halfChord, random.nextDouble());
      halfChord =
          Math.sqrt(Math.max(1e-24 * radius * radius, halfChord * halfChord - point[i] * point[i]));
    }
  }

  /** Draws from a normal distribution truncated at ±half. */
  private double draw(double centre, double sigma, double half, double uniform) {
    double near = (Math.abs(centre) - half) / sigma;
    double far = (Math.abs(centre) + half) / sigma;
    if ((far - near) * (1 + far) < 0.2) {
      logDensity -= Math.log(2 * half);
      return half * (2 * uniform - 1);
    }
    double logNear = Normal.logTail(near);
    double share = -Math.expm1(Normal.logTail(far) - logNear);
    double z =
        Math.max(
            near, Math.min(far, Normal.inverseLogTail(logNear + Math.log1p(-uniform * share))));
    logDensity += Normal.logDensity(z) - logNear - Math.log(share * sigma);
    return (centre < 0 ? -1 : 1) * (Math.abs(centre) - z * sigma);
  }
}
