package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Linearization;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Presents a {@link MostLikelyContact} as a fit. Its plane holds the contact's normal, and is as
 * nearly perpendicular to the relative velocity as that allows.
 */
final class WindowFit implements Fit {
  private final MostLikelyContact contact;
  private final double distance;

  private final double time;

  WindowFit(MostLikelyContact contact, double distance, double time) {
    this.contact = contact;
    this.distance = distance;
    this.time = time;
  }

  @Override
  public EncounterPlane getPlane() {
    Vector3D normal = new Vector3D(contact.normal).normalize();
    Vector3D velocity = new Vector3D(contact.sample.velocity());
    Vector3D side = normal.crossProduct(velocity);
    Vector3D along =
        side.getNorm() > 1e-9 * velocity.getNorm()
            ? side.crossProduct(normal)
            : normal.orthogonal();
    var line =
        new Linearization(
            contact.origin,
            new Sample(0, contact.observed, along.toArray(), contact.sample.jacobian()));
    double floor = contact.errors.sigmas[2];
    return EncounterPlane.of(
        Math.abs(line.miss[0]),
        Math.abs(line.miss[1]),
        Math.max(floor, line.majorSigma),
        Math.max(floor, line.minorSigma));
  }

  @Override
  public double getRoot() {
    return contact.root;
  }

  @Override
  public double getCorrection() {
    return getPlane().fit(distance).get(0).getCorrection();
  }

  @Override
  public double[] getOffset() {
    return contact.offset.clone();
  }

  @Override
  public double[] getGradient() {
    return times(
        combine(1 / norm(contact.normal), contact.normal, 0, contact.normal),
        contact.sample.jacobian());
  }

  @Override
  public double getTimeShift() {
    return time;
  }
}
