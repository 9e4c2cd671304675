package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * A conjunction as it stands, and what a burn of one of its objects makes of it.
 *
 * @param ofPrimary whether the object that burns is this conjunction's primary
 * @param model what burns are tried on: the same or, for a pair that was followed along its
 *     trajectories, their two-body orbits at the riskiest time
 */
record Encounter(Assessment before, boolean ofPrimary, Assessment model) {
  AbsoluteDate date() {
    return model.getConjunction().getDate();
  }

  /** The object that burns. */
  ObjectState mover() {
    Conjunction conjunction = model.getConjunction();
    return ofPrimary ? conjunction.getPrimary() : conjunction.getSecondary();
  }

  /** Whether burns are tried over a window of well over an orbit. */
  boolean staysLong() {
    return model
        .getWindow()
        .filter(window -> window.duration() > 1.5 * mover().getOrbit().getKeplerianPeriod())
        .isPresent();
  }

  boolean wasClear() {
    return before.getVerdict() == Verdict.CLEAR;
  }

  /** The change of the mover's state, on its RTN axes, that a change of its elements makes. */
  double[] stateChange(double[] ofElements) {
    EquinoctialElements now = EquinoctialElements.of(mover().getOrbit());
    EquinoctialElements then = now.with(combine(1, now.values(), 1, ofElements));
    return combine(1, then.stateAfter(0), -1, now.stateAfter(0));
  }

  /**
   * The conjunction once a burn has changed the mover's state. A fast pair moves on to its new
   * closest approach; a slow one keeps its date, and is judged over the given window.
   *
   * @param old the conjunction as it was given, or one reading of it
   * @param change the change on the mover's RTN axes
   * @param error the standard deviation of the burn's size, as a fraction
   */
  Conjunction after(
      Conjunction old,
      Dynamics dynamics,
      double[] change,
      double error,
      Optional<TimeInterval> window) {
    var one = new Moved(old.getPrimary(), ofPrimary ? change : new double[6], dynamics);
    var two = new Moved(old.getSecondary(), ofPrimary ? new double[6] : change, dynamics);
    double seconds = window.isPresent() ? 0 : timeToApproach(one.start, two.start, dynamics);
    CovarianceMapping first = one.carry(error, seconds);
    CovarianceMapping second = two.carry(error, seconds);
    ObjectState primary = one.at(seconds, first);
    for (Warning warning : old.getPrimary().getWarnings()) {
      boolean stands =
          warning.getCode() == Warning.Code.STATED_HIGH_RISK
              || (warning.getCode() == Warning.Code.STATED_PC && isDisputed());
      // The sender's verdict had grounds that the states do not show, so no burn is seen to answer
      // it.
      primary = stands ? primary.withWarning(warning) : primary;
    }
    Conjunction moved = Conjunction.of(primary, two.at(seconds, second), old.getHardBodyRadius());
    if (old.getAlternativeRadius().isPresent()) {
      moved = moved.withAlternativeRadius(old.getAlternativeRadius().getAsDouble());
    }
    if (old.getCrossCovariance().isPresent()) {
      double[][] cross = times(first.map(), old.getCrossCovariance().get().getData());
      moved =
          moved.withCrossCovariance(
              new Array2DRowRealMatrix(times(cross, transpose(second.map())), false));
    }
    if (old.getStatedPc().isPresent() && isDisputed()) {
      moved = moved.withStatedPc(old.getStatedPc().orElseThrow());
    }
    return window.isPresent() ? moved.withWindow(window.get()) : moved;
  }

  /**
   * Whether the provider states a high risk where the states show a clear pass. Then it may know
   * something else, which no burn answers. Otherwise its Pc was for the orbit without the burn.
   */
  private boolean isDisputed() {
    return before.getWarnings().stream()
        .anyMatch(w -> w.getCode() == Warning.Code.STATED_PC && w.changedVerdict());
  }

  /** Gives 0 if no approach is near: the assessor then looks for one itself. */
  private static double timeToApproach(double[] one, double[] two, Dynamics dynamics) {
    return StateVectors.timeToClosestApproach(
            seconds -> combine(1, dynamics.coast(two, seconds), -1, dynamics.coast(one, seconds)),
            Gravity.timeScale(one))
        .orElse(0);
  }

  /** One object, with the change that the burn makes to it. */
  private static final class Moved {
    private final ObjectState old;
    private final double[] change;
    private final Dynamics dynamics;
    private final double[] start;

    Moved(ObjectState old, double[] change, Dynamics dynamics) {
      this.old = old;
      this.change = change;
      this.dynamics = dynamics;
      double[] state = dynamics.stateOf(old.getOrbit());
      this.start =
          combine(1, state, 1, StateVectors.rotate(transpose(StateVectors.rtnAxes(state)), change));
    }

    CovarianceMapping carry(double error, double seconds) {
      return new CovarianceMapping(old.getOrbit(), old.getCovariance(), change, error, seconds);
    }

    ObjectState at(double seconds, CovarianceMapping carriage) {
      AbsoluteDate date = old.getDate().shiftedBy(seconds);
      PVCoordinates pv = StateVectors.toPv(dynamics.coast(start, seconds));
      Orbit orbit = new CartesianOrbit(pv, dynamics.frame(), date, old.getOrbit().getMu());
      if (old.getDragError().isEmpty()) {
        return old.withEstimate(orbit, carriage.covariance(date));
      }
      ObjectState state =
          old.withDragError(PVCoordinates.ZERO).withEstimate(orbit, carriage.covariance(date));
      var drag =
          StateVectors.toPv(times(carriage.map(), StateVectors.of(old.getDragError().get())));
      try {
        return state.withDragError(drag);
      } catch (NearmissException e) {
        // One that only just fitted a rounded covariance may only just fail to fit the new one.
        return state.withDragError(new PVCoordinates(0.98, drag));
      }
    }
  }
}
