import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import org.hipparchus.linear.MatrixUtils;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;

/**
 * Two geostationary satellites share a longitude for a week, kept apart by their eccentricity and
 * inclination vectors. The plan that keeps them further apart is the less safe: it leans on their
 * in-track distance, which is what tracking knows least.
 */
public class CollocatedSatellites {
  static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();
  static final Frame FRAME = OrekitData.bundled().getFrames().getEME2000();
  static final AbsoluteDate START = new AbsoluteDate("2026-03-01T00:00:00", UTC);
  static final TimeInterval WEEK = TimeInterval.of(START, START.shiftedBy(7 * 86_400));

  public static void main(String[] args) {
    Trajectory ours = satellite(0, 0, 0);
    // With the node at the perigee, the radial distance is greatest where the planes cross.
    judge("Parallel vectors", ours, satellite(1e-4, 1e-4, 0));
    // A quarter turn later, the radial and normal distances vanish together.
    judge("Crossed vectors", ours, satellite(1e-4, 1e-4, Math.PI / 2));
  }

  static void judge(String plan, Trajectory ours, Trajectory theirs) {
    // The pair never leaves reach, so the whole week is one stay, with one verdict.
    for (Conjunction stay : ConjunctionFinder.withDefaults().find(ours, theirs, WEEK, 40.0)) {
      Assessment assessment = ConjunctionAssessor.withDefaults().assess(stay);
      AbsoluteDate riskiest = assessment.getDecidingResult().getApproachDate();
      System.out.printf(
          "%s: stay of %.1f days, nearest %.0f m, riskiest on day %.1f, p %.1e, Pc %.1e: %s%n",
          plan,
          stay.getWindow().orElseThrow().duration() / 86_400,
          stay.getMissDistance(),
          riskiest.durationFrom(START) / 86_400,
          assessment.getPValue(),
          assessment.getProbabilityOfCollision().getValue(),
          assessment.getVerdict());
    }
  }

  /** Angles are in radians. An operator would use a numerical propagator, or an OEM. */
  static Trajectory satellite(double eccentricity, double inclination, double node) {
    double tilt = Math.tan(inclination / 2);
    var orbit =
        new EquinoctialOrbit(
            42_164_170,
            eccentricity,
            0,
            tilt * Math.cos(node),
            tilt * Math.sin(node),
            0,
            PositionAngleType.MEAN,
            FRAME,
            START,
            Constants.WGS84_EARTH_MU);
    // Radial, in-track and cross-track variances, in m² and (m/s)².
    double[] variances = {100, 10_000, 2500, 1e-6, 1e-6, 4e-6};
    var covariance =
        new StateCovariance(
            MatrixUtils.createRealDiagonalMatrix(variances), START, LOFType.QSW_INERTIAL);
    return Trajectory.of(new KeplerianPropagator(orbit), covariance, WEEK);
  }
}
