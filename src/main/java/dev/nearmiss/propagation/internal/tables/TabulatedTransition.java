package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.util.MathArrays;
import org.orekit.time.AbsoluteDate;

/**
 * The state transition matrix from one date along a table of states, whose forces are unknown.
 *
 * <p>An error obeys δr″ = G δr, with G the gradient of gravity at the table's positions. That needs
 * none of the table's derivatives, so neither rounding nor a burn disturbs it. A two-body matrix,
 * as in Orekit's {@code StateCovarianceBlender}, tilts a covariance that is 100 km long by metres
 * within a minute, which can triple Pc.
 */
final class TabulatedTransition implements OrdinaryDifferentialEquation {
  /** The step, in radians of orbital motion, which leaves the matrix nine digits. */
  private static final double STEP = 0.1;

  /** Its single steps keep no state, so all threads may share it. */
  private static final LutherIntegrator INTEGRATOR = new LutherIntegrator(1);

  private final TabulatedStateProvider provider;
  private final AbsoluteDate origin;
  private final NavigableMap<Double, Knot> knots = new TreeMap<>();

  /** The matrix from the origin's local axes to inertial ones, row after row, and its rate. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Knot(double time, double[] rows, double[] rates) {}

  TabulatedTransition(TabulatedStateProvider provider, AbsoluteDate origin) {
    this.provider = provider;
    this.origin = origin;
  }

  /** The matrix from the local axes at the origin to those at a date, either way in time. */
  RealMatrix to(AbsoluteDate date) {
    double[] rows = rowsAt(date.durationFrom(origin));
    double[][] axes = LocalAxes.of(provider.at(date)).getMatrix();
    double[][] matrix = new double[6][6];
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        for (int k = 0; k < 3; k++) {
          matrix[i][j] += axes[i % 3][k] * rows[6 * (i / 3 * 3 + k) + j];
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  private synchronized double[] rowsAt(double time) {
    if (knots.isEmpty()) {
      double[][] first = LocalAxes.matrix(provider.at(origin)).transpose().getData();
      keep(0, MathArrays.concatenate(first));
    }
    while (time > knots.lastKey()) {
      advance(knots.lastEntry().getValue(), STEP);
    }
    while (time < knots.firstKey()) {
      advance(knots.firstEntry().getValue(), -STEP);
    }
    Knot from = knots.floorEntry(time).getValue();
    return from.time == time ? from.rows : between(from, knots.higherEntry(time).getValue(), time);
  }

  private void advance(Knot from, double angle) {
    double time = from.time + angle / Gravity.rate(provider.at(origin.shiftedBy(from.time)));
    keep(time, INTEGRATOR.singleStep(this, from.time, from.rows, time));
  }

  private void keep(double time, double[] rows) {
    knots.put(time, new Knot(time, rows, computeDerivatives(time, rows)));
  }

  /** The quintic through the position's rows and their two derivatives, and its slope. */
  private static double[] between(Knot from, Knot to, double time) {
    double h = to.time - from.time;
    double u = (time - from.time) / h;
    double[] rows = new double[36];
    for (int i = 0; i < 18; i++) {
      double c1 = h * from.rates[i];
      double c2 = h * h * from.rates[18 + i] / 2;
      double value = to.rows[i] - from.rows[i] - c1 - c2;
      double slope = h * to.rates[i] - c1 - 2 * c2;
      double bend = h * h * to.rates[18 + i] / 2 - c2;
      double c3 = 10 * value - 4 * slope + bend;
      double c4 = 7 * slope - 15 * value - 2 * bend;
      double c5 = 6 * value - 3 * slope + bend;
      rows[i] = from.rows[i] + u * (c1 + u * (c2 + u * (c3 + u * (c4 + u * c5))));
      rows[18 + i] = (c1 + u * (2 * c2 + u * (3 * c3 + u * (4 * c4 + u * 5 * c5)))) / h;
    }
    return rows;
  }

  @Override
  public int getDimension() {
    return 36;
  }

  @Override
  public double[] computeDerivatives(double time, double[] rows) {
    double[][] gradient =
        provider.gravity().gradient(provider.at(origin.shiftedBy(time)).getPosition());
    double[] rates = new double[36];
    System.arraycopy(rows, 18, rates, 0, 18);
    for (int i = 0; i < 18; i++) {
      for (int k = 0; k < 3; k++) {
        rates[18 + i] += gradient[i / 6][k] * rows[6 * k + i % 6];
      }
    }
    return rates;
  }
}
