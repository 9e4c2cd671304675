package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.utils.PVCoordinates;

/** The free flight from an inertial state for some seconds, either way in time. */
final class Coast {
  /** The longest stride, in radians of orbital motion, which errs by less than a micrometre. */
  private static final double STRIDE = 0.024;

  /** Its single steps keep no state, so all threads may share it. */
  private static final LutherIntegrator INTEGRATOR = new LutherIntegrator(1);

  private final Gravity gravity;
  private final List<Knot> knots = new ArrayList<>(3);

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Knot(double time, double[] y) {}

  Coast(Gravity gravity, PVCoordinates state, double seconds) {
    this.gravity = gravity;
    Vector3D p = state.getPosition();
    Vector3D v = state.getVelocity();
    var knot =
        new Knot(0, new double[] {p.getX(), p.getY(), p.getZ(), v.getX(), v.getY(), v.getZ()});
    knots.add(knot);
    while (knot.time != seconds) {
      double stride = STRIDE / Gravity.rate(Arc.aboveGround(coordinates(knot.y)));
      double next =
          Math.abs(seconds - knot.time) > stride
              ? knot.time + Math.copySign(stride, seconds)
              : seconds;
      knot = new Knot(next, advance(knot, next));
      knots.add(knot);
    }
  }

  PVCoordinates end() {
    return coordinates(knots.get(knots.size() - 1).y);
  }

  /** The state at some seconds from the start, with the sign of the whole flight's. */
  PVCoordinates at(double time) {
    int i = knots.size() - 1;
    while (Math.abs(knots.get(i).time) > Math.abs(time)) {
      i--;
    }
    return coordinates(advance(knots.get(i), time));
  }

  private double[] advance(Knot from, double time) {
    return time == from.time ? from.y : INTEGRATOR.singleStep(gravity, from.time, from.y, time);
  }

  private static PVCoordinates coordinates(double[] y) {
    return new PVCoordinates(new Vector3D(y[0], y[1], y[2]), new Vector3D(y[3], y[4], y[5]));
  }
}
