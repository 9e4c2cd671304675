package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.orekit.forces.ForceModel;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.ParameterDriver;

class SwitchedForceTest {
  /** A user's own thruster, which pushes across the orbit's plane from perigee to apogee. */
  private static final class WhileRising implements ForceModel {
    private static final Vector3D PUSH =
        LOW.getPVCoordinates().getMomentum().normalize().scalarMultiply(5e-3);

    @Override
    public Vector3D acceleration(SpacecraftState state, double[] parameters) {
      return state.getPosition().dotProduct(state.getVelocity()) > 0 ? PUSH : Vector3D.ZERO;
    }

    @Override
    public <T extends CalculusFieldElement<T>> FieldVector3D<T> acceleration(
        FieldSpacecraftState<T> state, T[] parameters) {
      return new FieldVector3D<>(
          state.getDate().getField(), acceleration(state.toSpacecraftState(), new double[0]));
    }

    @Override
    public Stream<EventDetector> getEventDetectors() {
      return Stream.of(
          new ApsideDetector(LOW).withHandler((state, detector, up) -> Action.RESET_DERIVATIVES));
    }

    @Override
    public boolean dependsOnPositionOnly() {
      return false;
    }

    @Override
    public List<ParameterDriver> getParametersDrivers() {
      return List.of();
    }
  }

  private static NumericalPropagator thrusting(Orbit orbit) {
    NumericalPropagator propagator = Orbits.twoBody(orbit);
    propagator.addForceModel(new WhileRising());
    return propagator;
  }

  /** Against a second run from an orbit that is one standard deviation away. */
  @Test
  void theCovarianceHoldsTheErrorOfTheSwitchingDate() {
    RealMatrix matrix =
        MatrixUtils.createRealDiagonalMatrix(new double[] {1e-6, 1e-6, 1e-6, 4e-4, 1e-12, 1e-12});
    var covariance = new StateCovariance(matrix, EPOCH, LOFType.QSW_INERTIAL);
    PVCoordinates pv = LOW.getPVCoordinates();
    var moved =
        new PVCoordinates(
            pv.getPosition(), pv.getVelocity().add(0.02, pv.getPosition().normalize()));
    SpacecraftState nominal = thrusting(LOW).propagate(at(3600));
    double across =
        thrusting(Orbits.cartesian(moved, EME2000, EPOCH))
            .propagate(at(3600))
            .getPosition()
            .subtract(nominal.getPosition())
            .dotProduct(nominal.getPVCoordinates().getMomentum().normalize());
    RealMatrix found =
        Trajectory.of(thrusting(LOW), covariance, window(0, 3600))
            .getState(at(3600))
            .getCovariance()
            .getMatrix();
    assertEquals(Math.abs(across), Math.sqrt(found.getEntry(2, 2)), 0.05 * Math.abs(across));
    assertTrue(Math.abs(across) > 1, "the switching date moves it by metres");
  }
}
