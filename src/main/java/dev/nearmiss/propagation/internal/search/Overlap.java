package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;

/** A time that one arc of each of two objects covers, in which their distance is continuous. */
record Overlap(Track first, Track second, Span span) {
  /** The accuracy of a time of closest approach, in seconds: 0.2 mm in a head-on pass. */
  static final double TIME_ACCURACY = 1e-8;

  /** A pair is slow while its relative speed is below this share of the primary's speed. */
  static final double SLOW = 0.01;

  /** A dip of the distance by less than this, in metres, may be rounding, and is not solved for. */
  private static final double ROUNDING = 1e-3;

  /** Twice the gravity at the Earth's surface, and a tenth more for drag and thrust, in m/s². */
  private static final double ACCELERATION = 22;

  /** What looks at a pair's true states within its candidates. */
  interface Visitor {
    /**
     * Takes a point. The points come in order, with every minimum below the limit among them.
     *
     * @param limit the distance beyond which nothing matters then
     * @param minimum whether the distance is least here, as it may be at an end of the overlap
     * @param joined whether the time since the last point was a candidate too
     */
    void visit(Point point, double limit, boolean minimum, boolean joined);
  }

  /**
   * The secondary's position and velocity less the primary's, at one time.
   *
   * @param rate half the rate of the squared distance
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

  /** In the secondary's frame, as the samples are: a primary's are rotated once for all. */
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
   * @param last the end of the candidate before it, if any
   * @return its own end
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
   * In h seconds, a relative acceleration of at most A keeps the separation within A h²/8 of its
   * chord, and an impulse Δv adds at most Δv h/4.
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
    // The solver works on the step's own clock, where its accuracy is above a double's spacing.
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
    PVCoordinates one = first.remembered(time, second.frame());
    PVCoordinates other = second.remembered(time, second.frame());
    return one.getPosition().distance(other.getPosition()) < fraction * one.getPosition().getNorm()
        && one.getVelocity().distance(other.getVelocity()) < fraction * one.getVelocity().getNorm();
  }
}
