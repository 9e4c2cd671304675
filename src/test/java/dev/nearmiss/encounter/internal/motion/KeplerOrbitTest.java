package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Orbits.MU;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.testing.Orbits;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.utils.PVCoordinates;

class KeplerOrbitTest {
  /** Against Orekit's equinoctial orbit, and its finite differences. */
  @ParameterizedTest
  @CsvSource({"0.3, -0.4", "0.07, -0.071", "0, 0"})
  void givesOrekitsPositionAndItsDerivatives(double ex, double ey) {
    double[] elements = {3e-4, ex, ey, 0.2, -0.1, 2.2};
    var orbit =
        new KeplerOrbit(
            new UncertainElements(
                elements,
                MatrixUtils.createRealIdentityMatrix(6).getData(),
                0,
                MatrixUtils.createRealIdentityMatrix(3).getData(),
                MU),
            new double[6]);
    KeplerOrbit.State state = orbit.at(900);
    assertEquals(0, orekits(elements).getPosition().distance(new Vector3D(state.position())), 1e-6);
    assertEquals(0, orekits(elements).getVelocity().distance(new Vector3D(state.velocity())), 1e-9);
    double[][] jacobian = new double[3][6];
    orbit.differentiate(state, 1, jacobian);
    double[][] columns = Matrices.transpose(jacobian);
    for (int j = 0; j < 6; j++) {
      double step = j == 0 ? 1e-9 : 1e-5;
      double[] up = elements.clone();
      double[] down = elements.clone();
      up[j] += step;
      down[j] -= step;
      Vector3D slope =
          new Vector3D(
              0.5 / step, orekits(up).getPosition(), -0.5 / step, orekits(down).getPosition());
      assertEquals(
          0, slope.distance(new Vector3D(columns[j])), 1e-8 * slope.getNorm(), "element " + j);
    }
  }

  private static PVCoordinates orekits(double[] e) {
    double a = Math.cbrt(MU / (e[0] * e[0]));
    return new EquinoctialOrbit(
            a, e[1], e[2], e[3], e[4], e[5], PositionAngleType.MEAN, Orbits.EME2000, DATE, MU)
        .shiftedBy(900)
        .getPVCoordinates();
  }
}
