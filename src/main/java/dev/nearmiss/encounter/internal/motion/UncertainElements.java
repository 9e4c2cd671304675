package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.dotOfSix;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.states.Estimate;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * One object's equinoctial elements (n, ex, ey, hx, hy, λ), a square root of their covariance, and
 * the rotation from their reference axes to the inertial frame. Those are the object's own
 * estimated RTN axes: there its inclination is zero, far from the elements' one singularity,
 * whatever the orbit.
 *
 * @param root the elements' derivatives with respect to six, or all twelve, of the components of z
 * @param from the index in z of the first of those components
 */
@SuppressWarnings("ArrayRecordComponent")
record UncertainElements(
    double[] elements, double[][] root, int from, double[][] toInertial, double mu, double axis) {
  UncertainElements(
      double[] elements, double[][] root, int from, double[][] toInertial, double mu) {
    this(elements, root, from, toInertial, mu, FastMath.cbrt(mu / (elements[0] * elements[0])));
  }

  /** The semi-major axis for a mean motion; near the estimate, by the binomial series. */
  double axisAt(double n) {
    double d = (n - elements[0]) / elements[0];
    return Math.abs(d) < 5e-4
        ? axis + axis * d * (-2 / 3.0 + d * (5 / 9.0 + d * (-40 / 81.0 + d * (110 / 243.0))))
        : FastMath.cbrt(mu / (n * n));
  }

  static UncertainElements of(Estimate state, int from) {
    Estimate.Elements orbit = state.elements();
    double[][] root = state.covariance().root();
    if (state.covariance().usableSize() < 6) {
      double[] local = orbit.localState();
      root = withVelocity(root, local[0], local[3], local[4], state.mu());
    }
    return new UncertainElements(
        orbit.values(), times(orbit.byState(), root), from, state.rtnToInertial(), state.mu());
  }

  /**
   * Completes a position-only covariance with velocity errors that keep each position error
   * constant on the orbit's rotating axes. The part along the velocity is a timing error τ, so δv =
   * g τ, with g the gravity. The rest rotates with the orbit.
   */
  private static double[][] withVelocity(
      double[][] root, double r, double vr, double vt, double mu) {
    double square = vr * vr + vt * vt;
    double[] delay = combine(vr / square, root[0], vt / square, root[1]);
    double[] up = combine(1, root[0], -vr, delay);
    double[] ahead = combine(1, root[1], -vt, delay);
    double rate = vt / r;
    return new double[][] {
      root[0],
      root[1],
      root[2],
      combine(-mu / (r * r), delay, -rate, ahead),
      combine(rate, up, 0, up),
      new double[6]
    };
  }

  UncertainElements scaledBy(double scale) {
    return new UncertainElements(elements, times(scale, root), from, toInertial, mu);
  }

  /** The same object, with its own standardized errors expressed as {@code rows} times z. */
  UncertainElements mixedBy(double[][] rows) {
    return new UncertainElements(elements, times(root, rows), 0, toInertial, mu, axis);
  }

  /** The same object after a rotation of the space of z. */
  UncertainElements rotatedBy(double[][] rotation) {
    return mixedBy(Arrays.copyOfRange(rotation, from, from + root[0].length));
  }

  /** The elements at the pair's standardized errors. */
  double[] elementsAt(double[] z) {
    double[] moved = new double[6];
    for (int i = 0; i < 6; i++) {
      double[] row = root[i];
      moved[i] = elements[i] + (row.length == 6 ? dotOfSix(row, 0, z, from) : dot(row, z));
    }
    return moved;
  }

  UncertainElements shiftedBy(double[] z) {
    return new UncertainElements(elementsAt(z), root, from, toInertial, mu);
  }
}
