package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Encounters.DATE;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/**
 * What the forces that the planner leaves out do to a burn's effect, by Orekit's propagator with
 * EGM96's zonal terms to degree 6, its largest tesseral ones, and drag. Its main method prints
 * that.
 */
class OtherForcesTest {
  private static final double RADIUS = Constants.EGM96_EARTH_EQUATORIAL_RADIUS;

  static NumericalPropagator propagator(Orbit orbit) {
    Frame earth = OrekitData.bundled().getFrames().getGTOD(IERSConventions.IERS_1996, true);
    double[] zonal = {
      Constants.EGM96_EARTH_C20,
      Constants.EGM96_EARTH_C30,
      Constants.EGM96_EARTH_C40,
      Constants.EGM96_EARTH_C50,
      Constants.EGM96_EARTH_C60
    };
    double[][] c = new double[7][];
    double[][] s = new double[7][];
    for (int n = 0; n < c.length; n++) {
      c[n] = new double[Math.min(n, 2) + 1];
      s[n] = new double[c[n].length];
      c[n][0] = n < 2 ? 1 - n : zonal[n - 2] / Math.sqrt(2 * n + 1);
    }
    c[2][2] = 2.439e-6;
    s[2][2] = -1.400e-6;
    c[3][1] = 2.030e-6;
    NumericalPropagator propagator = Orbits.twoBody(orbit);
    propagator.addForceModel(
        new HolmesFeatherstoneAttractionModel(
            earth,
            GravityFieldFactory.getNormalizedProvider(
                RADIUS, Orbits.MU, TideSystem.UNKNOWN, c, s)));
    var air =
        new SimpleExponentialAtmosphere(new OneAxisEllipsoid(RADIUS, 0, earth), 4e-12, 400e3, 60e3);
    propagator.addForceModel(new DragForce(air, new IsotropicDrag(10, 2.2)));
    return propagator;
  }

  /**
   * The error of the planned position on the RTN axes, over the distance that the burn moves it.
   */
  private static Vector3D error(double height, double hours) {
    Orbit own = Encounters.orbit(RADIUS + height, 0.001, 98, 40);
    Conjunction event =
        Conjunction.of(Flights.OWN.on(own), Flights.OTHER.on(Orbits.crossing(own, 100, 10)), 10);
    var date = DATE.shiftedBy(-3600 * hours);
    Plan plan =
        AvoidancePlanner.withDefaults()
            .withEarliest(date)
            .withLatest(date)
            .plan(List.of(event))
            .getPlan(Target.CLEAR);
    Orbit said = plan.getAfter().get(0).getConjunction().getPrimary().getOrbit();
    Orbit start = propagator(own).propagate(date.shiftedBy(-1)).getOrbit();
    NumericalPropagator burning = propagator(start);
    burning.addEventDetector(plan.getBurn().orElseThrow().toManeuver(220));
    Vector3D flown = burning.propagate(said.getDate()).getPosition();
    Vector3D coasted = propagator(start).propagate(said.getDate()).getPosition();
    Vector3D planned =
        said.getPosition().subtract(Flights.coast(own, said.getDate()).getPosition());
    return LOFType.QSW
        .rotationFromInertial(said.getPVCoordinates())
        .applyTo(flown.subtract(coasted).subtract(planned))
        .scalarMultiply(1 / planned.getNorm());
  }

  @Test
  void theyStayFarBelowAUsualExecutionError() {
    Vector3D error = error(400e3, 6);
    assertTrue(error.getNorm() < 0.005, error::toString);
  }

  public static void main(String[] arguments) {
    for (double height : new double[] {400e3, 700e3}) {
      for (double hours : new double[] {6, 24, 47.5, 48}) {
        System.out.println(
            height + " m, " + hours + " h: " + error(height, hours).scalarMultiply(100) + " %");
      }
    }
  }
}
