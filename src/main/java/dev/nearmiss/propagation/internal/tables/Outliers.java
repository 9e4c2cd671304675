package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.List;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Finds a single wrong state in a table, which could otherwise be mistaken for a pair of burns. A
 * real manoeuvre differs in two ways: it moves every later state too, and it moves the position
 * only by changing the velocity.
 */
final class Outliers {
  /** The position error, in metres, that is always tolerated. */
  private static final double SLACK = 100;

  /** Inexact velocities are allowed 1 m/s of error, over at most this many seconds of a step. */
  private static final double LONGEST_ROUNDED = 600;

  /**
   * The further velocity error allowed, in m/s per unit of eccentricity. SGP4's velocity is not
   * exactly the derivative of its position.
   */
  private static final double ECCENTRIC = 10;

  /**
   * A state is an outlier if its misfit is over this many times that of the next state, when both
   * are predicted from the state before it. A real force would move both.
   */
  private static final double OUTLIER_RATIO = 3;

  private Outliers() {}

  /** The difference between a step's last state and the one propagated from its first. */
  private record Misfit(PVCoordinates off, double seconds, double eccentricity, double noise) {
    static Misfit of(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to, double noise) {
      // The frame is only a label here: Orekit wants one that is inertial.
      var orbit = new CartesianOrbit(from, Frame.getRoot(), Constants.WGS84_EARTH_MU);
      return new Misfit(
          new PVCoordinates(Gravity.J2.coast(from, to.getDate()), to),
          to.durationFrom(from),
          orbit.getE(),
          noise);
    }

    double slack() {
      return SLACK + noise + Math.min(seconds, LONGEST_ROUNDED) * (1 + ECCENTRIC * eccentricity);
    }

    /** The errors of position and velocity as one length. */
    double size() {
      return off.getPosition().getNorm() + off.getVelocity().getNorm() * seconds / 2;
    }

    /**
     * Whether the position is off by more than a burn explains. A burn Δv within a step h moves its
     * end by Δv h/2 ± Δv h/2, and gravity adds less than half of that.
     */
    boolean isDiscontinuous() {
      double unexplained = off.getPosition().subtract(seconds / 2, off.getVelocity()).getNorm();
      return unexplained > 0.75 * seconds * off.getVelocity().getNorm() + slack();
    }
  }

  /** Refuses the first outlier among states that are close enough to interpolate. */
  static void check(
      List<TimeStampedPVCoordinates> states, ResidualEstimates estimates, TimeScale utc) {
    int last = states.size() - 1;
    for (int i = 0; i < last; i++) {
      if (estimates.size(i) < SLACK / 3) {
        continue;
      }
      Misfit in = Misfit.of(states.get(i), states.get(i + 1), estimates.noise(i));
      if (i + 1 < last && isOutlier(in, states.subList(i, i + 3))) {
        throw refusal(states.get(i + 1), in, utc);
      }
      if (in.isDiscontinuous() && (i == 0 || i + 1 == last)) {
        throw refusal(states.get(i + 1 == last ? last : 0), in, utc);
      }
    }
  }

  /** Whether the middle one of three states is wrong, given the misfit of the step to it. */
  private static boolean isOutlier(Misfit in, List<TimeStampedPVCoordinates> three) {
    return (in.isDiscontinuous()
            && Misfit.of(three.get(1), three.get(2), in.noise).isDiscontinuous())
        || (in.size() > in.slack()
            && in.size()
                > in.slack()
                    + OUTLIER_RATIO * Misfit.of(three.get(0), three.get(2), in.noise).size());
  }

  private static NearmissException refusal(
      TimeStampedPVCoordinates state, Misfit step, TimeScale utc) {
    return new NearmissException(
        "the state at "
            + Dates.text(state.getDate(), utc)
            + " is "
            + Math.round(step.off.getPosition().getNorm())
            + " m and "
            + Math.round(step.off.getVelocity().getNorm())
            + " m/s off the path of its neighbours, which no manoeuvre explains; correct or remove"
            + " it");
  }
}
