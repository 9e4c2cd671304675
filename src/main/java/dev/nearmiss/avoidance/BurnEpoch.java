package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.times;

import java.util.HashMap;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * One date for a burn. Directions here have x along the velocity and z along the orbit's normal.
 * Not for several threads.
 */
final class BurnEpoch {
  private final AbsoluteDate date;
  private final Vector3D heading;
  private final Map<EventModel, double[][]> responses = new HashMap<>();

  BurnEpoch(AbsoluteDate date, EventModel guide) {
    this.date = date;
    this.heading = guide.response().heading(date);
  }

  AbsoluteDate date() {
    return date;
  }

  /** A burn on the RTN axes. Adding zero makes a negative zero plain. */
  Vector3D deltaV(Vector3D direction, double size) {
    Vector3D across = Vector3D.PLUS_K.crossProduct(heading);
    return new Vector3D(
            direction.getX(), heading, direction.getY(), across, direction.getZ(), Vector3D.PLUS_K)
        .scalarMultiply(size)
        .add(Vector3D.ZERO);
  }

  /** How an event stands after a burn now, by its linear response. */
  Risk outlook(EventModel subject, Vector3D direction, double size, boolean refitted) {
    double[] change = new double[6];
    if (subject.isAfter(date)) {
      double[][] response = responses.computeIfAbsent(subject, s -> s.response().to(date));
      change = times(response, deltaV(direction, size).toArray());
    }
    return subject.after(date, change, refitted);
  }
}
