package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Finds the likeliest pass at a miss distance ψ, under any motion. That is the shortest vector z of
 * standardized errors that gives this miss distance.
 *
 * <p>Each step solves a linear problem in the encounter plane. With the miss linearized as m + A d
 * and H the inverse Hessian of the Lagrangian, the plane has the observation x = m − A H z and the
 * covariance D = A H Aᵀ, and its fitted point ξ gives the step d = −H z + H Aᵀ D⁻¹ (ξ − x). With H
 * = I the steps can cycle or converge slowly on curved motion. So H is estimated by BFGS, each
 * trial point is moved back onto the constraint, and a step is accepted only if it shortens z.
 */
public final class ConstrainedSearch {
  private static final int MOST_STEPS = 100;
  private static final int MOST_RESTORATIONS = 40;
  private static final int MOST_HALVINGS = 20;

  /** The least curvature in a BFGS update. It limits a step to 100 times the step with H = I. */
  private static final double LEAST_CURVATURE = 0.01;

  /**
   * If no step shortens z, it counts as a minimum within this angle, in radians, of the gradient.
   */
  private static final double STATIONARY = 1e-4;

  private final Motion motion;
  private final double distance;

  private final List<double[]> moves = new ArrayList<>();
  private final List<double[]> gradientChanges = new ArrayList<>();

  /** A point on the constraint, and a linearization within tolerance of it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] z, Linearization line) {}

  /** A step in z, and the Lagrange multiplier D⁻¹ (ξ − x) of the constraint, on inertial axes. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(double[] move, double[] multiplier) {}

  private ConstrainedSearch(Motion motion, double distance) {
    this.motion = motion;
    this.distance = distance;
  }

  /** Returns the local minimum that is reached from a start, or null if none is. */
  public static @Nullable Fit from(Linearization start, Motion motion, double distance) {
    Point point = new ConstrainedSearch(motion, distance).descend(start);
    return point == null ? null : new MotionFit(motion, start, point.line, point.z, distance);
  }

  /** Linearizes a motion at z, or returns null where it has no closest approach. */
  public static @Nullable Linearization linearize(Motion motion, double[] z, double fromTime) {
    Sample sample = motion.closestApproach(z, fromTime);
    if (sample == null || !(norm(sample.velocity()) > 0)) {
      return null;
    }
    var line = new Linearization(z, sample);
    return line.isUsable() ? line : null;
  }

  private @Nullable Point descend(Linearization start) {
    Point point = restore(start);
    for (int i = 0; point != null && i < MOST_STEPS; i++) {
      Step step = step(point);
      if (norm(step.move) <= tolerance(point.line)) {
        return point;
      }
      Point next = lineSearch(point, step.move);
      if (next != null) {
        updateHessian(point, next, step.multiplier);
        point = next;
      } else if (moves.isEmpty()) {
        return steepestDescent(point);
      } else {
        resetHessian();
      }
    }
    return point == null ? null : steepestDescent(point);
  }

  /**
   * Falls back on steepest descent along the constraint. That is slower, but works when the linear
   * problem's solution is on the opposite side of the circle from the true one.
   */
  private @Nullable Point steepestDescent(Point start) {
    resetHessian();
    Point point = start;
    for (int i = 0; point != null && i < MOST_STEPS; i++) {
      double[] downhill = downhill(point);
      // With a very thin covariance the gradient is unstable, so a short plane step also converges.
      if (Math.min(norm(downhill), norm(step(point).move)) <= STATIONARY * (1 + norm(point.z))) {
        return point;
      }
      point = lineSearch(point, downhill);
    }
    return null;
  }

  private double tolerance(Linearization line) {
    return motion.tolerance() * (1 + norm(line.origin)) + motion.noise() / line.minorSigma;
  }

  /** Moves onto the constraint by Newton steps of least length, halving those that overshoot. */
  private @Nullable Point restore(Linearization start) {
    Linearization line = start;
    double[] step = correction(line);
    for (int i = 0; i < MOST_RESTORATIONS; i++) {
      if (norm(step) <= tolerance(line)) {
        return new Point(combine(1, line.origin, 1, step), line);
      }
      Linearization next = null;
      double[] nextStep = step;
      for (double share = 1; next == null; share /= 2) {
        if (share < 1e-3) {
          return null;
        }
        next = linearize(motion, combine(1, line.origin, share, step), line.sample.time());
        if (next != null) {
          nextStep = correction(next);
          next = norm(nextStep) < norm(step) || violation(next) < violation(line) ? next : null;
        }
      }
      line = next;
      step = nextStep;
    }
    return null;
  }

