package dev.nearmiss.avoidance.internal;

import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.tables.Gravity;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The law of motion for the difference that a burn makes: the oblate Earth's gravity. Other forces
 * act nearly alike with and without the burn, so they count only through the path, which is the
 * object's own ephemeris wherever there is one. A state is a position and a velocity in six
 * numbers.
 */
public final class Dynamics {
  /** The step, in radians of orbital motion. */
  private static final double STEP = 0.1;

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
  public static Dynamics of(Orbit orbit, @Nullable SegmentedEphemeris path) {
    if (!orbit.isElliptical() || Math.abs(orbit.getMu() / Constants.WGS84_EARTH_MU - 1) > 1e-3) {
      throw new NearmissException("a burn can be planned only on a closed orbit about the Earth");
    }
    Vector3D z =
        orbit
            .getFrame()
            .getStaticTransformTo(Frame.getRoot(), orbit.getDate())
            .transformVector(Vector3D.PLUS_K);
    Frame frame = Vector3D.angle(z, Vector3D.PLUS_K) < POLAR ? orbit.getFrame() : Frame.getRoot();
    var oblate = new Dynamics(frame, Gravity.OBLATE, path);
    var central = new Dynamics(frame, Gravity.CENTRAL, path);
    double step = stepAt(oblate.stateOf(orbit));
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
        : velocity(advance(from, step)).distance(velocity(to));
  }

  double[] stateOf(Orbit orbit) {
    return join(orbit.getPVCoordinates(frame));
  }

  /** The ephemeris's state, or null where it has none. */
  double @Nullable [] onPath(AbsoluteDate date) {
    if (path != null) {
      for (Arc arc : path.arcs()) {
        if (date.isBetweenOrEqualTo(arc.start(), arc.end())) {
          return join(arc.at(date, frame));
        }
      }
    }
    return null;
  }

  /** The seconds in which gravity turns the motion by a radian. */
  static double turningTime(double[] state) {
    double radius = position(state).getNorm();
    return radius * Math.sqrt(radius / Constants.WGS84_EARTH_MU);
  }

  static double stepAt(double[] state) {
    return STEP * turningTime(state);
  }

  /** Where a state leads in any number of seconds, either way. */
  double[] coast(double[] state, double seconds) {
    double[] y = state;
    double left = seconds;
    while (left != 0) {
      double step = Math.copySign(Math.min(Math.abs(left), stepAt(y)), left);
      y = advance(y, step);
      left -= step;
    }
    return y;
  }

  /** Takes one step. Any further states after the first are small changes of it. */
  double[] advance(double[] states, double seconds) {
    return new LutherIntegrator(1).singleStep(new Equations(states.length), 0, states, seconds);
  }

  private final class Equations implements OrdinaryDifferentialEquation {
    private final int dimension;

    Equations(int dimension) {
      this.dimension = dimension;
    }

    @Override
    public int getDimension() {
      return dimension;
    }

    @Override
    public double[] computeDerivatives(double time, double[] y) {
      if (dimension == 6) {
        return gravity.computeDerivatives(time, y);
      }
      double[] rate =
          Arrays.copyOf(gravity.computeDerivatives(time, Arrays.copyOf(y, 6)), y.length);
      double[][] g = gravity.gradient(position(y));
      for (int k = 6; k < dimension; k += 6) {
        for (int i = 0; i < 3; i++) {
          rate[k + i] = y[k + 3 + i];
          rate[k + 3 + i] = g[i][0] * y[k] + g[i][1] * y[k + 1] + g[i][2] * y[k + 2];
        }
      }
      return rate;
    }
  }

  Frame frame() {
    return frame;
  }

  /** The radial, transverse and normal unit vectors of a state, as rows. */
  static double[][] axes(double[] state) {
    return RtnCovariance.axes(split(state));
  }

  /** A state, or a change of one, on other axes, given as rows. */
  static double[] turn(double[][] axes, double[] state) {
    return Matrices.times(Matrices.twice(axes), state);
  }

  static double[] join(PVCoordinates pv) {
    return Matrices.join(pv.getPosition().toArray(), pv.getVelocity().toArray());
  }

  static PVCoordinates split(double[] state) {
    return new PVCoordinates(position(state), velocity(state));
  }

  static Vector3D position(double[] state) {
    return new Vector3D(state[0], state[1], state[2]);
  }

  static Vector3D velocity(double[] state) {
    return new Vector3D(state[3], state[4], state[5]);
  }
}
