package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.CurvatureBound;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Gravity;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;

/** Bounds on what a model of the motion leaves out, as a part of the allowance. */
final class ModelErrors {
  private ModelErrors() {}

  /**
   * The allowance for the curvature of each orbit that the model takes as straight. It covers an
   * in-track error that is as rare as the level (4.29 sigma at 1e-4), so it grows with the
   * variance.
   *
   * @param bias a further in-track displacement of the secondary, in metres
   */
  static Allowance curvature(
      Conjunction conjunction, ModelResult result, double level, double bias) {
    return Allowance.of(
        Allowance.Cause.CURVATURE,
        curvature(conjunction.getPrimary(), conjunction, result, level, 0)
            + curvature(conjunction.getSecondary(), conjunction, result, level, bias));
  }

  private static double curvature(
      ObjectState state, Conjunction pair, ModelResult result, double level, double bias) {
    if (result.getModel() == Model.CURVED && state.hasVelocityCovariance()) {
      return 0;
    }
    return CurvatureBound.bound(
        Normal.planeDistance(level) * inTrackSigma(state) + bias,
        state.getOrbit(),
        result.getLikelihood().isOverWindow() ? 1 : overtakingRatio(pair));
  }

  /**
   * The allowance for the curvature that J2 adds to a two-body orbit, over the distance from the
   * estimate to the likeliest collision.
   */
  static Allowance j2(Conjunction conjunction, Fit fit, double level) {
    double gap = conjunction.getRelativeState().positionShiftedBy(fit.getTimeShift()).getNorm();
    double length = gap * Math.min(1, Normal.planeDistance(level) / Math.abs(fit.getRoot()));
    Orbit orbit = conjunction.getPrimary().getOrbit();
    double metres = Gravity.j2Share(orbit.getPosition()) * CurvatureBound.bound(length, orbit, 1);
    return Allowance.of(Allowance.Cause.DYNAMICS, metres);
  }

  /**
   * The ratio |v₁² − v₂²|/|v₁ − v₂|². The relative speed counts as at least 1% of the orbital
   * speed, since a slower pair is assessed over a window.
   */
  private static double overtakingRatio(Conjunction conjunction) {
    Vector3D relative = conjunction.getRelativeState().getVelocity();
    Vector3D first = conjunction.getPrimary().getOrbit().getPVCoordinates().getVelocity();
    double squares = Math.abs(relative.dotProduct(relative.add(2, first)));
    return squares / Math.max(relative.getNormSq(), 1e-4 * first.getNormSq());
  }

  /** The larger of the standard deviations along the transverse axis and along the velocity. */
  private static double inTrackSigma(ObjectState state) {
    RealMatrix c = state.getCovariance().getMatrix();
    PVCoordinates pv = state.getOrbit().getPVCoordinates();
    double sin = pv.getPosition().normalize().dotProduct(pv.getVelocity().normalize());
    double cos = Math.sqrt(Math.max(0, 1 - sin * sin));
    double along =
        sin * sin * c.getEntry(0, 0)
            + 2 * sin * cos * c.getEntry(0, 1)
            + cos * cos * c.getEntry(1, 1);
    return Math.sqrt(Math.max(along, c.getEntry(1, 1)));
  }
}