  private double[] correction(Linearization line) {
    return line.lift(line.plane(line.miss).fit(distance).get(0).getOffset());
  }

  private double violation(Linearization line) {
    return Math.abs(norm(line.miss) - distance);
  }

  private Step step(Point point) {
    Linearization line = point.line;
    double[] hz = inverseHessianTimes(point.z);
    double[][] ha = {inverseHessianTimes(line.rows[0]), inverseHessianTimes(line.rows[1])};
    double[] x = combine(1, line.missAt(point.z), -1, times(line.rows, hz));
    double d11 = dot(line.rows[0], ha[0]);
    double d22 = dot(line.rows[1], ha[1]);
    double d12 = dot(line.rows[0], ha[1]);
    if (moves.isEmpty() || !(d11 > 0 && d12 * d12 < (1 - 1e-9) * d11 * d22)) {
      resetHessian();
      double[] observed = line.missAt(new double[point.z.length]);
      double[] offset = line.plane(observed).fit(distance).get(0).getOffset();
      double[] multiplier = {offset[0] / line.majorSigma, offset[1] / line.minorSigma};
      return new Step(combine(1, line.lift(offset), -1, point.z), times(multiplier, line.basis));
    }
    var covariance = new Array2DRowRealMatrix(new double[][] {{d11, d12}, {d12, d22}}, false);
    EncounterPlane plane = EncounterPlane.of(new Vector2D(x), covariance);
    double[] residual =
        combine(1, plane.getParameters(plane.fit(distance).get(0).getOffset()), -1, x);
    double det = d11 * d22 - d12 * d12;
    double[] multiplier = {
      (d22 * residual[0] - d12 * residual[1]) / det, (d11 * residual[1] - d12 * residual[0]) / det
    };
    return new Step(combine(1, times(multiplier, ha), -1, hz), times(multiplier, line.basis));
  }

  private @Nullable Point lineSearch(Point point, double[] move) {
    double length = norm(point.z);
    double rounding = motion.noise() / point.line.minorSigma + 1e-15 * length;
    double share = 1;
    for (int i = 0; i < MOST_HALVINGS; i++, share /= 2) {
      double[] z = combine(1, point.z, share, move);
      Linearization line = linearize(motion, z, point.line.sample.time());
      Point trial = line == null ? null : restore(line);
      // A full step is accepted if it is no worse within rounding. A halved step must show a gain.
      if (trial != null && norm(trial.z) < length + (i == 0 ? rounding : -rounding)) {
        return trial;
      }
    }
    return null;
  }

  /** Records how the Lagrangian's gradient, z − Aᵀ multiplier, changed over a move. */
  private void updateHessian(Point from, Point to, double[] multiplier) {
    double[] move = combine(1, to.line.origin, -1, from.line.origin);
    double[] curvature =
        combine(
            1,
            constraintGradient(to.line, multiplier),
            -1,
            constraintGradient(from.line, multiplier));
    double[] change = combine(1, move, -1, curvature);
    double square = dot(move, move);
    if (square > 0) {
      double shortfall = Math.max(0, LEAST_CURVATURE - dot(move, change) / square);
      moves.add(move);
      gradientChanges.add(combine(1, change, shortfall, move));
    }
  }

  private void resetHessian() {
    moves.clear();
    gradientChanges.clear();
  }

  private static double[] constraintGradient(Linearization line, double[] multiplier) {
    return times(times(line.basis, multiplier), line.rows);
  }

  /** The two-loop recursion of Nocedal (1980), from the identity. */
  private double[] inverseHessianTimes(double[] vector) {
    double[] result = vector;
    double[] weights = new double[moves.size()];
    for (int i = moves.size() - 1; i >= 0; i--) {
      weights[i] = dot(moves.get(i), result) / dot(moves.get(i), gradientChanges.get(i));
      result = combine(1, result, -weights[i], gradientChanges.get(i));
    }
    for (int i = 0; i < moves.size(); i++) {
      double back = dot(gradientChanges.get(i), result) / dot(moves.get(i), gradientChanges.get(i));
      result = combine(1, result, weights[i] - back, moves.get(i));
    }
    return result;
  }

  /** The part of −z that is tangent to the constraint. */
  private double[] downhill(Point point) {
    Linearization line = point.line;
    double[] miss = line.missAt(point.z);
    double[] along;
    if (distance == 0) {
      double[] image = times(line.rows, point.z);
      along = line.lift(new double[] {image[0] / line.majorSigma, image[1] / line.minorSigma});
    } else {
      double[] gradient = times(miss, line.rows);
      along = combine(dot(point.z, gradient) / dot(gradient, gradient), gradient, 0, gradient);
    }
    return combine(1, along, -1, point.z);
  }
}
