package dev.nearmiss.encounter.internal.motion;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A model of the relative motion, as a function of the standardized offset z from the observation.
 */
public interface Motion {
  /**
   * The relative position and velocity at a time, with the position's 3×n derivative by z at that
   * fixed time.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(double time, double[] position, double[] velocity, double[][] jacobian) {}

  /** The motion at one offset. */
  interface Path {
    Sample at(double time);

    /** The relative position followed by the relative velocity. */
    double[] stateAt(double time);

    /** Axes, as rows, that turn with the long axis of an orbit's errors. */
    double[][] axesAt(double time);

    /** The time scale 1/n of the orbits, in seconds; infinite for straight lines. */
    double timeScaleAt(double time);
  }

  /** The motion at an offset; null if that is no possible motion. */
  @Nullable Path path(double[] z);

  /** The radius, in metres, of the curve that a long error follows; infinite if it is straight. */
  double radius();

  /** The length of z. */
  int dimension();

  /** The closest approach that follows on from a time; null if z is no possible motion. */
  @Nullable Sample closestApproach(double[] z, double fromTime);

  /** The rounding error of a relative position, in metres. */
  double noise();

  /** How closely, in standard deviations, a fit should be found. */
  double tolerance();

  /** The model's own parameters at z. */
  double[] parameters(double[] z);

  /** The same model, observed at z, with its standard deviations multiplied by a scale. */
  Motion observedAt(double[] z, double scale);

  /** A fitted pass: its miss distance, root, the miss's direction, and the distance's gradient. */
  @SuppressWarnings("ArrayRecordComponent")
  record Fitted(
      Sample sample, double distance, double root, double[] direction, double[] gradient) {}

  /** Returns r − r* at a fitted pass; empty where its plane's, which omits second order, serves. */
  default OptionalDouble correction(Fitted fit) {
    return OptionalDouble.empty();
  }
}
