package dev.nearmiss.campaign;

import java.util.function.UnaryOperator;

/** A position (m) and velocity (m/s), or a small change of them. */
record State(Vec r, Vec v) {
  State plus(double factor, State other) {
    return new State(r.plus(factor, other.r), v.plus(factor, other.v));
  }

  State times(double factor) {
    return new State(r.times(factor), v.times(factor));
  }

  Vec normal() {
    return r.cross(v).unit();
  }

  /** A change of this state on its radial, transverse and normal axes, taken as fixed. */
  State local(State change) {
    Vec radial = r.unit();
    Vec normal = normal();
    Vec transverse = normal.cross(radial);
    UnaryOperator<Vec> turn = u -> new Vec(u.dot(radial), u.dot(transverse), u.dot(normal));
    return new State(turn.apply(change.r), turn.apply(change.v));
  }

  double[] toArray() {
    return new double[] {r.x(), r.y(), r.z(), v.x(), v.y(), v.z()};
  }
}
