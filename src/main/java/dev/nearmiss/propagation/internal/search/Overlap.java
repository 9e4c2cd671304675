package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/** A time that one arc of each of two objects covers, in which their distance is continuous. */
record Overlap(Track first, Track second, Span span) {
  /** The accuracy of a time of closest approach, in seconds: 0.2 mm in a head-on pass. */
  static final double TIME_ACCURACY = 1e-8;

  /** A pair is slow while its relative speed is below this share of the primary's speed. */
  static final double SLOW = 0.01;

  /** A dip of the distance by less than this, in metres, may be rounding, and is not solved for. */
  private static final double ROUNDING = 1e-3;

  /**
   * The secondary's position and velocity less the primary's, at one time.
   *
   * @param rate half the rate of the squared distance
   */
  record Point(
      Overlap overlap,
      double time,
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

    boolean isEnd() {
      return time == overlap.span.from() || time == overlap.span.to();
    }

    Conjunction meeting(double hardBodyRadius) {
      ObjectState primary = overlap.first.stateAt(time);
      ObjectState secondary = overlap.second.stateAt(time);
      return overlap.second.evaluate(
          time, date -> Conjunction.of(primary, secondary, hardBodyRadius));
    }
  }

  /** In the secondary's frame, as the samples are: a primary's are turned once for all. */
  Point at(double time) {
    PVCoordinates one = first.at(time, second.frame());
    PVCoordinates other = second.at(time, second.frame());
    Vector3D position = other.getPosition().subtract(one.getPosition());
    Vector3D velocity = other.getVelocity().subtract(one.getVelocity());
    boolean slow = velocity.getNorm() < SLOW * one.getVelocity().getNorm();
    return new Point(this, time, position, velocity, position.dotProduct(velocity), slow);
  }

  /** The minimum of the distance between a point that is closing and a later one that is not. */
  Point closest(Point from, Point to) {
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
