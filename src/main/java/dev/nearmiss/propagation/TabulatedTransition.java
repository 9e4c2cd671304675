package dev.nearmiss.propagation;

import dev.nearmiss.errors.NearmissException;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.frames.Frame;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The state transition matrix along a table of states, whose force model is unknown.
 *
 * <p>Two-body motion gives a matrix K. That alone, as in Orekit's {@code StateCovarianceBlender},
 * tilts a covariance that is 100 km long by metres within a minute, which can triple Pc. But an
 * object that is merely late follows the table itself, whatever the forces: the true matrix takes
 * the state's rate f = (v, a) at the start to that at the end. So the matrix used is K + (f₁ − K
 * f₀) gᵀ, where g = (v₀/|v₀|², 0) measures how late an error makes the object.
 */
final class TabulatedTransition {
  private TabulatedTransition() {}

  /** The matrix from the local axes at one date to those at another, either way in time. */
  static RealMatrix between(TabulatedMotion motion, AbsoluteDate from, AbsoluteDate to) {
    PVCoordinates first = motion.withAcceleration(from);
    // On the first state's axes the orbit is equatorial, far from the elements' singularity.
    Rotation axes = LocalAxes.of(first);
    PVCoordinates start = turn(axes, first);
    PVCoordinates end = turn(axes, motion.withAcceleration(to));
    RealMatrix k = twoBody(orbit(start, from), orbit(end, to));
    Vector3D velocity = start.getVelocity();
    RealVector g = vector(velocity.scalarMultiply(1 / velocity.getNormSq()), Vector3D.ZERO);
    RealVector missing = rate(end).subtract(k.operate(rate(start)));
    return LocalAxes.matrix(end).multiply(k.add(missing.outerProduct(g)));
  }

  /** Of the equinoctial elements' errors only that of the mean longitude changes. */
  private static RealMatrix twoBody(Orbit start, Orbit end) {
    double[][] toElements = new double[6][6];
    double[][] toCartesian = new double[6][6];
    start.getJacobianWrtCartesian(PositionAngleType.MEAN, toElements);
    end.getJacobianWrtParameters(PositionAngleType.MEAN, toCartesian);
    RealMatrix drift = MatrixUtils.createRealIdentityMatrix(6);
    drift.setEntry(5, 0, start.getMeanAnomalyDotWrtA() * end.durationFrom(start));
    return new Array2DRowRealMatrix(toCartesian, false)
        .multiply(drift)
        .multiply(new Array2DRowRealMatrix(toElements, false));
  }

  /** The frame is only a label here: Orekit wants one that is inertial. */
  private static Orbit orbit(PVCoordinates pv, AbsoluteDate date) {
    double mu = Constants.WGS84_EARTH_MU;
    if (pv.getVelocity().getNormSq() * pv.getPosition().getNorm() >= 2 * mu) {
      throw new NearmissException("covariances can be interpolated only on a closed orbit");
    }
    return new EquinoctialOrbit(
        new PVCoordinates(pv.getPosition(), pv.getVelocity()), Frame.getRoot(), date, mu);
  }

  private static PVCoordinates turn(Rotation axes, PVCoordinates pv) {
    return new PVCoordinates(
        axes.applyTo(pv.getPosition()),
        axes.applyTo(pv.getVelocity()),
        axes.applyTo(pv.getAcceleration()));
  }

  private static RealVector rate(PVCoordinates pv) {
    return vector(pv.getVelocity(), pv.getAcceleration());
  }

  private static RealVector vector(Vector3D top, Vector3D bottom) {
    return new ArrayRealVector(top.toArray(), bottom.toArray());
  }
}
