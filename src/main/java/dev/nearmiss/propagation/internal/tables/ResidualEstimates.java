package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A quick estimate of every step's residuals, by Simpson's rule and the Euler-Maclaurin formula. It
 * needs no integration, so the steps of a long table that are never interpolated cost almost
 * nothing.
 */
final class ResidualEstimates {
  private final double[] times;

  /**
   * For each step of h seconds, a sum in metres: the position residual, h/2 times the velocity
   * residual, and the truncation error of the two formulas.
   */
  private final double[] sizes;

  private final Rounding.Errors rounding;
  private final double remainder;

  ResidualEstimates(
      List<TimeStampedPVCoordinates> states, double[] times, Gravity gravity, Rounding digits) {
    this.times = times;
    this.sizes = new double[states.size() - 1];
    TimeStampedPVCoordinates from = states.get(0);
    Vector3D a0 = gravity.at(from.getPosition());
    double lowest = from.getPosition().getNormSq();
    double highest = lowest;
    double fastest = from.getVelocity().getNormSq();
    for (int i = 0; i < sizes.length; i++) {
      TimeStampedPVCoordinates to = states.get(i + 1);
      Vector3D a1 = gravity.at(to.getPosition());
      sizes[i] = size(gravity, from, a0, to, a1);
      lowest = Math.min(lowest, to.getPosition().getNormSq());
      highest = Math.max(highest, to.getPosition().getNormSq());
      fastest = Math.max(fastest, to.getVelocity().getNormSq());
      from = to;
      a0 = a1;
    }
    this.rounding = digits.ceiling(Math.sqrt(lowest), Math.sqrt(highest), Math.sqrt(fastest));
    this.remainder =
        Math.max(
            Gravity.unmodelledAcceleration(Math.sqrt(lowest)),
            Gravity.unmodelledAcceleration(Math.sqrt(highest)));
  }

  private static double size(
      Gravity gravity,
      TimeStampedPVCoordinates from,
      Vector3D a0,
      TimeStampedPVCoordinates to,
      Vector3D a1) {
    double h = to.durationFrom(from);
    Vector3D chord = to.getPosition().subtract(from.getPosition());
    Vector3D velocityChange = to.getVelocity().subtract(from.getVelocity());
    Vector3D middle =
        from.getPosition()
            .add(chord.scalarMultiply(0.5))
            .subtract(velocityChange.scalarMultiply(5 * h / 32))
            .add(a0.add(a1).scalarMultiply(h * h / 64));
    Vector3D accelerations = a0.add(a1).add(gravity.at(middle).scalarMultiply(4));
    double velocityResidual = velocityChange.distance(accelerations.scalarMultiply(h / 6));
    Vector3D trapezoid = from.getVelocity().add(to.getVelocity()).scalarMultiply(h / 2);
    double positionResidual =
        chord.distance(trapezoid.add(a0.subtract(a1).scalarMultiply(h * h / 12)));
    double angle = Gravity.angle(from, to);
    return positionResidual
        + h * velocityResidual / 2
        + middle.getNorm() * (angle * angle) * (angle * angle) * angle / 50;
  }

  double size(int step) {
    return sizes[step];
  }

  /** The greatest position residual, in metres, that rounding gives a step. */
  double noise(int step) {
    return rounding.positionResidual(seconds(step));
  }

  /** A generous bound on what {@link InterpolatedStep#allowanceAt} gives within a step. */
  double ceiling(int step) {
    double h = seconds(step);
    return 4 * sizes[step]
        + 2 * Math.min(scaled(step - 1, h), scaled(step + 1, h))
        + 3 * rounding.position()
        + h * (2 * rounding.velocity() + remainder * h);
  }

  private double scaled(int neighbour, double h) {
    if (neighbour < 0
        || neighbour == sizes.length
        || seconds(neighbour) * InterpolatedStep.SHORTER < h) {
      return 0;
    }
    double ratio = h / seconds(neighbour);
    return sizes[neighbour] * Math.max(ratio, ratio * ratio);
  }

  private double seconds(int step) {
    return times[step + 1] - times[step];
  }
}
