import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovarianceMatrixProvider;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;

/** Has a propagation that a program already runs report conjunctions as it passes them. */
public class ReportWhilePropagating {
  public static void main(String[] args) {
    TrajectoryReader reader = TrajectoryReader.withDefaults();
    Trajectory debris = reader.read(Path.of("tutorials/data/debris.oem")).get(0);
    Trajectory plan = reader.read(Path.of("tutorials/data/satellite.oem")).get(0);

    // The program's own propagator, of any kind, carries a covariance in Orekit's usual way.
    ObjectState initial = plan.getState(plan.getSpan().getStartDate());
    Orbit orbit = initial.getOrbit();
    var integrator = new DormandPrince853Integrator(1e-3, 120, 1e-6, 1e-12);
    var propagator = new NumericalPropagator(integrator, FrameAlignedProvider.of(orbit.getFrame()));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.setInitialState(new SpacecraftState(orbit));
    double radius = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;
    propagator.addForceModel(
        new J2OnlyPerturbation(
            orbit.getMu(), radius, -Constants.EGM96_EARTH_C20, orbit.getFrame()));
    var covariance =
        new StateCovarianceMatrixProvider(
            "covariance",
            "stm",
            propagator.setupMatricesComputation("stm", null, null),
            initial.getCovariance().changeCovarianceFrame(orbit, orbit.getFrame()));
    propagator.addAdditionalDataProvider(covariance);

    // One more detector is all that Nearmiss needs.
    Consumer<Conjunction> listener =
        approach ->
            System.out.printf(
                "%5.0f s  miss %.1f m: %s%n",
                approach.durationFrom(orbit),
                approach.getMissDistance(),
                ConjunctionAssessor.withDefaults().assess(approach).getVerdict());
    propagator.addEventDetector(
        ConjunctionFinder.withDefaults()
            .createDetector(covariance::getStateCovariance, debris, 10.0, listener));
    SpacecraftState last = propagator.propagate(debris.getSpan().getEndDate());
    System.out.printf("%5.0f s  end of the propagation%n", last.durationFrom(orbit));
  }
}
