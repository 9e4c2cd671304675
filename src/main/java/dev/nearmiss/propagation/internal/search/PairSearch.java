package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * Finds the minima of the distance between two arcs, and the times at which they may be in reach.
 *
 * <p>In a step of h seconds, a relative acceleration of at most A keeps the relative position
 * within A h²/8 of the chord between its ends, and an impulse Δv adds at most Δv h/4. A step whose
 * chord is further than that out of reach is dropped; any other is halved, down to a fine step on
 * which the range rate is solved for zero. No kind of orbit is assumed.
 */
final class PairSearch {
  /** The longest step, in seconds. */
  static final double STEP = 600;

  /** The step that is not halved, in seconds: a 280th of the shortest orbit. */
  static final double FINE_STEP = STEP / 32;

  /** A, in m/s²: twice the gravity at the Earth's surface, and a tenth more for drag and thrust. */
  private static final double ACCELERATION = 22;

  /** The accuracy of a time of closest approach, in seconds: 0.2 mm in a head-on pass. */
  static final double TIME_ACCURACY = 1e-8;

  private final Track primary;
  private final Track secondary;
  private final Reach reach;
  private final Passes passes;

  private record Sample(double time, Vector3D position, Vector3D velocity) {
    /** Half the rate of the squared distance. */
    double rate() {
      return position.dotProduct(velocity);
    }

    boolean closing() {
      return rate() < 0;
    }
  }

  PairSearch(Track primary, Track secondary, Reach reach, Passes passes) {
    this.primary = primary;
    this.secondary = secondary;
    this.reach = reach;
    this.passes = passes;
  }

  /** Searches between two times that both arcs cover. An end counts if it is a minimum there. */
  void search(double start, double end) {
    Sample from = sample(start);
    passes.see(from.position.getNorm(), from.closing());
    if (!from.closing()) {
      considerEnd(from);
    }
    for (long node = (long) (start / STEP) + 1; from.time < end; node++) {
      Sample to = sample(Math.min(node * STEP, end));
      searchStep(from, to, limit(from.time, to.time));
      from = to;
    }
    if (from.closing()) {
      considerEnd(from);
    }
  }

  private double limit(double from, double to) {
    double first = primary.ceiling(from, to);
    double second = secondary.ceiling(from, to);
    return reach.at(Math.sqrt(first * first + second * second));
  }

  private void searchStep(Sample from, Sample to, double limit) {
    if (leastPossibleDistance(from, to) > limit) {
      passes.interrupt();
    } else if (to.time - from.time > FINE_STEP) {
      Sample middle = sample((from.time + to.time) / 2);
      searchStep(from, middle, limit);
      searchStep(middle, to, limit);
      return;
    } else if (from.closing() && !to.closing()) {
      consider(closest(from, to));
    }
    double distance = to.position.getNorm();
    passes.see(distance, to.closing());
    if (distance <= limit) {
      double time = to.time;
      passes.note(new Coverage.Moment(primary.dateAt(time), () -> meeting(time)));
    }
  }

  private static double leastPossibleDistance(Sample from, Sample to) {
    Vector3D chord = to.position.subtract(from.position);
    double along = -from.position.dotProduct(chord);
    double fraction = along <= 0 ? 0 : Math.min(along / chord.getNormSq(), 1);
    double h = to.time - from.time;
    return from.position.add(fraction, chord).getNorm()
        - h * (ACCELERATION * h / 8 + to.velocity.distance(from.velocity) / 4);
  }

  private double closest(Sample from, Sample to) {
    // The solver works on the step's own clock, where its accuracy is above a double's spacing.
    double length = to.time - from.time;
    return from.time
        + new BrentSolver(0, TIME_ACCURACY, 0)
            .solve(
                1000,
                t -> (t == 0 ? from : t == length ? to : sample(from.time + t)).rate(),
                0,
                length);
  }

  private void considerEnd(Sample end) {
    if (end.position.getNorm() <= limit(end.time, end.time)) {
      consider(end.time);
    }
  }

  private void consider(double time) {
    Conjunction candidate = meeting(time);
    if (reach.includes(candidate)) {
      passes.offer(candidate);
    }
  }

  private Conjunction meeting(double time) {
    return secondary.meet(primary.stateAt(time), time, reach.hardBodyRadius());
  }

  /** In the secondary's frame, so that only the primary, which is remembered, is transformed. */
  private Sample sample(double time) {
    PVCoordinates first = primary.at(time, secondary.frame());
    PVCoordinates second = secondary.at(time, secondary.frame());
    return new Sample(
        time,
        second.getPosition().subtract(first.getPosition()),
        second.getVelocity().subtract(first.getVelocity()));
  }
}
