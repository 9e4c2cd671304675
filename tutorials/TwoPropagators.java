import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Goes from two numerical propagators, each with an initial covariance, to a verdict. */
public class TwoPropagators {
  // A program that has its own Orekit data uses its own frames and time scales instead.
  static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();
  static final Frame FRAME = OrekitData.bundled().getFrames().getEME2000();
  static final AbsoluteDate START = new AbsoluteDate("2026-03-01T00:00:00", UTC);

  public static void main(String[] args) {
    NumericalPropagator satellite =
        propagator(
            new Vector3D(1571558.250, 21354.617, 6896630.141),
            new Vector3D(-5546.711614, -4895.969786, 1285.011236));
    NumericalPropagator debris =
        propagator(
            new Vector3D(-1037464.265, 6358257.127, -2916735.977),
            new Vector3D(-6612.585928, -2317.659614, -2726.187207));

    // Radial, in-track and cross-track variances, in m² and (m/s)².
    RealMatrix variances =
        MatrixUtils.createRealDiagonalMatrix(new double[] {100, 2500, 400, 1e-4, 1e-4, 4e-4});
    var covariance = new StateCovariance(variances, START, LOFType.QSW_INERTIAL);

    // A trajectory takes its propagator over.
    TimeInterval window = TimeInterval.of(START, START.shiftedBy(3600));
    Trajectory primary = Trajectory.of(satellite, covariance, window);
    Trajectory secondary = Trajectory.of(debris, covariance, window);
    List<Conjunction> approaches =
        ConjunctionFinder.withDefaults().find(primary, secondary, window, 10.0);

    for (Conjunction approach : approaches) {
      Assessment assessment = ConjunctionAssessor.withDefaults().assess(approach);
      System.out.printf(
          "%s  miss %.1f m  Pc %.2e  p %.2e  %s%n",
          approach.getDate().toStringWithoutUtcOffset(UTC, 3),
          approach.getMissDistance(),
          assessment.getProbabilityOfCollision().getValue(),
          assessment.getPValue(),
          assessment.getVerdict());
    }
  }

  static NumericalPropagator propagator(Vector3D position, Vector3D velocity) {
    double mu = Constants.WGS84_EARTH_MU;
    var integrator = new DormandPrince853Integrator(1e-3, 300, 1e-6, 1e-12);
    var propagator = new NumericalPropagator(integrator, FrameAlignedProvider.of(FRAME));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.addForceModel(
        new J2OnlyPerturbation(
            mu, Constants.WGS84_EARTH_EQUATORIAL_RADIUS, -Constants.EGM96_EARTH_C20, FRAME));
    var orbit = new CartesianOrbit(new PVCoordinates(position, velocity), FRAME, START, mu);
    propagator.setInitialState(new SpacecraftState(orbit));
    return propagator;
  }
}
