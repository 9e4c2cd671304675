package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * The forces with which a burn's effect is integrated: gravity with J2, and the thrust. Other
 * forces are nearly the same with and without the burn. They enter only through the satellite's own
 * ephemeris, which is the reference orbit wherever it has a state.
 *
 * @param stride the integration step, as a multiple of the usual one
 */
record Dynamics(Frame frame, Gravity gravity, @Nullable SegmentedEphemeris ephemeris, int stride) {
  /** J2 can be computed in a frame whose z axis is within this many radians of the pole. */
  private static final double POLAR = 0.01;

  private static final int TRIALS = 5;
  private static final LutherIntegrator INTEGRATOR = new LutherIntegrator(1);

  /** The dynamics near an orbit. J2 is left out if the ephemeris is one of two-body motion. */
  static Dynamics of(Orbit orbit, @Nullable SegmentedEphemeris ephemeris) {
    if (!orbit.isElliptical() || Math.abs(orbit.getMu() / Constants.WGS84_EARTH_MU - 1) > 1e-3) {
      throw new NearmissException("a burn can be planned only on a closed orbit about the Earth");
    }
    Vector3D z =
        orbit
            .getFrame()
            .getStaticTransformTo(Frame.getRoot(), orbit.getDate())
            .transformVector(Vector3D.PLUS_K);
    Frame frame = Vector3D.angle(z, Vector3D.PLUS_K) < POLAR ? orbit.getFrame() : Frame.getRoot();
    var withJ2 = new Dynamics(frame, Gravity.J2, ephemeris, 1);
    var central = new Dynamics(frame, Gravity.CENTRAL, ephemeris, 1);
    double step = Gravity.stepAt(withJ2.stateOf(orbit));
    int votes = 0;
    for (int i = -TRIALS; ephemeris != null && i < TRIALS; i++) {
      AbsoluteDate date = orbit.getDate().shiftedBy(i * step);
      double residual = withJ2.residual(date, step);
      votes += Double.isNaN(residual) ? 0 : central.residual(date, step) < residual / 10 ? 1 : -1;
    }
    return votes > 0 ? central : withJ2;
  }

  /**
   * The same dynamics with steps three times as long, for conjunctions that stay far from any risk.
   */
  Dynamics coarse() {
    return new Dynamics(frame, gravity, ephemeris, 3);
  }

  /** The velocity residual against the ephemeris after one step, in m/s; NaN where it has none. */
  private double residual(AbsoluteDate date, double step) {
    double[] from = onEphemeris(date);
    double[] to = onEphemeris(date.shiftedBy(step));
    return from == null || to == null
        ? Double.NaN
        : StateVectors.velocity(gravity.step(from, step)).distance(StateVectors.velocity(to));
  }

  double[] stateOf(Orbit orbit) {
    return StateVectors.of(orbit.getPVCoordinates(frame));
  }

  /**
   * The state at any date: the ephemeris's if it has one, and otherwise the orbit's, propagated.
   */
  double[] stateAt(Orbit orbit, AbsoluteDate date) {
    double[] known = onEphemeris(date);
    return known == null ? coast(stateOf(orbit), date.durationFrom(orbit.getDate())) : known;
  }

  double[] coast(double[] state, double seconds) {
    double[] y = state;
    double left = seconds;
    while (left != 0) {
      double step = Math.copySign(Math.min(Math.abs(left), stepAt(y)), left);
      y = gravity.step(y, step);
      left -= step;
    }
    return y;
  }

  double stepAt(double[] state) {
    return stride * Gravity.stepAt(state);
  }

  /** The ephemeris's state, or null where it has none. */
  double @Nullable [] onEphemeris(AbsoluteDate date) {
    if (ephemeris != null) {
      for (Arc arc : ephemeris.arcs()) {
        if (date.isBetweenOrEqualTo(arc.start(), arc.end())) {
          return StateVectors.of(arc.at(date, frame));
        }
      }
    }
    return null;
  }

  /** Takes one step under an acceleration that is fixed on the TNW axes. */
  double[] step(double[] state, double seconds, Vector3D thrust) {
    return thrust.getNormSq() == 0
        ? gravity.step(state, seconds)
        : INTEGRATOR.singleStep(new Thrusting(gravity, thrust), 0, state, seconds);
  }

  private record Thrusting(Gravity gravity, Vector3D thrust)
      implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 6;
    }

    @Override
    public double[] computeDerivatives(double time, double[] y) {
      Vector3D position = StateVectors.position(y);
      Vector3D t = StateVectors.velocity(y).normalize();
      Vector3D w = position.crossProduct(t).normalize();
      Vector3D a =
          new Vector3D(thrust.getX(), t, thrust.getY(), w.crossProduct(t), thrust.getZ(), w)
              .add(gravity.at(position));
      return new double[] {y[3], y[4], y[5], a.getX(), a.getY(), a.getZ()};
    }
  }

  /** The direction of a state's velocity, on its RTN axes. */
  static Vector3D velocityDirection(double[] state) {
    Vector3D v = StateVectors.velocity(StateVectors.rotate(StateVectors.rtnAxes(state), state));
    return new Vector3D(v.getX(), v.getY(), 0).normalize();
  }

  /** From the RTN axes to the TNW axes: along the velocity, across it, and normal to the orbit. */
  static Vector3D toTnw(Vector3D rtn, Vector3D velocityDirection) {
    return new Vector3D(
        rtn.dotProduct(velocityDirection),
        rtn.getY() * velocityDirection.getX() - rtn.getX() * velocityDirection.getY(),
        rtn.getZ());
  }

  static Vector3D toRtn(Vector3D tnw, Vector3D velocityDirection) {
    Vector3D across = Vector3D.PLUS_K.crossProduct(velocityDirection);
    return new Vector3D(
        tnw.getX(), velocityDirection, tnw.getY(), across, tnw.getZ(), Vector3D.PLUS_K);
  }
}
