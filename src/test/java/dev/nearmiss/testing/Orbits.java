package dev.nearmiss.testing;

import dev.nearmiss.files.OrekitData;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Orbits, propagators and covariances for tests. Times are seconds from {@link #EPOCH}. */
public final class Orbits {
  public static final double MU = Constants.WGS84_EARTH_MU;
  public static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();
  public static final Frame EME2000 = OrekitData.bundled().getFrames().getEME2000();
  public static final Frame TEME = OrekitData.bundled().getFrames().getTEME();
  public static final AbsoluteDate EPOCH = new AbsoluteDate(2026, 3, 1, UTC);
  public static final Vector3D SIGMAS = new Vector3D(20, 200, 30);
  public static final Orbit LOW = orbit(7.078e6, 0.001, 98.2, 30, 40, 50);

  private Orbits() {}

  public static AbsoluteDate at(double time) {
    return EPOCH.shiftedBy(time);
  }

  public static TimeInterval window(double from, double to) {
    return TimeInterval.of(at(from), at(to));
  }

  /** An orbit at the epoch; the angles are in degrees. */
  public static Orbit orbit(
      double a, double e, double i, double perigee, double node, double anomaly) {
    Orbit elements =
        new KeplerianOrbit(
            a,
            e,
            Math.toRadians(i),
            Math.toRadians(perigee),
            Math.toRadians(node),
            Math.toRadians(anomaly),
            PositionAngleType.MEAN,
            EME2000,
            EPOCH,
            MU);
    return cartesian(elements.getPVCoordinates(), EME2000, EPOCH);
  }

  public static Orbit cartesian(PVCoordinates pv, Frame frame, AbsoluteDate date) {
    return new CartesianOrbit(
        new PVCoordinates(pv.getPosition(), pv.getVelocity()), frame, date, MU);
  }

  /**
   * An orbit that passes another at that one's date, with its velocity turned about the vertical.
   * The offset is vertical and so normal to the relative velocity: it is the miss distance.
   */
  public static Orbit crossing(Orbit other, double degrees, double miss) {
    PVCoordinates pv = other.getPVCoordinates();
    Vector3D up = pv.getPosition().normalize();
    var turn = new Rotation(up, Math.toRadians(degrees), RotationConvention.VECTOR_OPERATOR);
    return cartesian(
        new PVCoordinates(pv.getPosition().add(miss, up), turn.applyTo(pv.getVelocity())),
        other.getFrame(),
        other.getDate());
  }

  public static KeplerianPropagator keplerian(Orbit orbit) {
    return new KeplerianPropagator(orbit);
  }

  /** A numerical propagator with no perturbation. */
  public static NumericalPropagator twoBody(Orbit orbit) {
    var propagator =
        new NumericalPropagator(
            new DormandPrince853Integrator(1e-3, 120, 1e-7, 1e-14),
            FrameAlignedProvider.of(orbit.getFrame()));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.setInitialState(new SpacecraftState(orbit));
    return propagator;
  }

  /** A propagator with the Earth's oblateness. */
  public static NumericalPropagator numerical(Orbit orbit) {
    NumericalPropagator propagator = twoBody(orbit);
    propagator.addForceModel(
        new J2OnlyPerturbation(
            MU, Constants.WGS84_EARTH_EQUATORIAL_RADIUS, -Constants.EGM96_EARTH_C20, EME2000));
    return propagator;
  }

  /** A propagator with J2 and one burn, which is steady on the RTN axes and burns no mass. */
  public static NumericalPropagator burning(
      Orbit orbit, AbsoluteDate start, double duration, Vector3D deltaV) {
    NumericalPropagator propagator = numerical(orbit);
    var rtn = new LofOffset(orbit.getFrame(), LOFType.QSW);
    if (duration == 0) {
      propagator.addEventDetector(new ImpulseManeuver(new DateDetector(start), rtn, deltaV, 1e12));
    } else {
      double thrust = propagator.getInitialState().getMass() * deltaV.getNorm() / duration;
      propagator.addForceModel(
          new ConstantThrustManeuver(start, duration, thrust, 1e12, rtn, deltaV.normalize()));
    }
    return propagator;
  }

  /** Elements in revolutions a day and degrees: inclination, perigee, node and mean anomaly. */
  public static TLE tle(int number, double revolutions, double e, double drag, double... angles) {
    var exact =
        new TLE(
            number,
            'U',
            2020,
            number % 1000,
            "A",
            0,
            1,
            EPOCH,
            revolutions * 2 * Math.PI / 86400,
            0,
            0,
            e,
            Math.toRadians(angles[0]),
            Math.toRadians(angles[1]),
            Math.toRadians(angles[2]),
            Math.toRadians(angles[3]),
            1,
            drag,
            UTC);
    return new TLE(exact.getLine1(), exact.getLine2(), UTC);
  }

  /** An object between about 600 and 800 km up. */
  public static TLE randomLowTle(int number, Random random) {
    return tle(
        number,
        14.3 + 0.6 * random.nextDouble(),
        0.005 * random.nextDouble(),
        1e-4 * random.nextDouble(),
        50 + 50 * random.nextDouble(),
        360 * random.nextDouble(),
        360 * random.nextDouble(),
        360 * random.nextDouble());
  }

  public static TLEPropagator sgp4(TLE tle) {
    return TLEPropagator.selectExtrapolator(tle, TEME);
  }

  /** Errors of tens of metres and centimetres a second on local axes, with one correlation. */
  public static StateCovariance covariance(AbsoluteDate date) {
    RealMatrix matrix =
        MatrixUtils.createRealDiagonalMatrix(new double[] {100, 2500, 400, 4e-3, 1e-4, 4e-4});
    matrix.setEntry(1, 3, -2.5);
    matrix.setEntry(3, 1, -2.5);
    return new StateCovariance(matrix, date, LOFType.QSW_INERTIAL);
  }
}
