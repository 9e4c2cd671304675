package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Coast;
import dev.nearmiss.internal.dynamics.Gravity;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Two successive states, and how far the second is from where gravity takes the first.
 *
 * <p>Over h seconds an unknown acceleration a(t) leaves a velocity residual Δv = ∫ a dt and a
 * position residual Δr − h Δv/2 = ∫ (h/2 − t) a dt. Only these residuals are interpolated, by a
 * cubic. No other state takes part, so rounding is not magnified, and neither a short step nor a
 * burn affects the neighbouring steps.
 */
final class Step {
  final TimeStampedPVCoordinates from;
  final TimeStampedPVCoordinates to;
  final double seconds;
  final Coast coast;
  final Vector3D velocityResidual;
  final Vector3D positionResidual;

  Step(Gravity gravity, TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    this.from = from;
    this.to = to;
    this.seconds = to.durationFrom(from);
    this.coast = new Coast(gravity, from, seconds);
    PVCoordinates end = coast.end();
    this.velocityResidual = to.getVelocity().subtract(end.getVelocity());
    this.positionResidual =
        to.getPosition().subtract(end.getPosition()).subtract(seconds / 2, velocityResidual);
  }

  /** The state at some seconds into the step. */
  PVCoordinates at(double time, double noise) {
    double u = time / seconds;
    PVCoordinates free = coast.at(time);
    return spread(
        free.getPosition().add(velocityResidual.scalarMultiply(u * time / 2)),
        free.getVelocity().add(velocityResidual.scalarMultiply(u)),
        positionResidual,
        time,
        noise);
  }

  /**
   * Adds a position residual gradually over the step. If the residual is below the rounding noise,
   * in metres, the velocity is left unchanged: over a short step, the slope of rounded positions is
   * far less accurate than the stated velocities.
   */
  PVCoordinates spread(
      Vector3D position, Vector3D velocity, Vector3D by, double time, double noise) {
    double u = time / seconds;
    double slope = by.getNorm() > noise ? 6 * u * (1 - u) / seconds : 0;
    return new PVCoordinates(
        position.add(by.scalarMultiply(u * u * (3 - 2 * u))),
        velocity.add(by.scalarMultiply(slope)));
  }

  /** Whether the velocity residual is more than the natural forces and some noise (m/s) explain. */
  boolean exceeds(double noise) {
    return velocityResidual.getNorm() > natural() + noise;
  }

  /** The greatest velocity residual, in m/s, that natural forces give. */
  double natural() {
    return seconds
        * Gravity.unmodelledAcceleration(
            Math.min(from.getPosition().getNorm(), to.getPosition().getNorm()));
  }
}
