package dev.nearmiss.events.internal;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * Finds when a slow pair is closest within a window. There may be several local minima, so each is
 * found as a root of the range rate, and the smallest is taken.
 */
public final class LeastDistance {
  private static final int STEPS_PER_ORBIT = 60;

  private LeastDistance() {}

  /** Takes each object's state at any date in the window, and the orbital period in seconds. */
  public static AbsoluteDate date(
      Function<AbsoluteDate, ObjectState> primary,
      Function<AbsoluteDate, ObjectState> secondary,
      TimeInterval window,
      double period) {
    DoubleFunction<AbsoluteDate> dateAt =
        time -> Dates.earlier(window.getStartDate().shiftedBy(time), window.getEndDate());
    DoubleFunction<double[]> relative =
        time -> {
          Orbit own = primary.apply(dateAt.apply(time)).getOrbit();
          PVCoordinates other =
              secondary.apply(dateAt.apply(time)).getOrbit().getPVCoordinates(own.getFrame());
          return StateVectors.of(new PVCoordinates(own.getPVCoordinates(), other));
        };
    return dateAt.apply(time(relative, window.duration(), period / STEPS_PER_ORBIT));
  }

  /**
   * Gives the time of the least distance, between 0 and {@code length} seconds.
   *
   * @param relative the relative position and velocity at a time
   * @param step a time, in seconds, in which the range has at most one minimum
   */
  public static double time(DoubleFunction<double[]> relative, double length, double step) {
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
}
