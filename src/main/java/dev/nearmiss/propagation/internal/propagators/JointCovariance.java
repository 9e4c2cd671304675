package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frame;
import org.orekit.frames.LOF;
import org.orekit.frames.Transform;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** A covariance of a state and of force parameters, as Orekit's orbit determination gives it. */
final class JointCovariance {
  /** The most negative eigenvalue of a correlation matrix that four-digit rounding explains. */
  private static final double ROUNDING = -2e-3;

  /**
   * The parameters that are a manoeuvre's dates. A generated ephemeris does not keep the
   * derivatives with respect to them.
   */
  private static final Pattern MANOEUVRE_DATE =
      Pattern.compile(".*_(START|STOP|MEDIAN|DURATION)\\d*");

  private JointCovariance() {}

  /** Checks a covariance, and puts the state's part of it on the RTN axes. */
  static RealMatrix local(StateCovariance covariance, Orbit orbit, Transition transition) {
    List<String> parameters = transition.parameters();
    int size = covariance.getMatrix().getRowDimension();
    if (size > 6 && size != 6 + parameters.size()) {
      throw new NearmissException(
          "the covariance is "
              + size
              + "×"
              + size
              + ", but the propagator has "
              + (parameters.isEmpty()
                  ? "no selected parameter"
                  : "selected " + transition.describeParameters())
              + "; select the force parameters that were estimated, and cut off the rows of the measurements' parameters");
    }
    RealMatrix whole =
        new Array2DRowRealMatrix(
            Check.covariance("the covariance", covariance.getMatrix(), Math.max(size, 6)), false);
    StateCovariance state =
        ObjectState.of(orbit, LocalAxes.like(covariance, whole.getSubMatrix(0, 5, 0, 5)))
            .getCovariance();
    if (Uncertainty.isPositionOnly(state)) {
      throw new NearmissException(
          "a covariance with no velocity variances cannot be propagated; give all of it, or state"
              + " constant standard deviations instead");
    }
    if (size == 6) {
      return state.getMatrix();
    }
    if (parameters.stream().anyMatch(MANOEUVRE_DATE.asMatchPredicate())) {
      throw new NearmissException(
          "the error of a manoeuvre's date or duration cannot be propagated; give the covariance as a function of the date instead");
    }
    checkCorrelations(whole);
    RealMatrix conversion = MatrixUtils.createRealIdentityMatrix(size);
    conversion.setSubMatrix(
        LocalAxes.matrix(orbit.getPVCoordinates())
            .multiply(toInertial(covariance, orbit))
            .getData(),
        0,
        0);
    return LocalAxes.map(conversion, whole);
  }

  static RealMatrix correlations(RealMatrix c) {
    double[] scales = new double[c.getRowDimension()];
    Arrays.setAll(scales, i -> c.getEntry(i, i) > 0 ? 1 / Math.sqrt(c.getEntry(i, i)) : 1);
    return LocalAxes.map(MatrixUtils.createRealDiagonalMatrix(scales), c);
  }

  private static void checkCorrelations(RealMatrix c) {
    double least =
        new EigenDecompositionSymmetric(correlations(c)).getEigenvalue(c.getRowDimension() - 1);
    if (least < ROUNDING) {
      throw new NearmissException(
          "the covariance's correlations are impossible: their least eigenvalue is " + least);
    }
  }

  /** The Jacobian from the covariance's coordinates to the Cartesian state in the orbit's frame. */
  private static RealMatrix toInertial(StateCovariance covariance, Orbit orbit) {
    AbsoluteDate date = orbit.getDate();
    LOF axes = covariance.getLOF();
    if (axes != null) {
      PVCoordinates pv = orbit.getPVCoordinates();
      Transform transform =
          axes.isQuasiInertial()
              ? new Transform(date, axes.rotationFromInertial(date, pv))
              : axes.transformFromInertial(date, pv);
      return new Array2DRowRealMatrix(transform.getInverse().getPVJacobian(), false);
    }
    Frame frame = covariance.getFrame();
    RealMatrix rotation =
        new Array2DRowRealMatrix(
            frame.getKinematicTransformTo(orbit.getFrame(), date).getPVJacobian(), false);
    if (covariance.getOrbitType() == OrbitType.CARTESIAN) {
      return rotation;
    }
    PVCoordinates pv = orbit.getPVCoordinates(frame);
    var there =
        new CartesianOrbit(
            new PVCoordinates(pv.getPosition(), pv.getVelocity()), frame, date, orbit.getMu());
    double[][] byElements = new double[6][6];
    covariance
        .getOrbitType()
        .convertType(there)
        .getJacobianWrtParameters(covariance.getPositionAngleType(), byElements);
    return rotation.multiply(new Array2DRowRealMatrix(byElements, false));
  }
}
