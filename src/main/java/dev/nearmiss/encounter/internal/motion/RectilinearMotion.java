package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.encounter.internal.states.Matrices.combine;
import static dev.nearmiss.encounter.internal.states.Matrices.dot;
import static dev.nearmiss.encounter.internal.states.Matrices.norm;
import static dev.nearmiss.encounter.internal.states.Matrices.times;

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
  public @Nullable Passage closestApproach(double[] z, double fromTime) {
    double[] theta = parameters(z);
    double[] mu = Arrays.copyOfRange(theta, 0, 3);
    double[] nu = Arrays.copyOfRange(theta, 3, 6);
    double t = -dot(mu, nu) / dot(nu, nu);
    double[][] jacobian = new double[3][];
    for (int i = 0; i < 3; i++) {
      jacobian[i] = combine(1, positionRows[i], t, velocityRows[i]);
    }
    return Double.isFinite(t) ? new Passage(t, combine(1, mu, t, nu), nu, jacobian) : null;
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
    Passage passage = fit.passage();
    double v = norm(passage.velocity());
    double psi = fit.distance();
    Vector3D along = new Vector3D(passage.velocity()).normalize();
    double[] u = fit.direction();
    double[] g = fit.gradient();
    double s = norm(g);
    double[] b =
        across(times(along.crossProduct(new Vector3D(u)).toArray(), passage.jacobian()), g);
    double[] a = across(times(along.toArray(), passage.jacobian()), g);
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
}
