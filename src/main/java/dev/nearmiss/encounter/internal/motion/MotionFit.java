package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;

/** A fitted point of a motion, and the encounter plane that is tangent to the model there. */
final class MotionFit implements Fit {
  private final Motion motion;
  private final Linearization line;
  private final double[] z;
  private final double distance;
  private final double[] observed;
  private final Fit planeFit;
  private final Linearization planeLine;

  /** Whether z is also the tangent plane's nearest point, on the same side of the circle. */
  private final boolean agreesWithPlane;

  /** {@code start} is the linearization at which the search began, and {@code line} its last. */
  MotionFit(Motion motion, Linearization start, Linearization line, double[] z, double distance) {
    this.motion = motion;
    this.line = line;
    this.z = z;
    this.distance = distance;
    this.observed = line.missAt(new double[z.length]);
    Fit tangent = fit(line, observed, distance);
    // If the estimate is inside the circle, the fit can be many sigmas from it. The tangent plane,
    // extrapolated back to z = 0, can then put the miss nearer to another point of the circle, or
    // even outside it, where it would read as safe. In that case, use the plane at the estimate.
    boolean within = norm(start.origin) == 0 && norm(start.miss) <= distance;
    double r = tangent.getRoot();
    this.agreesWithPlane = r > 0 ? !within : norm(z) + r < 1e-6;
    this.planeFit = within && !agreesWithPlane ? fit(start, start.miss, distance) : tangent;
    this.planeLine = within && !agreesWithPlane ? start : line;
  }

  /** The linearization whose plane this fit gives. */
  Linearization planeLine() {
    return planeLine;
  }

  /** Each axis points to the observation's side, so that the plane is the same in every frame. */
  private static Fit fit(Linearization line, double[] observed, double distance) {
    return line.plane(new double[] {Math.abs(observed[0]), Math.abs(observed[1])})
        .fit(distance)
        .get(0);
  }

  @Override
  public EncounterPlane getPlane() {
    return planeFit.getPlane();
  }

  @Override
  public double getRoot() {
    return agreesWithPlane ? planeFit.getRoot() : -norm(z);
  }

  @Override
  public double getCorrection() {
    if (distance == 0) {
      return Double.POSITIVE_INFINITY;
    }
    var pass =
        new Motion.Fitted(
            line.sample, distance, getRoot(), times(directionInPlane(), line.basis), getGradient());
    return motion.correction(pass).orElseGet(planeFit::getCorrection);
  }

  @Override
  public double[] getOffset() {
    return z.clone();
  }

  @Override
  public double[] getGradient() {
    return times(directionInPlane(), line.rows);
  }

  @Override
  public double getTimeShift() {
    return line.sample.time();
  }

  private double[] directionInPlane() {
    if (!agreesWithPlane) {
      double[] miss = line.missAt(z);
      return new double[] {miss[0] / distance, miss[1] / distance};
    }
    double[] gradient = planeFit.getGradient();
    return new double[] {
      Math.copySign(gradient[0] / line.majorSigma, observed[0]),
      Math.copySign(gradient[1] / line.minorSigma, observed[1])
    };
  }
}
