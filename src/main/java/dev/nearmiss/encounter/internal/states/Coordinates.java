package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.dynamics.StateVectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Checks the numbers that a caller gives for an object, and builds an {@link Estimate} from them.
 */
public final class Coordinates {
  /** Dates within this many seconds count as equal. That is 1 cm of orbital motion. */
  public static final double SAME_DATE = 1e-6;

  private Coordinates() {}

  public static Estimate of(Orbit orbit, StateCovariance covariance) {
    checkFinite(orbit.getPVCoordinates());
    return create(orbit.getPVCoordinates(), orbit.getFrame(), orbit.getMu(), covariance);
  }

  /** An Earth satellite's estimate, in the frame's nearest inertial ancestor. */
  public static Estimate of(TimeStampedPVCoordinates pv, Frame frame, StateCovariance covariance) {
    Frame inertial = frame;
    while (!inertial.isPseudoInertial()) {
      inertial = inertial.getParent();
    }
    checkFinite(pv);
    TimeStampedPVCoordinates moved =
        frame == inertial
            ? pv
            : frame.getKinematicTransformTo(inertial, pv.getDate()).transformOnlyPV(pv);
    double radius = moved.getPosition().getNorm();
    if (radius < StateVectors.POLAR_RADIUS) {
      throw new NearmissException(
          "the position is inside the Earth, " + Math.round(radius) + " m from its centre");
    }
    return create(moved, inertial, Constants.WGS84_EARTH_MU, covariance);
  }

  private static Estimate create(
      TimeStampedPVCoordinates given, Frame frame, double mu, StateCovariance covariance) {
    Check.positive("the central attraction coefficient", mu);
    // Drop any acceleration: Orekit would use it in shiftedBy and in local orbital frames.
    var pv =
        new TimeStampedPVCoordinates(given.getDate(), given.getPosition(), given.getVelocity());
    Check.positive("the angular momentum |position x velocity|", pv.getMomentum().getNorm());
    double gap = covariance.getDate().durationFrom(pv.getDate());
    if (!(Math.abs(gap) <= SAME_DATE)) {
      throw new NearmissException(
          "the covariance must have its state's date, but is off by " + gap + " s");
    }
    return new Estimate(pv, frame, mu, RtnCovariance.of(covariance, pv, frame, mu));
  }

  private static void checkFinite(PVCoordinates pv) {
    Vector3D p = pv.getPosition();
    Vector3D v = pv.getVelocity();
    Check.finite("the position's x", p.getX());
    Check.finite("the position's y", p.getY());
    Check.finite("the position's z", p.getZ());
    Check.finite("the velocity's x", v.getX());
    Check.finite("the velocity's y", v.getY());
    Check.finite("the velocity's z", v.getZ());
  }
}
