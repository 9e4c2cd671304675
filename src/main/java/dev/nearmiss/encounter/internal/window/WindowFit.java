package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Linearization;
import dev.nearmiss.encounter.internal.motion.Motion.Passage;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A touch as a fit. Its plane holds the touching point, and lies across the relative velocity. */
final class WindowFit implements Fit {
  private final MostLikelyContact touch;
  private final double distance;

  private final double time;

  WindowFit(MostLikelyContact touch, double distance, double time) {
    this.touch = touch;
    this.distance = distance;
    this.time = time;
  }

  @Override
  public EncounterPlane getPlane() {
    Vector3D normal = new Vector3D(touch.normal).normalize();
    Vector3D velocity = new Vector3D(touch.passage.velocity());
    Vector3D side = normal.crossProduct(velocity);
    Vector3D along =
        side.getNorm() > 1e-9 * velocity.getNorm()
            ? side.crossProduct(normal)
            : normal.orthogonal();
    var line =
        new Linearization(
            touch.origin,
            new Passage(0, touch.observed, along.toArray(), touch.passage.jacobian()));
    double floor = touch.errors.sigmas[2];
    return EncounterPlane.of(
        Math.abs(line.miss[0]),
        Math.abs(line.miss[1]),
        Math.max(floor, line.majorSigma),
        Math.max(floor, line.minorSigma));
  }

  @Override
  public double getRoot() {
    return touch.root;
  }

  @Override
  public double getCorrection() {
    return getPlane().fit(distance).get(0).getCorrection();
  }

  @Override
  public double[] getOffset() {
    return touch.offset.clone();
  }

  @Override
  public double[] getGradient() {
    return times(
        combine(1 / norm(touch.normal), touch.normal, 0, touch.normal), touch.passage.jacobian());
  }

  @Override
  public double getTimeShift() {
    return time;
  }
}
