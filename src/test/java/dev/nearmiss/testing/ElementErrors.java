package dev.nearmiss.testing;

import dev.nearmiss.encounter.ObjectState;
import java.util.Random;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;

/** Normal errors in an object's equinoctial elements, by Orekit's conversions alone. */
public final class ElementErrors {
  private static final PositionAngleType MEAN = PositionAngleType.MEAN;

  private final Orbit orbit;
  private final RealMatrix covariance;
  private final RealMatrix root;

  public ElementErrors(ObjectState state) {
    orbit = state.getOrbit();
    covariance =
        state
            .getCovariance()
            .changeCovarianceFrame(orbit, orbit.getFrame())
            .changeCovarianceType(orbit, OrbitType.EQUINOCTIAL, MEAN)
            .getMatrix();
    root =
        new CholeskyDecomposition(covariance.add(covariance.transpose()).scalarMultiply(0.5), 1, 0)
            .getL();
  }

  /** The orbit with a random error. */
  public Orbit draw(Random random) {
    double[] elements = new double[6];
    double[] normals = new double[6];
    OrbitType.EQUINOCTIAL.mapOrbitToArray(orbit, MEAN, elements, null);
    for (int i = 0; i < 6; i++) {
      normals[i] = random.nextGaussian();
    }
    double[] error = root.operate(normals);
    for (int i = 0; i < 6; i++) {
      elements[i] += error[i];
    }
    return OrbitType.EQUINOCTIAL.mapArrayToOrbit(
        elements, null, MEAN, orbit.getDate(), Orbits.MU, orbit.getFrame());
  }

  /** The state that a message would give for an estimated orbit, some seconds later. */
  public ObjectState report(Orbit estimate, double time) {
    var now =
        new StateCovariance(
            covariance, orbit.getDate(), orbit.getFrame(), OrbitType.EQUINOCTIAL, MEAN);
    return ObjectState.of(estimate.shiftedBy(time), now.shiftedBy(estimate, time));
  }
}
