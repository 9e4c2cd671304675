package dev.nearmiss.encounter.internal.states;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.orekit.frames.Frame;
import org.orekit.utils.PVCoordinates;

/**
 * Bounded errors whose direction is known: each moves the miss by u g, for some u from −1 to 1.
 *
 * <p>In the encounter plane, the misses that could then be collisions form a parallelogram with
 * rounded corners. For a miss x with covariance D, and any direction λ with λᵀ D λ = 1, no error
 * shorter than λ·x − ψ |λ| − Σ |λ·g| standard deviations reaches that set. The best λ is normal to
 * one of its sides, or is that of the fit to one of its corners.
 */
public final class Biases {
  private Biases() {}

  /**
   * The largest changes of a state from an error of its date, and from one of the Earth's rotation
   * angle.
   *
   * @param earthFixed a frame whose z axis is the Earth's, unless the angle is zero
   */
  public static List<PVCoordinates> of(
      Estimate state, double seconds, double radians, Frame earthFixed) {
    List<PVCoordinates> biases = new ArrayList<>(2);
    Vector3D position = state.pv().getPosition();
    Vector3D velocity = state.pv().getVelocity();
    if (seconds > 0) {
      double gravity = -state.mu() / (position.getNormSq() * position.getNorm());
      biases.add(
          new PVCoordinates(
              velocity.scalarMultiply(seconds), position.scalarMultiply(seconds * gravity)));
    }
    if (radians > 0) {
      Vector3D rotation =
          earthFixed
              .getStaticTransformTo(state.frame(), state.pv().getDate())
              .transformVector(new Vector3D(0, 0, radians));
      biases.add(
          new PVCoordinates(rotation.crossProduct(position), rotation.crossProduct(velocity)));
    }
    return biases;
  }

  /**
   * The worst case in an encounter plane.
   *
   * @param root the least likelihood root over the biases' ranges; 0 if they alone can close the
   *     miss
   * @param shifts how many standard deviations each bias takes off the root
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record WorstCase(double root, double[] shifts) {}

  /** Finds the worst case for a miss, its 2×2 covariance and the biases, all on the same axes. */
  public static WorstCase worstCase(
      double[] miss, double[][] covariance, double[][] biases, double distance) {
    List<double[]> normals = new ArrayList<>();
    for (double[] g : biases) {
      normals.add(new double[] {g[1], -g[0]});
      normals.add(new double[] {-g[1], g[0]});
    }
    var matrix = new Array2DRowRealMatrix(covariance, false);
    for (int corner = 0; corner < 1 << biases.length; corner++) {
      double[] x = miss;
      for (int i = 0; i < biases.length; i++) {
        x = combine(1, x, (corner >> i & 1) == 0 ? 1 : -1, biases[i]);
      }
      EncounterPlane plane = EncounterPlane.of(new Vector2D(x), matrix);
      normals.add(plane.getParameters(plane.fit(distance).get(0).getOffset()));
    }
    var worst = new WorstCase(0, new double[biases.length]);
    for (double[] normal : normals) {
      double sigma = Math.sqrt(dot(normal, times(covariance, normal)));
      double root = (dot(normal, miss) - distance * norm(normal)) / sigma;
      double[] shifts = new double[biases.length];
      for (int i = 0; i < biases.length; i++) {
        shifts[i] = Math.abs(dot(normal, biases[i])) / sigma;
        root -= shifts[i];
      }
      worst = root > worst.root ? new WorstCase(root, shifts) : worst;
    }
    return worst;
  }

  /** Moves a plane's miss towards the tested circle until its root is no more than a given one. */
  public static EncounterPlane withRoot(EncounterPlane plane, double distance, double root) {
    Fit fit = plane.fit(distance).get(0);
    double[] offset = fit.getOffset();
    return root >= fit.getRoot()
        ? plane
        : plane.shiftedBy(combine(1 - root / fit.getRoot(), offset, 0, offset));
  }
}
