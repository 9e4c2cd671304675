package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.internal.dynamics.Gravity;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;

/**
 * A step as it is interpolated, with a bound on the error.
 *
 * <p>The cubic is exact for a steady force. What is unsteady shows as a difference from the steps
 * on either side, and may have come all at once: at a fraction u of the step, a kick Δv then leaves
 * an error of at most Δv h u (1 − u) max(u, 1 − u), and a jump one of its own size.
 */
final class Piece {
  /** What the gravity gradient can add to an error within the longest step. */
  private static final double GRADIENT = 1.25;

  /** A neighbour this many times shorter is mostly rounding, and says nothing of the forces. */
  static final double SHORTER = 4;

  /**
   * The part of a steady jump, as from SGP4's inexact velocities, that the cubic turns to error.
   */
  private static final double STEADY_JUMP = 0.1;

  /**
   * Natural forces that cancel within a step hide at most this part of {@link Gravity#remainder}.
   */
  private static final double HIDDEN = 0.02;

  private final Step step;
  private final Rounding.Errors rounding;
  private final double natural;
  private final double velocityResidual;
  private final double positionResidual;
  private final boolean thrusts;
  private final @Nullable UnmarkedBurn burn;

  Piece(Gravity gravity, Step step, @Nullable Step before, @Nullable Step after, Rounding digits) {
    this.step = step;
    this.rounding = digits.of(step.from, step.to);
    this.natural = step.natural();
    this.velocityResidual = unsteady(s -> s.velocityResidual, before, after);
    this.positionResidual = unsteady(s -> s.positionResidual, before, after);
    double threshold = natural + rounding.velocityResidual();
    double whole = step.velocityResidual.getNorm();
    this.thrusts = velocityResidual > threshold;
    this.burn =
        thrusts && step.exceeds(rounding.velocityResidual()) && velocityResidual > whole / 2
            ? new UnmarkedBurn(gravity, step, continues(before) || continues(after))
            : null;
  }

  /**
   * The median of a departure's size and its differences from the neighbours'. A burn next door
   * does not raise it, and an error that cancels the natural forces does not hide.
   */
  private double unsteady(
      Function<Step, Vector3D> departure, @Nullable Step before, @Nullable Step after) {
    double own = departure.apply(step).getNorm();
    double first = difference(departure, before);
    double second = difference(departure, after);
    return median(own, first, second);
  }

  static double median(double a, double b, double c) {
    return Math.max(Math.min(b, c), Math.min(Math.max(b, c), a));
  }

  private double difference(Function<Step, Vector3D> departure, @Nullable Step other) {
    Vector3D own = departure.apply(step);
    return other == null || other.seconds * SHORTER < step.seconds
        ? own.getNorm()
        : own.subtract(step.seconds / other.seconds, departure.apply(other)).getNorm();
  }

  /** Whether a neighbour has a good part of this step's thrust. */
  private boolean continues(@Nullable Step other) {
    return other != null
        && other.velocityResidual.dotProduct(step.velocityResidual) / other.seconds
            > step.velocityResidual.getNormSq() / step.seconds / 4;
  }

  PVCoordinates at(double time) {
    return burn == null ? step.at(time, noise()) : burn.at(time, noise());
  }

  private double noise() {
    return rounding.positionResidual(step.seconds);
  }

  /** The seconds from the step's start to the centre of its burn, or NaN if it has none. */
  double burnTime() {
    return burn == null ? Double.NaN : burn.centre();
  }

  Allowance allowanceAt(double seconds) {
    double h = step.seconds;
    double time = Math.max(0, Math.min(seconds, h));
    double u = time / h;
    double arch = h * u * (1 - u);
    Allowance rounded =
        Allowance.of(
            Allowance.Cause.ROUNDING, rounding.position() + GRADIENT * arch * rounding.velocity());
    if (burn != null) {
      // The fit takes rounding and the natural forces for part of the burn.
      double metres = GRADIENT * (burn.doubt(time) + natural * arch) + noise();
      return rounded.plus(Allowance.of(Allowance.Cause.BURN, metres));
    }
    double angle = Gravity.angle(step.from, step.to);
    double steady = step.velocityResidual.getNorm() * angle * angle / 20 + HIDDEN * natural;
    double metres =
        (GRADIENT * velocityResidual * Math.max(u, 1 - u) + steady) * arch
            + Math.max(
                0, positionResidual + STEADY_JUMP * step.positionResidual.getNorm() - noise());
    return rounded.plus(
        Allowance.of(thrusts ? Allowance.Cause.BURN : Allowance.Cause.INTERPOLATION, metres));
  }
}
