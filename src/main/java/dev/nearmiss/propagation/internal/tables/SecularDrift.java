package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The mark of mean elements: the oblateness turns their node, perigee and anomaly, which moves the
 * position but is no part of the velocity. SGP4's drag parts the two as well, but in another way.
 */
public final class SecularDrift {
  private static final int TRIALS = 5;

  /** The share by which other forces and a long step may change the drift. */
  private static final double TOLERANCE = 0.05;

  private SecularDrift() {}

  /** Two inertial states, from a second to a few minutes apart. */
  public record Stretch(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {}

  /** Whether a source has that drift wherever it is tried, each place being a share of its span. */
  public static boolean showsIn(DoubleFunction<Stretch> source) {
    return IntStream.range(0, TRIALS)
        .mapToObj(trial -> source.apply((trial + 0.5) / TRIALS))
        .allMatch(SecularDrift::showsIn);
  }

  private static boolean showsIn(Stretch stretch) {
    var step = new Step(Gravity.J2, stretch.from, stretch.to);
    var due =
        new Vector3D(step.seconds / 2, rate(stretch.from), step.seconds / 2, rate(stretch.to));
    return step.positionResidual.distance(due) < TOLERANCE * due.getNorm();
  }

  /** In m/s, to the first order in J₂. It is NaN on an open orbit, which then shows no drift. */
  private static Vector3D rate(PVCoordinates pv) {
    double mu = Constants.WGS84_EARTH_MU;
    Vector3D position = pv.getPosition();
    Vector3D normal = pv.getMomentum().normalize();
    double a = 1 / (2 / position.getNorm() - pv.getVelocity().getNormSq() / mu);
    double p = pv.getMomentum().getNormSq() / mu;
    double k =
        -0.75
            * Constants.WGS84_EARTH_C20
            * Math.pow(Constants.WGS84_EARTH_EQUATORIAL_RADIUS / p, 2);
    double n = Math.sqrt(mu / (a * a * a));
    double cos = normal.getZ();
    return new Vector3D(
        -2 * k * n * cos,
        Vector3D.PLUS_K.crossProduct(position),
        k * n * (5 * cos * cos - 1),
        normal.crossProduct(position),
        k * Math.sqrt(p / a) * (3 * cos * cos - 1),
        pv.getVelocity());
  }
}
