import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/**
 * Shows how large a burn along the track, half an hour before an approach, must be. Pc falls below
 * its threshold first; only a larger burn lets the data rule the collision out. The burn is taken
 * to be exact: a real one adds its own error to the covariance.
 */
public class AvoidanceManoeuvre {
  public static void main(String[] args) {
    TrajectoryReader reader = TrajectoryReader.withDefaults();
    Trajectory debris = reader.read(Path.of("tutorials/data/debris.oem")).get(0);
    Trajectory plan = reader.read(Path.of("tutorials/data/satellite.oem")).get(0);
    TimeInterval window = plan.getSpan();
    ObjectState initial = plan.getState(window.getStartDate());

    System.out.println("burn mm/s  miss m        Pc         p  verdict");
    for (int burn = 0; burn <= 100; burn += 10) {
      NumericalPropagator propagator = withBurn(initial.getOrbit(), -burn / 1000.0);
      Trajectory satellite = Trajectory.of(propagator, initial.getCovariance(), window);
      // A burn moves the approach in time, and can make new ones: search again.
      for (Conjunction approach :
          ConjunctionFinder.withDefaults().find(satellite, debris, window, 10.0)) {
        Assessment assessment = ConjunctionAssessor.withDefaults().assess(approach);
        System.out.printf(
            "%9d  %6.0f  %.2e  %.2e  %s%n",
            burn,
            approach.getMissDistance(),
            assessment.getProbabilityOfCollision().getValue(),
            assessment.getPValue(),
            assessment.getVerdict());
      }
    }
  }

  /** A propagator that changes the speed, by some m/s, a minute after the start. */
  static NumericalPropagator withBurn(Orbit orbit, double change) {
    Frame frame = orbit.getFrame();
    var alongTrack = new LofOffset(frame, LOFType.TNW);
    var propagator =
        new NumericalPropagator(new DormandPrince853Integrator(1e-3, 200, 1e-6, 1e-12), alongTrack);
    propagator.setInitialState(new SpacecraftState(orbit));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    double j2 = -Constants.EGM96_EARTH_C20;
    propagator.addForceModel(
        new J2OnlyPerturbation(orbit.getMu(), Constants.WGS84_EARTH_EQUATORIAL_RADIUS, j2, frame));
    var trigger = new DateDetector(orbit.getDate().shiftedBy(60));
    propagator.addEventDetector(new ImpulseManeuver(trigger, new Vector3D(change, 0, 0), 220));
    return propagator;
  }
}
