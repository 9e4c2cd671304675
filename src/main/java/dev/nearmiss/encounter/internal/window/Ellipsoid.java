package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.dot;

import java.util.Arrays;

/**
 * The error ellipsoid of a position J z: its principal axes and sigmas, the longest first. A window
 * needs some thousands of these, and Hipparchus's decomposition would take most of its time.
 */
public final class Ellipsoid {
  /** The axes, as rows. */
  public final double[][] axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  public final double[] sigmas = new double[3];

  /** Takes the 3×n derivative of the position, and the least standard deviation to give it. */
  public Ellipsoid(double[][] jacobian, double floor) {
    // Entry k of the second array lies in the row and column that are not k.
    double[] diagonal = {
      dot(jacobian[0], jacobian[0]), dot(jacobian[1], jacobian[1]), dot(jacobian[2], jacobian[2])
    };
    double[] offDiagonal = {
      dot(jacobian[2], jacobian[1]), dot(jacobian[2], jacobian[0]), dot(jacobian[1], jacobian[0])
    };
    boolean rotated = true;
    for (int sweep = 0; sweep < 12 && rotated; sweep++) {
      rotated = rotate(diagonal, offDiagonal, 0, 1, 2);
      rotated |= rotate(diagonal, offDiagonal, 0, 2, 1);
      rotated |= rotate(diagonal, offDiagonal, 1, 2, 0);
    }
    for (int i = 0; i < 3; i++) {
      sigmas[i] = Math.sqrt(Math.max(diagonal[i], 0) + floor * floor);
    }
    order(0, 1);
    order(1, 2);
    order(0, 1);
  }

  /** One Jacobi rotation. This method keeps the short axes of a very thin ellipsoid accurate. */
  private boolean rotate(double[] diagonal, double[] offDiagonal, int p, int q, int other) {
    double off = offDiagonal[other];
    if (!(off * off > 1e-13 * Math.abs(diagonal[p] * diagonal[q]))) {
      return false;
    }
    double half = (diagonal[q] - diagonal[p]) / 2;
    // The last rotations are tiny, so a series replaces their square roots.
    boolean tiny = off * off < 1e-11 * half * half;
    double tan =
        off / (tiny ? 2 * half : half + Math.copySign(Math.sqrt(half * half + off * off), half));
    double cos = tiny ? 1 - tan * tan / 2 : 1 / Math.sqrt(1 + tan * tan);
    double sin = tan * cos;
    diagonal[p] -= tan * off;
    diagonal[q] += tan * off;
    double withP = offDiagonal[q];
    double withQ = offDiagonal[p];
    offDiagonal[other] = 0;
    offDiagonal[q] = cos * withP - sin * withQ;
    offDiagonal[p] = sin * withP + cos * withQ;
    double[] first = axes[p];
    double[] second = axes[q];
    for (int k = 0; k < 3; k++) {
      double before = first[k];
      first[k] = cos * before - sin * second[k];
      second[k] = sin * before + cos * second[k];
    }
    return true;
  }

  private void order(int i, int j) {
    if (sigmas[i] < sigmas[j]) {
      double sigma = sigmas[i];
      sigmas[i] = sigmas[j];
      sigmas[j] = sigma;
      double[] axis = axes[i];
      axes[i] = axes[j];
      axes[j] = axis;
    }
  }

  /**
   * Finds the point ξ of the sphere |ξ| = ψ that is nearest to x in standard deviations, and
   * returns (xᵢ − ξᵢ)/dᵢ. Here dᵢ are the sigmas. As in the encounter plane, ξᵢ = xᵢ/(1 + κ dᵢ²)
   * for a Lagrange multiplier κ. Newton's method on 1/|ξ| solves for σ = 1 + κ d₁², and converges
   * upwards from a lower bound.
   *
   * @param x the position, on as many of the leading principal axes as it has components
   */
  public double[] residualToSphere(double[] x, double psi) {
    int size = x.length;
    double[] residual = new double[size];
    if (psi == 0) {
      Arrays.setAll(residual, i -> x[i] / sigmas[i]);
      return residual;
    }
    double[] y = new double[size];
    double[] ratio = new double[size];
    double sigma = 0;
    for (int i = 0; i < size; i++) {
      // With no component along the longest axis, two points are equally near. A nudge picks one.
      y[i] = i == 0 && Math.abs(x[0]) < 1e-12 * psi ? 1e-12 : x[i] / psi;
      ratio[i] = (sigmas[i] / sigmas[0]) * (sigmas[i] / sigmas[0]);
      sigma = Math.max(sigma, (Math.abs(y[i]) - (1 - ratio[i])) / ratio[i]);
    }
    for (int step = 0; step < 500; step++) {
      double square = 0;
      double slope = 0;
      for (int i = 0; i < size; i++) {
        double shrink = 1 / (1 - ratio[i] + ratio[i] * sigma);
        double term = y[i] * shrink * y[i] * shrink;
        square += term;
        slope += term * shrink * ratio[i];
      }
      double rise = square * (Math.sqrt(square) - 1) / slope;
      sigma += rise;
      if (!(rise > 1e-8 * sigma)) {
        break;
      }
    }
    for (int i = 0; i < size; i++) {
      residual[i] =
          psi * y[i] * ratio[i] * (sigma - 1) / ((1 - ratio[i] + ratio[i] * sigma) * sigmas[i]);
    }
    return residual;
  }
}
