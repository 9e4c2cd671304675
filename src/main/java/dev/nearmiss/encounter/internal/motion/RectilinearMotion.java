package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.encounter.internal.states.Correlation;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** The paper's six-dimensional model: relative position μ and velocity ν, on a straight line. */
public final class RectilinearMotion implements Motion {
  private final double[] state;
  private final double[][] root;
  private final double[][] positionRows;
  private final double[][] velocityRows;

  /** The straight lines of two objects. */
  public static RectilinearMotion of(EstimatePair pair) {
    double[][] first = pair.primary().inertialRoot();
    double[][] second = pair.secondary().inertialRoot();
    Correlation correlation = pair.correlation();
    double[][] root = new double[6][];
    for (int i = 0; i < 6; i++) {
      root[i] =
          correlation == null
              ? join(first[i], second[i])
              : combine(1, Arrays.copyOf(first[i], 12), -1, times(second[i], correlation.mixing()));
    }
    return new RectilinearMotion(StateVectors.of(pair.relative()), root);
  }

  /** Takes (μ, ν) and a 6×n square root of its covariance. */
  public RectilinearMotion(double[] state, double[][] root) {
    this.state = state;
    this.root = root;
    this.positionRows = Arrays.copyOfRange(root, 0, 3);
    this.velocityRows = Arrays.copyOfRange(root, 3, 6);
  }

  @Override
  public int dimension() {
    return root[0].length;
  }

  @Override
  public @Nullable Sample closestApproach(double[] z, double fromTime) {
    var line = new Line(parameters(z));
    double t = -dot(line.mu, line.nu) / dot(line.nu, line.nu);
    return Double.isFinite(t) ? line.at(t) : null;
  }

  @Override
  public double noise() {
    return 4e-15 * (Math.abs(state[0]) + Math.abs(state[1]) + Math.abs(state[2]));
  }

  @Override
  public double tolerance() {
    return 1e-9;
  }

  @Override
  public double[] parameters(double[] z) {
    return combine(1, state, 1, times(root, z));
  }

  @Override
  public Motion observedAt(double[] z, double scale) {
    return new RectilinearMotion(parameters(z), times(scale, root));
  }

  /**
   * Returns log V / (2r), where V = det(I + (r/s) T H), H is the Hessian of the miss distance ψ and
   * T the covariance given ψ. With u along the miss, J = [I, tI] and v the speed, H has rank three:
   *
   * <pre>
   *   H = b bᵀ/ψ − (a eᵀ + e aᵀ)/v − ψ e eᵀ/v²      a = Jᵀν/v,  b = Jᵀ(ν/v × u),  e = (0, u)
   * </pre>
   *
   * so V = det(I + r N) for a 3×3 matrix N, and V − 1 = r (tr N + r minors N + r² det N).
   */
  @Override
  public OptionalDouble correction(Fitted fit) {
    Sample sample = fit.sample();
    double v = norm(sample.velocity());
    double psi = fit.distance();
    Vector3D along = new Vector3D(sample.velocity()).normalize();
    double[] u = fit.direction();
    double[] g = fit.gradient();
    double s = norm(g);
    double[] b = across(times(along.crossProduct(new Vector3D(u)).toArray(), sample.jacobian()), g);
    double[] a = across(times(along.toArray(), sample.jacobian()), g);
    double[] e = across(times(u, velocityRows), g);
    double[][] vectors = {b, a, e};
    Vector3D n0 = new Vector3D(1 / (psi * s), new Vector3D(times(vectors, b)));
    Vector3D n1 = new Vector3D(-1 / (v * s), new Vector3D(times(vectors, e)));
    Vector3D n2 = new Vector3D(-1 / (v * s), new Vector3D(times(vectors, a)), psi / v, n1);
    double trace = n0.getX() + n1.getY() + n2.getZ();
    Vector3D n12 = n1.crossProduct(n2);
    double minors = n12.getX() + n2.crossProduct(n0).getY() + n0.crossProduct(n1).getZ();
    double r = fit.root();
    double k = trace + r * (minors + r * n0.dotProduct(n12));
    if (r * k <= -1) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    return OptionalDouble.of(r == 0 ? k / 2 : Math.log1p(r * k) / (2 * r));
  }

  private static double[] across(double[] vector, double[] gradient) {
    return combine(1, vector, -dot(vector, gradient) / dot(gradient, gradient), gradient);
  }

  @Override
  public double radius() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Path path(double[] z) {
    return new Line(parameters(z));
  }

  private final class Line implements Path {
    private final double[] mu;
    private final double[] nu;

    Line(double[] theta) {
      mu = Arrays.copyOfRange(theta, 0, 3);
      nu = Arrays.copyOfRange(theta, 3, 6);
    }

    @Override
    public Sample at(double time) {
      double[][] jacobian = new double[3][];
      for (int i = 0; i < 3; i++) {
        jacobian[i] = combine(1, positionRows[i], time, velocityRows[i]);
      }
      return new Sample(time, combine(1, mu, time, nu), nu, jacobian);
    }

    @Override
    public double[] stateAt(double time) {
      return join(combine(1, mu, time, nu), nu);
    }

    @Override
    public double[][] axesAt(double time) {
      return new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    }

    @Override
    public double timeScaleAt(double time) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
