package dev.nearmiss.inference;

/**
 * The point of a circle of radius ψ that is nearest, by Mahalanobis distance, to the observed miss
 * x. On the principal axes, with d₁ ≥ d₂, it is ψ u, where
 *
 * <pre>
 *   ψ uᵢ = xᵢ / (1 + κ dᵢ²)       for the one κ ≥ −1/d₁² that makes |u| = 1
 *   s²   = u₁² d₁² + u₂² d₂²
 *   r    = κ ψ s
 *   k    = d₁² d₂² / (ψ s³)        the circle's curvature in standard deviations
 *   r*   = r − log1p(r k) / (2 r)
 * </pre>
 *
 * <p>The unknown is taken as σ = 1 + κ d₁², which avoids cancellation when κ is close to its bound.
 */
final class PlaneFit implements Fit {
  /** Newton converges quadratically, so a residual this small leaves only rounding. */
  private static final double LAST_RESIDUAL = 1e-8;

  /**
   * The slowest case is x₂ ≈ ψ with a very thin covariance. There σ grows by only a factor of 1.5
   * at each step.
   */
  private static final int MOST_STEPS = 2000;

  private final EncounterPlane plane;
  private final double psi;
  private final double sigma;

  PlaneFit(EncounterPlane plane, double psi) {
    this.plane = plane;
    this.psi = psi;
    this.sigma = solve(plane, psi);
  }

  /** Returns σ. As 1/|u| is concave in σ, Newton's steps rise to the root from a lower bound. */
  static double solve(EncounterPlane plane, double psi) {
    if (psi == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double y1 = Math.abs(plane.getMajorMiss()) / psi;
    double y2 = Math.abs(plane.getMinorMiss()) / psi;
    double ratio = plane.varianceRatio();
    double gap = 1 - ratio;
    double sigma = Math.max(y1, (y2 - gap) / ratio);
    if (y1 < Double.MIN_NORMAL) {
      return sigma < Double.MIN_NORMAL ? 0 : sigma;
    }
    for (int i = 0; i < MOST_STEPS; i++) {
      double c1 = 1 / sigma;
      double c2 = 1 / (gap + ratio * sigma);
      double square1 = y1 * c1 * y1 * c1;
      double square2 = y2 * c2 * y2 * c2;
      double square = square1 + square2;
      double step = square * (Math.sqrt(square) - 1) / (square1 * c1 + square2 * c2 * ratio);
      sigma += step;
      if (step <= LAST_RESIDUAL * sigma) {
        break;
      }
    }
    return sigma;
  }

  /** Returns r, or r* if modified, for a solved σ, allocating nothing. */
  static double pivot(EncounterPlane plane, double psi, double sigma, boolean modified) {
    if (sigma == Double.POSITIVE_INFINITY) {
      return modified ? Double.NEGATIVE_INFINITY : Math.sqrt(plane.squaredMahalanobis());
    }
    double u2 = minorCosine(plane, psi, sigma);
    double u1 = majorCosine(plane, psi, sigma, u2);
    double ratio = plane.varianceRatio();
    double square = u1 * u1 + u2 * u2 * ratio;
    double scale = psi * Math.sqrt(square) / plane.getMajorSigma();
    double r = (sigma - 1) * scale;
    if (!modified) {
      return r;
    }
    double rk = (sigma - 1) * ratio / square;
    if (rk == 0) {
      return r - ratio / (2 * square * scale);
    }
    // When 1 + r k is close to 0, compute it as a sum of positive terms to avoid cancellation.
    double log =
        rk > -0.5
            ? Math.log1p(rk)
            : Math.log((u1 * u1 * (1 - ratio + ratio * sigma) + u2 * u2 * ratio * sigma) / square);
    return r - log / (2 * r);
  }

  private static double minorCosine(EncounterPlane plane, double psi, double sigma) {
    double ratio = plane.varianceRatio();
    double x2 = plane.getMinorMiss();
    return x2 == 0 ? 0 : x2 / (psi * (1 - ratio + ratio * sigma));
  }

  /** At σ = 0 two points are equally near, on either side of the minor axis. */
  private static double majorCosine(EncounterPlane plane, double psi, double sigma, double u2) {
    return sigma == 0 ? Math.sqrt(Math.max(0, 1 - u2 * u2)) : plane.getMajorMiss() / (psi * sigma);
  }

  /** The fitted point on the principal axes, in metres. */
  double[] point() {
    double[] u = direction();
    return new double[] {psi * u[0], psi * u[1]};
  }

  private double[] direction() {
    if (sigma < Double.POSITIVE_INFINITY) {
      double u2 = minorCosine(plane, psi, sigma);
      return new double[] {majorCosine(plane, psi, sigma, u2), u2};
    }
    double u1 = plane.getMajorMiss() * plane.varianceRatio();
    double norm = Math.hypot(u1, plane.getMinorMiss());
    return norm == 0 ? new double[] {1, 0} : new double[] {u1 / norm, plane.getMinorMiss() / norm};
  }

  @Override
  public EncounterPlane getPlane() {
    return plane;
  }

  @Override
  public double getRoot() {
    return pivot(plane, psi, sigma, false);
  }

  @Override
  public double getCorrection() {
    return getRoot() - pivot(plane, psi, sigma, true);
  }

  @Override
  public double[] getOffset() {
    double[] point = point();
    return new double[] {
      (point[0] - plane.getMajorMiss()) / plane.getMajorSigma(),
      (point[1] - plane.getMinorMiss()) / plane.getMinorSigma()
    };
  }

  @Override
  public double[] getGradient() {
    double[] u = direction();
    return new double[] {u[0] * plane.getMajorSigma(), u[1] * plane.getMinorSigma()};
  }

  @Override
  public double getTimeShift() {
    return 0;
  }
}
