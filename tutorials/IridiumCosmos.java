import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Method;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Assesses the collision of Iridium 33 and Cosmos 2251 from the states and standard deviations that
 * Bai, Chen and Tang (2013) published. The predicted miss was about 700 m.
 */
public class IridiumCosmos {
  public static void main(String[] args) {
    ObjectState iridium =
        state(
            new Vector3D(-1457273.246, 1589568.484, 6814189.959),
            new Vector3D(-7001.731, -2439.512, -926.209),
            new Vector3D(23.1207, 206.1885, 71.9775));
    ObjectState cosmos =
        state(
            new Vector3D(-1457532.155, 1588932.671, 6814316.188),
            new Vector3D(3578.705, -6172.896, 2200.215),
            new Vector3D(36.3234, 410.2069, 34.1134));
    Conjunction conjunction = Conjunction.of(iridium, cosmos, 10.0);
    Assessment assessment = ConjunctionAssessor.withDefaults().assess(conjunction);

    System.out.printf("Miss: %.3f m%n", conjunction.getMissDistance());
    System.out.printf("Pc: %.4e%n", assessment.getProbabilityOfCollision().getValue());
    System.out.println("Verdict: " + assessment.getVerdict());
    System.out.println("Could the miss have been 10 m or less?");
    Inference inference = assessment.getInference();
    for (Method method : Method.values()) {
      Interval miss = inference.getInterval(method, 0.95);
      System.out.printf(
          "%-13s  p %.4f  95%% interval %3.0f to %4.0f m%n",
          method, inference.getPValue(method, 10.0), miss.getLower(), miss.getUpper());
    }
  }

  /** Takes metres and metres a second; the sigmas are radial, in-track and cross-track. */
  static ObjectState state(Vector3D position, Vector3D velocity, Vector3D sigmas) {
    TimeScale utc = OrekitData.bundled().getTimeScales().getUTC();
    var date = new AbsoluteDate("2009-02-10T16:55:59.8", utc);
    RealMatrix root = MatrixUtils.createRealMatrix(6, 6);
    root.setSubMatrix(MatrixUtils.createRealDiagonalMatrix(sigmas.toArray()).getData(), 0, 0);
    return ObjectState.of(
        new TimeStampedPVCoordinates(date, position, velocity),
        OrekitData.bundled().getFrames().getEME2000(),
        new StateCovariance(root.multiply(root), date, LOFType.QSW_INERTIAL));
  }
}
