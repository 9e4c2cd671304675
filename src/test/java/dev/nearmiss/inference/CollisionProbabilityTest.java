package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;

/** Pc everywhere, also where Orekit's methods fail. */
class CollisionProbabilityTest {
  private static double pc(Geometry g) {
    return g.plane().getProbabilityOfCollision(g.psi()).getValue();
  }

  /** Slices the disc the other way from the library, and sums by the midpoint rule. */
  private static double bySlices(Geometry g) {
    int slices = 20_000;
    double sum = 0;
    for (int i = 0; i < slices; i++) {
      double angle = Math.PI * (i + 0.5) / slices;
      double half = g.psi() * Math.sin(angle);
      double z = (g.psi() * Math.cos(angle) - g.x1()) / g.d1();
      double unit = g.d2() * Math.sqrt(2);
      double chord =
          Erf.erfc((Math.abs(g.x2()) - half) / unit) - Erf.erfc((Math.abs(g.x2()) + half) / unit);
      sum += half * Math.exp(-z * z / 2) * chord / 2;
    }
    return sum * Math.PI / slices / (g.d1() * Math.sqrt(2 * Math.PI));
  }

  @Property(seed = "1", tries = 150)
  void agreesWithPlainSlicing(@ForAll long seed) {
    Geometry g = Geometry.random(new Random(seed));
    assertEquals(bySlices(g), pc(g), 1e-7 * pc(g) + 1e-300, g.toString());
  }

  @Test
  void orekitsSeriesAgreesWithTheQuadratureWhereverItIsUsed() {
    var random = new Random(2);
    int series = 0;
    for (int i = 0; i < 20_000; i++) {
      Geometry g = Geometry.random(random);
      var pc = g.plane().getProbabilityOfCollision(g.psi());
      if (!pc.getProbabilityOfCollisionMethodName().equals(DiscProbability.QUADRATURE)) {
        series++;
        assertRelative(
            DiscQuadrature.integrate(g.plane(), g.psi()), pc.getValue(), 1e-7, g.toString());
      }
    }
    assertTrue(series > 10_000);
  }

  @Test
  void isRightWhereLaasIsSilentlyWrong() {
    var wide = new Geometry(10, 10, 2, 1, 300);
    assertEquals(1, pc(wide), 1e-7);
    assertEquals(0, new Laas2015().compute(10, 10, 1, 2, 300).getValue());
    var far = new Geometry(100, 250, 500, 10, 10);
    assertRelative(bySlices(far), pc(far), 1e-7, "far");
    assertTrue(new Laas2015().compute(250, 100, 10, 500, 10).getValue() > 2 * pc(far));
  }
}
