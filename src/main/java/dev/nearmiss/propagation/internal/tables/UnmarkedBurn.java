package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Coast;
import dev.nearmiss.internal.dynamics.Gravity;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * A burn that a table does not mark. The step is split where the orbit propagated forwards from its
 * start meets the one propagated backwards from its end.
 *
 * <p>That time is the burn's centre. Two states cannot tell how long it lasted. The displacement
 * that it causes lies between two extremes: that of an impulse, and one that grows linearly over
 * the whole step.
 */
final class UnmarkedBurn {
  /**
   * The separation of the two orbits is nearly linear in time, so a few Newton iterations suffice.
   */
  private static final int ITERATIONS = 4;

  private final Step step;
  private final Coast backwards;
  private final double centre;
  private final double halfDuration;
  private final PVCoordinates gap;

  /**
   * Models the burn as an impulse or, if it is {@code lasting}, as a constant thrust that reaches
   * the nearer end of the step.
   */
  UnmarkedBurn(Gravity gravity, Step step, boolean lasting) {
    this.step = step;
    this.backwards = new Coast(gravity, step.to, -step.seconds);
    double time = step.seconds / 2;
    for (int i = 0; i < ITERATIONS; i++) {
      PVCoordinates apart = gapAt(time);
      double late = apart.getPosition().dotProduct(apart.getVelocity());
      time = Math.max(0, Math.min(time - late / apart.getVelocity().getNormSq(), step.seconds));
    }
    this.centre = time;
    this.halfDuration = lasting ? Math.min(time, step.seconds - time) : 0;
    this.gap = gapAt(time);
  }

  private PVCoordinates gapAt(double time) {
    return new PVCoordinates(step.coast.at(time), backwards.at(time - step.seconds));
  }

  /** The seconds from the step's start to the burn's centre. */
  double centre() {
    return centre;
  }

  PVCoordinates at(double time, double noise) {
    boolean before = time <= 0 || (time < centre && time < step.seconds);
    PVCoordinates free = before ? step.coast.at(time) : backwards.at(time - step.seconds);
    Vector3D position =
        before ? free.getPosition() : free.getPosition().subtract(gap.getPosition());
    Vector3D velocity = free.getVelocity();
    double depth = halfDuration - Math.abs(time - centre);
    if (depth > 0) {
      double share = depth / (2 * halfDuration);
      position = position.add(share * depth / 2, gap.getVelocity());
      velocity = velocity.add(before ? share : -share, gap.getVelocity());
    }
    return step.spread(position, velocity, gap.getPosition(), time, noise);
  }

  /** How far, in metres, a burn of any other length with this centre could put the object. */
  double errorBound(double time) {
    double h = step.seconds;
    double tent = Math.min(time * (h - centre), centre * (h - time)) / h;
    return gap.getVelocity().getNorm() * tent + gap.getPosition().getNorm();
  }
}
