package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.internal.dynamics.Gravity;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;

/**
 * Interpolates one step of a table, and bounds the error.
 *
 * <p>The cubic of {@link Step} is exact if the unmodelled force is constant. A change in that force
 * shows as a difference between this step's residuals and its neighbours', and the worst case is
 * that it was an impulse. At a fraction u of a step of h seconds, a velocity residual Δv then
 * leaves an error of at most Δv h u (1 − u) max(u, 1 − u). A position residual leaves an error of
 * at most its own size.
 */
final class InterpolatedStep {
  /** The factor by which the gravity gradient can enlarge an error within the longest step. */
  private static final double GRADIENT = 1.25;

  /**
   * A neighbouring step is ignored if it is over this many times shorter, because its residuals are
   * mostly rounding.
   */
  static final double SHORTER = 4;

  /**
   * The interpolation error that a constant position residual causes, as a fraction of it. SGP4's
   * inexact velocities give such residuals.
   */
  private static final double STEADY_RESIDUAL = 0.1;

  /**
   * Natural forces can cancel within a step and leave no residual. This is the largest such force,
   * as a fraction of {@link Gravity#remainder}.
   */
  private static final double HIDDEN = 0.02;

  private final Step step;
  private final Rounding.Errors rounding;
  private final double natural;
  private final double velocityResidual;
  private final double positionResidual;
  private final boolean thrusts;
  private final @Nullable UnmarkedBurn burn;

  InterpolatedStep(
      Gravity gravity, Step step, @Nullable Step before, @Nullable Step after, Rounding digits) {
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
   * The part of a residual that changes from step to step: the median of its size and of its
   * differences from the two neighbours' residuals. With the median, a burn in a neighbouring step
   * does not raise the value, and an error that happens to cancel the natural forces is still seen.
   */
  private double unsteady(
      Function<Step, Vector3D> residual, @Nullable Step before, @Nullable Step after) {
    double own = residual.apply(step).getNorm();
    double first = difference(residual, before);
    double second = difference(residual, after);
    return median(own, first, second);
  }

  static double median(double a, double b, double c) {
    return Math.max(Math.min(b, c), Math.min(Math.max(b, c), a));
  }

  private double difference(Function<Step, Vector3D> residual, @Nullable Step other) {
    Vector3D own = residual.apply(step);
    return other == null || other.seconds * SHORTER < step.seconds
        ? own.getNorm()
        : own.subtract(step.seconds / other.seconds, residual.apply(other)).getNorm();
  }

  /**
   * Whether a neighbouring step has over a quarter of this step's acceleration, in the same
   * direction.
   */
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
    double leverage = h * u * (1 - u);
    Allowance rounded =
        Allowance.of(
            Allowance.Cause.ROUNDING,
            rounding.position() + GRADIENT * leverage * rounding.velocity());
    if (burn != null) {
      // The fit takes rounding and the natural forces for part of the burn.
      double metres = GRADIENT * (burn.errorBound(time) + natural * leverage) + noise();
      return rounded.plus(Allowance.of(Allowance.Cause.BURN, metres));
    }
    double angle = Gravity.angle(step.from, step.to);
    double steady = step.velocityResidual.getNorm() * angle * angle / 20 + HIDDEN * natural;
    double metres =
        (GRADIENT * velocityResidual * Math.max(u, 1 - u) + steady) * leverage
            + Math.max(
                0, positionResidual + STEADY_RESIDUAL * step.positionResidual.getNorm() - noise());
    return rounded.plus(
        Allowance.of(thrusts ? Allowance.Cause.BURN : Allowance.Cause.INTERPOLATION, metres));
  }
}
