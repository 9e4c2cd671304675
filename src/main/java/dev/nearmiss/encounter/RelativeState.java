package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.motion.MotionLikelihood;
import dev.nearmiss.encounter.internal.motion.RectilinearMotion;
import dev.nearmiss.encounter.internal.states.CovarianceRoot;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;

/** The paper's six-dimensional model on plain vectors and matrices, with no orbit. */
public final class RelativeState {
  private RelativeState() {}

  /**
   * Builds the likelihood of a straight-line pass with uncertain position and velocity. See {@link
   * Model#RECTILINEAR} for why that model is unsafe on orbital covariances.
   *
   * @param position the observed relative position, in metres, at any time
   * @param velocity the observed relative velocity, in m/s
   * @param covariance their 6×6 covariance, in SI units, which may be singular
   * @return the likelihood, whose parameters are the position and the velocity
   * @throws NearmissException if a value is not finite, the velocity is zero, or the matrix is no
   *     covariance or leaves the miss without uncertainty
   */
  public static Likelihood likelihood(Vector3D position, Vector3D velocity, RealMatrix covariance) {
    Check.vector("the relative position", position.toArray(), 3);
    Check.vector("the relative velocity", velocity.toArray(), 3);
    Check.positive("the relative speed", velocity.getNorm());
    double[][] root = CovarianceRoot.of(Check.covariance("the covariance", covariance, 6), 6);
    if (root == null) {
      throw new NearmissException(
          "the covariance must be positive semi-definite, but has a clearly negative eigenvalue");
    }
    double[] state = Matrices.join(position.toArray(), velocity.toArray());
    return new MotionLikelihood(new RectilinearMotion(state, root));
  }
}
