import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.data.DataContext;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Position;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.DragSensitive;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Goes from Orekit's orbit determination, with the drag coefficient estimated, to a verdict. */
public class OrbitDetermination {
  static final DataContext DATA = OrekitData.bundled();
  static final Frame FRAME = DATA.getFrames().getEME2000();
  static final AbsoluteDate START = new AbsoluteDate(2026, 3, 1, DATA.getTimeScales().getUTC());
  static final AbsoluteDate TCA = START.shiftedBy(12 * 3600.0);
  static final double MU = Constants.WGS84_EARTH_MU;
  static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;

  public static void main(String[] args) {
    var pv = new PVCoordinates(new Vector3D(6_778_000, 0, 0), new Vector3D(0, 4760, 6010));
    Orbit orbit = new CartesianOrbit(pv, FRAME, START, MU);
    Propagator truth = builder(orbit, 2.2).buildPropagator();

    // An hour of navigation fixes that are good to 10 m, and a wrong first guess of the drag.
    var estimator = new BatchLSEstimator(new LevenbergMarquardtOptimizer(), builder(orbit, 1.5));
    estimator.setParametersConvergenceThreshold(1e-2);
    estimator.setMaxIterations(20);
    estimator.setMaxEvaluations(40);
    var random = new Random(1);
    var satellite = new ObservableSatellite(0);
    for (double time = 60; time <= 3600; time += 60) {
      AbsoluteDate date = START.shiftedBy(time);
      var noise = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Vector3D fix = truth.propagate(date).getPosition().add(10, noise);
      estimator.addMeasurement(new Position(date, fix, 10, 1, satellite));
    }
    Propagator fitted = estimator.estimate()[0];

    // Seven rows: the state in the builder's orbit type, and then the drag coefficient.
    RealMatrix matrix = estimator.getPhysicalCovariances(1e-12);
    double drag = estimator.getPropagatorParametersDrivers(true).getDrivers().get(0).getValue();
    System.out.printf("Drag coefficient %.2f +- %.2f%n", drag, Math.sqrt(matrix.getEntry(6, 6)));

    // A trajectory takes its propagator over, so the comparison below gets one of its own.
    Propagator copy = builder(fitted.getInitialState().getOrbit(), drag).buildPropagator();

    // The debris is on a true collision course, and well tracked.
    PVCoordinates meeting = truth.propagate(TCA).getPVCoordinates();
    Vector3D across = meeting.getMomentum().normalize().scalarMultiply(7670);
    Orbit debris =
        new CartesianOrbit(new PVCoordinates(meeting.getPosition(), across), FRAME, TCA, MU);
    TimeInterval window = TimeInterval.of(TCA.shiftedBy(-300.0), TCA.shiftedBy(300.0));
    Trajectory secondary = Trajectory.of(debris, FRAME, new Vector3D(10, 50, 10), window);

    assess("With the drag's row", fitted, matrix, secondary);
    assess("Cut to 6x6", copy, matrix.getSubMatrix(0, 5, 0, 5), secondary);
  }

  static void assess(String title, Propagator fitted, RealMatrix matrix, Trajectory secondary) {
    var covariance =
        new StateCovariance(matrix, START, FRAME, OrbitType.CARTESIAN, PositionAngleType.TRUE);
    Trajectory primary = Trajectory.of(fitted, covariance, secondary.getSpan());
    for (Conjunction approach :
        ConjunctionFinder.withDefaults().find(primary, secondary, secondary.getSpan(), 10.0)) {
      Assessment assessment = ConjunctionAssessor.withDefaults().assess(approach);
      System.out.printf(
          "%s: in-track sigma %.0f m, miss %.0f m, p %.1e, %s%n",
          title,
          Math.sqrt(approach.getPrimary().getCovariance().getMatrix().getEntry(1, 1)),
          approach.getMissDistance(),
          assessment.getPValue(),
          assessment.getVerdict());
      assessment.getWarnings().stream()
          .filter(warning -> warning.getCode() == Warning.Code.PARAMETERS_OMITTED)
          .forEach(warning -> System.out.println("  " + warning.getMessage()));
    }
  }

  /** Oblateness and drag, with the drag coefficient selected for estimation. */
  static NumericalPropagatorBuilder builder(Orbit orbit, double dragCoefficient) {
    var builder =
        new NumericalPropagatorBuilder(
            orbit,
            new DormandPrince853IntegratorBuilder(1e-3, 200, 1e-3),
            PositionAngleType.TRUE,
            1,
            FrameAlignedProvider.of(FRAME));
    builder.addForceModel(new J2OnlyPerturbation(MU, RADIUS, -Constants.EGM96_EARTH_C20, FRAME));
    var air =
        new SimpleExponentialAtmosphere(new OneAxisEllipsoid(RADIUS, 0, FRAME), 1e-11, 400e3, 60e3);
    var shape = new IsotropicDrag(10, dragCoefficient);
    shape.getDragParametersDrivers().stream()
        .filter(driver -> driver.getName().equals(DragSensitive.DRAG_COEFFICIENT))
        .forEach(driver -> driver.setSelected(true));
    builder.addForceModel(new DragForce(air, shape));
    return builder;
  }
}
