package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.Arrays;

/**
 * The likeliest errors that put the objects a given distance ψ apart at one given time: the
 * shortest such vector z of standardized errors.
 *
 * <p>Near it the relative position is x + J z. For any direction λ, no offset shorter than (λ·x − ψ
 * |λ|)/|Jᵀλ| brings them within ψ, and the normal at the point of contact makes that an equality.
 */
public final class MostLikelyContact {
  /**
   * The offset is capped at this many sigmas on each axis. Larger errors are too rare to matter.
   */
  private static final double FAR = 12;

  private static final int MOST_STEPS = 200;

  public final Cell cell;
  public final double time;

  /** The length of the offset; negative where the estimate is within the distance. */
  public final double root;

  public final double[] offset;
  public final Sample sample;
  public final Ellipsoid errors;

  /** The offset at which the motion was linearized. */
  final double[] origin;

  /** The outward normal λ, scaled so that |Jᵀλ| is 1, on inertial axes. */
  final double[] normal;

  /** The position x that the linearization gives for no offset. */
  final double[] observed;

  private MostLikelyContact(
      Cell cell, double time, double[] origin, Sample sample, double distance, double floor) {
    this.cell = cell;
    this.time = time;
    this.origin = origin;
    this.sample = sample;
    double[][] jacobian = sample.jacobian();
    this.observed = combine(1, sample.position(), -1, times(jacobian, origin));
    this.errors = new Ellipsoid(jacobian, floor);
    double[] residual = errors.residualToSphere(times(errors.axes, observed), distance);
    this.root = Math.copySign(norm(residual), norm(observed) - distance);
    double[] multiplier = new double[3];
    double[] capped = new double[3];
    for (int i = 0; i < 3; i++) {
      multiplier[i] =
          root == 0 ? dot(errors.axes[i], observed) : residual[i] / (errors.sigmas[i] * root);
      capped[i] = -Math.max(-FAR, Math.min(FAR, residual[i])) / errors.sigmas[i];
    }
    this.normal = norm(multiplier) > 0 ? times(multiplier, errors.axes) : errors.axes[0];
    this.offset = times(times(capped, errors.axes), jacobian);
  }

  private MostLikelyContact(Cell cell, MostLikelyContact same) {
    this.cell = cell;
    this.time = same.time;
    this.root = same.root;
    this.offset = same.offset;
    this.sample = same.sample;
    this.errors = same.errors;
    this.origin = same.origin;
    this.normal = same.normal;
    this.observed = same.observed;
  }

  /** The same contact, assigned to a neighbouring cell that has the same motion. */
  MostLikelyContact in(Cell neighbour) {
    return new MostLikelyContact(neighbour, this);
  }

  /**
   * Iterates from a guess, each step solving the linearized problem.
   *
   * @param floor the least standard deviation, in metres, which keeps a singular covariance usable
   * @throws NearmissException if an offset that may matter cannot be found
   */
  static MostLikelyContact find(
      Cell cell, double time, double distance, double floor, double[] guess) {
    double[] z = guess;
    MostLikelyContact contact = null;
    for (int i = 0; i < MOST_STEPS; i++) {
      Motion.Path path = cell.motion.path(z);
      if (path == null) {
        z = combine(0.5, z, 0.5, contact == null ? new double[z.length] : contact.origin);
        continue;
      }
      MostLikelyContact previous = contact;
      contact = new MostLikelyContact(cell, time, z, path.at(time - cell.epoch), distance, floor);
      // If the estimate is already within the distance, the first linearization is enough.
      if ((i == 0 && contact.root < 0 && norm(z) == 0)
          || contact.hasConverged()
          || (previous != null && contact.hasSameRootAs(previous, i))) {
        return contact;
      }
      // Half steps break the cycles that full ones can fall into.
      z = i < 6 ? contact.offset : combine(0.5, z, 0.5, contact.offset);
    }
    if (contact == null || !(contact.root > FAR || contact.root < 0)) {
      throw new NearmissException(
          "the likeliest collision " + Math.round(time) + " s from the states' date was not found");
    }
    return contact;
  }

  /** Whether the step is short, or too short for the orbit's curvature to show in it. */
  private boolean hasConverged() {
    double step = Matrices.distance(offset, origin);
    double length = step * errors.sigmas[0];
    return step <= 1e-3 * (1 + Math.min(Math.abs(root), FAR))
        || length * length <= 1e-5 * cell.motion.radius() * errors.sigmas[2];
  }

  /** Whether the root has stopped changing. Where p underflows to zero, 0.1% is close enough. */
  private boolean hasSameRootAs(MostLikelyContact previous, int steps) {
    double change = Math.abs(root - previous.root) / (1 + Math.abs(root));
    return root > Normal.UNDERFLOW ? change <= 1e-3 : steps > 2 && change <= 1e-6;
  }

  /** The root's rate of change with time. */
  double slope() {
    return dot(normal, sample.velocity());
  }

  /**
   * The contact from a single linearization at the estimate. With {@code across}, errors along the
   * relative velocity are left out, as in an encounter plane.
   */
  static MostLikelyContact linear(
      Cell cell, double time, double distance, double floor, boolean across) {
    Sample sample = cell.estimatedAt(time);
    double[][] jacobian = sample.jacobian().clone();
    if (across) {
      double[] v = sample.velocity();
      double[] delay = times(v, jacobian);
      Arrays.setAll(jacobian, i -> combine(1, jacobian[i], -v[i] / dot(v, v), delay));
    }
    var seen = new Sample(sample.time(), sample.position(), sample.velocity(), jacobian);
    return new MostLikelyContact(cell, time, new double[jacobian[0].length], seen, distance, floor);
  }
}
