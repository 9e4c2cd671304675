package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.encounter.internal.motion.KeplerOrbit.State;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.encounter.internal.states.Correlation;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Two-body motion of both objects, with errors that are normal in their equinoctial elements, so
 * that an along-track error follows the orbit.
 */
public final class CurvedMotion implements Motion {
  /**
   * The longest step towards a closest approach, in radians of orbital motion. Minima of the range
   * are at least a radian apart.
   */
  private static final double LONGEST_STEP = 0.25;

  /** TCA is found to this many seconds, in which the covariance rotates by about 1e-10 rad. */
  private static final double TIME_TOLERANCE = 1e-7;

  private static final int MOST_STEPS = 80;

  private final UncertainElements primary;
  private final UncertainElements secondary;
  private final double timeScale;
  private final double noise;
  private final double radius;

  /** Both orbits for one vector z of standardized errors. */
  private final class Pair implements Path {
    private final KeplerOrbit first;
    private final KeplerOrbit second;

    Pair(double[] z) {
      first = new KeplerOrbit(primary, z);
      second = new KeplerOrbit(secondary, z);
    }

    @Override
    public Sample at(double time) {
      return sample(first.at(time), second.at(time));
    }

    @Override
    public double[] stateAt(double time) {
      State one = first.at(time);
      State two = second.at(time);
      return join(
          relative(one.position(), two.position()), relative(one.velocity(), two.velocity()));
    }

    @Override
    public double[][] axesAt(double time) {
      double[] v = first.at(time).velocity();
      double[] t = combine(1 / norm(v), v, 0, v);
      double[] w = first.normal();
      double[] n = {
        w[1] * t[2] - w[2] * t[1], w[2] * t[0] - w[0] * t[2], w[0] * t[1] - w[1] * t[0]
      };
      return new double[][] {t, n, w};
    }

    @Override
    public double timeScaleAt(double time) {
      double radius = Math.min(norm(first.at(time).position()), norm(second.at(time).position()));
      return StateVectors.timeScale(radius, primary.mu());
    }

    private Sample sample(State one, State two) {
      double[][] jacobian = {new double[12], new double[12], new double[12]};
      first.differentiate(one, -1, jacobian);
      second.differentiate(two, 1, jacobian);
      return new Sample(
          one.time(),
          relative(one.position(), two.position()),
          relative(one.velocity(), two.velocity()),
          jacobian);
    }

    /** Newton's method on the range rate, always downhill in range and inside any bracket found. */
    private @Nullable Sample closestApproach(double fromTime) {
      double time = fromTime;
      double before = Double.NEGATIVE_INFINITY;
      double after = Double.POSITIVE_INFINITY;
      for (int i = 0; i < MOST_STEPS; i++) {
        State one = first.at(time);
        State two = second.at(time);
        double[] position = relative(one.position(), two.position());
        double[] velocity = relative(one.velocity(), two.velocity());
        double rate = dot(position, velocity);
        double slope =
            dot(velocity, velocity)
                + dot(position, relative(gravity(one, primary.mu()), gravity(two, secondary.mu())));
        double rounding = noise * (norm(velocity) + norm(position) / timeScale);
        if (slope > 0 && Math.abs(rate) <= TIME_TOLERANCE * slope + rounding) {
          return sample(one, two);
        }
        before = rate < 0 ? time : before;
        after = rate < 0 ? after : time;
        double longest = LONGEST_STEP * timeScale;
        double step = slope > 0 ? Math.min(Math.abs(rate) / slope, longest) : longest;
        time += rate < 0 ? step : -step;
        time = time > before && time < after ? time : (before + after) / 2;
      }
      return null;
    }
  }

  private CurvedMotion(
      UncertainElements primary, UncertainElements secondary, double timeScale, double noise) {
    this.primary = primary;
    this.secondary = secondary;
    this.timeScale = timeScale;
    this.noise = noise;
    this.radius = FastMath.cbrt(primary.mu() * timeScale * timeScale);
  }

