package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.function.ToDoubleFunction;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A segment of a trajectory over which the position is continuous and has a covariance.
 *
 * @param sourceFrame the frame that the states were given in, which may be Earth-fixed
 */
public record Arc(
    AbsoluteDate start,
    AbsoluteDate end,
    StateProvider provider,
    Uncertainty uncertainty,
    Frame sourceFrame) {

  /**
   * Arcs up to this many seconds apart count as adjacent. Files often restart a millisecond after a
   * burn.
   */
  public static final double GAP_TOLERANCE = 1.001e-3;

  /** The same arc between other dates. */
  public Arc between(AbsoluteDate from, AbsoluteDate to) {
    return new Arc(from, to, provider, uncertainty, sourceFrame);
  }

  public Arc with(Uncertainty other) {
    return new Arc(start, end, provider, other, sourceFrame);
  }

  public Arc with(StateProvider other) {
    return new Arc(start, end, other, uncertainty, sourceFrame);
  }

  /** The same arc with one more term in its allowance: a smooth function of the date, in metres. */
  public Arc plusAllowance(Allowance.Cause cause, ToDoubleFunction<AbsoluteDate> metres) {
    return with(new AddedAllowance(provider, cause, metres));
  }

  /** The position and velocity in an inertial frame. */
  public PVCoordinates at(AbsoluteDate date, Frame frame) {
    PVCoordinates pv = StateVectors.aboveGround(provider.at(date));
    return frame == provider.frame()
        ? pv
        : provider.frame().getKinematicTransformTo(frame, date).transformOnlyPV(pv);
  }

  /** The state with its covariance, its allowance, and what an assessment must warn of. */
  public ObjectState stateAt(AbsoluteDate date) {
    var pv = new TimeStampedPVCoordinates(date, at(date, provider.frame()));
    ObjectState state =
        uncertainty.qualify(
            ObjectState.of(pv, provider.frame(), uncertainty.at(date))
                .withSourceFrame(sourceFrame)
                .withAllowance(provider.allowanceAt(date)));
    state = provider.warning().map(state::withWarning).orElse(state);
    return uncertainty.isAssumed() ? state.withAssumedCovariance() : state;
  }
}
