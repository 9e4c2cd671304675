package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * The law of motion for the difference that a burn makes: the oblate Earth's gravity. Other forces
 * act nearly alike with and without the burn, so they count only through the path, which is the
 * object's own ephemeris wherever there is one. A state is a position and a velocity in six
 * numbers.
 */
final class Dynamics {
  /** A frame whose z axis is within this angle of the pole serves for the oblateness. */
  private static final double POLAR = 0.01;

  private static final int TRIALS = 5;

  private final Frame frame;
  private final Gravity gravity;
  private final @Nullable SegmentedEphemeris path;

  private Dynamics(Frame frame, Gravity gravity, @Nullable SegmentedEphemeris path) {
    this.frame = frame;
    this.gravity = gravity;
    this.path = path;
  }

  /** The law near an orbit. An ephemeris of two-body motion gets no oblateness. */
  static Dynamics of(Orbit orbit, @Nullable SegmentedEphemeris path) {
    if (!orbit.isElliptical() || Math.abs(orbit.getMu() / Constants.WGS84_EARTH_MU - 1) > 1e-3) {
      throw new NearmissException("a burn can be planned only on a closed orbit about the Earth");
    }
    Vector3D z =
        orbit
            .getFrame()
            .getStaticTransformTo(Frame.getRoot(), orbit.getDate())
            .transformVector(Vector3D.PLUS_K);
    Frame frame = Vector3D.angle(z, Vector3D.PLUS_K) < POLAR ? orbit.getFrame() : Frame.getRoot();
    var oblate = new Dynamics(frame, Gravity.J2, path);
    var central = new Dynamics(frame, Gravity.CENTRAL, path);
    double step = Gravity.stepAt(oblate.stateOf(orbit));
    int votes = 0;
    for (int i = -TRIALS; i < TRIALS; i++) {
      AbsoluteDate date = orbit.getDate().shiftedBy(i * step);
      double misfit = oblate.misfit(date, step);
      votes += Double.isNaN(misfit) ? 0 : central.misfit(date, step) < misfit / 10 ? 1 : -1;
    }
    return votes > 0 ? central : oblate;
  }

  /** How far, in m/s, this law departs from the path over one step; NaN where there is none. */
  private double misfit(AbsoluteDate date, double step) {
    double[] from = onPath(date);
    double[] to = onPath(date.shiftedBy(step));
    return from == null || to == null
        ? Double.NaN
        : StateVectors.velocity(advance(from, step)).distance(StateVectors.velocity(to));
  }

  double[] stateOf(Orbit orbit) {
    return StateVectors.of(orbit.getPVCoordinates(frame));
  }

  /** The ephemeris's state, or null where it has none. */
  double @Nullable [] onPath(AbsoluteDate date) {
    if (path != null) {
      for (Arc arc : path.arcs()) {
        if (date.isBetweenOrEqualTo(arc.start(), arc.end())) {
          return StateVectors.of(arc.at(date, frame));
        }
      }
    }
    return null;
  }

  /** Where a state leads in any number of seconds, either way. */
  double[] coast(double[] state, double seconds) {
    return gravity.coast(state, seconds);
  }

  /** Takes one step. Any further states after the first are small changes of it. */
  double[] advance(double[] states, double seconds) {
    return gravity.step(states, seconds);
  }

  Frame frame() {
    return frame;
  }
}
