package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.propagation.internal.interpolation.Gravity;
import dev.nearmiss.propagation.internal.interpolation.TabulatedCourse;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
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
  /** The longest step, in radians of orbital motion. */
  private static final double STEP = 0.025;

  /** The seconds between kept matrices, which bound the work of any later call. */
  private static final double KEPT_EVERY = 120;

  private final TabulatedCourse course;
  private final AbsoluteDate origin;
  private final List<double[]> forwards = new ArrayList<>();
  private final List<double[]> backwards = new ArrayList<>();

  TabulatedTransition(TabulatedCourse course, AbsoluteDate origin) {
    this.course = course;
    this.origin = origin;
  }

  /** The matrix from the local axes at the origin to those at a date, either way in time. */
  RealMatrix to(AbsoluteDate date) {
    double time = date.durationFrom(origin);
    double stride = Math.copySign(KEPT_EVERY, time);
    int strides = (int) (time / stride);
    double[] rows = advance(kept(strides, stride), strides * stride, time);
    RealMatrix matrix = new Array2DRowRealMatrix(6, 6);
    for (int i = 0; i < rows.length; i++) {
      matrix.setEntry(i / 6, i % 6, rows[i]);
    }
    return LocalAxes.matrix(course.at(date))
        .multiply(matrix)
        .multiplyTransposed(LocalAxes.matrix(course.at(origin)));
  }

  /** The inertial matrix, row after row, some whole strides from the origin. */
  private synchronized double[] kept(int strides, double stride) {
    if (strides == 0) {
      double[] identity = new double[36];
      for (int i = 0; i < 6; i++) {
        identity[7 * i] = 1;
      }
      return identity;
    }
    List<double[]> kept = stride > 0 ? forwards : backwards;
    for (int done = kept.size(); done < strides; done++) {
      kept.add(advance(kept(done, stride), done * stride, (done + 1) * stride));
    }
    return kept.get(strides - 1);
  }

  private double[] advance(double[] start, double from, double to) {
    var integrator = new ClassicalRungeKuttaIntegrator(1);
    double[] rows = start;
    double time = from;
    while (time != to) {
      double longest = STEP / Gravity.rate(course.at(origin.shiftedBy(time)));
      double next = Math.abs(to - time) > longest ? time + Math.copySign(longest, to - time) : to;
      rows = integrator.singleStep(this, time, rows, next);
      time = next;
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
        course.gravity().gradient(course.at(origin.shiftedBy(time)).getPosition());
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