  public static CurvedMotion of(EstimatePair pair) {
    Estimate first = pair.primary();
    UncertainElements primary = UncertainElements.of(first, 0);
    UncertainElements secondary = UncertainElements.of(pair.secondary(), 6);
    // The rounding error of a position: a few ulps of the mean anomaly, times the greatest distance
    // travelled per radian of it.
    double radius = first.pv().getPosition().getNorm();
    double slowest = Math.min(primary.elements()[0], secondary.elements()[0]);
    double noise = 4e-15 * (radius + radius / (first.timeScale() * slowest));
    Correlation correlation = pair.correlation();
    return new CurvedMotion(
        primary,
        correlation == null ? secondary : secondary.mixedBy(correlation.mixing()),
        first.timeScale(),
        noise);
  }

  /**
   * Rotates the space of z so that each z displaces both objects as nearly as possible as it does
   * under another motion. This is the orthogonal Procrustes problem.
   *
   * @param time when to match the two motions, in seconds from this one's epoch
   * @param otherTime the same instant, in seconds from the other's epoch
   */
  public CurvedMotion alignedWith(CurvedMotion other, double time, double otherTime) {
    double step = 0.05 * timeScale;
    double[][] product =
        times(transpose(errorsAround(time, step)), other.errorsAround(otherTime, step));
    var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(product, false));
    double[][] rotation = svd.getU().multiply(svd.getVT()).getData();
    return new CurvedMotion(
        primary.rotatedBy(rotation), secondary.rotatedBy(rotation), timeScale, noise);
  }

  /**
   * The derivatives with respect to z of both objects' positions, shortly before and after a time.
   */
  private double[][] errorsAround(double time, double step) {
    var pair = new Pair(new double[12]);
    double[][] rows = new double[12][12];
    for (int k = 0; k < 2; k++) {
      double at = k == 0 ? time - step : time + step;
      pair.first.differentiate(pair.first.at(at), 1, Arrays.copyOfRange(rows, 6 * k, 6 * k + 3));
      pair.second.differentiate(
          pair.second.at(at), 1, Arrays.copyOfRange(rows, 6 * k + 3, 6 * k + 6));
    }
    return rows;
  }

  /** The derivative with respect to z of each object's in-track position, at the epoch. */
  public double[][] inTrackErrors() {
    var pair = new Pair(new double[12]);
    double[][] errors = errorsAround(0, 0);
    double[] first = pair.first.at(0).velocity();
    double[] second = pair.second.at(0).velocity();
    return new double[][] {
      times(combine(1 / norm(first), first, 0, first), Arrays.copyOfRange(errors, 0, 3)),
      times(combine(1 / norm(second), second, 0, second), Arrays.copyOfRange(errors, 3, 6))
    };
  }

  /** Both objects' inertial positions and velocities at the epoch, for the errors z. */
  public double[] statesAt(double[] z) {
    var pair = new Pair(z);
    State one = pair.first.at(0);
    State two = pair.second.at(0);
    return join(join(one.position(), one.velocity()), join(two.position(), two.velocity()));
  }

  @Override
  public @Nullable Path path(double[] z) {
    return pair(z);
  }

  private @Nullable Pair pair(double[] z) {
    var pair = new Pair(z);
    return pair.first.isClosed() && pair.second.isClosed() ? pair : null;
  }

  private static double[] relative(double[] ofPrimary, double[] ofSecondary) {
    return new double[] {
      ofSecondary[0] - ofPrimary[0], ofSecondary[1] - ofPrimary[1], ofSecondary[2] - ofPrimary[2]
    };
  }

  private static double[] gravity(State state, double mu) {
    double[] p = state.position();
    double square = dot(p, p);
    double factor = -mu / (square * Math.sqrt(square));
    return new double[] {factor * p[0], factor * p[1], factor * p[2]};
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public int dimension() {
    return 12;
  }

  @Override
  public @Nullable Sample closestApproach(double[] z, double fromTime) {
    Pair pair = pair(z);
    return pair == null ? null : pair.closestApproach(fromTime);
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public double tolerance() {
    return 1e-6;
  }

  @Override
  public double[] parameters(double[] z) {
    return join(primary.elementsAt(z), secondary.elementsAt(z));
  }

  @Override
  public CurvedMotion observedAt(double[] z, double scale) {
    return new CurvedMotion(
        primary.shiftedBy(z).scaledBy(scale),
        secondary.shiftedBy(z).scaledBy(scale),
        timeScale,
        noise);
  }
}
