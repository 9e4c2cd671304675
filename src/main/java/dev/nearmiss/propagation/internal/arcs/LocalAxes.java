package dev.nearmiss.propagation.internal.arcs;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * Matrices on an object's RTN axes (radial, transverse, normal). The axes are taken as inertial, so
 * a velocity has no term for their rotation.
 */
public final class LocalAxes {
  private LocalAxes() {}

  /** The rotation from inertial axes to the RTN axes of a state. */
  public static Rotation of(PVCoordinates pv) {
    return LOFType.QSW_INERTIAL.rotationFromInertial(pv);
  }

  /** The same rotation as a 6×6 matrix, for a position and a velocity. */
  public static RealMatrix matrix(PVCoordinates pv) {
    double[][] axes = of(pv).getMatrix();
    RealMatrix rotation = new Array2DRowRealMatrix(6, 6);
    rotation.setSubMatrix(axes, 0, 0);
    rotation.setSubMatrix(axes, 3, 3);
    return rotation;
  }

  /**
   * The radial, in-track and cross-track unit vectors, as rows, on the RTN axes. In-track is along
   * the velocity, so they are the RTN axes turned by the flight-path angle.
   */
  public static double[][] velocityAxes(PVCoordinates pv) {
    double flightPath =
        Math.atan2(pv.getPosition().dotProduct(pv.getVelocity()), pv.getMomentum().getNorm());
    double cos = Math.cos(flightPath);
    double sin = Math.sin(flightPath);
    return new double[][] {{cos, -sin, 0}, {sin, cos, 0}, {0, 0, 1}};
  }

  /** A covariance with another one's date, axes and type of elements. */
  public static StateCovariance like(StateCovariance model, RealMatrix matrix) {
    return model.getLOF() != null
        ? new StateCovariance(matrix, model.getDate(), model.getLOF())
        : new StateCovariance(
            matrix,
            model.getDate(),
            model.getFrame(),
            model.getOrbitType(),
            model.getPositionAngleType());
  }

  /** M C Mᵀ, without the asymmetry that rounding leaves. */
  public static RealMatrix map(RealMatrix m, RealMatrix c) {
    RealMatrix product = m.multiply(c).multiplyTransposed(m);
    return product.add(product.transpose()).scalarMultiply(0.5);
  }

  /** A 6×6 covariance with zeros for everything but the position. */
  public static RealMatrix positionOnly(RealMatrix covariance) {
    RealMatrix matrix = new Array2DRowRealMatrix(6, 6);
    matrix.setSubMatrix(covariance.getSubMatrix(0, 2, 0, 2).getData(), 0, 0);
    return matrix;
  }

  public static StateCovariance covariance(RealMatrix matrix, AbsoluteDate date) {
    return new StateCovariance(matrix, date, LOFType.QSW_INERTIAL);
  }
}
