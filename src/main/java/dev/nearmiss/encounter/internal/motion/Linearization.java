package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.dynamics.Matrices;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The miss vector near a point z₀, as m + A (z − z₀), on the principal axes of its own encounter
 * plane. The rows of A are perpendicular, and their lengths are the two standard deviations.
 */
public final class Linearization {
  /** A minor sigma below this fraction of the major is rounding noise, and is raised to it. */
  private static final double SINGULAR = 1e-9;

  public final double[] origin;
  public final Sample sample;
  public final double[][] basis;
  public final double[][] rows;
  public final double[] miss;
  public final double majorSigma;
  public final double minorSigma;

  public Linearization(double[] origin, Sample sample) {
    this.origin = origin;
    this.sample = sample;
    double[][] any = Matrices.planeNormalTo(new Vector3D(sample.velocity()));
    double[][] a = times(any, sample.jacobian());
    double[][] rotation = Matrices.principalAxes(dot(a[0], a[0]), dot(a[0], a[1]), dot(a[1], a[1]));
    basis = times(rotation, any);
    rows = times(rotation, a);
    miss = times(basis, sample.position());
    majorSigma = norm(rows[0]);
    minorSigma = Math.min(majorSigma, Math.max(norm(rows[1]), SINGULAR * majorSigma));
  }

  public boolean isUsable() {
    return majorSigma > 0 && Double.isFinite(majorSigma + miss[0] + miss[1]);
  }

  /** The miss vector that this linear model gives at z. */
  public double[] missAt(double[] z) {
    return combine(1, miss, 1, times(rows, combine(1, z, -1, origin)));
  }

  /** The encounter plane with these standard deviations and a given observed miss. */
  public EncounterPlane plane(double[] observed) {
    return EncounterPlane.of(observed[0], observed[1], majorSigma, minorSigma);
  }

  /** The shortest change of z that moves the miss by a vector given in the plane's sigmas. */
  public double[] lift(double[] standardized) {
    return combine(standardized[0] / majorSigma, rows[0], standardized[1] / minorSigma, rows[1]);
  }
}
