package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/** Finding burns and adding their execution errors, against Orekit's own manoeuvres. */
class ManoeuvreTest {
  private static final TimeInterval SPAN = window(0, 9000);
  private static final Vector3D DELTA_V = new Vector3D(0.3, 1.2, -0.4);

  private static Trajectory flown(double duration, Vector3D deltaV) {
    return Trajectory.of(
        Orbits.burning(LOW, at(2050), duration, deltaV), Orbits.covariance(EPOCH), SPAN);
  }

  private static Trajectory table(Trajectory source) {
    return Trajectory.of(Oems.message(Oems.full(source, SPAN, 60)));
  }

  private static void assertBurn(
      Trajectory trajectory, double duration, double seconds, double speed) {
    List<Manoeuvre> burns = trajectory.getManoeuvres();
    assertEquals(1, burns.size(), burns.toString());
    assertEquals(2050, burns.get(0).getStart().durationFrom(EPOCH), seconds);
    assertEquals(duration, burns.get(0).getDuration(), 2 * seconds);
    assertEquals(0, burns.get(0).getDeltaV().distance(DELTA_V), speed);
    assertFalse(burns.get(0).dependsOnState());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 600})
  void aBurnIsKnownFromAPropagatorAndFoundInATable(double duration) {
    Trajectory flown = flown(duration, DELTA_V);
    assertBurn(flown, duration, 1e-5, 1e-6);
    // A table places the ends of a finite burn only to within its step.
    assertBurn(table(flown), duration, duration == 0 ? 0.01 : 60, duration == 0 ? 1e-3 : 0.05);
  }

  @Test
  void aSmallImpulseIsFoundWhereItStartsASegment() {
    Trajectory flown = flown(0, new Vector3D(0, 5e-3, 0));
    var oem =
        Oems.message(
            Oems.full(flown, window(1449.9999, 2050), 60),
            Oems.full(flown, window(2050.0001, 3000), 60));
    assertEquals(5e-3, Trajectory.of(oem).getManoeuvres().get(0).getDeltaV().getY(), 1e-6);
  }

  @Test
  void motionWithNoBurnShowsNone() {
    var sgp4 =
        Trajectory.of(
            Orbits.sgp4(Orbits.tle(7, 15.5, 0.001, 1e-3, 53, 0, 0, 0)), Orbits.TEME, SIGMAS, SPAN);
    assertEquals(List.of(), sgp4.getManoeuvres());
    assertEquals(List.of(), table(sgp4).getManoeuvres());
    assertEquals(List.of(), Trajectory.of(LOW, EME2000, SIGMAS, SPAN).getManoeuvres());
  }

  /**
   * The reference is the change of Orekit's propagation for one standard deviation of each error.
   */
  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1500, false"})
  void anExecutionErrorEntersTheCovariance(double duration, boolean tabulated) {
    Trajectory plain = tabulated ? table(flown(duration, DELTA_V)) : flown(duration, DELTA_V);
    Trajectory wider = plain.withExecutionError(plain.getManoeuvres(), 0.05, 0.02);
    Vector3D across = DELTA_V.crossProduct(Vector3D.PLUS_K).normalize();
    List<Vector3D> errors =
        List.of(
            DELTA_V.scalarMultiply(0.05),
            across.scalarMultiply(0.02 * DELTA_V.getNorm()),
            across.crossProduct(DELTA_V).scalarMultiply(0.02));
    for (double time : new double[] {3000, 8900}) {
      PVCoordinates nominal = flownTo(time, duration, DELTA_V);
      RealMatrix expected = new Array2DRowRealMatrix(6, 6);
      for (Vector3D error : errors) {
        PVCoordinates plus = flownTo(time, duration, DELTA_V.add(0.5, error));
        PVCoordinates minus = flownTo(time, duration, DELTA_V.add(-0.5, error));
        var change =
            new ArrayRealVector(
                StateVectors.rotate(
                    StateVectors.rtnAxes(nominal),
                    StateVectors.of(new PVCoordinates(minus, plus))));
        expected = expected.add(change.outerProduct(change));
      }
      Covariances.assertClose(
          expected, covariance(wider, time).subtract(covariance(plain, time)), 2e-3);
    }
    assertEquals(covariance(plain, 2000), covariance(wider, 2000));
    double ceiling = wider.ephemeris().arcAt(at(8900)).uncertainty().ceiling(at(8400), at(9000));
    assertTrue(ceiling > Math.sqrt(covariance(wider, 8900).getEntry(1, 1)));
  }

  @Test
  void anAssumedCovarianceGetsTheErrorOfThePositionOnly() {
    var assumed = Trajectory.of(Orbits.burning(LOW, at(2050), 0, DELTA_V), EME2000, SIGMAS, SPAN);
    ObjectState state =
        assumed.withExecutionError(assumed.getManoeuvres(), 0.05, 0).getState(at(8000));
    assertFalse(state.hasVelocityCovariance());
    // In-track drift is 3 Δv t, give or take 4 Δv / n.
    assertEquals(
        Math.hypot(200, 3 * 0.06 * 5950),
        Math.sqrt(state.getCovariance().getMatrix().getEntry(1, 1)),
        60);
  }

  private static PVCoordinates flownTo(double time, double duration, Vector3D deltaV) {
    return Orbits.burning(LOW, at(2050), duration, deltaV).propagate(at(time)).getPVCoordinates();
  }

  private static RealMatrix covariance(Trajectory trajectory, double time) {
    return trajectory.getState(at(time)).getCovariance().getMatrix();
  }
}
