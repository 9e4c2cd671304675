package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.internal.LeastDistance;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.function.DoubleFunction;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Finds a slow pair's closest approach within its window. After a burn it can be far from the date
 * of the two states, so a straight line through them does not give it.
 */
final class ClosestApproach {
  private ClosestApproach() {}

  /**
   * The secondary's state relative to the primary at the closest approach, on the primary's RTN
   * axes.
   */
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
    double time = LeastDistance.time(relative, window.duration(), Gravity.stepAt(primary.at(0)));
    double[] rtn =
        StateVectors.rotate(StateVectors.rtnAxes(primary.at(time)), relative.apply(time));
    return new TimeStampedPVCoordinates(
        window.getStartDate().shiftedBy(time), StateVectors.toPv(rtn));
  }

  /**
   * Gives an object's state at a number of seconds after a date, propagating from the last state
   * that was asked for.
   */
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
