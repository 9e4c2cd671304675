package dev.nearmiss.encounter.internal.motion;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A model of the relative motion, as a function of the standardized errors z, also called the
 * offset. At z = 0 the objects are on their estimated orbits, and |z| is the Mahalanobis distance
 * from them.
 */
public interface Motion {
  /**
   * The relative position and velocity at a time, with the position's 3×n derivative with respect
   * to z at that fixed time.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(double time, double[] position, double[] velocity, double[][] jacobian) {}

  /** The motion at one offset. */
  interface Path {
    Sample at(double time);

    /** The relative position followed by the relative velocity. */
    double[] stateAt(double time);

    /** Axes, as rows, that rotate with the in-track direction, in which the errors are longest. */
    double[][] axesAt(double time);

    /** The time scale 1/n of the orbits, in seconds; infinite for straight lines. */
    double timeScaleAt(double time);
  }

  /** The motion at an offset; null if the model cannot represent it, as for an unbound orbit. */
  @Nullable Path path(double[] z);

  /** The radius of curvature of an in-track error, in metres; infinite for straight lines. */
  double radius();

  /** The number of components of z. */
  int dimension();

  /** The closest approach that a search from a given time reaches; null if it finds none. */
  @Nullable Sample closestApproach(double[] z, double fromTime);

  /** The rounding error of a relative position, in metres. */
  double noise();

  /** How closely, in standard deviations, a fit should be found. */
  double tolerance();

  /** The model's own parameters at z. */
  double[] parameters(double[] z);

  /**
   * The same model with its estimate moved to z, with its standard deviations multiplied by a
   * scale.
   */
  Motion observedAt(double[] z, double scale);

  /** A fitted pass: its miss distance, root, the miss's direction, and the distance's gradient. */
  @SuppressWarnings("ArrayRecordComponent")
  record Fitted(
      Sample sample, double distance, double root, double[] direction, double[] gradient) {}

  /**
   * Returns r − r*, the root less the modified root, at a fitted pass. If this is empty, the value
   * for the fitted plane is used, which ignores the motion's second derivatives.
   */
  default OptionalDouble correction(Fitted fit) {
    return OptionalDouble.empty();
  }
}
