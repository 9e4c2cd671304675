package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Finds where a slow pair comes nearest within its window. After a burn that can be far from the
 * date of its states, and a straight line from them says little.
 */
final class ClosestApproach {
  private ClosestApproach() {}

  /** The secondary's state relative to the primary then, on the primary's RTN axes. */
  static TimeStampedPVCoordinates of(Assessment assessment) {
    Conjunction pair = assessment.getConjunction();
    TimeInterval window = assessment.getWindow().orElse(null);
    if (window == null || pair.isFollowing()) {
      return new TimeStampedPVCoordinates(pair.getDate(), pair.getRelativeStateInRic());
    }
    Dynamics dynamics = Dynamics.of(pair.getPrimary().getOrbit(), null);
    var primary = new Coasting(dynamics, pair.getPrimary().getOrbit(), window.getStartDate());
    var secondary = new Coasting(dynamics, pair.getSecondary().getOrbit(), window.getStartDate());
    DoubleFunction<double[]> relative =
        time -> combine(1, secondary.at(time), -1, primary.at(time));
    double time = time(relative, window.duration(), Gravity.stepAt(primary.at(0)));
    double[] rtn =
        StateVectors.rotate(StateVectors.rtnAxes(primary.at(time)), relative.apply(time));
    return new TimeStampedPVCoordinates(
        window.getStartDate().shiftedBy(time), StateVectors.toPv(rtn));
  }

  /**
   * The time of the least distance, from 0 to a length, for a relative state that is smooth over a
   * step.
   */
  static double time(DoubleFunction<double[]> relative, double length, double step) {
    double[] state = relative.apply(0);
    double best = 0;
    double least = StateVectors.position(state).getNorm();
    double time = 0;
    while (time < length) {
      double from = time;
      boolean closing = closing(state) < 0;
      time = Math.min(length, time + step);
      state = relative.apply(time);
      double at =
          closing && closing(state) > 0
              ? new BrentSolver(1e-6).solve(200, t -> closing(relative.apply(t)), from, time)
              : time;
      double distance = StateVectors.position(at == time ? state : relative.apply(at)).getNorm();
      best = distance < least ? at : best;
      least = Math.min(least, distance);
    }
    return best;
  }

  /** The range times the range rate, which is negative while the objects approach. */
  private static double closing(double[] relative) {
    return StateVectors.position(relative).dotProduct(StateVectors.velocity(relative));
  }

  /** An object's state by the seconds after a date. It goes on from the last one asked for. */
  private static final class Coasting {
    private final Dynamics dynamics;
    private double[] state;
    private double time;

    Coasting(Dynamics dynamics, Orbit orbit, AbsoluteDate origin) {
      this.dynamics = dynamics;
      this.state = dynamics.stateAt(orbit, origin);
    }

    double[] at(double wanted) {
      if (Math.abs(wanted - time) > dynamics.stepAt(state)) {
        state = dynamics.coast(state, wanted - time);
        time = wanted;
      }
      return dynamics.coast(state, wanted - time);
    }
  }
}
