package dev.nearmiss.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What tracking says of an object at some time: a state, and six independent errors of one standard
 * deviation each.
 */
record Estimate(Forces forces, double time, State state, List<State> errors) {
  /** Standard deviations across the track, along the velocity and out of the plane, in metres. */
  static Vec sigmas(Draw draw, double least, double greatest) {
    double radial = draw.logUniform(least, greatest);
    return new Vec(radial, radial * draw.logUniform(1, 100), radial * draw.logUniform(0.5, 3));
  }

  /** Draws the estimate of a true state. Its error along the track follows the orbit's bend. */
  static Estimate of(Draw draw, State truth, Forces forces, Vec sigmas) {
    Forces free = forces.with(List.of());
    double late = draw.normal() * sigmas.y() / truth.v().norm();
    State state = free.fly(truth, 0, late);
    for (State error : errors(state, free, sigmas).subList(1, 6)) {
      state = state.plus(draw.normal(), error);
    }
    return new Estimate(forces, 0, state, errors(state, free, sigmas));
  }

  private static List<State> errors(State state, Forces forces, Vec sigmas) {
    Vec along = state.v().unit();
    Vec normal = state.normal();
    Vec across = along.cross(normal);
    double rate = state.v().norm() / state.r().norm();
    return List.of(
        new State(state.v(), forces.acceleration(0, state)).times(sigmas.y() / state.v().norm()),
        new State(across.times(sigmas.x()), along.times(-0.9 * rate * sigmas.x())),
        new State(normal.times(sigmas.z()), Vec.ZERO),
        new State(Vec.ZERO, across.times(rate * sigmas.x())),
        new State(Vec.ZERO, along.times(0.3 * rate * sigmas.x())),
        new State(Vec.ZERO, normal.times(rate * sigmas.z())));
  }

  State stateAt(double other) {
    return forces.fly(state, time, other);
  }

  /** The estimate at another time, whose errors are carried by flying a metre's worth of each. */
  Estimate at(double other) {
    State there = stateAt(other);
    List<State> carried = new ArrayList<>();
    for (State error : errors) {
      double size = error.r().norm() + 1000 * error.v().norm();
      carried.add(forces.fly(state.plus(1 / size, error), time, other).plus(-1, there).times(size));
    }
    return new Estimate(forces, other, there, carried);
  }

  /** The covariance of the errors after some linear map. */
  double[][] covariance(UnaryOperator<State> map) {
    double[][] sum = new double[6][6];
    for (State error : errors) {
      double[] e = map.apply(error).toArray();
      for (int i = 0; i < 36; i++) {
        sum[i / 6][i % 6] += e[i / 6] * e[i % 6];
      }
    }
    return sum;
  }
}
