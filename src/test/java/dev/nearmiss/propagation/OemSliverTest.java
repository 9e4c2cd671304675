package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A long, thin covariance at a table's first state must keep its direction, since a tilt of metres
 * can clear a collision. The truth is Orekit's numerical state transition matrix.
 */
class OemSliverTest {
  private static final double SPAN = 5400;

  private static Trajectory truth(NumericalPropagator propagator) {
    var drifting = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1, 1e-6, 1e-2, 1e-6});
    var covariance = new StateCovariance(drifting, at(-80_000), LOFType.QSW_INERTIAL);
    return Trajectory.of(propagator, covariance, window(0, SPAN));
  }

  private static Vector3D rounded(Vector3D vector, double unit) {
    return new Vector3D(
        Arrays.stream(vector.toArray()).map(x -> unit * Math.rint(x / unit)).toArray());
  }

  /** The long axis on the state's own local axes, as the curved model sees it. */
  private static Vector3D longAxis(ObjectState state) {
    var position = state.getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2);
    return new Vector3D(new EigenDecompositionSymmetric(position).getEigenvector(0).toArray());
  }

  /** The worst tilt, in metres for each 100 km, with positions rounded to some metres. */
  private static double tilt(Trajectory truth, double step, double unit) {
    OemSegment exact = Oems.segment(truth, "EME2000", window(0, SPAN), step);
    var data = new OemData();
    for (TimeStampedPVCoordinates state : exact.getCoordinates()) {
      data.addData(
          new TimeStampedPVCoordinates(
              state.getDate(),
              rounded(state.getPosition(), unit),
              rounded(state.getVelocity(), unit / 1000)),
          false);
    }
    var table = new OemSegment(exact.getMetadata(), data, Orbits.MU);
    Oems.addCovariances(table, truth, "RTN", window(0, 0), 1);
    Trajectory actual = Trajectory.of(Oems.message(table));
    double worst = 0;
    for (double time = 400.3; time < SPAN; time += 250) {
      Vector3D expected = longAxis(truth.getState(at(time)));
      worst = Math.max(worst, expected.crossProduct(longAxis(actual.getState(at(time)))).getNorm());
    }
    System.out.printf("tilt at a %.0f s step, rounded to %s m: %.2f m%n", step, unit, 1e5 * worst);
    return 1e5 * worst;
  }

  @ParameterizedTest
  @CsvSource({"60, 0.001", "60, 1", "10, 1", "1, 1", "300, 0.001"})
  void roundingDoesNotTiltIt(double step, double unit) {
    assertEquals(0, tilt(truth(Orbits.numerical(LOW)), step, unit), 1);
    assertEquals(0, tilt(truth(Orbits.twoBody(LOW)), step, unit), 1);
  }

  @Test
  void aBurnFromItsEpochDoesNotTiltIt() {
    NumericalPropagator propagator = Orbits.numerical(LOW);
    propagator.addForceModel(new ConstantThrustManeuver(at(0), 60, 100, 300, Vector3D.PLUS_I));
    assertEquals(0, tilt(truth(propagator), 60, 0.001), 1);
  }

  /** EGM96 to degree three, to three digits. The table's matrix knows only of the oblateness. */
  @Test
  void theRestOfGravityTiltsItByMetres() {
    double[][] c = {{1}, {0, 0}, {-4.84e-4, 0, 2.44e-6}, {9.57e-7, 2.03e-6, 9.05e-7, 7.21e-7}};
    double[][] s = {{0}, {0, 0}, {0, 0, -1.40e-6}, {0, 2.49e-7, -6.19e-7, 1.41e-6}};
    NumericalPropagator propagator = Orbits.twoBody(LOW);
    propagator.addForceModel(
        new HolmesFeatherstoneAttractionModel(
            OrekitData.bundled().getFrames().getGTOD(IERSConventions.IERS_2010, true),
            GravityFieldFactory.getNormalizedProvider(
                Constants.EGM96_EARTH_EQUATORIAL_RADIUS, Orbits.MU, TideSystem.UNKNOWN, c, s)));
    assertEquals(0, tilt(truth(propagator), 60, 0.001), 5);
  }
}
