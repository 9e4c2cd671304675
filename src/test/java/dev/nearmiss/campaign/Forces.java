package dev.nearmiss.campaign;

import java.util.ArrayList;
import java.util.List;

/**
 * The true forces on an object, and its motion by the classical Runge-Kutta rule. Times are seconds
 * from the collision.
 *
 * @param j2 the oblateness about the z axis
 * @param lumps buried masses that turn with the Earth, whose pull is as uneven as the real field's;
 *     with any, there are also a tide, drag and a tilt of the pole
 */
record Forces(double j2, List<Vec> lumps, List<Burn> burns) {
  static final double MU = 3.986004418e14;
  static final double RADIUS = 6378137;
  static final double J2 = 1.08262668e-3;
  static final double SPIN = 7.292115e-5;

  private static final Vec TILTED_POLE = new Vec(2.6e-3, 0, 1).unit();
  private static final Vec MOON = new Vec(0.6, 0.7, 0.3).unit();

  /** A change of velocity, at once if it takes no seconds. */
  record Burn(double start, double seconds, Vec change) {}

  /** Two lumps lie 600 to 1,500 km down near a place, and pull by up to 2e-4 m/s² in low orbit. */
  static Forces rough(Draw draw, Vec place) {
    List<Vec> lumps = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Vec up = place.unit().plus(0.4, Vec.direction(draw)).unit();
      lumps.add(up.times(RADIUS - draw.uniform(6e5, 1.5e6)));
    }
    return new Forces(J2, lumps, List.of());
  }

  Forces with(List<Burn> others) {
    return new Forces(j2, lumps, others);
  }

  Vec acceleration(double time, State state) {
    Vec r = state.r();
    double size = r.norm();
    Vec pole = lumps.isEmpty() ? new Vec(0, 0, 1) : TILTED_POLE;
    double sine = r.dot(pole) / size;
    double flattening = 1.5 * j2 * MU * RADIUS * RADIUS / (size * size * size * size);
    Vec a =
        r.times(-MU / (size * size * size) + flattening * (5 * sine * sine - 1) / size)
            .plus(-2 * flattening * sine, pole);
    for (Vec lump : lumps) {
      Vec apart = lump.onAxesTurned(2, -SPIN * time).minus(r);
      double distance = apart.norm();
      a = a.plus(5e-7 * MU / (distance * distance * distance), apart);
    }
    if (lumps.isEmpty()) {
      return a;
    }
    double drag = 2e-9 * Math.exp((RADIUS + 3e5 - size) / 6e4);
    return a.plus(1.3e-13, MOON.times(3 * r.dot(MOON)).minus(r)).plus(-drag, state.v());
  }

  /** The state at another time, through any burns on the way. */
  State fly(State state, double from, double to) {
    double direction = Math.signum(to - from);
    double time = from;
    State now = state;
    while (time != to) {
      double longest = 0.008 * now.r().norm() / Math.max(now.v().norm(), 3000);
      double next = Math.abs(to - time) > longest ? time + direction * longest : to;
      for (Burn burn : burns) {
        for (double edge : new double[] {burn.start, burn.start + burn.seconds}) {
          next = (edge - time) * direction > 0 && (next - edge) * direction > 0 ? edge : next;
        }
      }
      now = step(now, time, next - time);
      for (Burn burn : burns) {
        if (burn.seconds == 0 && burn.start == next) {
          now = new State(now.r(), now.v().plus(direction, burn.change));
        }
      }
      time = next;
    }
    return now;
  }

  private State step(State s, double time, double h) {
    Vec thrust = Vec.ZERO;
    for (Burn burn : burns) {
      if (time + h / 2 > burn.start && time + h / 2 < burn.start + burn.seconds) {
        thrust = thrust.plus(1 / burn.seconds, burn.change);
      }
    }
    State k1 = rate(time, s, thrust);
    State k2 = rate(time + h / 2, s.plus(h / 2, k1), thrust);
    State k3 = rate(time + h / 2, s.plus(h / 2, k2), thrust);
    State k4 = rate(time + h, s.plus(h, k3), thrust);
    return s.plus(h / 6, k1.plus(2, k2).plus(2, k3).plus(1, k4));
  }

  private State rate(double time, State state, Vec thrust) {
    return new State(state.v(), acceleration(time, state).plus(1, thrust));
  }
}
