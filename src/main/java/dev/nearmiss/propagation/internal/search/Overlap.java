package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;

/**
 * An interval that is covered by one arc of each of two objects, so that their distance is
 * continuous in it.
 */
record Overlap(Track first, Track second, Span span) {
  /** The accuracy of a time of closest approach, in seconds: 0.2 mm in a head-on pass. */
  static final double TIME_ACCURACY = 1e-8;

  /** A pair is slow while its relative speed is below this fraction of the primary's speed. */
  static final double SLOW = 0.01;

  /**
   * If the distance can fall by less than this many metres within a step, the fall may be rounding,
   * and its minimum is not solved for.
   */
  private static final double ROUNDING = 1e-3;

  /**
   * A bound on the relative acceleration, in m/s²: twice the gravity at the Earth's surface, and a
   * tenth more for drag and thrust.
   */
  private static final double ACCELERATION = 22;

  /**
   * Receives a pair's propagated states at the ends of its candidates and at the minima between.
   */
  interface Visitor {
    /**
     * Takes a point. The points come in order, with every minimum below the limit among them.
     *
     * @param limit an upper bound on the screening volume's radius at that time
     * @param minimum whether the distance has a local minimum here; an end of the overlap can be
     *     one
     * @param joined whether the whole time since the last point was within a candidate
     */
    void visit(Point point, double limit, boolean minimum, boolean joined);
  }

  /**
   * Both objects' states at one time, and the secondary's position and velocity relative to the
   * primary.
   *
   * @param rate the range times the range rate
   */
  record Point(
      Overlap overlap,
      double time,
      PVCoordinates primary,
      PVCoordinates secondary,
      Vector3D position,
      Vector3D velocity,
      double rate,
      boolean slow) {
    double distance() {
      return position.getNorm();
    }

    boolean closing() {
      return rate < 0;
    }

    boolean hasMeasuredErrors() {
      return overlap.first.isMeasured() || overlap.second.isMeasured();
    }

    boolean isEnd() {
      return time == overlap.span.from() || time == overlap.span.to();
    }

    Conjunction conjunction() {
      double hardBodyRadius = overlap.first.object().radius() + overlap.second.object().radius();
      ObjectState primary = overlap.first.stateAt(time);
      ObjectState secondary = overlap.second.stateAt(time);
      return overlap.second.evaluate(
          time, date -> Conjunction.of(primary, secondary, hardBodyRadius));
    }
  }

  /**
   * The states at a time. They are in the secondary's frame, like the samples: it is cheaper to
   * rotate a primary's samples once than those of every secondary.
   */
  Point at(double time) {
    PVCoordinates one = first.at(time, second.frame());
    PVCoordinates other = second.at(time, second.frame());
    Vector3D position = other.getPosition().subtract(one.getPosition());
    Vector3D velocity = other.getVelocity().subtract(one.getVelocity());
    boolean slow = velocity.getNorm() < SLOW * one.getVelocity().getNorm();
    return new Point(
        this, time, one, other, position, velocity, position.dotProduct(velocity), slow);
  }

  /**
   * Visits both ends of a candidate, and any minimum between them.
   *
   * @param last the last point of the previous candidate, if any
   * @return the last point of this candidate
   */
  Point visit(Candidate candidate, @Nullable Point last, Visitor visitor) {
    double limit = candidate.limit();
    Point start = last;
    if (start == null || start.time() != candidate.from()) {
      start = at(candidate.from());
      visitor.visit(start, limit, start.time() == span.from() && !start.closing(), false);
    }
    Point end = at(candidate.to());
    if (start.closing() && !end.closing() && leastPossibleDistance(start, end) <= limit) {
      visitor.visit(closest(start, end), limit, true, true);
    }
    visitor.visit(end, limit, end.time() == span.to() && end.closing(), true);
    return end;
  }

  /**
   * A lower bound on the distance between two points h seconds apart. A relative acceleration of at
   * most A keeps the relative position within A h²/8 of its chord, and an impulse Δv adds at most
   * Δv h/4.
   */
  private static double leastPossibleDistance(Point from, Point to) {
    Vector3D a = from.position();
    Vector3D b = to.position();
    double h = to.time() - from.time();
    return Math.sqrt(
            Cubic.squareToChord(a.getX(), a.getY(), a.getZ(), b.getX(), b.getY(), b.getZ()))
        - h * (ACCELERATION * h / 8 + to.velocity().distance(from.velocity()) / 4);
  }

  /** The first failure that either object's samples have met in this time, if any. */
  @Nullable PropagationFailure failure() {
    PropagationFailure one = first.failureIn(span);
    PropagationFailure other = second.failureIn(span);
    return one == null ? other : other == null ? one : PropagationFailure.earlier(one, other);
  }

  /** The minimum of the distance between a point that is closing and a later one that is not. */
  private Point closest(Point from, Point to) {
    double length = to.time - from.time;
    Point nearer = from.distance() <= to.distance() ? from : to;
    if (from.slow && Math.max(-from.rate, to.rate) * length <= ROUNDING * nearer.distance()) {
      return nearer;
    }
    // Time is counted from the step's start. Counted from the search's origin, a double might not
    // resolve the accuracy.
    return at(
        from.time
            + new BrentSolver(0, TIME_ACCURACY, 0)
                .solve(
                    1000,
                    t -> (t == 0 ? from : t == length ? to : at(from.time + t)).rate,
                    0,
                    length));
  }

  /** Whether the two states agree to a fraction of the primary's position and velocity. */
  boolean agreesAt(double time, double fraction) {
    PVCoordinates one = first.cachedAt(time, second.frame());
    PVCoordinates other = second.cachedAt(time, second.frame());
    return one.getPosition().distance(other.getPosition()) < fraction * one.getPosition().getNorm()
        && one.getVelocity().distance(other.getVelocity()) < fraction * one.getVelocity().getNorm();
  }
}
