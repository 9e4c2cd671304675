package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.utils.PVCoordinates;

/**
 * One object's covariance on its own radial, transverse and normal axes, taken as non-rotating
 * ({@code LOFType.QSW_INERTIAL}), with a note of which blocks are valid.
 */
public final class RtnCovariance {
  /** Which blocks of a covariance are present and valid. */
  public enum Quality {
    FULL,
    POSITION_ONLY,
    INVALID_VELOCITY,
    INVALID_POSITION,
    ZERO
  }

  /** The largest position correlation that rounding to three digits explains. */
  private static final double LARGEST_CORRELATION = 1.01;

  private final double[][] matrix;
  private final double[][] root;
  private final Quality quality;

  private final double rounding;

  private RtnCovariance(double[][] matrix, double rounding) {
    this.rounding = rounding;
    this.matrix = matrix;
    boolean zero = isZero(matrix, 0, 3);
    boolean positionOnly = isZero(matrix, 3, 6);
    double[][] full = zero || positionOnly ? null : CovarianceRoot.of(matrix, 6);
    double[][] position = zero || full != null ? null : CovarianceRoot.of(matrix, 3);
    this.root = full != null ? full : new double[6][6];
    if (full != null) {
      quality = Quality.FULL;
    } else if (position == null) {
      quality = zero ? Quality.ZERO : Quality.INVALID_POSITION;
    } else {
      quality = positionOnly ? Quality.POSITION_ONLY : Quality.INVALID_VELOCITY;
      for (int i = 0; i < 3; i++) {
        System.arraycopy(position[i], 0, root[i], 0, 3);
      }
    }
  }

  /** Checks a covariance, and converts it from whatever frame and elements it is given in. */
  public static RtnCovariance of(
      StateCovariance covariance, PVCoordinates pv, Frame frame, double mu) {
    RealMatrix whole = covariance.getMatrix();
    // Rows for estimated parameters can be dropped: the 6×6 block already includes their effect.
    boolean extended = whole.isSquare() && whole.getRowDimension() > 6;
    double[][] given =
        Check.covariance("the covariance", extended ? whole.getSubMatrix(0, 5, 0, 5) : whole, 6);
    boolean cartesian = covariance.getOrbitType() == OrbitType.CARTESIAN;
    if (cartesian) {
      checkCorrelations(given);
    }
    double rounding = cartesian ? CovarianceRounding.bound(given) : 0;
    if (covariance.getLOF() == LOFType.QSW_INERTIAL) {
      return new RtnCovariance(given, rounding);
    }
    Orbit orbit = new CartesianOrbit(pv, frame, covariance.getDate(), mu);
    if (!cartesian && covariance.getFrame() != frame) {
      // Orekit would take the Jacobian of the elements in the orbit's frame, not the covariance's.
      PVCoordinates moved = orbit.getPVCoordinates(covariance.getFrame());
      orbit =
          new CartesianOrbit(
              new PVCoordinates(moved.getPosition(), moved.getVelocity()),
              covariance.getFrame(),
              covariance.getDate(),
              mu);
    }
    double[][] inertial = toInertial(covariance, given, orbit);
    double[][] rtn =
        Matrices.congruence(
            Matrices.blockDiagonal(StateVectors.rtnAxes(orbit.getPVCoordinates())), inertial);
    if (cartesian && isZero(given, 3, 6)) {
      // Conversion from a rotating frame creates a velocity covariance that was never stated.
      for (int i = 3; i < 6; i++) {
        for (int j = 0; j < 6; j++) {
          rtn[i][j] = 0;
          rtn[j][i] = 0;
        }
      }
    }
    return new RtnCovariance(rtn, rounding);
  }

  private static double[][] toInertial(StateCovariance source, double[][] entries, Orbit orbit) {
    var matrix = new Array2DRowRealMatrix(entries, false);
    StateCovariance cartesian =
        source.getLOF() != null
            ? new StateCovariance(matrix, source.getDate(), source.getLOF())
            : new StateCovariance(
                    matrix,
                    source.getDate(),
                    source.getFrame(),
                    source.getOrbitType(),
                    source.getPositionAngleType())
                .changeCovarianceType(orbit, OrbitType.CARTESIAN, PositionAngleType.MEAN);
    double[][] inertial =
        cartesian.changeCovarianceFrame(orbit, orbit.getFrame()).getMatrix().getData();
    for (double[] row : inertial) {
      if (!Double.isFinite(Matrices.norm(row))) {
        throw new NearmissException(
            "the covariance's "
                + source.getOrbitType()
                + " elements are singular on this orbit; give it in EQUINOCTIAL or CARTESIAN ones");
      }
    }
    return inertial;
  }

  private static void checkCorrelations(double[][] c) {
    for (int i = 1; i < 3; i++) {
      for (int j = 0; j < i; j++) {
        double bound = Math.sqrt(c[i][i] * c[j][j]);
        if (Math.abs(c[i][j]) > LARGEST_CORRELATION * bound) {
          throw Check.badEntry(
              "the position correlation at ",
              "the covariance",
              i,
              j,
              "lie between -1 and 1, but is " + c[i][j] / bound);
        }
      }
    }
  }

  private static boolean isZero(double[][] c, int from, int to) {
    for (int i = from; i < to; i++) {
      if (c[i][i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** The 6×6 entries. Not a copy. */
  public double[][] matrix() {
    return matrix;
  }

  /** A 6×6 square root of the valid block, padded with zeros. Not a copy. */
  public double[][] root() {
    return root;
  }

  /** How many of the six components have a covariance that can be trusted. */
  public int usableSize() {
    return switch (quality) {
      case FULL -> 6;
      case POSITION_ONLY, INVALID_VELOCITY -> 3;
      case INVALID_POSITION, ZERO -> 0;
    };
  }

  /** The allowance, in metres, for the rounding of the entries. */
  public double rounding() {
    return rounding;
  }

  public Quality quality() {
    return quality;
  }

  RtnCovariance scaledBy(double scale) {
    return new RtnCovariance(Matrices.times(scale * scale, matrix), scale * rounding);
  }
}
