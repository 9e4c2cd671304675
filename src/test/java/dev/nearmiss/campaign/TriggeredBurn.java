package dev.nearmiss.campaign;

import dev.nearmiss.propagation.Trajectory;
import java.util.List;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.EventSlopeFilter;
import org.orekit.propagation.events.FilterType;
import org.orekit.time.TimeInterval;

/**
 * A satellite that burns at each perigee, so that the burn's date depends on its true orbit.
 *
 * @param start the true state, at a negative time
 */
record TriggeredBurn(double time, State start, Vec change) {
  private static final Forces FORCES = new Forces(Forces.J2, List.of(), List.of());

  /** A nearly circular orbit that is falling to its perigee, where it gains 0.1 to 10 m/s. */
  static TriggeredBurn draw(Draw draw) {
    Vec up = Vec.direction(draw);
    Vec ahead = up.cross(Vec.direction(draw)).unit();
    double radius = draw.uniform(7e6, 7.5e6);
    double speed = Math.sqrt(Forces.MU / radius);
    var start =
        new State(up.times(radius), ahead.plus(-draw.logUniform(0.002, 0.02), up).times(speed));
    // The perigee is an eighth to three eighths of an orbit on. The burn must have an upward part
    // there, or the truth would repeat it without end.
    Vec change = up.times(-0.5).plus(1, ahead).unit().times(draw.logUniform(0.1, 10));
    return new TriggeredBurn(-draw.uniform(2500, 5000), start, change);
  }

  /** The true state at the collision. Each perigee is found by bisection. */
  State truth() {
    State now = start;
    for (double t = time; t < 0; ) {
      double next = Math.min(0, t + 20);
      State then = FORCES.fly(now, t, next);
      if (rise(now) < 0 && rise(then) >= 0) {
        double early = t;
        while (next - early > 1e-7) {
          double middle = (early + next) / 2;
          boolean risen = rise(FORCES.fly(now, t, middle)) >= 0;
          early = risen ? early : middle;
          next = risen ? middle : next;
        }
        then = FORCES.fly(now, t, next).plus(1, new State(Vec.ZERO, change));
      }
      now = then;
      t = next;
    }
    return now;
  }

  private static double rise(State state) {
    return state.r().dot(state.v());
  }

  /** Orekit's propagator with the same rule, from an estimate of the first state. */
  Trajectory trajectory(Draw draw, Sources sources) {
    Estimate drawn = Estimate.of(draw, start, FORCES, sources.sigmas());
    var estimate = new Estimate(FORCES, time, drawn.state(), drawn.errors());
    Propagator propagator = sources.numerical(sources.orbit(estimate), FORCES);
    propagator.addEventDetector(
        new ImpulseManeuver(
            new EventSlopeFilter<>(
                new ApsideDetector(sources.orbit(estimate)).withMaxCheck(20).withThreshold(1e-7),
                FilterType.TRIGGER_ONLY_INCREASING_EVENTS),
            Sources.vector(change),
            300));
    var span = TimeInterval.of(sources.date(time), sources.date(Sources.COVERED));
    return Trajectory.of(propagator, sources.covariance(estimate), span);
  }
}
