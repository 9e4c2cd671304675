import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/**
 * Plans the least burn for a small Pc, and the somewhat larger one that lets the data rule the
 * collision out. Then it flies the second in an Orekit propagator of one's own.
 */
public class AvoidanceManoeuvre {
  public static void main(String[] args) {
    TrajectoryReader reader = TrajectoryReader.withDefaults();
    Trajectory satellite = reader.read(Path.of("tutorials/data/satellite.oem")).get(0);
    Trajectory debris = reader.read(Path.of("tutorials/data/debris.oem")).get(0);
    TimeInterval window = satellite.getSpan();
    AbsoluteDate start = window.getStartDate();

    // The approach is half an hour away. By default a burn would come half an orbit before it.
    AvoidancePlanner planner =
        AvoidancePlanner.withDefaults().withLatest(start.shiftedBy(600)).withExecutionError(0.02);
    Avoidance avoidance = planner.plan(satellite, List.of(debris), window, 10.0);

    System.out.println("Before: " + avoidance.getBefore().get(0).getAssessment());
    for (Plan plan : avoidance.getPlans()) {
      System.out.println(plan + ", then " + plan.getAfter().get(0));
    }
    Plan later = avoidance.getPlan(Target.CLEAR, start.shiftedBy(540));
    System.out.println("Nine minutes later, " + later);

    Plan guaranteed = avoidance.getPlan(Target.CLEAR);
    Burn burn = guaranteed.getBurn().orElseThrow();
    NumericalPropagator propagator = propagator(satellite.getState(start).getOrbit());
    propagator.addEventDetector(burn.toManeuver(220));
    Assessment after = guaranteed.getAfter().get(0);
    AbsoluteDate tca = after.getConjunction().getDate();
    double miss =
        propagator
            .propagate(tca)
            .getPosition()
            .distance(debris.getState(tca).getOrbit().getPosition());
    System.out.printf("Planned miss %.1f m%n", after.getConjunction().getMissDistance());
    System.out.printf("Flown miss %.1f m%n", miss);
  }

  static NumericalPropagator propagator(Orbit orbit) {
    Frame frame = orbit.getFrame();
    var integrator = new DormandPrince853Integrator(1e-3, 200, 1e-6, 1e-12);
    var propagator = new NumericalPropagator(integrator, FrameAlignedProvider.of(frame));
    propagator.setInitialState(new SpacecraftState(orbit));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    double j2 = -Constants.EGM96_EARTH_C20;
    propagator.addForceModel(
        new J2OnlyPerturbation(orbit.getMu(), Constants.WGS84_EARTH_EQUATORIAL_RADIUS, j2, frame));
    return propagator;
  }
}
